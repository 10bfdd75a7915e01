//! The layer of dimension values: a tag for each, tied to the groups that have it.

use std::cmp::Reverse;

use kushi_diagram::{Point, Rect, Size, text_width};
use kushi_query::{Answer, KeyPart};
use kushi_value::Value;
use rustc_hash::FxHashMap;

use super::Chart;
use crate::channel::part;
use crate::layout::is_ordered;
use crate::mark::{clipped, holds, rectangle};
use crate::number::grouped;
use crate::order::compare_values;
use crate::{Description, Layout, Mark, Shape, Text, View};

const FONT: f64 = 11.0;
const HEIGHT: f64 = 20.0;
/// Of each dimension, only the values with the most facts get a tag.
const MOST_TAGS: usize = 60;
/// Each tag is tied to this many of its groups at most, the largest.
const MOST_TIES: usize = 40;

pub struct Tag {
    dimension: usize,
    words: String,
    pub rect: Rect,
    /// Largest first.
    pub groups: Vec<usize>,
}

/// Rows of tags: the first dimension's above the groups, the second's below, and so on.
pub fn tags(answer: &Answer, layout: &Layout) -> Vec<Tag> {
    let [low, high] = layout.bounds.corners();
    let mut edges = [low.y - 12.0, high.y + 12.0];
    let mut all = Vec::new();
    for dimension in 0..answer.dimensions.len() {
        let mut tags = tags_of(answer, dimension);
        if !is_ordered(answer, dimension) && tags.iter().all(|tag| tag.groups.len() == 1) {
            let x = |tag: &Tag| layout.centres[tag.groups[0]].x;
            tags.sort_by(|a, b| x(a).total_cmp(&x(b)));
        }
        let needed: f64 = tags.iter().map(|tag| tag.rect.size.width + 6.0).sum();
        let rows = (needed / layout.bounds.size.width.max(480.0))
            .ceil()
            .max(1.0) as usize;
        let outward = if dimension % 2 == 0 { -1.0 } else { 1.0 };
        let edge = &mut edges[dimension % 2];
        for row in 0..rows {
            let taken: f64 = tags
                .iter()
                .skip(row)
                .step_by(rows)
                .map(|tag| tag.rect.size.width)
                .sum();
            let count = tags.iter().skip(row).step_by(rows).count() as f64;
            let gap = ((layout.bounds.size.width - taken) / count).max(4.0);
            let mut left = layout.bounds.centre.x - (taken + gap * (count - 1.0)) / 2.0;
            for tag in tags.iter_mut().skip(row).step_by(rows) {
                tag.rect = rectangle(left, *edge - HEIGHT / 2.0, tag.rect.size.width, HEIGHT);
                left += tag.rect.size.width + gap;
            }
            *edge += outward * (HEIGHT + 6.0);
        }
        *edge += outward * 12.0;
        all.extend(tags);
    }
    all
}

fn tags_of(answer: &Answer, dimension: usize) -> Vec<Tag> {
    let mut holders: FxHashMap<&Option<Value>, Vec<usize>> = FxHashMap::default();
    for (index, group) in answer.groups.iter().enumerate() {
        for value in part(group, dimension)
            .into_iter()
            .flat_map(|part| &part.values)
        {
            holders.entry(value).or_default().push(index);
        }
    }
    let facts = |group: &usize| answer.groups[*group].count;
    let mut values = Vec::from_iter(holders);
    values.sort_by(|a, b| compare_values(a.0, b.0));
    values.sort_by_cached_key(|(_, groups)| Reverse(groups.iter().map(facts).sum::<u64>()));
    values.truncate(MOST_TAGS);
    values.sort_by(|a, b| compare_values(a.0, b.0));
    let tag = |(value, mut groups): (&Option<Value>, Vec<usize>)| {
        groups.sort_by_key(|group| Reverse(facts(group)));
        let words = clipped(
            &KeyPart {
                dimension,
                values: vec![value.clone()],
            }
            .title(),
            FONT,
            140.0,
        );
        let rect = Rect::new(
            Point::default(),
            Size::new(text_width(&words, FONT) + 14.0, HEIGHT),
        );
        Tag {
            dimension,
            words,
            rect,
            groups,
        }
    };
    values.into_iter().map(tag).collect()
}

impl Tag {
    pub fn describe(&self, answer: &Answer) -> Description {
        let count = self
            .groups
            .iter()
            .map(|&group| answer.groups[group].count)
            .sum();
        let rows = [("groups", self.groups.len() as u64), ("count", count)];
        Description {
            title: format!(
                "{} = {}",
                answer.dimensions[self.dimension].name, self.words
            ),
            rows: rows
                .map(|(name, count)| (name.to_owned(), grouped(count)))
                .to_vec(),
        }
    }

    fn in_window(&self, view: View) -> Rect {
        let (Size { width, height }, scale) = (self.rect.size, view.camera.scale.min(1.0));
        Rect::new(
            view.place(self.rect.centre),
            Size::new(width * scale, height * scale),
        )
    }
}

impl Chart {
    pub(super) fn paint_value_ties(&self, view: View, marks: &mut Vec<Mark>) {
        let tied = |tag: &Tag| tag.groups.len().min(MOST_TIES);
        let ties: usize = self.tags.iter().map(tied).sum();
        let opacity = (3.0 / (ties as f64).sqrt()).clamp(0.08, 0.45);
        for tag in self.tags.iter().filter(|_| self.layers.groups) {
            let from = view.place(tag.rect.centre);
            for &group in &tag.groups[..tied(tag)] {
                let to = self.disc(view, group).0;
                let via = Point::new(from.x, (from.y + to.y) / 2.0);
                marks.push(Shape::Curve([from, via, to], 1.0).faint(view.theme.accent, opacity));
            }
        }
    }

    pub(super) fn paint_tags(
        &self,
        view: View,
        tags: impl Iterator<Item = usize>,
        marks: &mut Vec<Mark>,
    ) {
        let theme = view.theme;
        for tag in tags.map(|tag| &self.tags[tag]) {
            let rect = tag.in_window(view);
            marks.push(
                Shape::Box(rect, rect.size.height / 2.0)
                    .in_colour(theme.accent.mixed(theme.paper, 0.82)),
            );
            let size = FONT * rect.size.height / HEIGHT;
            marks.push(Text::new(&tag.words, rect.centre, size).in_colour(theme.ink));
        }
    }

    pub(super) fn tag_at(&self, view: View, place: Point) -> Option<usize> {
        self.tags
            .iter()
            .position(|tag| holds(tag.in_window(view), place))
    }
}
