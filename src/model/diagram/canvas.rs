//! Keeps SVG elements in step with a diagram, and touches only those that changed.

use std::collections::HashMap;
use std::fmt::Write;
use std::hash::Hash;
use std::sync::Arc;

use kushi_diagram::{Diagram, Line, LineKey, Shape};
use web_sys::Element;

pub struct Canvas {
    shown: Arc<Diagram>,
    lines: Layer,
    shapes: Layer,
    has_focus: bool,
}

/// A group, and its element for each line or shape on show.
struct Layer {
    group: Element,
    elements: Vec<Element>,
}

trait Drawn {
    type Key: Eq + Hash;
    fn key(&self) -> Self::Key;
    fn is_unchanged(&self, before: &Self) -> bool;
    fn markup(&self) -> impl std::fmt::Display;
}

impl Canvas {
    /// A canvas on two empty SVG groups.
    pub fn new(lines: Element, shapes: Element) -> Self {
        let layer = |group| Layer {
            group,
            elements: Vec::new(),
        };
        Self {
            shown: Arc::default(),
            lines: layer(lines),
            shapes: layer(shapes),
            has_focus: false,
        }
    }

    /// Shows the diagram, with all but the neighbourhood of `focus` faded.
    pub fn show(&mut self, diagram: Arc<Diagram>, focus: Option<u32>) {
        self.lines.patch(&self.shown.lines, &diagram.lines);
        self.shapes.patch(&self.shown.shapes, &diagram.shapes);
        let inside = focus
            .map(|serial| diagram.neighbourhood(serial))
            .filter(|it| it.contains(&true));
        if std::mem::replace(&mut self.has_focus, inside.is_some()) || self.has_focus {
            let is_faded = |shape: usize| inside.as_ref().is_some_and(|inside| !inside[shape]);
            self.shapes.fade((0..diagram.shapes.len()).map(is_faded));
            self.lines.fade(
                diagram
                    .lines
                    .iter()
                    .map(|line| is_faded(line.from) || is_faded(line.to)),
            );
        }
        self.shown = diagram;
    }
}

impl Layer {
    fn patch<T: Drawn>(&mut self, before: &[T], after: &[T]) {
        let mut old: Vec<Option<Element>> = self.elements.drain(..).map(Some).collect();
        let indices: HashMap<T::Key, usize> = before.iter().map(T::key).zip(0..).collect();
        let mut markup = String::new();
        let keep_or_write = |item: &T| {
            let same = indices
                .get(&item.key())
                .filter(|&&index| item.is_unchanged(&before[index]));
            let kept = same.and_then(|&index| old.get_mut(index)?.take());
            if kept.is_none() {
                let _ = write!(markup, "{}", item.markup());
            }
            kept
        };
        let kept: Vec<Option<Element>> = after.iter().map(keep_or_write).collect();
        old.iter().flatten().for_each(Element::remove);
        if !markup.is_empty() {
            let _ = self.group.insert_adjacent_html("beforeend", &markup);
        }
        let mut written = std::iter::successors(
            self.group.last_element_child(),
            Element::previous_element_sibling,
        );
        self.elements = kept
            .into_iter()
            .rev()
            .filter_map(|kept| kept.or_else(|| written.next()))
            .collect();
        self.elements.reverse();
    }

    fn fade(&self, faded: impl Iterator<Item = bool>) {
        for (element, faded) in self.elements.iter().zip(faded) {
            let _ = element.class_list().toggle_with_force("faded", faded);
        }
    }
}

impl Drawn for Shape {
    type Key = u32;
    fn key(&self) -> u32 {
        self.serial
    }
    fn is_unchanged(&self, before: &Self) -> bool {
        self.looks_like(before)
    }
    fn markup(&self) -> impl std::fmt::Display {
        self.svg()
    }
}

impl Drawn for Line {
    type Key = LineKey;
    fn key(&self) -> LineKey {
        self.key
    }
    fn is_unchanged(&self, before: &Self) -> bool {
        self.looks_like(before)
    }
    fn markup(&self) -> impl std::fmt::Display {
        self.svg()
    }
}
