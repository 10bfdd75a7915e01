//! Routes a link: straight where it can be, and otherwise round the corners of what is in the way.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::board::{Board, SHAPE_GAP};
use super::scene::Scene;
use super::{Link, Role};
use crate::{Point, Rect, Size};

/// The length of detour that is worth taking to save a bend.
const BEND: f64 = 30.0;
/// Above 1 the search heads for the goal, and gives up the very shortest route for speed.
const HASTE: f64 = 1.6;

impl Scene<'_> {
    /// Routes every link that has both ends placed and no route.
    pub fn add_routes(&mut self) {
        for link in 0..self.links.len() {
            self.add_route(link);
        }
    }

    pub fn add_route(&mut self, link: usize) {
        let Link { from, to, .. } = self.links[link];
        if !self.board.routes[link].is_empty() || !self.is_placed(from) || !self.is_placed(to) {
            return;
        }
        let rects = [self.rect(from), self.rect(to)];
        let [start, goal] = self.aims(link, rects);
        let mut points = match self.board.shape_on(start, goal, [from, to]) {
            None => vec![start, goal],
            // Neighbouring detours keep different distances, so that they can be told apart.
            Some(_) => detour(
                &self.board,
                start,
                goal,
                [from, to],
                10.0 + (link % 4) as f64 * 4.0,
            ),
        };
        let last = points.len() - 1;
        let first = self.exit(from, rects[0], start, points[1]);
        points[last] = self.exit(to, rects[1], goal, points[last - 1]);
        points[0] = first;
        self.board.force_route(link, points);
    }

    /// The straight line that a link would have between nodes at these places.
    pub fn straight(&self, link: usize, rects: [Rect; 2]) -> [Point; 2] {
        let Link { from, to, .. } = self.links[link];
        let [start, goal] = self.aims(link, rects);
        [
            self.exit(from, rects[0], start, goal),
            self.exit(to, rects[1], goal, start),
        ]
    }

    /// The points inside its two nodes that a link runs between.
    fn aims(&self, link: usize, [start, goal]: [Rect; 2]) -> [Point; 2] {
        let Link { from, to, .. } = self.links[link];
        if matches!(self.nodes[to].role, Role::Satellite { .. }) {
            // Aiming at the near tip lets wide satellites stack without hiding each other.
            let spine = spine(goal.size);
            let shift = ((start.centre.x - goal.centre.x) * 0.5).clamp(-spine, spine);
            return [start.centre, goal.centre + Point::new(shift, 0.0)];
        }
        let across = (goal.centre - start.centre).unit().across();
        [(from, start), (to, goal)].map(|(node, rect)| {
            let reach = 1.0 / self.nodes[node].outline.gauge(rect.size, across);
            rect.centre + across * (self.lane(link) * (reach * 0.7).min(26.0))
        })
    }

    /// Where the way from `inside` to `outside` crosses a node's outline.
    fn exit(&self, node: usize, rect: Rect, mut inside: Point, mut outside: Point) -> Point {
        let outline = self.nodes[node].outline;
        while (outside - inside).dot(outside - inside) > 0.04 {
            let middle = (inside + outside) * 0.5;
            match outline.gauge(rect.size, middle - rect.centre) < 1.0 {
                true => inside = middle,
                false => outside = middle,
            }
        }
        inside
    }
}

/// How far from its centre a wide shape's rounded ends begin.
pub(super) fn spine(size: Size) -> f64 {
    ((size.width - size.height) / 2.0).max(0.0)
}

/// A best-first search over the corners of the shapes that are found to be in the way.
fn detour(board: &Board, start: Point, goal: Point, joined: [usize; 2], margin: f64) -> Vec<Point> {
    // Each reached point, with the length of the way to it and the point that it was reached from.
    let mut reached = vec![(start, 0.0, 0)];
    let mut open = BinaryHeap::from([(Reverse(0), 0)]);
    let mut visited = FxHashSet::default();
    let mut met = Vec::new();
    while let Some((_, index)) = open.pop() {
        let (here, length, _) = reached[index];
        let Some(obstacle) = board.shape_on(here, goal, joined) else {
            let way_back =
                std::iter::successors(Some(index), |&at| (at > 0).then(|| reached[at].2));
            let mut points: Vec<Point> = way_back.map(|at| reached[at].0).collect();
            points.reverse();
            points.push(goal);
            return without_needless_bends(board, &points, joined);
        };
        met.clear();
        met.push(obstacle);
        let mut next = 0;
        while let Some(&obstacle) = met.get(next) {
            next += 1;
            for corner in 0..4 {
                if visited.contains(&(obstacle, corner)) {
                    continue;
                }
                let point = bend_at(board, obstacle, corner, margin);
                match board.shape_on(here, point, joined) {
                    Some(other) if met.contains(&other) => {}
                    Some(other) => met.push(other),
                    None => {
                        visited.insert((obstacle, corner));
                        let length = length + (point - here).length() + BEND;
                        let estimate = length + HASTE * (goal - point).length();
                        open.push((Reverse(estimate as u64), reached.len()));
                        reached.push((point, length, index));
                    }
                }
            }
        }
    }
    vec![start, goal]
}

/// The point off a shape's corner: at `margin` where there is room, and else in the gap that
/// every shape keeps.
fn bend_at(board: &Board, shape: usize, corner: usize, margin: f64) -> Point {
    let rect = board.shapes[shape].unwrap_or_default();
    let at = |margin: f64| {
        let corners = rect.grown(margin).corners();
        Point::new(corners[corner & 1].x, corners[corner >> 1].y)
    };
    let around = Rect::new(at(margin), Size::default()).grown(margin - 1.0);
    match board.shape_in(around) {
        None => at(margin),
        Some(_) => at(SHAPE_GAP / 2.0),
    }
}

fn without_needless_bends(board: &Board, points: &[Point], joined: [usize; 2]) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::new();
    for &point in points {
        while let [.., before, _] = kept[..]
            && board.shape_on(before, point, joined).is_none()
        {
            kept.pop();
        }
        kept.push(point);
    }
    kept
}
