//! Groups around an ellipse, with the strongly linked ones side by side.

use std::f64::consts::PI;

use kushi_diagram::{Point, Size};

use super::{MOST_IN_RING, Tie, on_circle};

pub fn centres(radii: &[f64], ties: &[Tie], hubs: &[Option<usize>], frame: Size) -> Vec<Point> {
    let count = radii.len();
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by_key(|&group| hubs[group]);
    if count <= 2 * MOST_IN_RING {
        shorten(&mut order, ties);
    }
    let largest = radii.iter().copied().fold(0.0, f64::max);
    let slot = |group: usize| if count <= MOST_IN_RING { largest } else { radii[group] } + 3.0;
    let whole: f64 = (0..count).map(slot).sum();
    // The radius at which the chord between the two largest slots is as long as they need.
    let widest = largest + 3.0;
    let least = widest / (PI * widest / whole).min(PI / 2.0).sin();
    let (wide, high) = (
        frame.width / 2.0 - largest - 48.0,
        frame.height / 2.0 - largest - 40.0,
    );
    let (wide, high) = (wide.min(1.6 * high), high.min(1.6 * wide));
    let mut centres = vec![Point::default(); count];
    let mut turned = -0.25
        - order
            .first()
            .map_or(0.0, |&first| slot(first) / whole / 2.0);
    for group in order {
        let share = slot(group) / whole;
        let Point { x, y } = on_circle(turned + share / 2.0);
        centres[group] = Point::new(x * wide.max(least), y * high.max(least));
        turned += share;
    }
    centres
}

/// Swaps groups for as long as that shortens the links.
fn shorten(order: &mut [usize], ties: &[Tie]) {
    let count = order.len();
    let length = |order: &[usize]| {
        let mut seats = vec![0; count];
        (0..count).for_each(|seat| seats[order[seat]] = seat);
        let one = |&(from, to, weight): &Tie| {
            let apart = seats[from].abs_diff(seats[to]);
            weight * apart.min(count - apart) as f64
        };
        ties.iter().map(one).sum::<f64>()
    };
    let (mut best, mut before) = (length(order), f64::INFINITY);
    while best < before {
        before = best;
        for (a, b) in (0..count).flat_map(|a| (0..a).map(move |b| (a, b))) {
            order.swap(a, b);
            match length(order) {
                shorter if shorter < best => best = shorter,
                _ => order.swap(a, b),
            }
        }
    }
}
