//! The words on and beside groups and links. The larger go first, and none covers another.

use kushi_diagram::{Point, Rect, Size, text_width};
use kushi_query::{Answer, Group};
use rustc_hash::FxHashSet;

use super::Chart;
use super::links::{right_of, unit};
use super::room::Room;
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
        for &group in seen.iter().take(MOST_CAPTIONS) {
            if self.layers.groups {
                self.caption_group(view, group, with_numbers, &mut room, marks);
            }
            if self.layers.subgraphs {
                self.caption_subgraph(view, group, &mut room, marks);
            }
        }
        if is_lit || (links.len() <= FEW && self.layout.grid.is_none()) {
            for &link in links.iter().take(FEW) {
                self.caption_link(view, link, &mut room, marks);
            }
        }
    }

    fn caption_group(
        &self,
        view: View,
        group: usize,
        with_number: bool,
        room: &mut Room,
        marks: &mut Vec<Mark>,
    ) {
        let (theme, (centre, radius)) = (view.theme, self.disc(view, group));
        let lettering = theme.colour(self.colouring.tints[group]).lettering();
        let mut number = self.layout.sizes.values[group].map(short);
        let is_named_by_axes = self
            .layout
            .grid
            .as_ref()
            .is_some_and(|grid| !grid.is_line());
        let name = clipped(&self.names[group], FONT, LONGEST);

        let size = (1.65 * radius / (BOLD * text_width(&name, 1.0)))
            .min(radius * 0.9)
            .min(12.0 + radius / 10.0)
            .min(18.0);
        if self.layout.grid.is_none() && size >= 9.5 {
            let number = number.filter(|it| radius >= 22.0 && text_width(it, FONT) < 1.3 * radius);
            let rise = Point::new(0.0, if number.is_some() { 6.0 } else { 0.0 });
            marks.push(
                Text::new(name, centre - rise, size)
                    .bold()
                    .in_colour(lettering),
            );
            let below = centre + Point::new(0.0, size / 2.0 + 2.5);
            return marks.extend(number.map(|it| Text::new(it, below, FONT).in_colour(lettering)));
        }
        let size = (radius * 0.9).min(12.0);
        let fits = |it: &mut String| size >= 8.5 && text_width(it, size) < 1.75 * radius;
        if let Some(number) =
            number.take_if(|it| (with_number || self.layout.grid.is_some()) && fits(it))
        {
            marks.push(Text::new(number, centre, size).in_colour(lettering));
        }
        if is_named_by_axes {
            return;
        }
        let number = number.filter(|_| with_number);
        let lines = 1.0 + f64::from(number.is_some());
        let width =
            text_width(&name, FONT).max(number.as_ref().map_or(0.0, |it| text_width(it, FONT)));
        let outward = if self.layout.arrangement == Arrangement::Ring {
            self.layout.centres[group].y + 1.0
        } else {
            1.0
        };
        let size = Size::new(width + 3.0, lines * LINE - 1.0);
        let place = match self.layout.grid {
            // Along a line, the names share a baseline under the largest disc.
            Some(_) => {
                let drop =
                    self.layout.largest * super::zoom(view.camera.scale) + 5.0 + size.height / 2.0;
                Some(Rect::new(centre + Point::new(0.0, drop), size)).filter(|&it| room.claim(it))
            }
            None => room.claim_beside(centre, radius, size, outward),
        };
        if let Some(rect) = place {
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
        }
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
            true => (right * (reach + width / 2.0), [0.3, 0.42, 0.2, 0.6]),
            false => (Point::default(), [0.42, 0.58, 0.3, 0.7]),
        };
        let mut places = shares.into_iter().map(|share| course.at(share) + aside);
        if let Some(place) = places.find(|&place| room.claim(Rect::new(place, size))) {
            marks.push(
                Text::new(number, place, 10.5)
                    .on(view.theme.paper)
                    .in_colour(view.theme.soft),
            );
        }
    }
}
