//! The lines between discs. Those between the same two fan out.

use std::f64::consts::FRAC_PI_2;

use kushi_diagram::Point;

use super::Disc;
use crate::arrange::direction;

/// How far apart the middles of neighbouring lines are, one above the other and side by side.
const LANES: (f64, f64) = (34.0, 120.0);
/// The gap between a line's end and its disc.
const GAP: f64 = 3.0;
const HEAD: f64 = 11.0;

/// A cubic Bézier curve: its start, two control points and its end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    /// The point halfway along.
    pub fn middle(self) -> Point {
        let [a, b, c, d] = self.0;
        (a + d + (b + c) * 3.0) * 0.125
    }

    /// The line as an SVG path, which stops short for a head.
    pub fn path(self, has_head: bool) -> String {
        let [a, b, c, d] = self.0;
        let end = d + unit(c - d) * if has_head { HEAD - 1.0 } else { 0.0 };
        format!("M{}C{} {} {}", pair(a), pair(b), pair(c), pair(end))
    }

    /// The arrowhead at its end as an SVG path.
    pub fn head(self) -> String {
        let [.., control, tip] = self.0;
        let back = unit(control - tip) * HEAD;
        let side = Point::new(-back.y, back.x) * 0.45;
        let (left, right) = (tip + back + side, tip + back - side);
        format!("M{}L{}L{}Z", pair(tip), pair(left), pair(right))
    }
}

/// A line for each pair of indexes into `discs`.
pub(super) fn between(discs: &[Disc], pairs: &[(usize, usize)]) -> Vec<Curve> {
    let curve = |(index, &(from, to)): (usize, &(usize, usize))| {
        let is_parallel = |it: &&(usize, usize)| **it == (from, to) || **it == (to, from);
        let lane = pairs[..index].iter().filter(is_parallel).count() as f64;
        let lanes = pairs.iter().filter(is_parallel).count() as f64;
        if from == to {
            return round_trip(&discs[from], lane);
        }
        let (low, high) = (discs[from.min(to)].centre, discs[from.max(to)].centre);
        let along = unit(high - low);
        let across = Point::new(-along.y, along.x);
        let width = LANES.0 + (LANES.1 - LANES.0) * across.x.powi(2);
        let mut bend = (lane - (lanes - 1.0) / 2.0) * width;
        let others = (0..discs.len()).filter(|&it| it != from && it != to);
        bend += detour(others.map(|it| &discs[it]), low, high);
        bent(
            &discs[from],
            &discs[to],
            (low + high) * 0.5 + across * (2.0 * bend),
        )
    };
    pairs.iter().enumerate().map(curve).collect()
}

/// How far a line's middle must move aside to clear the discs that lie on it.
fn detour<'a>(others: impl Iterator<Item = &'a Disc>, from: Point, to: Point) -> f64 {
    let (along, length) = (unit(to - from), (to - from).length().max(1.0));
    let needed = others.filter_map(|disc| {
        let offset = disc.centre - from;
        let share = (offset.x * along.x + offset.y * along.y) / length;
        let aside = offset.y * along.x - offset.x * along.y;
        let is_hit = (0.1..0.9).contains(&share) && aside.abs() < disc.reach();
        let clear = aside + (disc.reach() + LANES.0 / 2.0) * if aside < -1.0 { 1.0 } else { -1.0 };
        is_hit.then(|| clear / (4.0 * share * (1.0 - share)))
    });
    let widest = needed.max_by(|a, b| a.abs().total_cmp(&b.abs()));
    widest.unwrap_or_default()
}

/// The quadratic curve over `control`, from rim to rim.
fn bent(from: &Disc, to: &Disc, control: Point) -> Curve {
    let rim = |disc: &Disc| disc.centre + unit(control - disc.centre) * (disc.radius + GAP);
    let (start, end) = (rim(from), rim(to));
    let inner = |end: Point| end + (control - end) * (2.0 / 3.0);
    Curve([start, inner(start), inner(end), end])
}

fn round_trip(disc: &Disc, lane: f64) -> Curve {
    let spread = (0.4 + 0.12 * lane).min(1.1);
    let at = |side: f64, reach: f64| disc.centre + direction(side * spread - FRAC_PI_2) * reach;
    let (near, far) = (disc.radius + GAP, disc.radius + 75.0 + 50.0 * lane);
    Curve([at(-1.0, near), at(-1.0, far), at(1.0, far), at(1.0, near)])
}

fn unit(vector: Point) -> Point {
    match vector.length() {
        length if length > 1e-6 => vector * length.recip(),
        _ => Point::new(1.0, 0.0),
    }
}

fn pair(point: Point) -> String {
    format!("{:.1} {:.1}", point.x, point.y)
}
