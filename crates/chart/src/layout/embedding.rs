//! Puts tied nodes near each other, with the forces of t-SNE. Every node repels every other, so
//! it is for a few hundred.

use kushi_diagram::{Point, Rect, Size};

use super::{Tie, on_circle, strengths};

const STEPS: usize = 160;
/// The share of a turn that spreads successive points most evenly.
const GOLDEN: f64 = 0.381_966_011_25;

/// Places that fill `frame` about the origin. Nodes with the same seed start together.
pub fn embed(seeds: &[usize], ties: &[Tie], frame: Size) -> Vec<Point> {
    let count = seeds.len();
    let start = |(node, &seed): (usize, &usize)| {
        let own = on_circle(node as f64 * GOLDEN) * ((node + 1) as f64 / count as f64).sqrt();
        on_circle(seed as f64 * GOLDEN) * 2.0 + own
    };
    let mut places: Vec<Point> = seeds.iter().enumerate().map(start).collect();
    // Each node has the same pull to share among its ties, so small ones are not flung out.
    let strengths = strengths(count, ties);
    let share = |&(from, to, weight): &Tie| {
        (
            from,
            to,
            (weight / strengths[from] + weight / strengths[to]) / 2.0,
        )
    };
    let pulls: Vec<Tie> = ties.iter().map(share).filter(|tie| tie.2 > 0.002).collect();
    let mut masses = super::strengths(count, &pulls);
    masses.iter_mut().for_each(|mass| *mass = mass.max(1.0));
    let mut speeds = vec![Point::default(); count];
    for step in 0..STEPS {
        let mut forces = repulsion(&places);
        let eagerness = if step < STEPS / 4 { 2.0 } else { 1.0 };
        for &(from, to, pull) in &pulls {
            let apart = places[to] - places[from];
            let force = apart * (eagerness * pull * nearness(apart));
            forces[from] = forces[from] + force;
            forces[to] = forces[to] - force;
        }
        for node in 0..count {
            let force = forces[node] - places[node] * 0.004;
            speeds[node] = speeds[node] * 0.8 + force * (0.8 / masses[node]);
            places[node] = places[node] + speeds[node];
        }
    }
    fitted(levelled(places, frame), frame)
}

fn nearness(apart: Point) -> f64 {
    (1.0 + apart.x * apart.x + apart.y * apart.y).recip()
}

fn repulsion(places: &[Point]) -> Vec<Point> {
    let mut forces = vec![Point::default(); places.len()];
    let mut total = f64::MIN_POSITIVE.sqrt();
    for (node, place) in places.iter().enumerate() {
        let (mut x, mut y) = (0.0, 0.0);
        for (other, force) in places[..node].iter().zip(&mut forces) {
            let (dx, dy) = (place.x - other.x, place.y - other.y);
            let near = 1.0 / (1.0 + dx * dx + dy * dy);
            total += 2.0 * near;
            let (push_x, push_y) = (dx * near * near, dy * near * near);
            (x, y) = (x + push_x, y + push_y);
            (force.x, force.y) = (force.x - push_x, force.y - push_y);
        }
        forces[node] = Point::new(x, y);
    }
    forces
        .into_iter()
        .map(|force| force * (places.len() as f64 / total))
        .collect()
}

/// Turned so that the longest direction lies along the longer side of the frame.
fn levelled(places: Vec<Point>, frame: Size) -> Vec<Point> {
    let mean =
        places.iter().fold(Point::default(), |sum, &it| sum + it) * (places.len() as f64).recip();
    let (mut skew, mut stretch) = (0.0, 0.0);
    for Point { x, y } in places.iter().map(|&place| place - mean) {
        (skew, stretch) = (skew + 2.0 * x * y, stretch + x * x - y * y);
    }
    let upright = if frame.height > frame.width {
        std::f64::consts::FRAC_PI_2
    } else {
        0.0
    };
    let (sine, cosine) = (f64::atan2(skew, stretch) / 2.0 + upright).sin_cos();
    let turn = |Point { x, y }| Point::new(x * cosine + y * sine, y * cosine - x * sine);
    places.into_iter().map(turn).collect()
}

/// Stretched over the frame, and halfway to an even spread along each side, which opens up crowds.
fn fitted(places: Vec<Point>, frame: Size) -> Vec<Point> {
    let bounds = Rect::around(places.iter().copied()).unwrap_or_default();
    let along = |side: fn(&Point) -> f64, extent: f64| {
        let mut order: Vec<usize> = (0..places.len()).collect();
        order.sort_by(|&a, &b| side(&places[a]).total_cmp(&side(&places[b])));
        let mut shares = vec![0.0; places.len()];
        for (rank, node) in order.into_iter().enumerate() {
            let even = (rank as f64 + 0.5) / places.len() as f64 - 0.5;
            shares[node] = (even + side(&(places[node] - bounds.centre)) / extent.max(1e-9)) / 2.0;
        }
        shares
    };
    let across = along(|place| place.x, bounds.size.width);
    let down = along(|place| place.y, bounds.size.height);
    across
        .iter()
        .zip(down)
        .map(|(x, y)| Point::new(x * frame.width, y * frame.height))
        .collect()
}
