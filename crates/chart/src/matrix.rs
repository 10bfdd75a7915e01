//! The aggregated graph as a matrix: a row and a column for each group, and a cell for each link.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use kushi_diagram::{Point, Rect, Size, text_width};
use kushi_query::Answer;

use crate::axis::Axis;
use crate::channel::{Channel, between};
use crate::colour::Tint;
use crate::layout::is_ordered;
use crate::legend::Key;
use crate::mark::rectangle;
use crate::number::short;
use crate::{Description, Figure, Layout, Legend, Mark, Shape, Style, Target, Text, View};

const MARGIN: f64 = 16.0;

/// Links run from the row's group to the column's. An undirected one fills both of its cells.
pub struct Matrix {
    answer: Arc<Answer>,
    shades: Channel,
    axis: Axis,
    /// The group in each row.
    order: Vec<usize>,
    /// The row of each group.
    rows: Vec<usize>,
    /// The links, strongest first.
    ranked: Vec<usize>,
}

impl Matrix {
    /// Groups are in the order of their keys if those lie on a line, or else by cluster and size.
    /// Cells follow the width of `style`.
    pub fn new(answer: Arc<Answer>, layout: &Layout, style: &Style, frame: Size) -> Self {
        let groups = &answer.groups;
        let mut order: Vec<usize> = (0..groups.len()).collect();
        if !answer.dimensions.is_empty() && !is_ordered(&answer, 0) {
            order.sort_by_key(|&group| {
                let hub = layout.hubs[group].unwrap_or(group);
                (
                    Reverse(groups[hub].count),
                    hub,
                    Reverse(groups[group].count),
                )
            });
        }
        let mut rows = vec![0; order.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(row, &group)| rows[group] = row);
        let mut axis = Axis::new(order.iter().map(|&group| groups[group].title()), false);
        let side = frame.width.min(frame.height) - axis.width() - 2.0 * MARGIN;
        axis.step = (side / order.len().max(1) as f64).clamp(13.0, 84.0);
        let shades = Channel::of_links(&answer, &style.width, true);
        let mut ranked: Vec<usize> = (0..answer.links.len()).collect();
        ranked.sort_by(|&a, &b| shades.share(b).total_cmp(&shades.share(a)));
        Self {
            answer,
            shades,
            axis,
            order,
            rows,
            ranked,
        }
    }

    /// Counts differ by orders of magnitude, so their shades go by the logarithm.
    fn is_logarithmic(&self) -> bool {
        self.shades.least > 0.0 && self.shades.most > 20.0 * self.shades.least
    }

    fn tint(&self, link: usize) -> Tint {
        let Channel { least, most, .. } = self.shades;
        match self.shades.values[link] {
            None => Tint::Neutral,
            Some(value) if self.is_logarithmic() => {
                Tint::Level((value.ln() - least.ln()) / (most.ln() - least.ln()))
            }
            Some(value) => Tint::Level(between(least, most, value)),
        }
    }

    /// So many columns and rows from a column and a row on, in the window.
    fn block(
        &self,
        view: View,
        (column, row): (usize, usize),
        (columns, rows): (usize, usize),
    ) -> Rect {
        let step = self.axis.step * view.camera.scale;
        let corner = view.camera.shift + Point::new(column as f64, row as f64) * step;
        rectangle(
            corner.x,
            corner.y,
            columns as f64 * step,
            rows as f64 * step,
        )
    }

    fn cell(&self, link: usize) -> (usize, usize) {
        let link = &self.answer.links[link];
        (self.rows[link.to as usize], self.rows[link.from as usize])
    }
}

impl Figure for Matrix {
    fn answer(&self) -> &Answer {
        &self.answer
    }

    fn bounds(&self) -> Rect {
        let (left, top, side) = (self.axis.width(), self.axis.height(1.0), self.axis.length());
        rectangle(-left, -top, left + side, top + side).grown(MARGIN)
    }

    fn backdrop(&self, view: View) -> Vec<Mark> {
        let whole = self.block(view, (0, 0), (self.order.len(), self.order.len()));
        vec![Shape::Box(whole, 0.0).faint(view.theme.rule, 0.3)]
    }

    fn shown_links(&self) -> usize {
        self.ranked.len()
    }

    fn links(&self, view: View, ranks: Range<usize>) -> Vec<Mark> {
        let mut marks = Vec::new();
        let step = self.axis.step * view.camera.scale;
        for &link in &self.ranked[ranks] {
            let (column, row) = self.cell(link);
            let mirror = (!self.answer.directed && column != row).then_some((row, column));
            for cell in mirror.into_iter().chain([(column, row)]) {
                let rect = self.block(view, cell, (1, 1)).grown(if step > 8.0 {
                    -0.5
                } else {
                    (1.0 - step).max(0.0) / 2.0
                });
                if !rect.overlaps(view.frame()) {
                    continue;
                }
                let colour = view.theme.colour(self.tint(link));
                marks.push(Shape::Box(rect, 0.0).in_colour(colour));
                let size = (step / 2.8).min(13.0);
                let number = self.shades.values[link].filter(|_| size >= 8.0).map(short);
                if let Some(number) = number.filter(|it| text_width(it, size) < step - 2.0) {
                    marks.push(Text::new(number, rect.centre, size).in_colour(colour.lettering()));
                }
            }
        }
        marks
    }

    fn foreground(&self, view: View) -> Vec<Mark> {
        let mut marks = Vec::new();
        self.axis.beside_rows(view, &mut marks);
        self.axis.above_columns(view, &mut marks);
        marks
    }

    fn highlight(&self, view: View, targets: &[Target]) -> Vec<Mark> {
        let all = self.order.len();
        let crossings = targets.iter().filter_map(|target| match *target {
            Target::Group(group) => self.rows.get(group).map(|&row| (row, row)),
            Target::Link(link) if link < self.ranked.len() => Some(self.cell(link)),
            _ => None,
        });
        let bands = crossings.flat_map(|(column, row)| {
            [
                self.block(view, (column, 0), (1, all)),
                self.block(view, (0, row), (all, 1)),
            ]
        });
        bands
            .map(|band| Shape::Box(band, 0.0).faint(view.theme.ink, 0.1))
            .collect()
    }

    fn target_at(&self, view: View, place: Point) -> Option<Target> {
        let point = view.camera.point_at(place);
        let group = |along: f64| self.order.get(self.axis.index_at(along)?).copied();
        if place.x < self.axis.right_edge(view) {
            return group(point.y).map(Target::Group);
        }
        if place.y < self.axis.bottom_edge(view) {
            return group(point.x).map(Target::Group);
        }
        let (from, to) = (group(point.y)? as u32, group(point.x)? as u32);
        let ends = if self.answer.directed {
            (from, to)
        } else {
            (from.min(to), from.max(to))
        };
        self.answer
            .links
            .binary_search_by_key(&ends, |link| (link.from, link.to))
            .ok()
            .map(Target::Link)
    }

    fn groups_of(&self, target: Target) -> Vec<usize> {
        match target {
            Target::Group(group) if group < self.order.len() => vec![group],
            Target::Link(link) if link < self.ranked.len() => {
                let (column, row) = self.cell(link);
                let mut groups = vec![self.order[row], self.order[column]];
                groups.dedup();
                groups
            }
            _ => Vec::new(),
        }
    }

    fn describe(&self, target: Target) -> Option<Description> {
        match target {
            Target::Group(group) => Description::of_group(&self.answer, group),
            Target::Link(link) => Description::of_link(&self.answer, link),
            Target::Value(_) | Target::Node(_) => None,
        }
    }

    fn legend(&self, _: f64) -> Legend {
        if self.ranked.is_empty() {
            return Legend(vec![(
                "There are no links to fill the matrix".to_owned(),
                Key::Note,
            )]);
        }
        let Channel {
            name, least, most, ..
        } = &self.shades;
        let scale = if self.is_logarithmic() {
            ", logarithmic"
        } else {
            ""
        };
        let mut keys = vec![(format!("Colour: {name}{scale}"), Key::Ramp(*least, *most))];
        if self.answer.directed {
            keys.push(("from the row to the column".to_owned(), Key::Note));
        }
        Legend(keys)
    }
}
