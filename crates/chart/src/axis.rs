//! The names along the rows or the columns of a grid. They stay in the window as it is panned.

use kushi_diagram::{Point, text_width};

use crate::mark::{clipped, rectangle};
use crate::{Anchor, Mark, Shape, Text, View};

const FONT: f64 = 11.5;
const LONGEST: f64 = 150.0;
const GAP: f64 = 8.0;

/// Names at even steps.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Axis {
    pub names: Vec<String>,
    pub step: f64,
    /// The room before the first step.
    pub lead: f64,
    widest: f64,
    /// Whether a reader can tell the names that are left out from those around them.
    is_ordered: bool,
}

impl Axis {
    pub fn new(names: impl IntoIterator<Item = String>, is_ordered: bool) -> Self {
        let names: Vec<_> = names
            .into_iter()
            .map(|it| clipped(&it, FONT, LONGEST))
            .collect();
        let widest = names
            .iter()
            .map(|it| text_width(it, FONT))
            .fold(0.0, f64::max);
        Self {
            names,
            step: 0.0,
            lead: 0.0,
            widest,
            is_ordered,
        }
    }

    pub fn length(&self) -> f64 {
        self.lead + self.step * self.names.len() as f64
    }

    pub fn middle(&self, index: usize) -> f64 {
        self.lead + self.step * (index as f64 + 0.5)
    }

    pub fn index_at(&self, along: f64) -> Option<usize> {
        (self.lead..self.length())
            .contains(&along)
            .then(|| ((along - self.lead) / self.step) as usize)
    }

    /// The room that the names take left of the rows.
    pub fn width(&self) -> f64 {
        self.widest + 2.0 * GAP
    }

    /// The room that the names take above the columns.
    pub fn height(&self, scale: f64) -> f64 {
        2.0 * GAP
            + if self.is_turned(scale) {
                self.widest
            } else {
                FONT
            }
    }

    /// Where the names of the rows end in the window.
    pub fn right_edge(&self, view: View) -> f64 {
        view.camera.shift.x.max(self.width())
    }

    /// Where the names of the columns end in the window.
    pub fn bottom_edge(&self, view: View) -> f64 {
        view.camera.shift.y.max(self.height(view.camera.scale))
    }

    pub fn beside_rows(&self, view: View, marks: &mut Vec<Mark>) {
        let edge = self.right_edge(view);
        if edge > view.camera.shift.x + 1.0 {
            let backing = rectangle(0.0, 0.0, edge, view.window.height);
            marks.push(Shape::Box(backing, 0.0).faint(view.theme.paper, 0.92));
        }
        for (name, y) in self.spaced(FONT + 1.0, view.camera.shift.y, view.window.height, view) {
            let text = Text::new(name, Point::new(edge - GAP, y), FONT).anchored(Anchor::End);
            marks.push(text.in_colour(view.theme.ink));
        }
    }

    pub fn above_columns(&self, view: View, marks: &mut Vec<Mark>) {
        let (edge, is_turned) = (self.bottom_edge(view), self.is_turned(view.camera.scale));
        if edge > view.camera.shift.y + 1.0 {
            let backing = rectangle(0.0, 0.0, view.window.width, edge);
            marks.push(Shape::Box(backing, 0.0).faint(view.theme.paper, 0.92));
        }
        let room = if is_turned {
            FONT + 1.0
        } else {
            self.widest + 5.0
        };
        for (name, x) in self.spaced(room, view.camera.shift.x, view.window.width, view) {
            let text = match is_turned {
                true => Text::new(name, Point::new(x, edge - GAP), FONT)
                    .anchored(Anchor::Start)
                    .turned(),
                false => Text::new(name, Point::new(x, edge - GAP - FONT / 2.0), FONT),
            };
            marks.push(text.in_colour(view.theme.ink));
        }
    }

    fn is_turned(&self, scale: f64) -> bool {
        !self.is_ordered && self.widest + 5.0 > self.step * scale
    }

    /// The names that are in the window and have `room`, with their places along it.
    fn spaced(
        &self,
        room: f64,
        start: f64,
        end: f64,
        view: View,
    ) -> impl Iterator<Item = (&str, f64)> {
        let scale = view.camera.scale;
        let every = (room / (self.step * scale)).ceil().max(1.0) as usize;
        let placed = self.names.iter().enumerate().step_by(every);
        let placed =
            placed.map(move |(index, name)| (name.as_str(), start + self.middle(index) * scale));
        placed.filter(move |(_, along)| (0.0..end).contains(along))
    }
}
