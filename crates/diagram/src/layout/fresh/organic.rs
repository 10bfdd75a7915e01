//! A first arrangement in which distances on the page follow distances in the graph.
//!
//! A radial drawing of a spanning tree, which has no crossings of its own, is relaxed by sparse
//! stress majorization and snapped to the grid.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Cell;
use super::part::{Part, Tree, folded};
use crate::Point;

/// Each vertex keeps its distance from this many nearest ones, and from this many far-flung pivots.
const NEAREST: usize = 20;
const PIVOTS: usize = 12;
const ROUNDS: usize = 24;

/// `count` arrangements, each turned a little further.
pub(super) fn starts(part: &Part, count: usize) -> Vec<Vec<Cell>> {
    let rim = part.tree_from_the_rim();
    let diameter = rim.depth[rim.deepest()];
    if part.is_stringy(diameter) {
        let levels = rim.order.chunk_by(|&a, &b| rim.depth[a] == rim.depth[b]);
        return vec![folded(
            &Vec::from_iter(levels.map(<[_]>::to_vec)),
            part.len(),
        )];
    }
    let middle = (0..diameter / 2).fold(rim.deepest(), |vertex, _| rim.parent[vertex]);
    let tree = part.tree(middle);
    let mut points = radial(&tree);
    relax(&mut points, &springs(part));
    let scale = scale(&points);
    let start = |index| {
        let axis = Point::at_turn(index as f64 * 0.29) * scale;
        let turned = |point: Point| Point::new(point.dot(axis), point.dot(axis.across()));
        snapped(&tree.order, |vertex| turned(points[vertex]))
    };
    (0..count).map(start).collect()
}

fn radial(tree: &Tree) -> Vec<Point> {
    let shares = tree.shares();
    let leaves = shares[tree.order[0]].1;
    let point = |(&(start, length), &depth): (&(f64, f64), &u32)| {
        Point::at_turn((start + length / 2.0) / leaves) * f64::from(depth)
    };
    shares.iter().zip(&tree.depth).map(point).collect()
}

/// Another vertex, the distance to keep from it, and how much that matters.
type Spring = (usize, f64, f64);

fn springs(part: &Part) -> Vec<Vec<Spring>> {
    let mut seen_from = vec![usize::MAX; part.len()];
    let mut near = |vertex: usize| {
        seen_from[vertex] = vertex;
        let mut found: Vec<Spring> = Vec::new();
        let (mut from, mut distance, mut next) = (vertex, 1.0, 0);
        loop {
            let most = if from == vertex { usize::MAX } else { NEAREST };
            for other in part.neighbours(from).take(most) {
                if std::mem::replace(&mut seen_from[other], vertex) != vertex {
                    found.push((other, distance, 1.0 / (distance * distance)));
                }
            }
            match found.get(next) {
                Some(spring) if found.len() < NEAREST => {
                    (from, distance) = (spring.0, spring.1 + 1.0)
                }
                _ => return found,
            }
            next += 1;
        }
    };
    let mut springs: Vec<Vec<Spring>> = (0..part.len()).map(&mut near).collect();
    if part.len() > NEAREST {
        add_pivots(part, &mut springs);
    }
    springs
}

fn add_pivots(part: &Part, springs: &mut [Vec<Spring>]) {
    let stands_for = (part.len() as f64 / PIVOTS as f64).sqrt();
    let mut from_pivots = vec![u32::MAX; part.len()];
    for _ in 0..PIVOTS {
        let pivot = (0..part.len())
            .max_by_key(|&it| from_pivots[it])
            .unwrap_or(0);
        for (vertex, depth) in part.tree(pivot).depth.into_iter().enumerate() {
            from_pivots[vertex] = from_pivots[vertex].min(depth);
            if depth > 2 {
                let distance = f64::from(depth);
                springs[vertex].push((pivot, distance, stands_for / (distance * distance)));
            }
        }
    }
}

fn relax(points: &mut [Point], springs: &[Vec<Spring>]) {
    for _ in 0..ROUNDS {
        for (vertex, springs) in springs.iter().enumerate() {
            let (mut sum, mut weights) = (Point::default(), 0.0);
            for &(other, distance, weight) in springs {
                let wanted = points[other] + (points[vertex] - points[other]).unit() * distance;
                (sum, weights) = (sum + wanted * weight, weights + weight);
            }
            points[vertex] = sum * (1.0 / weights);
        }
    }
}

/// How much to enlarge the drawing so that most vertices find a free cell where they are.
fn scale(points: &[Point]) -> f64 {
    let cells = points
        .iter()
        .map(|it| [it.x, it.y].map(|at| (at / 2.0).floor() as i32));
    let blocks = cells.collect::<FxHashSet<_>>().len();
    (points.len() as f64 / (blocks as f64 * 2.2))
        .sqrt()
        .max(1.0)
}

/// Gives each vertex in turn the free cell nearest to its point.
fn snapped(order: &[usize], point: impl Fn(usize) -> Point) -> Vec<Cell> {
    let mut cells = vec![[0, 0]; order.len()];
    let mut taken = FxHashSet::default();
    // How far around each wanted cell everything is known to be taken.
    let mut full = FxHashMap::<Cell, i32>::default();
    for &vertex in order {
        let point = point(vertex);
        let [x, y] = [point.x, point.y].map(|at| at.round() as i32);
        let distance = |&[x, y]: &Cell| (Point::new(f64::from(x), f64::from(y)) - point).length();
        let radius = full.entry([x, y]).or_default();
        cells[vertex] = loop {
            let far = *radius;
            let ring = (-far..=far).flat_map(|at| [[at, -far], [at, far], [-far, at], [far, at]]);
            let free = ring
                .map(|[dx, dy]| [x + dx, y + dy])
                .filter(|it| !taken.contains(it));
            match free.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
                Some(cell) => break cell,
                None => *radius += 1,
            }
        };
        taken.insert(cells[vertex]);
    }
    cells
}
