//! Turns cells into pixels: each column and row is as near the one before as its boxes allow.

use super::part::Part;
use super::{Cell, room};
use crate::layout::scene::Scene;
use crate::{Point, Rect, Size};

/// The least distance between neighbouring columns, and between rows.
const LEAST_PITCH: [f64; 2] = [90.0, 60.0];

/// The size of a part, and its boxes' centres measured from its top left corner.
pub(super) fn spaced(scene: &Scene, part: &Part, cells: &[Cell]) -> (Size, Vec<Point>) {
    let mut rooms: Vec<Size> = part
        .nodes
        .iter()
        .map(|&node| room::room(scene, node))
        .collect();
    for edge in &part.edges {
        let [a, b] = edge.ends.map(|end| cells[end]);
        for end in edge.ends {
            if a[0] == b[0] {
                rooms[end].width = rooms[end].width.max(edge.breadth.width);
            } else {
                rooms[end].height = rooms[end].height.max(edge.breadth.height);
            }
        }
    }
    let cores: Vec<Size> = part
        .nodes
        .iter()
        .map(|&node| room::core(scene, node))
        .collect();
    let axis = |axis, across: &dyn Fn(usize) -> [f64; 2]| {
        Axis {
            axis,
            part,
            cells,
            rooms: &rooms,
            cores: &cores,
        }
        .positions(across)
    };
    let xs = axis(0, &|vertex| {
        [f64::from(cells[vertex][1]) * LEAST_PITCH[1]; 2]
    });
    let ys = axis(1, &|vertex| {
        [-0.42, 0.42].map(|side| xs[vertex] + side * rooms[vertex].width)
    });
    let centres = xs.iter().zip(&ys).map(|(&x, &y)| Point::new(x, y));
    let rects = centres
        .clone()
        .zip(&rooms)
        .map(|(centre, &room)| Rect::new(centre, room));
    let bounds = Rect::around(rects.flat_map(Rect::corners)).unwrap_or_default();
    let corner = bounds.corners()[0].rounded();
    (bounds.size, centres.map(|centre| centre - corner).collect())
}

struct Axis<'a> {
    axis: usize,
    part: &'a Part,
    cells: &'a [Cell],
    rooms: &'a [Size],
    cores: &'a [Size],
}

impl Axis<'_> {
    /// Each vertex's position on the axis, given the stretch that it takes up across it.
    fn positions(&self, across: &dyn Fn(usize) -> [f64; 2]) -> Vec<f64> {
        let index = |vertex: usize| self.cells[vertex][self.axis];
        let strips = |vertex| {
            let [low, high] = across(vertex).map(|at| (at / 20.0).floor() as i64);
            low..=high
        };
        let mut order: Vec<usize> = (0..self.part.len()).collect();
        order.sort_by_key(|&vertex| index(vertex));
        // How far the boxes so far reach along the axis, in each narrow strip across it.
        let mut skyline = rustc_hash::FxHashMap::<i64, f64>::default();
        let mut positions = vec![0.0; order.len()];
        let (mut at, mut previous) = (0.0_f64, index(order[0]));
        for line in order.chunk_by(|&a, &b| index(a) == index(b)) {
            at += f64::from((index(line[0]) - previous).min(2)) * LEAST_PITCH[self.axis];
            previous = index(line[0]);
            for &vertex in line {
                let half = self.along(self.rooms[vertex]) / 2.0;
                let reaches = strips(vertex).filter_map(|strip| skyline.get(&strip));
                at = reaches.fold(at, |at, reach| at.max(reach + half));
                at = at.max(self.least_for_edges(vertex, &positions)).round();
            }
            for &vertex in line {
                positions[vertex] = at;
                let reach = at + self.along(self.rooms[vertex]) / 2.0;
                skyline.extend(strips(vertex).map(|strip| (strip, reach)));
            }
        }
        positions
    }

    /// The least position at which a vertex's edges to earlier lines are long enough.
    fn least_for_edges(&self, vertex: usize, positions: &[f64]) -> f64 {
        let edges = self.part.incident[vertex]
            .iter()
            .zip(self.part.neighbours(vertex));
        let earlier = edges
            .filter(|&(_, other)| self.cells[other][self.axis] < self.cells[vertex][self.axis]);
        let least = earlier.map(|(&edge, other)| {
            let is_straight = self.cells[other][1 - self.axis] == self.cells[vertex][1 - self.axis];
            let cores = (self.along(self.cores[vertex]) + self.along(self.cores[other])) / 2.0;
            let length = cores + self.along(self.part.edges[edge].length);
            positions[other]
                + length
                    * if is_straight {
                        1.0
                    } else {
                        [0.7, 0.9][self.axis]
                    }
        });
        least.fold(0.0, f64::max)
    }

    fn along(&self, size: Size) -> f64 {
        [size.width, size.height][self.axis]
    }
}
