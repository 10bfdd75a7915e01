//! The aggregated graph as discs and lines, in four layers.

mod captions;
mod groups;
mod lens;
mod links;
mod room;
mod values;

use std::ops::Range;
use std::sync::Arc;

use kushi_diagram::{Point, Rect};
use kushi_query::{Answer, OpenedGroup};

use crate::channel::{Channel, Colouring};
use crate::layout::radius;
use crate::legend::{Key, LARGEST_SAMPLE};
use crate::number::counted;
use crate::{Description, Figure, Layers, Layout, Legend, Mark, Shape, Style, Target, View};
use lens::Lens;
use values::Tag;

/// The most links that singling out groups adds.
const MOST_HIGHLIGHTED: usize = 200;

/// An answer, laid out and styled.
pub struct Chart {
    answer: Arc<Answer>,
    layout: Arc<Layout>,
    layers: Layers,
    colouring: Colouring,
    widths: Channel,
    /// The links between different groups, those that are shown first.
    ranked: Vec<usize>,
    shown: usize,
    /// The width of a link with the largest value.
    widest: f64,
    /// The groups, largest first.
    by_size: Vec<usize>,
    /// For each group, the share of its linked pairs that lie within it.
    within: Vec<f64>,
    names: Vec<String>,
    tags: Vec<Tag>,
    lens: Option<Lens>,
}

impl Chart {
    /// `layout` must be that of `answer`. `opened` is a group's index, and its data.
    pub fn new(
        answer: Arc<Answer>,
        layout: Arc<Layout>,
        style: &Style,
        opened: Option<(usize, Arc<OpenedGroup>)>,
    ) -> Self {
        let widths = Channel::of_links(&answer, &style.width, false);
        let (ranked, shown) = links::chosen(&answer, &layout, &widths, style.links);
        let groups = answer.groups.len();
        let mut by_size: Vec<usize> = (0..groups).collect();
        by_size.sort_by(|&a, &b| layout.sizes.share(b).total_cmp(&layout.sizes.share(a)));
        let colouring = Colouring::new(&answer, &layout, &style.colour);
        let tags = if style.layers.values {
            values::tags(&answer, &layout)
        } else {
            Vec::new()
        };
        let opened = opened.filter(|(group, _)| style.layers.data && *group < groups);
        Self {
            within: groups::shares_within(&answer),
            widest: links::widest(&answer, &layout, &widths, &ranked[..shown.min(500)]),
            names: captions::names(&answer, colouring.dimension),
            lens: opened.map(|(group, data)| Lens::new(group, data, layout.bounds)),
            layers: style.layers,
            answer,
            layout,
            colouring,
            widths,
            ranked,
            shown,
            by_size,
            tags,
        }
    }

    /// The style with every automatic choice filled in.
    pub fn style(&self) -> Style {
        Style {
            size: self.layout.sizes.name.clone(),
            colour: self.colouring.name.clone(),
            width: self.widths.name.clone(),
            arrangement: Some(self.layout.arrangement),
            links: Some(self.shown),
            layers: self.layers,
        }
    }

    /// How many links there are between different groups, shown or hidden.
    pub fn link_count(&self) -> usize {
        self.ranked.len()
    }

    /// A group's centre and radius in the window.
    fn disc(&self, view: View, group: usize) -> (Point, f64) {
        (
            view.place(self.layout.centres[group]),
            self.layout.radii[group] * zoom(view.camera.scale),
        )
    }

    fn ends(&self, link: usize) -> [usize; 2] {
        let link = &self.answer.links[link];
        [link.from as usize, link.to as usize]
    }
}

/// Discs grow more slowly than the distances between them, which makes room for captions.
fn zoom(scale: f64) -> f64 {
    scale.min(scale.powf(0.7))
}

impl Figure for Chart {
    fn answer(&self) -> &Answer {
        &self.answer
    }

    fn bounds(&self) -> Rect {
        let tags = self.tags.iter().map(|tag| tag.rect.grown(16.0));
        let parts = tags
            .chain(self.lens.as_ref().map(Lens::bounds))
            .chain([self.layout.bounds]);
        Rect::around(parts.flat_map(Rect::corners)).unwrap_or_default()
    }

    fn backdrop(&self, view: View) -> Vec<Mark> {
        let mut marks = Vec::new();
        self.paint_guides(view, &mut marks);
        self.paint_value_ties(view, &mut marks);
        if let Some(lens) = &self.lens {
            lens.paint_backdrop(view, self.disc(view, lens.group), &mut marks);
        }
        marks
    }

    fn shown_links(&self) -> usize {
        if self.layers.groups { self.shown } else { 0 }
    }

    fn links(&self, view: View, ranks: Range<usize>) -> Vec<Mark> {
        let mut marks = Vec::new();
        for &link in self.ranked[ranks].iter().rev() {
            self.paint_link(view, link, false, &mut marks);
        }
        marks
    }

    fn foreground(&self, view: View) -> Vec<Mark> {
        let mut marks = Vec::new();
        if self.layers.groups {
            self.paint_groups(view, &self.by_size, &mut marks);
        }
        self.paint_captions(
            view,
            &self.by_size,
            &self.ranked[..self.shown_links()],
            false,
            &mut marks,
        );
        self.paint_axes(view, &mut marks);
        self.paint_tags(view, 0..self.tags.len(), &mut marks);
        if let Some(lens) = &self.lens {
            lens.paint(view, &self.names[lens.group], &mut marks);
        }
        marks
    }

    /// A group is shown with all its links, also those that are hidden as weak.
    fn highlight(&self, view: View, targets: &[Target]) -> Vec<Mark> {
        let mut is_chosen = vec![false; self.by_size.len()];
        let (mut links, mut tags) = (Vec::new(), Vec::new());
        for &target in targets {
            match target {
                Target::Link(link) if link < self.answer.links.len() => links.push(link),
                Target::Value(tag) if tag < self.tags.len() => tags.push(tag),
                _ => {}
            }
            if !matches!(target, Target::Link(_)) {
                self.groups_of(target)
                    .into_iter()
                    .for_each(|group| is_chosen[group] = true);
            }
        }
        let chosen = Vec::from_iter(
            self.by_size
                .iter()
                .copied()
                .filter(|&group| is_chosen[group]),
        );
        if !self.layers.groups || (chosen.is_empty() && links.is_empty()) {
            return Vec::new();
        }
        let touching = self
            .ranked
            .iter()
            .filter(|&&link| self.ends(link).iter().any(|&end| is_chosen[end]));
        let most = if self.layout.grid.is_some() {
            24
        } else {
            MOST_HIGHLIGHTED
        };
        links.extend(touching.take(most));
        let mut groups = chosen.clone();
        for end in links.iter().flat_map(|&link| self.ends(link)) {
            if !std::mem::replace(&mut is_chosen[end], true) {
                groups.push(end);
            }
        }

        let mut marks = vec![Shape::Box(view.frame(), 0.0).faint(view.theme.paper, 0.78)];
        for &link in links.iter().rev() {
            self.paint_link(view, link, true, &mut marks);
        }
        self.paint_groups(view, &groups, &mut marks);
        for group in chosen {
            let (centre, radius) = self.disc(view, group);
            marks.push(Shape::circle(centre, radius, 2.0).in_colour(view.theme.ink));
        }
        self.paint_captions(view, &groups, &links, true, &mut marks);
        self.paint_axes(view, &mut marks);
        self.paint_tags(view, tags.into_iter(), &mut marks);
        if let Some(lens) = &self.lens {
            lens.paint_backdrop(view, self.disc(view, lens.group), &mut marks);
            lens.paint(view, &self.names[lens.group], &mut marks);
        }
        marks
    }

    fn target_at(&self, view: View, place: Point) -> Option<Target> {
        let node = self
            .lens
            .as_ref()
            .and_then(|lens| lens.node_at(view, place));
        let group = || self.group_at(view, place).filter(|_| self.layers.groups);
        (node.map(Target::Node))
            .or_else(|| self.tag_at(view, place).map(Target::Value))
            .or_else(|| group().map(Target::Group))
            .or_else(|| self.link_at(view, place).map(Target::Link))
    }

    fn groups_of(&self, target: Target) -> Vec<usize> {
        match target {
            Target::Group(group) if group < self.by_size.len() => vec![group],
            Target::Link(link) if link < self.answer.links.len() => self.ends(link).to_vec(),
            Target::Value(tag) if tag < self.tags.len() => self.tags[tag].groups.clone(),
            _ => Vec::new(),
        }
    }

    fn describe(&self, target: Target) -> Option<Description> {
        match target {
            Target::Group(group) => Description::of_group(&self.answer, group),
            Target::Link(link) => Description::of_link(&self.answer, link),
            Target::Value(tag) => Some(self.tags.get(tag)?.describe(&self.answer)),
            Target::Node(node) => self.lens.as_ref()?.describe(node),
        }
    }

    fn legend(&self, scale: f64) -> Legend {
        let (sizes, largest) = (&self.layout.sizes, self.layout.largest);
        let mut keys = Vec::new();
        if self.layers.groups && !self.by_size.is_empty() {
            let fitting = (LARGEST_SAMPLE / (largest * zoom(scale))).powi(2);
            let sample = |value| (value, radius(largest, sizes.share_of(value)) * zoom(scale));
            let mut samples = Vec::from_iter(sizes.samples(fitting).into_iter().map(sample));
            // Discs that are all larger than any sample have their numbers written on them.
            if samples.iter().all(|sample| sample.0 < sizes.least) {
                samples.clear();
            }
            keys.push((format!("Area: {}", sizes.name), Key::Sizes(samples)));
            let Colouring { name, key, .. } = &self.colouring;
            keys.extend(key.clone().map(|key| (format!("Colour: {name}"), key)));
            if self.shown > 0 {
                let sample = |value| (value, self.width(self.widths.share_of(value), scale));
                let samples = self.widths.samples(1.0).into_iter().map(sample).collect();
                keys.push((format!("Width: {}", self.widths.name), Key::Widths(samples)));
            }
            if self
                .by_size
                .iter()
                .any(|&group| self.has_gauge(group, self.layout.radii[group] * zoom(scale)))
            {
                keys.push(("share of pairs within the group".to_owned(), Key::Gauge));
            }
            if self.shown < self.ranked.len() {
                let hidden = counted((self.ranked.len() - self.shown) as u64, "weak link");
                keys.push((format!("{hidden} hidden"), Key::Note));
            }
        }
        keys.extend(self.lens.as_ref().map(Lens::key));
        Legend(keys)
    }
}
