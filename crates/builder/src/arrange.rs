//! Places for the nodes of a pattern: paths come out straight, and cycles round.

use std::f64::consts::{FRAC_PI_2, TAU};

use kushi_diagram::{Point, Rect};

/// The distance between the centres of two joined nodes.
pub(crate) const SPACING: f64 = 230.0;
/// No node is put nearer to another than this.
const CLEARANCE: f64 = 140.0;
/// Distant nodes want to be a little farther apart than their path allows, which pulls it straight.
const TENSION: f64 = 1.08;
/// A tag needs less room on a plumb line than on a level one.
const FLATTENING: f64 = 0.7;
const ROUNDS: usize = 300;

/// A place for each of `count` nodes, by stress majorization, turned to suit a wide canvas.
pub(crate) fn arranged(count: usize, links: &[(usize, usize)]) -> Vec<Point> {
    let hops = hops(count, links);
    let on_circle = |index: usize| direction(TAU * index as f64 / count as f64) * SPACING;
    let mut places: Vec<Point> = (0..count).map(on_circle).collect();
    for node in (0..ROUNDS).flat_map(|_| 0..count).filter(|_| count > 1) {
        let (mut sum, mut weights) = (Point::default(), 0.0);
        for other in (0..count).filter(|&other| other != node) {
            let (away, hops) = (places[node] - places[other], hops[node][other]);
            let wanted =
                places[other] + away * (hops.powf(TENSION) * SPACING / away.length().max(1.0));
            sum = sum + wanted * hops.powi(-2);
            weights += hops.powi(-2);
        }
        places[node] = sum * weights.recip();
    }
    upright(&places, links)
}

/// A free place for one more node, beside `anchor`, and to its right if there is room.
pub(crate) fn beside(anchor: Point, taken: &[Point]) -> Point {
    let turns = [0.0, 0.5, 0.125, -0.125, 0.375, -0.375, 0.25, -0.25];
    let rings = (1..=taken.len() + 1).map(|ring| SPACING * ring as f64);
    rings
        .flat_map(|reach| turns.map(|turn| anchor + direction(turn * TAU) * reach))
        .find(|&place| taken.iter().all(|&it| (it - place).length() >= CLEARANCE))
        .unwrap_or(anchor)
}

pub(crate) fn direction(angle: f64) -> Point {
    Point::new(angle.cos(), angle.sin())
}

/// The length of the shortest path between each two nodes. Parts that none joins lie side by side.
fn hops(count: usize, links: &[(usize, usize)]) -> Vec<Vec<f64>> {
    let mut hops = vec![vec![f64::INFINITY; count]; count];
    for (node, row) in hops.iter_mut().enumerate() {
        row[node] = 0.0;
    }
    for &(a, b) in links {
        join(&mut hops, a, b);
    }
    for node in 1..count {
        if hops[node - 1][node].is_infinite() {
            join(&mut hops, node - 1, node);
        }
    }
    hops
}

fn join(hops: &mut [Vec<f64>], a: usize, b: usize) {
    let (via_a, via_b) = (hops[a].clone(), hops[b].clone());
    for (from, row) in hops.iter_mut().enumerate() {
        for (to, length) in row.iter_mut().enumerate() {
            let through = (via_a[from] + via_b[to]).min(via_b[from] + via_a[to]);
            *length = length.min(through + 1.0);
        }
    }
}

/// Turned so that a link is level or plumb and the whole is low, with the first node top left.
fn upright(places: &[Point], links: &[(usize, usize)]) -> Vec<Point> {
    let turned = |angle: f64| -> Vec<Point> {
        let Point { x: cos, y: sin } = direction(-angle);
        let turn = |it: &Point| Point::new(it.x * cos - it.y * sin, it.x * sin + it.y * cos);
        places.iter().map(turn).collect()
    };
    let ends = [(0, places.len().saturating_sub(1))];
    let angles = links
        .iter()
        .chain(&ends)
        .filter(|(a, b)| a != b)
        .flat_map(|&(a, b)| {
            let along = places[b] - places[a];
            let angle = along.y.atan2(along.x);
            [angle, angle + FRAC_PI_2]
        });
    let height = |places: &Vec<Point>| {
        Rect::around(places.iter().copied()).map_or(0, |it| (it.size.height / 8.0).round() as i64)
    };
    let best = angles.map(turned).min_by_key(height);
    let best = best.unwrap_or_else(|| places.to_vec());
    let centre = Rect::around(best.iter().copied()).map_or(Point::default(), |it| it.centre);
    let first = best.first().map_or(centre, |&it| it - centre);
    let side = |offset: f64| if offset > 1.0 { -1.0 } else { 1.0 };
    let mirrored = |it: Point| Point::new(it.x * side(first.x), it.y * side(first.y) * FLATTENING);
    best.iter().map(|&it| mirrored(it - centre)).collect()
}
