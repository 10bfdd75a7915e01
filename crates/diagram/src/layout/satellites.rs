//! Fans satellites out around their owner, in order, where its lines leave the most room.

use super::memory::Place;
use super::route::spine;
use super::scene::Scene;
use super::settle::spiral;
use super::{Role, fresh};
use crate::{Point, Rect};

/// The space between an owner and the nearest ring.
pub(super) const FIRST_RING: f64 = 24.0;
/// How far a satellite slides along its ring between two tries.
const SLIDE: f64 = 7.0;

/// Whether a satellite's line may cross other lines.
#[derive(Clone, Copy, PartialEq)]
enum Crossing {
    Forbidden,
    Allowed,
}

impl Scene<'_> {
    pub fn add_satellites(&mut self, former: &[Option<&Place>]) {
        // A bead is hemmed in by its two boxes, so it chooses first.
        let mut owners: Vec<usize> = self
            .with_role(Role::Box)
            .chain(self.with_role(Role::Bead))
            .collect();
        while let Some(owner) = owners.pop() {
            let origin = self.rect(owner).centre;
            let mut new = Vec::new();
            let mut crowded_out = Vec::new();
            for index in 0..self.satellites[owner].len() {
                let node = self.satellites[owner][index];
                owners.push(node);
                match former[node] {
                    _ if self.is_placed(node) => {}
                    None => new.push(node),
                    Some(place)
                        if self.try_at(owner, node, origin + place.at, Crossing::Forbidden) => {}
                    Some(place) => crowded_out.push((node, place.at)),
                }
            }
            for (node, offset) in crowded_out {
                if !spiral(6.0).take(64).any(|(_, step)| {
                    self.try_at(owner, node, origin + offset + step, Crossing::Forbidden)
                }) {
                    new.push(node);
                }
            }
            if !new.is_empty() {
                self.fan_out(owner, &new);
            }
        }
    }

    fn fan_out(&mut self, owner: usize, nodes: &[usize]) {
        let turn = self.freest_turn(owner, |direction| {
            -0.12 * direction.y + 0.1 * direction.y.abs()
        });
        let first = FIRST_RING + fresh::ring_growth(self, owner) * 0.6;
        let rings = std::iter::successors(Some(first), |ring| Some(ring * 1.15 + 10.0));
        let mut best = (0, first);
        for ring in rings.clone().take(5) {
            let placed = self.fill_ring(owner, nodes, turn, ring, Crossing::Forbidden);
            if placed == nodes.len() {
                return;
            }
            if placed > best.0 {
                best = (placed, ring);
            }
            for &node in nodes {
                self.board.shapes[node] = None;
                self.board.routes[self.incident[node][0]].clear();
            }
        }
        let further = |crossing| rings.clone().take(9).map(move |ring| (ring, crossing));
        let tries = std::iter::once((best.1, Crossing::Forbidden))
            .chain(further(Crossing::Forbidden))
            .chain(further(Crossing::Allowed));
        let mut left = nodes.to_vec();
        for (ring, crossing) in tries {
            self.fill_ring(owner, &left, turn, ring, crossing);
            left.retain(|&node| !self.is_placed(node));
            if left.is_empty() {
                return;
            }
        }
        for node in left {
            self.add_anywhere(owner, node);
        }
    }

    /// Places nodes on a ring from the middle one outward both ways, and counts those that fit.
    fn fill_ring(
        &mut self,
        owner: usize,
        nodes: &[usize],
        turn: f64,
        ring: f64,
        crossing: Crossing,
    ) -> usize {
        let size = self.nodes[owner].size;
        let slide = SLIDE / (2.0 * (size.width + size.height) + 6.3 * ring + 200.0);
        // Names read from left to right below the owner as well as above it.
        let onward = if Point::at_turn(turn).y > 0.3 {
            -slide
        } else {
            slide
        };
        let (earlier, later) = nodes.split_at(nodes.len() / 2);
        let mut sides = [later.to_vec(), earlier.to_vec()];
        sides[0].reverse();
        // An even number of nodes has a gap in the middle.
        let start = match later.first() {
            Some(&node) if nodes.len().is_multiple_of(2) => {
                let across = Point::at_turn(turn).across();
                (self.nodes[node].size.shadow(across) / SLIDE * 0.8).floor()
            }
            _ => 0.0,
        };
        let mut slides = [start, 1.0 - start];
        let mut placed = 0;
        while (slides[0] + slides[1]) * slide < 1.0 && placed < nodes.len() {
            let side = usize::from(
                sides[0].is_empty()
                    || (!sides[1].is_empty() && placed > 0 && slides[1] < slides[0]),
            );
            let Some(&node) = sides[side].last() else {
                break;
            };
            let direction = Point::at_turn(turn + [onward, -onward][side] * slides[side]);
            slides[side] += 1.0;
            if self.try_at(
                owner,
                node,
                self.on_ring(owner, node, direction, ring),
                crossing,
            ) {
                sides[side].pop();
                placed += 1;
            }
        }
        placed
    }

    fn on_ring(&self, owner: usize, node: usize, direction: Point, ring: f64) -> Point {
        let (rect, size) = (self.rect(owner), self.nodes[node].size);
        let border = Point::new(
            direction.x * rect.size.width,
            direction.y * rect.size.height,
        ) * 0.56;
        let outward = direction * (ring + size.height.min(size.width) / 2.0);
        let tip = Point::new(spine(size) * (direction.x * 1.6).clamp(-1.0, 1.0), 0.0);
        rect.centre + border + outward + tip
    }

    /// Puts a satellite at `centre` if it and a straight line to it touch nothing.
    fn try_at(&mut self, owner: usize, node: usize, centre: Point, crossing: Crossing) -> bool {
        let (rect, board) = (self.rect_at(node, centre), &self.board);
        if !board.has_room_for(rect)
            || rect.grown(12.0).overlaps(self.rect(owner))
            || board.line_in(rect.grown(4.0)).is_some()
            || board.label_in(rect.grown(3.0)).is_some()
        {
            return false;
        }
        let link = self.incident[node][0];
        let [a, b] = self.straight(link, [self.rect(owner), rect]);
        if board.shape_on(a, b, [owner, node]).is_some()
            || board.label_on(a, b).is_some()
            || (crossing == Crossing::Forbidden && board.crosses_a_line(a, b))
        {
            return false;
        }
        self.board.put_shape(node, rect);
        self.board.put_route(link, vec![a, b]);
        true
    }

    /// The last resort: a place nearby, to which the line must find its own way.
    fn add_anywhere(&mut self, owner: usize, node: usize) {
        let (origin, board) = (self.rect(owner).centre, &self.board);
        let is_clear = |rect: &Rect| {
            board.has_room_for(*rect)
                && board
                    .line_in(rect.grown(3.0))
                    .or(board.label_in(*rect))
                    .is_none()
        };
        let mut places = spiral(12.0)
            .take(240)
            .map(|(_, step)| self.rect_at(node, origin + step));
        match places.find(is_clear) {
            Some(rect) => self.board.put_shape(node, rect),
            None => self.nudge(node, origin),
        }
    }
}
