//! Puts each link's label beside its line, as near its end as there is room.

use super::scene::Scene;
use super::settle::spiral;
use crate::{Point, Rect, Size};

const STEP: f64 = 7.0;
const MOST_STEPS: usize = 24;

impl Scene<'_> {
    pub fn add_labels(&mut self) {
        for (index, link) in self.links.iter().enumerate() {
            if let Some(size) = link.label
                && self.board.labels[index].is_none()
                && let Some(rect) = self.label_place(index, size)
            {
                self.board.put_label(index, rect);
            }
        }
    }

    /// The best place for a label, if its link has a route.
    fn label_place(&self, link: usize, size: Size) -> Option<Rect> {
        let board = &self.board;
        let is_free = |rect: &Rect| {
            board.shape_in(rect.grown(2.0)).is_none() && board.label_in(rect.grown(2.0)).is_none()
        };
        let is_clear = |rect: &Rect| is_free(rect) && board.line_in(rect.grown(1.0)).is_none();
        // A label with another line close by could be taken for that line's.
        let is_plainly_its_own = |(rect, outward): &(Rect, Point)| {
            is_clear(rect)
                && board
                    .line_in(Rect::new(rect.centre + *outward * 10.0, size))
                    .is_none()
        };
        let beside = || self.places_beside(link, size);
        let end = beside().next()?.0.centre;
        let around = || spiral(6.0).map(|(_, offset)| Rect::new((end + offset).rounded(), size));
        let near = beside().take(MOST_STEPS).find(is_plainly_its_own);
        (near.map(|(rect, _)| rect))
            .or_else(|| beside().map(|(rect, _)| rect).find(is_clear))
            .or_else(|| around().take(100).find(is_clear))
            .or_else(|| beside().map(|(rect, _)| rect).find(is_free))
            .or_else(|| around().find(is_free))
    }

    /// Places on both sides of a route from its end backward, each with the way away from the line.
    fn places_beside(&self, link: usize, size: Size) -> impl Iterator<Item = (Rect, Point)> {
        let lane = self.lane(link);
        let segments = self.board.routes[link].windows(2).rev();
        let places = segments.flat_map(move |ends| {
            let (back, length) = ((ends[0] - ends[1]).unit(), (ends[0] - ends[1]).length());
            let side = back.across();
            let is_better = match lane {
                0.0 => side.x * 0.5 - side.y > 0.0,
                _ => lane < 0.0,
            };
            let side = if is_better { side } else { side * -1.0 };
            let first = (size.shadow(back) + 5.0).min(length / 2.0);
            let steps = (0..=((length - first) / STEP) as usize).map(move |it| it as f64 * STEP);
            steps.flat_map(move |along| {
                let on_line = ends[1] + back * (first + along);
                [side, side * -1.0].map(|outward| {
                    let centre = on_line + outward * (size.shadow(outward) + 4.0);
                    (Rect::new(centre.rounded(), size), outward)
                })
            })
        });
        places.take(2 * MOST_STEPS)
    }
}
