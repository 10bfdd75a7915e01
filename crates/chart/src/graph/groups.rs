//! The discs of the groups, and the grid behind them.

use kushi_diagram::Point;
use kushi_query::Answer;

use super::Chart;
use crate::{Mark, Shape, View};

/// How far from a disc a pointer still means it.
const SLACK: f64 = 4.0;

pub fn shares_within(answer: &Answer) -> Vec<f64> {
    let mut pairs = vec![(0.0, 0.0); answer.groups.len()];
    for link in &answer.links {
        let (from, to, count) = (link.from as usize, link.to as usize, link.pairs as f64);
        pairs[from].1 += count;
        if from == to {
            pairs[from].0 += count;
        } else {
            pairs[to].1 += count;
        }
    }
    pairs
        .into_iter()
        .map(|(within, all): (f64, f64)| within / all.max(1.0))
        .collect()
}

impl Chart {
    /// The links within a group are an arc around it, where there is room for one.
    pub(super) fn has_gauge(&self, group: usize, radius: f64) -> bool {
        self.within[group] > 0.0 && radius >= 14.0
    }

    pub(super) fn paint_groups(&self, view: View, groups: &[usize], marks: &mut Vec<Mark>) {
        let theme = view.theme;
        for &group in groups {
            let (centre, radius) = self.disc(view, group);
            if !view.shows(&[centre], radius + 2.0) {
                continue;
            }
            let colour = theme.colour(self.colouring.tints[group]);
            if self.layout.sizes.values[group].is_none() {
                marks.push(Shape::circle(centre, radius, 1.0).in_colour(colour));
                continue;
            }
            if radius > 4.0 {
                marks.push(Shape::Disc(centre, radius + 1.0).in_colour(theme.paper));
            }
            marks.push(Shape::Disc(centre, radius.max(1.0)).in_colour(colour));
            if self.has_gauge(group, radius) {
                let width = (radius / 10.0).clamp(2.0, 4.0);
                let arc = Shape::Arc {
                    centre,
                    radius: radius - width / 2.0,
                    share: self.within[group],
                    width,
                };
                marks.push(arc.in_colour(colour.mixed(theme.ink, 0.55)));
            }
        }
    }

    pub(super) fn group_at(&self, view: View, place: Point) -> Option<usize> {
        let gaps = self.by_size.iter().map(|&group| {
            let (centre, radius) = self.disc(view, group);
            ((centre - place).length() - radius, group)
        });
        gaps.filter(|(gap, _)| *gap < SLACK)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|it| it.1)
    }

    pub(super) fn paint_guides(&self, view: View, marks: &mut Vec<Mark>) {
        let Some(grid) = &self.layout.grid else {
            return;
        };
        for y in (0..grid.rows.names.len()).map(|row| grid.rows.middle(row)) {
            let [from, to] = [0.0, grid.columns.length()].map(|x| view.place(Point::new(x, y)));
            if view.shows(&[from, to], 1.0) && grid.rows.step * view.camera.scale > 4.0 {
                marks.push(Shape::line(from, to, 1.0).in_colour(view.theme.rule));
            }
        }
    }

    pub(super) fn paint_axes(&self, view: View, marks: &mut Vec<Mark>) {
        if let Some(grid) = self.layout.grid.as_ref().filter(|grid| !grid.is_line()) {
            grid.rows.beside_rows(view, marks);
            grid.columns.above_columns(view, marks);
        }
    }
}
