//! Finds a free place for one box or bead, near where it would best be.

use super::scene::{Scene, number_parallels};
use super::{Role, fresh};
use crate::{Point, Rect, Size};

// What a flaw costs, as the distance in pixels that is worth going to avoid it.
const BLOCKED_LINE: f64 = 160.0;
const COVERED_LINE: f64 = 140.0;
const CRAMPED: f64 = 70.0;
const CROSSING: f64 = 30.0;

impl Scene<'_> {
    /// Puts a node at the nearest place that is free of shapes.
    pub fn nudge(&mut self, node: usize, wish: Point) {
        let rect = self.cheapest(node, wish, 4.0, |_, _| 0.0);
        self.board.force_shape(node, rect);
    }

    /// Puts a new box near its neighbours, or else near the box before it, with `room` around it.
    pub fn add_box(&mut self, node: usize, room: Size) {
        let neighbours = self.placed_neighbours(node);
        let centres = neighbours.iter().map(|&other| self.rect(other).centre);
        let earlier = (0..node).rfind(|&it| self.nodes[it].role == Role::Box && self.is_placed(it));
        let middle = self.board.bounds().unwrap_or_default().centre;
        let wish = match (Rect::around(centres), earlier) {
            (Some(around), _) => around.centre,
            (None, Some(earlier)) => (self.rect(earlier).centre + middle) * 0.5,
            (None, None) => middle,
        };
        // An entity that is still being typed will soon want attributes and relationships.
        let room = match neighbours.is_empty() {
            true => Size::new(room.width.max(400.0), room.height.max(260.0)),
            false => room,
        };
        let rect = self.cheapest(node, wish, 40.0, |rect, _| {
            let room = Rect::new(rect.centre, room);
            let crowded = self.board.shape_in(room).is_some();
            let crossed = self.board.line_in(room).is_some();
            let weight = if neighbours.is_empty() { 1e4 } else { 400.0 };
            f64::from(crowded) * weight
                + f64::from(crossed) * weight / 4.0
                + self.flaws(node, rect, &neighbours, f64::INFINITY)
        });
        self.board.force_shape(node, rect);
    }

    /// Places the beads that have no place, short links first as they have the least choice.
    pub fn add_beads(&mut self) {
        let beads: Vec<usize> = self.with_role(Role::Bead).collect();
        if beads.iter().all(|&bead| self.is_placed(bead)) {
            return;
        }
        self.add_routes();
        let lanes = number_parallels(beads.iter().map(|&bead| self.between(bead)));
        let mut waiting: Vec<_> = beads.into_iter().zip(lanes).collect();
        waiting.retain(|&(bead, _)| !self.is_placed(bead));
        waiting.sort_by_cached_key(|&(bead, _)| {
            let [a, b] = self.between(bead);
            (
                a == b,
                (self.rect(a).centre - self.rect(b).centre).length() as u64,
            )
        });
        for (bead, lane) in waiting {
            let ends = self.between(bead);
            let wish = match ends {
                [a, b] if a == b => self.beside(a, bead),
                [a, b] => self.midway(a.min(b), a.max(b), bead, lane),
            };
            let cost = |rect, limit| self.flaws(bead, rect, &ends, limit);
            let rect = self.cheapest(bead, wish, 16.0, cost);
            self.board.force_shape(bead, rect);
            for index in 0..2 {
                self.add_route(self.incident[bead][index]);
            }
        }
    }

    /// The share of a turn at which a node has the fewest lines, with `bias` added to each choice.
    pub fn freest_turn(&self, node: usize, bias: impl Fn(Point) -> f64) -> f64 {
        let centre = self.rect(node).centre;
        let others = self.incident[node]
            .iter()
            .map(|&link| self.links[link].other_end(node));
        let taken: Vec<Point> = (others.filter_map(|other| self.board.shapes[other]))
            .map(|rect| (rect.centre - centre).unit())
            .collect();
        let freedom = |turn: f64| {
            let direction = Point::at_turn(turn);
            let apart = taken.iter().map(|&other| (other - direction).length());
            apart.fold(2.0, f64::min) + bias(direction)
        };
        let turns = (0..16).map(|step| f64::from(step) / 16.0);
        let scored = turns.map(|turn| (freedom(turn), turn));
        scored
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(0.0, |best| best.1)
    }

    fn beside(&self, node: usize, bead: usize) -> Point {
        let upright = |direction: Point| -0.8 * (direction.x * direction.y).abs();
        let direction = Point::at_turn(self.freest_turn(node, upright));
        let line = fresh::line_room(self, self.incident[bead][0]).reach(direction) * 2.0;
        let apart =
            fresh::core(self, node).reach(direction) + self.nodes[bead].size.reach(direction);
        self.rect(node).centre + direction * (apart + line)
    }

    fn midway(&self, a: usize, b: usize, bead: usize, (index, count): (u32, u32)) -> Point {
        let (from, to) = (self.rect(a).centre, self.rect(b).centre);
        let direction = (to - from).unit();
        let [near, far] = [a, b].map(|end| fresh::core(self, end).reach(direction));
        let pitch = 2.0 * self.nodes[bead].size.shadow(direction.across()) + 30.0;
        let aside = (f64::from(index) - f64::from(count - 1) / 2.0) * pitch;
        (from + to + direction * (near - far)) * 0.5 + direction.across() * aside
    }

    fn placed_neighbours(&self, node: usize) -> Vec<usize> {
        let beyond = |&link: &usize| match self.links[link].other_end(node) {
            bead if self.nodes[bead].role == Role::Bead && !self.is_placed(bead) => {
                let [a, b] = self.between(bead);
                if a == node { b } else { a }
            }
            other => other,
        };
        let others = self.incident[node].iter().map(beyond);
        others.filter(|&other| self.is_placed(other)).collect()
    }

    /// What is wrong with a node being at `rect`. Counting stops once it reaches `limit`.
    fn flaws(&self, node: usize, rect: Rect, neighbours: &[usize], limit: f64) -> f64 {
        let board = &self.board;
        let mut cost = f64::from(board.line_in(rect.grown(8.0)).is_some()) * COVERED_LINE
            + f64::from(board.label_in(rect).is_some()) * CROSSING;
        for &other in neighbours {
            if cost >= limit {
                break;
            }
            let end = self.rect(other);
            let direction = (rect.centre - end.centre).unit();
            let border = end.centre + direction * end.size.reach(direction);
            let blocked = board.shape_on(border, rect.centre, [node, other]).is_some();
            cost += f64::from(end.overlaps(rect.grown(30.0))) * CRAMPED
                + f64::from(blocked) * BLOCKED_LINE
                + f64::from(board.crosses_a_line(border, rect.centre)) * CROSSING;
        }
        cost
    }

    /// The free place with the least sum of cost and distance from the wish.
    fn cheapest(
        &self,
        node: usize,
        wish: Point,
        step: f64,
        cost: impl Fn(Rect, f64) -> f64,
    ) -> Rect {
        let mut best = (f64::INFINITY, Rect::default());
        for (distance, offset) in spiral(step) {
            if distance >= best.0 {
                break;
            }
            let rect = self.rect_at(node, wish + offset);
            if self.board.has_room_for(rect) {
                let total = distance + cost(rect, best.0 - distance);
                if total < best.0 {
                    best = (total, rect);
                }
            }
        }
        best.1
    }
}

/// Endless steps away from a place with their lengths, in rings that lie ever further apart.
pub(super) fn spiral(step: f64) -> impl Iterator<Item = (f64, Point)> {
    const SIXTEENTHS: [u8; 16] = [0, 4, 8, 12, 2, 6, 10, 14, 1, 3, 5, 7, 9, 11, 13, 15];
    let radii = std::iter::successors(Some(step), move |radius| Some(radius * 1.12 + step));
    let rings = radii.flat_map(|radius| {
        let offset = move |turn| Point::at_turn(f64::from(turn) / 16.0) * radius;
        SIXTEENTHS
            .into_iter()
            .map(move |turn| (radius, offset(turn)))
    });
    std::iter::once((0.0, Point::default())).chain(rings)
}
