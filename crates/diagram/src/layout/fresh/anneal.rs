//! Improves an arrangement on the grid by moving and swapping vertices, at first also uphill.
//!
//! The effort is counted in tries, never in time, so that the result does not depend on the machine.

use rustc_hash::FxHashMap;

use super::Cell;
use super::part::Part;
use crate::Layout;

// What each flaw costs. An edge between neighbouring cells costs about 9.
const CROSSING: f32 = 36.0;
const THROUGH_A_BOX: f32 = 48.0;
const GRAZING_A_BOX: f32 = 10.0;
const SLANT: f32 = 1.5;
const LEVEL_HIERARCHY: f32 = 9.0;
const INVERTED_HIERARCHY: f32 = 16.0;

/// How many cells are tried for a vertex each time that it has its turn.
const TRIES_A_TURN: usize = 8;
/// How many tests of an edge against another edge or a vertex one try may cost, on average.
const TESTS_A_TRY: usize = 160;

#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// How many starts to anneal.
    pub runs: usize,
    sweeps: usize,
}

impl Effort {
    /// The effort for `count` vertices out of `total` in the whole picture.
    pub fn for_part(count: usize, total: usize) -> Self {
        let sweeps = (9000 / total).min(count * count * 4).max(12);
        let runs = (sweeps / 100).clamp(1, 6);
        Self {
            runs,
            sweeps: sweeps / runs,
        }
    }
}

/// The best arrangement that is reached from any of the starts.
pub(super) fn best(
    part: &Part,
    layout: Layout,
    starts: Vec<Vec<Cell>>,
    effort: Effort,
) -> Vec<Cell> {
    let is_only = starts.len() == 1;
    let run = |(cells, seed)| {
        let mut grid = Grid::new(part, layout, cells, seed);
        grid.anneal(effort.sweeps);
        (if is_only { 0.0 } else { grid.total_cost() }, grid.cells)
    };
    let results = starts.into_iter().zip(1..).map(run);
    results
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .unwrap_or_default()
        .1
}

struct Grid<'a> {
    part: &'a Part,
    layout: Layout,
    cells: Vec<Cell>,
    occupants: FxHashMap<Cell, usize>,
    /// The cells at each edge's ends.
    segments: Vec<[Cell; 2]>,
    centre: [f32; 2],
    gravity: f32,
    /// The edges and vertices around the vertex whose turn it is. Only these are tested against.
    near_edges: Vec<usize>,
    near_vertices: Vec<usize>,
    tests: usize,
    random: u64,
}

impl<'a> Grid<'a> {
    fn new(part: &'a Part, layout: Layout, cells: Vec<Cell>, seed: u64) -> Self {
        let count = cells.len() as f32;
        Self {
            part,
            layout,
            occupants: cells.iter().copied().zip(0..).collect(),
            segments: part
                .edges
                .iter()
                .map(|edge| edge.ends.map(|end| cells[end]))
                .collect(),
            centre: [0, 1].map(|axis| cells.iter().map(|it| it[axis] as f32).sum::<f32>() / count),
            gravity: 5.0 / (count + 8.0),
            cells,
            near_edges: Vec::new(),
            near_vertices: Vec::new(),
            tests: 0,
            random: seed,
        }
    }

    fn anneal(&mut self, sweeps: usize) {
        let allowance = sweeps * self.part.len() * TRIES_A_TURN * TESTS_A_TRY;
        let heat = (sweeps as f32 * 0.25).min(22.0);
        for sweep in 0..sweeps {
            let progress = (sweep as f32 / sweeps as f32).max(self.tests as f32 / allowance as f32);
            for vertex in 0..self.part.len() {
                if self.tests > allowance {
                    return;
                }
                self.take_turn(vertex, (heat * (0.9 - progress)).max(0.0));
            }
        }
    }

    fn take_turn(&mut self, vertex: usize, heat: f32) {
        self.look_around(vertex);
        let mut tangle = self.tangle(vertex, f32::INFINITY);
        for _ in 0..TRIES_A_TURN {
            let (from, to) = (self.cells[vertex], self.candidate(vertex));
            if from == to {
                continue;
            }
            let other = self.occupants.get(&to).copied();
            let stretch =
                |grid: &Self| grid.stretch(vertex) + other.map_or(0.0, |it| grid.stretch(it));
            let chance = self.below(1024) as f32 / 1024.0;
            let mut budget = stretch(self) + tangle + heat * chance * chance * 2.0;
            budget += other.map_or(0.0, |other| self.tangle(other, f32::INFINITY));
            self.exchange(vertex, to, other, from);
            budget -= stretch(self);
            let new_tangle = self.tangle(vertex, budget);
            budget -= new_tangle;
            budget -= other.map_or(0.0, |other| self.tangle(other, budget));
            if budget < 0.0 {
                self.exchange(vertex, from, other, to);
                continue;
            }
            tangle = new_tangle;
            self.occupants.insert(to, vertex);
            match other {
                Some(other) => self.occupants.insert(from, other),
                None => self.occupants.remove(&from),
            };
        }
    }

    fn look_around(&mut self, vertex: usize) {
        let (mut low, mut high) = (self.cells[vertex], self.cells[vertex]);
        for [x, y] in self.part.neighbours(vertex).map(|other| self.cells[other]) {
            (low, high) = (
                [low[0].min(x), low[1].min(y)],
                [high[0].max(x), high[1].max(y)],
            );
        }
        let margin = if self.part.len() <= 40 { 1000 } else { 2 };
        let window = [low.map(|at| at - margin), high.map(|at| at + margin)];
        self.near_edges.clear();
        self.near_vertices.clear();
        for (edge, &segment) in self.segments.iter().enumerate() {
            if meets(window, segment) {
                self.near_edges.push(edge);
            }
        }
        for (other, &cell) in self.cells.iter().enumerate() {
            if meets(window, [cell; 2]) {
                self.near_vertices.push(other);
            }
        }
        self.tests += (self.segments.len() + self.cells.len()) / 4;
    }

    /// A cell beside the vertex or beside one of its neighbours.
    fn candidate(&mut self, vertex: usize) -> Cell {
        let (here, degree) = (self.cells[vertex], self.part.incident[vertex].len());
        let choice = self.below(degree * 3 / 2 + 1);
        let base = self
            .part
            .neighbours(vertex)
            .nth(choice)
            .map_or(here, |it| self.cells[it]);
        let reach = if self.below(4) == 0 { 2 } else { 1 };
        let [x, y] = base.map(|at| at + self.below(2 * reach + 1) as i32 - reach as i32);
        match self.layout {
            Layout::Organic => [x, y],
            Layout::Layered => [x, here[1]],
        }
    }

    fn exchange(&mut self, vertex: usize, to: Cell, other: Option<usize>, from: Cell) {
        self.put(vertex, to);
        if let Some(other) = other {
            self.put(other, from);
        }
    }

    fn put(&mut self, vertex: usize, cell: Cell) {
        self.cells[vertex] = cell;
        for &edge in &self.part.incident[vertex] {
            self.segments[edge][usize::from(self.part.edges[edge].ends[1] == vertex)] = cell;
        }
    }

    /// The cost of the lengths and directions of a vertex's edges, and of its lying far out.
    fn stretch(&self, vertex: usize) -> f32 {
        let [x, y] = [0, 1].map(|axis| self.cells[vertex][axis] as f32 - self.centre[axis]);
        let mut cost = self.gravity * (1.5 * x * x + y * y);
        for &edge in &self.part.incident[vertex] {
            let [upper, lower] = self.segments[edge];
            let (across, down) = (lower[0] - upper[0], lower[1] - upper[1]);
            let squared = (across * across + down * down) as f32;
            cost += 8.0 * squared.sqrt() + squared.min(36.0);
            cost += match (self.part.edges[edge].hierarchical, down) {
                (true, 0) => LEVEL_HIERARCHY,
                (true, ..0) => INVERTED_HIERARCHY,
                (false, _) if across != 0 && down != 0 => SLANT,
                _ => 0.0,
            };
        }
        cost
    }

    /// The cost of the crossings that a vertex takes part in. Counting stops above `limit`.
    fn tangle(&mut self, vertex: usize, limit: f32) -> f32 {
        let mut cost = 0.0;
        for &edge in &self.part.incident[vertex] {
            if cost > limit {
                return cost;
            }
            let segment = self.segments[edge];
            let [a, b] = segment;
            let window = [
                [a[0].min(b[0]), a[1].min(b[1])],
                [a[0].max(b[0]), a[1].max(b[1])],
            ];
            for &other in &self.near_edges {
                if meets(window, self.segments[other]) && cross(segment, self.segments[other]) {
                    cost += CROSSING;
                }
            }
            if (a[0] - b[0]).abs().max((a[1] - b[1]).abs()) > 1 {
                let cells = self.near_vertices.iter().map(|&other| self.cells[other]);
                cost += cells.map(|cell| obstruction(segment, cell)).sum::<f32>();
            }
            self.tests += self.near_edges.len();
        }
        if cost <= limit {
            let segments = self.near_edges.iter().map(|&edge| self.segments[edge]);
            cost += segments
                .map(|it| obstruction(it, self.cells[vertex]))
                .sum::<f32>();
            self.tests += self.near_edges.len();
        }
        cost
    }

    fn total_cost(&mut self) -> f32 {
        let vertices = 0..self.part.len();
        let cost = |vertex| {
            self.look_around(vertex);
            self.stretch(vertex) + self.tangle(vertex, f32::INFINITY) * 0.7
        };
        vertices.map(cost).sum()
    }

    /// A pseudo-random number below `bound`.
    fn below(&mut self, bound: usize) -> usize {
        self.random = self
            .random
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (((self.random >> 32) * bound as u64) >> 32) as usize
    }
}

/// Whether the rectangle around a segment meets a window, given as its lowest and highest cell.
#[inline(always)]
fn meets([low, high]: [Cell; 2], [a, b]: [Cell; 2]) -> bool {
    (a[0].max(b[0]) >= low[0])
        & (a[0].min(b[0]) <= high[0])
        & (a[1].max(b[1]) >= low[1])
        & (a[1].min(b[1]) <= high[1])
}

/// Twice the area of the triangle, signed by the side of the segment that the cell is on.
#[inline(always)]
fn side([a, b]: [Cell; 2], cell: Cell) -> i64 {
    i64::from((b[0] - a[0]) * (cell[1] - a[1]) - (b[1] - a[1]) * (cell[0] - a[0]))
}

#[inline(always)]
fn cross(first: [Cell; 2], second: [Cell; 2]) -> bool {
    side(first, second[0]) * side(first, second[1]) < 0
        && side(second, first[0]) * side(second, first[1]) < 0
}

/// What it costs that a segment passes a box in this cell.
#[inline(always)]
fn obstruction(segment: [Cell; 2], cell: Cell) -> f32 {
    let [a, b] = segment;
    if !meets([cell; 2], segment) || cell == a || cell == b {
        return 0.0;
    }
    let longer = i64::from((a[0] - b[0]).abs().max((a[1] - b[1]).abs()));
    match side(segment, cell).abs() * 10 / longer {
        0..3 => THROUGH_A_BOX,
        3..6 => GRAZING_A_BOX,
        _ => 0.0,
    }
}
