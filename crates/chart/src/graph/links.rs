//! The lines between groups.

use std::mem;

use kushi_diagram::Point;
use kushi_query::Answer;

use super::{Chart, zoom};
use crate::channel::Channel;
use crate::colour::Tint;
use crate::{Arrangement, Colour, Layout, Mark, Shape, View};

/// The pointer only finds links among this many of the strongest.
const MOST_POINTABLE: usize = 2_000;
/// With more groups than this, even one link for each would hide the picture.
const MOST_TIED: usize = 400;
/// How much of the picture links may cover.
const INK_SHARE: f64 = 0.065;

/// The links between different groups with those to show first, and how many those are. Unless
/// a number is `wanted`, they are as many as read well, and then the strongest link of each group.
pub fn chosen(
    answer: &Answer,
    layout: &Layout,
    widths: &Channel,
    wanted: Option<usize>,
) -> (Vec<usize>, usize) {
    let groups = answer.groups.len();
    let readable = match layout.arrangement {
        Arrangement::Grid => 24,
        _ if answer.directed => (3 * groups / 2).clamp(56, 400),
        _ => groups.clamp(30, 400),
    };
    let adds_strongest = wanted.is_none() && layout.grid.is_none() && groups <= MOST_TIED;
    let (mut shown, mut hidden) = (Vec::new(), Vec::new());
    let mut is_tied = vec![false; groups];
    for both_ways in ranked(answer, widths).chunk_by(|a, b| a.1 == b.1) {
        let link = &answer.links[both_ways[0].2];
        let were_tied =
            [link.from, link.to].map(|end| mem::replace(&mut is_tied[end as usize], true));
        let is_shown =
            shown.len() < wanted.unwrap_or(readable) || (adds_strongest && were_tied != [true; 2]);
        if is_shown { &mut shown } else { &mut hidden }.extend(both_ways.iter().map(|it| it.2));
    }
    let count = shown.len();
    shown.extend(hidden);
    (shown, count)
}

/// Each link's weakness, pair and index, strongest first. Opposite links are a pair, and have the
/// strength of the stronger, so that a two-way link never looks one-way.
fn ranked(answer: &Answer, widths: &Channel) -> Vec<(u64, usize, usize)> {
    let links = &answer.links;
    // Shares are never negative, so their bits are in their order.
    let weakness = |index: usize| !widths.share(index).abs().to_bits();
    let between = links
        .iter()
        .enumerate()
        .filter(|(_, link)| link.from != link.to);
    let mut ranked = Vec::from_iter(between.map(|(index, link)| {
        let opposite = || {
            links
                .binary_search_by_key(&(link.to, link.from), |it| (it.from, it.to))
                .ok()
        };
        let opposite = answer.directed.then(opposite).flatten().unwrap_or(index);
        (
            weakness(index).min(weakness(opposite)),
            index.min(opposite),
            index,
        )
    }));
    ranked.sort_unstable();
    ranked
}

/// The width of the strongest link, which is less where `links` would cover much of the picture.
pub fn widest(answer: &Answer, layout: &Layout, widths: &Channel, links: &[usize]) -> f64 {
    let ink = |&index: &usize| {
        let [from, to] = [answer.links[index].from, answer.links[index].to]
            .map(|it| layout.centres[it as usize]);
        widths.share(index) * (to - from).length()
    };
    let allowed = INK_SHARE * layout.bounds.size.width * layout.bounds.size.height;
    (allowed / links.iter().map(ink).sum::<f64>().max(1.0))
        .min(layout.largest / 3.5)
        .clamp(2.5, 16.0)
}

/// The course of a link in the window, from the rim of one disc to that of the other.
pub struct Course {
    points: [Point; 3],
    width: f64,
}

impl Course {
    pub fn at(&self, share: f64) -> Point {
        let ([from, via, to], rest) = (self.points, 1.0 - share);
        from * (rest * rest) + via * (2.0 * rest * share) + to * (share * share)
    }

    fn distance(&self, place: Point) -> f64 {
        let piece = |step: u8| {
            let [from, to] = [step, step + 1].map(|it| self.at(f64::from(it) / 8.0));
            let (along, aside) = (to - from, place - from);
            let share = (along.x * aside.x + along.y * aside.y) / along.length().powi(2).max(1e-9);
            (aside - along * share.clamp(0.0, 1.0)).length()
        };
        (0..8).map(piece).fold(f64::INFINITY, f64::min) - self.width / 2.0
    }
}

impl Chart {
    pub(super) fn width(&self, share: f64, scale: f64) -> f64 {
        (share * self.widest * zoom(scale).min(1.5)).max(0.7)
    }

    /// Directed links keep to their right, so that opposite ones lie side by side.
    pub(super) fn course(&self, view: View, link: usize) -> Course {
        let [(from, from_radius), (to, to_radius)] =
            self.ends(link).map(|end| self.disc(view, end));
        let width = self.width(self.widths.share(link), view.camera.scale);
        let (length, mut right) = ((to - from).length(), right_of(unit(to - from)));
        let bend = match &self.layout.grid {
            Some(grid) if grid.is_line() => {
                (0.6 * length).min(0.9 * grid.rows.step * view.camera.scale)
            }
            Some(grid) => (0.3 * length + 0.3 * grid.rows.step * view.camera.scale)
                .min(1.6 * grid.rows.step * view.camera.scale),
            None if self.answer.directed || self.layout.arrangement == Arrangement::Ring => 0.0,
            None => 0.12 * length,
        };
        if !self.answer.directed && right.y > 0.0 {
            right = right * -1.0;
        }
        let aside = right
            * if self.answer.directed {
                width / 2.0 + 0.4
            } else {
                0.0
            };
        let via = (from + to) * 0.5 + right * bend;
        let gap = if self.answer.directed { 2.0 } else { -1.0 };
        let rim = |centre: Point, radius: f64| centre + unit(via - centre) * (radius + gap) + aside;
        let (from, to) = (rim(from, from_radius), rim(to, to_radius));
        let via = if bend == 0.0 {
            (from + to) * 0.5
        } else {
            via + aside
        };
        Course {
            points: [from, via, to],
            width,
        }
    }

    /// That of its groups if they share a category. Among a few groups, that of the one it leaves.
    pub(super) fn link_colour(&self, view: View, link: usize) -> Colour {
        let [from, to] = self.ends(link).map(|end| self.colouring.tints[end]);
        match from {
            Tint::Category(_)
                if from == to || (self.answer.directed && self.by_size.len() <= 24) =>
            {
                view.theme.colour(from)
            }
            _ => view.theme.soft.mixed(view.theme.paper, 0.2),
        }
    }

    pub(super) fn paint_link(&self, view: View, link: usize, is_lit: bool, marks: &mut Vec<Mark>) {
        let Course { points, width } = self.course(view, link);
        if !view.shows(&points, width) {
            return;
        }
        let colour = self.link_colour(view, link);
        let crowding = (60.0 / self.shown.max(60) as f64).powf(0.25);
        let opacity = if is_lit {
            0.8
        } else {
            0.44 * crowding + 0.38 * self.widths.share(link).sqrt()
        };
        let [start, via, end] = points;
        if !self.answer.directed {
            return marks.push(Shape::Curve(points, width).faint(colour, opacity));
        }
        // Half an arrowhead, on the side away from the opposite link.
        let ahead = unit(end - via);
        let right = right_of(ahead);
        let neck = end - ahead * (1.5 * width + 7.0).min((end - start).length() / 2.0);
        let (half, barb) = (right * (width / 2.0), right * (width + 3.0));
        if self.layout.grid.is_some() {
            marks.push(Shape::Curve([start, via, neck], width).faint(colour, opacity));
            marks.push(
                Shape::Polygon(vec![neck - half, end - half, neck + barb]).faint(colour, opacity),
            );
        } else {
            let outline = vec![
                start - half,
                end - half,
                neck + barb,
                neck + half,
                start + half,
            ];
            marks.push(Shape::Polygon(outline).faint(colour, opacity));
        }
    }

    pub(super) fn link_at(&self, view: View, place: Point) -> Option<usize> {
        let shown = if self.layers.groups {
            self.shown.min(MOST_POINTABLE)
        } else {
            0
        };
        let gaps = self.ranked[..shown]
            .iter()
            .map(|&link| (self.course(view, link).distance(place), link));
        gaps.filter(|(gap, _)| *gap < 2.0)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|it| it.1)
    }
}

pub fn unit(step: Point) -> Point {
    step * step.length().max(1e-9).recip()
}

pub fn right_of(ahead: Point) -> Point {
    Point::new(-ahead.y, ahead.x)
}
