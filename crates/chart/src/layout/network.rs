//! The largest linked groups are placed by their links, and the others in orbits around them. So
//! the time hardly grows past a few hundred groups.

use std::f64::consts::{PI, TAU};

use kushi_diagram::{Point, Size};

use super::embedding::embed;
use super::spacing::separate;
use super::{Tie, strengths};

const MOST_IN_CORE: usize = 260;
/// What captions need around the frame.
const MARGIN: f64 = 84.0;
/// If the groups and the room around them covered more of the frame, pushing them apart would
/// shuffle the clusters.
const MOST_COVER: f64 = 0.45;

pub fn centres(radii: &[f64], ties: &[Tie], hubs: &[Option<usize>], frame: Size) -> Vec<Point> {
    let count = radii.len();
    let strengths = strengths(count, ties);
    let mut by_size: Vec<usize> = (0..count).collect();
    by_size.sort_by(|&a, &b| {
        radii[b]
            .total_cmp(&radii[a])
            .then(strengths[b].total_cmp(&strengths[a]))
    });
    let linked = by_size
        .iter()
        .copied()
        .filter(|&group| strengths[group] > 0.0);
    let mut core: Vec<usize> = linked.take(MOST_IN_CORE).collect();
    if core.is_empty() {
        core.extend(by_size.first());
    }
    let mut ranks = vec![None; count];
    for (rank, &group) in core.iter().enumerate() {
        ranks[group] = Some(rank);
    }
    let rest: Vec<usize> = by_size
        .into_iter()
        .filter(|&group| ranks[group].is_none())
        .collect();

    let gap = (0.25 * (frame.width * frame.height / count.max(1) as f64).sqrt()).clamp(3.0, 36.0);
    let room = (core.len() as f64 / count.max(1) as f64).sqrt().max(0.6);
    let inner = Size::new(
        (frame.width - MARGIN) * room,
        (frame.height - MARGIN) * room,
    );
    let seeds = Vec::from_iter(
        core.iter()
            .map(|&group| hubs[group].and_then(|hub| ranks[hub]).unwrap_or(0)),
    );
    let within = |&(from, to, weight): &Tie| Some((ranks[from]?, ranks[to]?, weight));
    let mut places = embed(
        &seeds,
        &Vec::from_iter(ties.iter().filter_map(within)),
        inner,
    );
    if rest.len() > core.len() {
        round_off(&mut places, inner);
    }
    // Strongly linked groups are pulled closest, and need the most room for their links.
    let strongest = strengths.iter().copied().fold(1.0, f64::max);
    let padded = |spacing: f64| -> Vec<f64> {
        let pad = |group: usize| 1.2 * spacing * (strengths[group] / strongest).sqrt();
        core.iter()
            .map(|&group| radii[group] + pad(group))
            .collect()
    };
    let cover = |spacing: f64| -> f64 {
        let reaches = padded(spacing).into_iter().map(|it| it + 0.4 * spacing);
        reaches.map(|reach| PI * reach * reach).sum()
    };
    let mut spacing = gap;
    while spacing > 3.0 && cover(spacing) > MOST_COVER * inner.width * inner.height {
        spacing *= 0.9;
    }
    separate(&mut places, &padded(spacing), 0.8 * spacing, inner);

    let mut centres = vec![Point::default(); count];
    for (&group, place) in core.iter().zip(places) {
        centres[group] = place;
    }
    let mut leanings = vec![Point::default(); count];
    for &(from, to, weight) in ties {
        leanings[from] = leanings[from] + centres[to] * weight;
        leanings[to] = leanings[to] + centres[from] * weight;
    }
    if rest.len() > core.len() || ties.is_empty() {
        orbit(&mut centres, radii, &core, &rest, &leanings, gap, frame);
    } else {
        shelve(&mut centres, radii, &core, &rest, gap, inner.width);
    }
    centres
}

/// Maps the frame onto the ellipse within it.
fn round_off(places: &mut [Point], frame: Size) {
    for place in places {
        let (x, y) = (2.0 * place.x / frame.width, 2.0 * place.y / frame.height);
        *place = Point::new(
            place.x * (1.0 - y * y / 2.0).sqrt(),
            place.y * (1.0 - x * x / 2.0).sqrt(),
        );
    }
}

/// Puts a few groups, largest first, in rows under the core.
fn shelve(
    centres: &mut [Point],
    radii: &[f64],
    core: &[usize],
    rest: &[usize],
    gap: f64,
    width: f64,
) {
    let bottom = core
        .iter()
        .map(|&group| centres[group].y + radii[group])
        .fold(0.0, f64::max);
    let (mut left, mut top, mut height) = (0.0, bottom + gap + 8.0, 0.0);
    for &group in rest {
        let side = 2.0 * radii[group] + gap + 12.0;
        if left > 0.0 && left + side > width {
            (left, top, height) = (0.0, top + height, 0.0);
        }
        height = side.max(height);
        centres[group] = Point::new(left + (side - width) / 2.0, top + height / 2.0);
        left += side;
    }
}

/// Fills one ellipse after another, largest groups first, each on the side of its links.
fn orbit(
    centres: &mut [Point],
    radii: &[f64],
    core: &[usize],
    mut rest: &[usize],
    leanings: &[Point],
    gap: f64,
    frame: Size,
) {
    // Circles are filled and then stretched, which only ever moves two groups further apart.
    let aspect = frame.width / frame.height;
    let stretch = if core.len() > 1 {
        Point::new(aspect.max(1.0), aspect.recip().max(1.0))
    } else {
        Point::new(1.0, 1.0)
    };
    let squeezed = |point: Point| Point::new(point.x / stretch.x, point.y / stretch.y);
    let reach = |&group: &usize| squeezed(centres[group]).length() + radii[group];
    let mut edge = core.iter().map(reach).fold(0.0, f64::max);
    while let Some(&first) = rest.first() {
        let orbit = edge + gap + radii[first];
        let angle = |group: usize| 2.0 * ((radii[group] + gap / 2.0) / orbit).asin();
        let (mut taken, mut used) = (0, 0.0);
        while taken < rest.len() && used + angle(rest[taken]) <= TAU {
            used += angle(rest[taken]);
            taken += 1;
        }
        let mut members = rest[..taken].to_vec();
        let side = |group: usize| {
            squeezed(leanings[group])
                .y
                .atan2(squeezed(leanings[group]).x)
        };
        members.sort_by(|&a, &b| side(a).total_cmp(&side(b)));
        let mut turned = -TAU / 2.0;
        for group in members {
            let share = angle(group) * TAU / used;
            let (sine, cosine) = (turned + share / 2.0).sin_cos();
            centres[group] = Point::new(cosine * stretch.x, sine * stretch.y) * orbit;
            turned += share;
        }
        (edge, rest) = (orbit + radii[first], &rest[taken..]);
    }
}
