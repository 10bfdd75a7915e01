//! Where the groups are, and how large. The same answer is always placed alike, and no two
//! groups overlap except along a crowded row of a grid.

mod clusters;
pub(crate) mod embedding;
mod grid;
mod network;
mod ring;
pub(crate) mod spacing;

use std::f64::consts::PI;

use kushi_diagram::{Point, Rect, Size};
use kushi_query::Answer;
use rustc_hash::FxHashMap;

use crate::channel::Channel;
use crate::{Arrangement, Style};
pub(crate) use grid::{Grid, is_ordered};

/// A smaller window shows this frame, zoomed out.
const LEAST_FRAME: Size = Size::new(480.0, 360.0);
const LEAST_RADIUS: f64 = 2.5;
/// More groups than this no longer read well around a ring.
const MOST_IN_RING: usize = 12;

/// The places of an answer's groups.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    /// How they are placed.
    pub arrangement: Arrangement,
    /// The centre of each group.
    pub centres: Vec<Point>,
    /// The radius of each group.
    pub radii: Vec<f64>,
    pub(crate) bounds: Rect,
    pub(crate) sizes: Channel,
    /// The radius of a group with the largest value.
    pub(crate) largest: f64,
    /// For each group, the largest of its cluster, unless it is alone.
    pub(crate) hubs: Vec<Option<usize>>,
    pub(crate) grid: Option<Grid>,
}

/// Two different groups, and the pairs that link them in either direction.
pub(crate) type Tie = (usize, usize, f64);

impl Layout {
    /// Places the groups to fill `frame`, or more where they need it. Of `style`, only the size and
    /// the arrangement count.
    pub fn new(answer: &Answer, style: &Style, frame: Size) -> Self {
        let frame = Size::new(
            frame.width.max(LEAST_FRAME.width),
            frame.height.max(LEAST_FRAME.height),
        );
        let (sizes, ties) = (Channel::of_groups(answer, &style.size), ties(answer));
        let hubs = clusters::hubs(answer, &ties);
        let count = answer.groups.len();
        let grid = match style.arrangement {
            None => Grid::new(answer, frame).filter(|grid| grid.is_natural),
            Some(Arrangement::Grid) => Grid::new(answer, frame),
            Some(_) => None,
        };
        let arrangement = match style.arrangement {
            _ if grid.is_some() => Arrangement::Grid,
            Some(chosen @ (Arrangement::Ring | Arrangement::Network)) => chosen,
            _ if count <= MOST_IN_RING && !ties.is_empty() => Arrangement::Ring,
            _ => Arrangement::Network,
        };

        let shares = (0..count).map(|group| sizes.share(group));
        let cover = if ties.is_empty() { 0.3 } else { 0.1 };
        let filling =
            (cover * frame.width * frame.height / PI / shares.clone().sum::<f64>().max(1.0)).sqrt();
        let largest = match &grid {
            Some(grid) => grid.largest_radius(),
            None if arrangement == Arrangement::Ring && count > 8 => {
                filling.min(frame.width.min(frame.height) / 13.0).max(8.0)
            }
            None => filling.min(frame.width.min(frame.height) / 10.0).max(8.0),
        };
        let radii: Vec<f64> = shares.map(|share| radius(largest, share)).collect();
        let centres = match (&grid, arrangement) {
            (Some(grid), _) => grid.centres(),
            (None, Arrangement::Ring) => ring::centres(&radii, &ties, &hubs, frame),
            (None, _) => network::centres(&radii, &ties, &hubs, frame),
        };
        let bounds = grid
            .as_ref()
            .map_or_else(|| around(&centres, &radii), Grid::bounds);
        Self {
            arrangement,
            centres,
            radii,
            bounds,
            sizes,
            largest,
            hubs,
            grid,
        }
    }
}

/// Area follows the value.
pub(crate) fn radius(largest: f64, share: f64) -> f64 {
    (largest * share.sqrt()).max(LEAST_RADIUS)
}

/// The box around the discs, with room for their captions.
fn around(centres: &[Point], radii: &[f64]) -> Rect {
    let corners = centres.iter().zip(radii).flat_map(|(&centre, radius)| {
        let reach = Point::new(radius + 44.0, radius + 38.0);
        [centre - reach, centre + reach]
    });
    Rect::around(corners).unwrap_or(Rect::new(Point::default(), LEAST_FRAME))
}

fn ties(answer: &Answer) -> Vec<Tie> {
    merged(
        answer
            .links
            .iter()
            .map(|link| (link.from as usize, link.to as usize, link.pairs as f64)),
    )
}

/// One tie for each two different ends, in their order.
fn merged(ties: impl Iterator<Item = Tie>) -> Vec<Tie> {
    let mut sums: FxHashMap<(usize, usize), f64> = FxHashMap::default();
    for (from, to, weight) in ties.filter(|tie| tie.0 != tie.1 && tie.2 > 0.0) {
        *sums.entry((from.min(to), from.max(to))).or_default() += weight;
    }
    let mut ties: Vec<Tie> = sums
        .into_iter()
        .map(|((from, to), weight)| (from, to, weight))
        .collect();
    ties.sort_unstable_by_key(|tie| (tie.0, tie.1));
    ties
}

/// The sum of each node's ties.
fn strengths(nodes: usize, ties: &[Tie]) -> Vec<f64> {
    let mut strengths = vec![0.0; nodes];
    for &(from, to, weight) in ties {
        strengths[from] += weight;
        strengths[to] += weight;
    }
    strengths
}

/// The point of the unit circle at a share of a turn, clockwise from the top.
pub(crate) fn on_circle(turn: f64) -> Point {
    let (sine, cosine) = (2.0 * PI * turn).sin_cos();
    Point::new(sine, -cosine)
}
