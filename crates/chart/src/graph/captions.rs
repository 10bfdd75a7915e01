//! The words on and beside groups and links. The larger go first, and none covers another.

use kushi_diagram::{Point, Rect, Size, text_width};
use kushi_query::{Answer, Group};
use rustc_hash::FxHashSet;

use super::links::{right_of, unit};
use super::room::Room;
use super::{Chart, zoom};
use crate::description::label_name;
use crate::mark::clipped;
use crate::number::short;
use crate::{Arrangement, Mark, Shape, Text, View};

const FONT: f64 = 11.0;
const LINE: f64 = 13.0;
const LONGEST: f64 = 150.0;
/// Bold letters are about this much wider.
const BOLD: f64 = 1.08;
/// Up to this many groups or links have their numbers written out.
const FEW: usize = 40;
const MOST_CAPTIONS: usize = 400;
const MOST_NUMBERED_LINKS: usize = 16;
/// The names beside discs cover this much of the window at most.
const TEXT_SHARE: f64 = 0.075;
const MOST_LABELS: usize = 4;

/// Each group's title, without the dimension that its colour tells if the rest is enough.
pub fn names(answer: &Answer, coloured: Option<usize>) -> Vec<String> {
    let name = |group: &Group| {
        let rest = group
            .key
            .iter()
            .filter(|part| Some(part.dimension) != coloured);
        match Vec::from_iter(rest.map(|part| part.title())).join(" · ") {
            rest if rest.is_empty() => group.title(),
            rest => rest,
        }
    };
    let names: Vec<String> = answer.groups.iter().map(name).collect();
    // A few namesakes are still told apart by their colours.
    if 10 * FxHashSet::from_iter(&names).len() >= 9 * names.len() {
        return names;
    }
    answer.groups.iter().map(Group::title).collect()
}

impl Chart {
    pub(super) fn paint_captions(
        &self,
        view: View,
        groups: &[usize],
        links: &[usize],
        is_lit: bool,
        marks: &mut Vec<Mark>,
    ) {
        let mut room = Room::new(view.window);
        let mut seen = Vec::new();
        for &group in groups {
            let (centre, radius) = self.disc(view, group);
            if view.shows(&[centre], radius) {
                room.take_disc(centre, radius);
                seen.push(group);
            }
        }
        let with_numbers = seen.len() <= FEW;
        let mut budget = TEXT_SHARE * view.window.width * view.window.height;
        let is_named_by_axes = self
            .layout
            .grid
            .as_ref()
            .is_some_and(|grid| !grid.is_line());
        for &group in seen.iter().take(MOST_CAPTIONS) {
            if self.layers.groups && !self.name_inside(view, group, marks) {
                let number = self.layout.sizes.values[group].map(short);
                let number = number.filter(|_| with_numbers || self.layout.grid.is_some());
                let number = number.filter(|it| !self.number_inside(view, group, it, marks));
                if !is_named_by_axes && budget > 0.0 {
                    budget -= self.name_beside(
                        view,
                        group,
                        number.filter(|_| with_numbers),
                        &mut room,
                        marks,
                    );
                }
            }
            if self.layers.subgraphs {
                self.caption_subgraph(view, group, &mut room, marks);
            }
        }
        if is_lit || (links.len() <= FEW && self.layout.grid.is_none()) {
            let is_notable =
                |rank: usize, link| is_lit || rank < 8 || self.widths.share(link) >= 0.1;
            for (rank, &link) in links.iter().enumerate().take(MOST_NUMBERED_LINKS) {
                if is_notable(rank, link) {
                    self.caption_link(view, link, &mut room, marks);
                }
            }
        }
    }

    /// Writes a group's name on its disc, in one line or two, and says whether it fitted.
    fn name_inside(&self, view: View, group: usize, marks: &mut Vec<Mark>) -> bool {
        let (name, (centre, radius)) = (self.names[group].as_str(), self.disc(view, group));
        let fitting = |lines: &[&str]| {
            let widest = lines
                .iter()
                .map(|line| BOLD * text_width(line, 1.0))
                .fold(0.0, f64::max);
            let (across, down) = if lines.len() == 1 {
                (1.65, 0.9)
            } else {
                (1.5, 0.4)
            };
            (across * radius / widest)
                .min(down * radius)
                .min(12.0 + radius / 10.0)
                .min(18.0)
        };
        let middle = name
            .match_indices(' ')
            .map(|it| it.0)
            .min_by_key(|at| at.abs_diff(name.len() / 2));
        let halves = middle.map(|at| vec![&name[..at], &name[at + 1..]]);
        let lines = halves
            .filter(|it| fitting(it) > 1.15 * fitting(&[name]))
            .unwrap_or_else(|| vec![name]);
        let size = fitting(&lines);
        if self.layout.grid.is_some() || size < 9.5 {
            return false;
        }
        let lettering = view.theme.colour(self.colouring.tints[group]).lettering();
        let has_room = |it: &String| {
            radius >= 14.0 + 8.0 * lines.len() as f64 && text_width(it, FONT) < 1.2 * radius
        };
        let number = self.layout.sizes.values[group].map(short).filter(has_room);
        let mut y = centre.y
            - (lines.len() - 1) as f64 * size / 2.0
            - if number.is_some() { 6.0 } else { 0.0 };
        for line in lines {
            marks.push(
                Text::new(line, Point::new(centre.x, y), size)
                    .bold()
                    .in_colour(lettering),
            );
            y += size;
        }
        let below = Point::new(centre.x, y - size / 2.0 + 8.5);
        marks.extend(number.map(|it| Text::new(it, below, FONT).in_colour(lettering)));
        true
    }

    fn number_inside(&self, view: View, group: usize, number: &str, marks: &mut Vec<Mark>) -> bool {
        let (centre, radius) = self.disc(view, group);
        // In a crowded row, the neighbours may cover all of a disc but its middle.
        let step = self
            .layout
            .grid
            .as_ref()
            .map_or(f64::INFINITY, |grid| grid.columns.step * view.camera.scale);
        let clear = radius.min(step - self.layout.largest * zoom(view.camera.scale));
        let size = (clear * 0.9).min(12.0);
        let fits = size >= 8.5 && text_width(number, size) < 1.75 * clear;
        if fits {
            let lettering = view.theme.colour(self.colouring.tints[group]).lettering();
            marks.push(Text::new(number, centre, size).in_colour(lettering));
        }
        fits
    }

    /// Writes a group's name beside its disc if there is room, and gives the area that it took.
    fn name_beside(
        &self,
        view: View,
        group: usize,
        number: Option<String>,
        room: &mut Room,
        marks: &mut Vec<Mark>,
    ) -> f64 {
        let (theme, (centre, radius)) = (view.theme, self.disc(view, group));
        let name = clipped(&self.names[group], FONT, LONGEST);
        let lines = 1.0 + f64::from(number.is_some());
        let width =
            text_width(&name, FONT).max(number.as_ref().map_or(0.0, |it| text_width(it, FONT)));
        let size = Size::new(width + 3.0, lines * LINE - 1.0);
        let place = match self.layout.arrangement {
            // Along a line, the names share a baseline under the largest disc.
            Arrangement::Grid => {
                let drop = self.layout.largest * zoom(view.camera.scale) + 5.0 + size.height / 2.0;
                Some(Rect::new(centre + Point::new(0.0, drop), size)).filter(|&it| room.claim(it))
            }
            Arrangement::Ring => {
                room.claim_beside(centre, radius, size, self.layout.centres[group].y + 1.0)
            }
            Arrangement::Network => room.claim_beside(centre, radius, size, 1.0),
        };
        let Some(rect) = place else { return 0.0 };
        let first = rect.centre - Point::new(0.0, (lines - 1.0) * LINE / 2.0);
        marks.push(
            Text::new(name, first, FONT)
                .on(theme.paper)
                .in_colour(theme.ink),
        );
        let second = first + Point::new(0.0, LINE);
        marks.extend(number.map(|it| {
            Text::new(it, second, FONT)
                .on(theme.paper)
                .in_colour(theme.soft)
        }));
        size.width * size.height
    }

    /// A card on a stem, with the distinct nodes of each label.
    fn caption_subgraph(&self, view: View, group: usize, room: &mut Room, marks: &mut Vec<Mark>) {
        let (theme, (centre, radius)) = (view.theme, self.disc(view, group));
        let labels = &self.answer.groups[group].subgraph;
        let mut lines = Vec::from_iter(labels.iter().take(MOST_LABELS).map(|it| {
            format!(
                "{} {}",
                short(it.distinct as f64),
                clipped(label_name(&it.label), FONT, 100.0)
            )
        }));
        if labels.len() > MOST_LABELS {
            lines.push(format!("and {} more", labels.len() - MOST_LABELS));
        }
        let Some(width) = lines
            .iter()
            .map(|line| text_width(line, FONT))
            .reduce(f64::max)
        else {
            return;
        };
        let size = Size::new(width + 12.0, lines.len() as f64 * LINE + 6.0);
        let mut reaches = [6.0, 34.0].into_iter();
        let Some(card) =
            reaches.find_map(|stem| room.claim_beside(centre, radius + stem, size, 1.0))
        else {
            return;
        };
        let rim = centre + unit(card.centre - centre) * radius;
        marks.insert(0, Shape::line(rim, card.centre, 1.0).in_colour(theme.soft));
        marks.push(Shape::Box(card, 4.0).in_colour(theme.rule));
        for (index, line) in lines.into_iter().enumerate() {
            let y = card.corners()[0].y + 3.0 + (index as f64 + 0.5) * LINE;
            marks.push(Text::new(line, Point::new(card.centre.x, y), FONT).in_colour(theme.ink));
        }
    }

    fn caption_link(&self, view: View, link: usize, room: &mut Room, marks: &mut Vec<Mark>) {
        let Some(number) = self.widths.values[link].map(short) else {
            return;
        };
        let (course, size) = (
            self.course(view, link),
            Size::new(text_width(&number, 10.5) + 4.0, LINE),
        );
        let right = right_of(unit(course.at(1.0) - course.at(0.0)));
        let reach = (right.x.abs() * size.width + right.y.abs() * size.height) / 2.0;
        let width = self.width(self.widths.share(link), view.camera.scale);
        let (aside, shares) = match self.answer.directed {
            true => (right * (reach + width / 2.0), [0.5, 0.36, 0.64, 0.22]),
            false => (Point::default(), [0.42, 0.58, 0.3, 0.7]),
        };
        let mut places = shares.into_iter().map(|share| course.at(share) + aside);
        if let Some(place) = places.find(|&place| room.claim(Rect::new(place, size))) {
            marks.push(
                Text::new(number, place, 10.5)
                    .on(view.theme.paper)
                    .in_colour(self.link_colour(view, link).mixed(view.theme.ink, 0.35)),
            );
        }
    }
}
