//! Pushes overlapping discs apart.

use kushi_diagram::{Point, Size};

use super::on_circle;

const ROUNDS: usize = 60;
/// What is left between two discs at the least.
const LEAST_GAP: f64 = 1.0;

/// Tries to leave `gap` between the discs within `frame`, and then leaves none overlapping even if
/// that takes more room.
pub fn separate(centres: &mut [Point], radii: &[f64], gap: f64, frame: Size) {
    for round in 0..ROUNDS {
        if round < ROUNDS * 2 / 3 {
            for (centre, radius) in centres.iter_mut().zip(radii) {
                let (x, y) = (
                    (frame.width / 2.0 - radius).abs(),
                    (frame.height / 2.0 - radius).abs(),
                );
                *centre = Point::new(centre.x.clamp(-x, x), centre.y.clamp(-y, y));
            }
        }
        if !push_apart(centres, radii, gap) {
            return;
        }
    }
    let mut growth: f64 = 1.0;
    for a in 0..centres.len() {
        for b in 0..a {
            let distance = (centres[a] - centres[b]).length().max(1e-3);
            growth = growth.max((radii[a] + radii[b] + LEAST_GAP) / distance);
        }
    }
    centres
        .iter_mut()
        .for_each(|centre| *centre = *centre * growth);
}

/// One round, in which the smaller of two discs gives way more. Says whether any had to.
fn push_apart(centres: &mut [Point], radii: &[f64], gap: f64) -> bool {
    let mut has_moved = false;
    for a in 0..centres.len() {
        for b in 0..a {
            let (x, y) = (centres[a].x - centres[b].x, centres[a].y - centres[b].y);
            let wanted = radii[a] + radii[b] + gap;
            if x * x + y * y >= wanted * wanted {
                continue;
            }
            let distance = (x * x + y * y).sqrt();
            let away = if distance > 1e-6 {
                Point::new(x, y) * distance.recip()
            } else {
                on_circle(a as f64 * 0.38)
            };
            let push = away * ((wanted - distance + 0.2) / (radii[a] + radii[b]));
            centres[a] = centres[a] + push * radii[b];
            centres[b] = centres[b] - push * radii[a];
            has_moved = true;
        }
    }
    has_moved
}
