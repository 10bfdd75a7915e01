//! Lays out boxes that have no place yet.
//!
//! Each connected part gets a first arrangement on a grid ([`organic`] or [`layered`]), which
//! [`anneal`] improves and [`spacing`] turns into pixels. The parts are then packed on shelves.

mod anneal;
mod layered;
mod organic;
mod part;
mod room;
mod spacing;

use part::Part;
pub(super) use room::{core, line_room, ring_growth};

use super::Layout;
use super::scene::Scene;
use crate::{Point, Rect, Size};

/// A column and a row.
type Cell = [i32; 2];

/// How many new boxes a picture takes in one by one. More are laid out beside it.
const FEW: usize = 4;
/// The space between parts.
const AISLE: f64 = 24.0;
/// The width over the height that packing aims for.
const ASPECT: f64 = 1.4;

impl Scene<'_> {
    pub fn add_boxes(&mut self, layout: Layout) {
        let parts = Part::unplaced(self);
        let total: usize = parts.iter().map(Part::len).sum();
        if total == 0 {
            return;
        }
        let picture = self.board.bounds();
        if picture.is_some() && total <= FEW {
            for node in parts.into_iter().flat_map(|part| part.nodes) {
                self.add_box(node, room::room(self, node));
            }
            return;
        }
        let spaced = |part: &Part| spacing::spaced(self, part, &cells(part, layout, total));
        let (sizes, centres): (Vec<Size>, Vec<Vec<Point>>) = parts.iter().map(spaced).unzip();
        let origin = picture.map_or(Point::default(), beside);
        for ((part, centres), corner) in parts.iter().zip(centres).zip(pack(&sizes)) {
            for (&node, centre) in part.nodes.iter().zip(centres) {
                self.nudge(node, (origin + corner).rounded() + centre);
            }
        }
    }
}

fn cells(part: &Part, layout: Layout, total: usize) -> Vec<Cell> {
    if part.len() == 1 {
        return vec![[0, 0]];
    }
    let effort = anneal::Effort::for_part(part.len(), total);
    let starts = match layout {
        Layout::Organic => organic::starts(part, effort.runs),
        Layout::Layered => layered::starts(part, effort.runs),
    };
    anneal::best(part, layout, starts, effort)
}

/// The top left corner for new parts: to the right of the picture, or below a wide one.
fn beside(picture: Rect) -> Point {
    let [low, high] = picture.grown(AISLE).corners();
    match picture.size.width > picture.size.height * ASPECT {
        true => Point::new(low.x, high.y),
        false => Point::new(high.x, low.y),
    }
}

/// The top left corner of each part: on shelves, tallest first, with low parts stacked.
fn pack(sizes: &[Size]) -> Vec<Point> {
    let area: f64 = sizes
        .iter()
        .map(|it| (it.width + AISLE) * (it.height + AISLE))
        .sum();
    let width = sizes
        .iter()
        .map(|it| it.width)
        .fold((area * ASPECT).sqrt() * 1.1, f64::max);
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by(|&a, &b| sizes[b].height.total_cmp(&sizes[a].height));
    let mut corners = vec![Point::default(); sizes.len()];
    let (mut at, mut stack_right, mut shelf_top, mut shelf_bottom) =
        (Point::default(), 0.0, 0.0, 0.0);
    for index in order {
        let size = sizes[index];
        if at.y + size.height > shelf_bottom || at.x + size.width > width {
            at = Point::new(stack_right, shelf_top);
        }
        if at.x + size.width > width {
            (at, stack_right, shelf_top) = (Point::new(0.0, shelf_bottom), 0.0, shelf_bottom);
        }
        corners[index] = at;
        at.y += size.height + AISLE;
        stack_right = f64::max(stack_right, at.x + size.width + AISLE);
        shelf_bottom = f64::max(shelf_bottom, at.y);
    }
    corners
}
