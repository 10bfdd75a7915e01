//! One layout from start to finish: first what can stay, then what is new.

use rustc_hash::FxHashMap;

use super::board::Board;
use super::memory::{Identity, KeptLine, Place, family};
use super::{Layout, LineKey, Link, Memory, Node, Placement, Role};
use crate::{Point, Rect};

/// Places the nodes and routes the links, keeping what `memory` knows and updating it.
pub(crate) fn place(
    nodes: &[Node],
    links: &[Link],
    layout: Layout,
    memory: &mut Memory,
) -> Placement {
    let mut scene = Scene::new(nodes, links);
    let identities = memory.identify(nodes, &scene.satellites);
    let boxes = scene.with_role(Role::Box);
    if memory.is_replaced_by(boxes.map(|node| (identities[node].serial, nodes[node].key))) {
        memory.clear();
    }
    let line_keys = scene.line_keys(&identities);
    let former = scene.former_places(memory, &identities);

    scene.keep_nodes(&former, memory);
    scene.keep_lines(&line_keys, memory);
    scene.add_boxes(layout);
    scene.add_beads();
    scene.add_routes();
    scene.add_labels();
    scene.add_satellites(&former);
    scene.add_routes();
    scene.add_labels();

    scene.remember(&identities, &line_keys, memory);
    Placement {
        serials: identities.iter().map(|it| it.serial).collect(),
        rects: (0..nodes.len()).map(|node| scene.rect(node)).collect(),
        line_keys,
        routes: scene.board.routes,
        labels: scene.board.labels,
    }
}

pub(super) struct Scene<'a> {
    pub nodes: &'a [Node<'a>],
    pub links: &'a [Link],
    /// Each node's links, in order.
    pub incident: Vec<Vec<usize>>,
    pub satellites: Vec<Vec<usize>>,
    /// Each link's number among those that join the same two nodes, and how many those are.
    lanes: Vec<(u32, u32)>,
    pub board: Board,
}

impl<'a> Scene<'a> {
    fn new(nodes: &'a [Node], links: &'a [Link]) -> Self {
        let mut incident = vec![Vec::new(); nodes.len()];
        for (index, link) in links.iter().enumerate() {
            incident[link.from].push(index);
            incident[link.to].push(index);
        }
        let mut satellites = vec![Vec::new(); nodes.len()];
        for (index, node) in nodes.iter().enumerate() {
            if let Role::Satellite { owner } = node.role {
                satellites[owner].push(index);
            }
        }
        Self {
            nodes,
            links,
            incident,
            satellites,
            lanes: number_parallels(links.iter().map(|link| [link.from, link.to])),
            board: Board::new(nodes.len(), links.len()),
        }
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = usize> + use<'a> {
        let nodes = self.nodes;
        (0..nodes.len()).filter(move |&node| nodes[node].role == role)
    }

    pub fn is_placed(&self, node: usize) -> bool {
        self.board.shapes[node].is_some()
    }

    /// The rectangle of a node that has been placed.
    pub fn rect(&self, node: usize) -> Rect {
        self.board.shapes[node].unwrap_or_default()
    }

    /// Centres are whole numbers, so a satellite's offset adds up to exactly the same place again.
    pub fn rect_at(&self, node: usize, centre: Point) -> Rect {
        Rect::new(centre.rounded(), self.nodes[node].size)
    }

    /// The two boxes that a bead sits between.
    pub fn between(&self, bead: usize) -> [usize; 2] {
        [0, 1].map(|index| self.links[self.incident[bead][index]].other_end(bead))
    }

    /// Where a link runs among its parallels, from -1 to 1 across its own direction.
    pub fn lane(&self, link: usize) -> f64 {
        let (index, count) = self.lanes[link];
        if count == 1 {
            return 0.0;
        }
        let lane = 2.0 * f64::from(index) / f64::from(count - 1) - 1.0;
        let Link { from, to, .. } = self.links[link];
        if from < to { lane } else { -lane }
    }

    fn line_keys(&self, identities: &[Identity]) -> Vec<LineKey> {
        let key = |(link, lane): (&Link, &(u32, u32))| {
            [
                identities[link.from].serial,
                identities[link.to].serial,
                lane.0,
            ]
        };
        self.links.iter().zip(&self.lanes).map(key).collect()
    }

    fn serials_between(&self, node: usize, identities: &[Identity]) -> Option<[u32; 2]> {
        (self.nodes[node].role == Role::Bead).then(|| {
            let [a, b] = self.between(node).map(|end| identities[end].serial);
            [a.min(b), a.max(b)]
        })
    }

    /// Each node's former place, but for a bead whose ends are others now or are being dragged.
    fn former_places<'m>(
        &self,
        memory: &'m Memory,
        identities: &[Identity],
    ) -> Vec<Option<&'m Place>> {
        let former = |node: usize| {
            let place = memory.places.get(&identities[node].serial)?;
            let between = self.serials_between(node, identities);
            let pulled = between
                .zip(memory.dragged)
                .is_some_and(|(ends, it)| ends.contains(&it));
            (place.pinned || (place.between == between && !pulled)).then_some(place)
        };
        (0..self.nodes.len()).map(former).collect()
    }

    /// Puts nodes back where they were. Where two now collide, the one that changed gives way.
    fn keep_nodes(&mut self, former: &[Option<&Place>], memory: &Memory) {
        let mut turns: Vec<(u8, usize, Rect)> = Vec::new();
        let mut wishes: Vec<Option<(u8, Point)>> = vec![None; self.nodes.len()];
        for (node, place) in former.iter().enumerate() {
            let Some(place) = place else { continue };
            let is_dragged = memory.dragged == Some(place.serial);
            let own_turn = match () {
                () if is_dragged => 0,
                () if place.seen != memory.now => 3,
                () if place.size != self.nodes[node].size => 2,
                () => 1,
            };
            let (turn, centre) = match self.nodes[node].role {
                Role::Satellite { owner } => match wishes[owner] {
                    Some((_, origin)) if is_dragged => (0, origin + place.at),
                    // The satellites of a dragged node wait until its lines have their routes.
                    Some((0, _)) if !place.pinned => continue,
                    Some((turn, origin)) => (own_turn.max(turn), origin + place.at),
                    None => continue,
                },
                _ => (own_turn, place.at),
            };
            wishes[node] = Some((turn, centre));
            turns.push((turn, node, self.rect_at(node, centre)));
        }
        turns.sort_by_key(|&(turn, ..)| turn);
        let mut displaced = vec![false; self.nodes.len()];
        for &(_, node, rect) in &turns {
            let owner_left =
                matches!(self.nodes[node].role, Role::Satellite { owner } if displaced[owner]);
            displaced[node] = owner_left || !self.board.has_room_for(rect);
            if !displaced[node] {
                self.board.put_shape(node, rect);
            }
        }
        for (_, node, rect) in turns {
            if displaced[node] && !matches!(self.nodes[node].role, Role::Satellite { .. }) {
                self.nudge(node, rect.centre);
            }
        }
    }

    fn keep_lines(&mut self, keys: &[LineKey], memory: &Memory) {
        for (index, (link, key)) in self.links.iter().zip(keys).enumerate() {
            let Some(kept) = memory.lines.get(key) else {
                continue;
            };
            let joined = [link.from, link.to];
            let board = &mut self.board;
            let is_clear = |ends: &[Point]| board.shape_on(ends[0], ends[1], joined).is_none();
            // A detour lasts only while it is needed.
            let is_needless =
                || kept.points.len() > 2 && is_clear(&kept.ends.map(|end| end.centre));
            if joined.map(|end| board.shapes[end]) != kept.ends.map(Some)
                || !kept.points.windows(2).all(is_clear)
                || is_needless()
            {
                continue;
            }
            board.put_route(index, kept.points.clone());
            if let Some(rect) = kept.label.filter(|rect| Some(rect.size) == link.label)
                && board.shape_in(rect).or(board.label_in(rect)).is_none()
            {
                board.put_label(index, rect);
            }
        }
    }

    fn remember(&self, identities: &[Identity], line_keys: &[LineKey], memory: &mut Memory) {
        memory.now += 1;
        memory.dragged = None;
        for (index, (node, identity)) in self.nodes.iter().zip(identities).enumerate() {
            let origin = match node.role {
                Role::Satellite { owner } => self.rect(owner).centre,
                _ => Point::default(),
            };
            let place = memory.places.entry(identity.serial).or_default();
            place.rename(node.key, memory.now);
            *place = Place {
                serial: identity.serial,
                owner: identity.owner,
                after: identity.after,
                family: family(node),
                at: self.rect(index).centre - origin,
                size: node.size,
                between: self.serials_between(index, identities),
                seen: memory.now,
                ..std::mem::take(place)
            };
        }
        for (index, (link, key)) in self.links.iter().zip(line_keys).enumerate() {
            let line = KeptLine {
                ends: [self.rect(link.from), self.rect(link.to)],
                points: self.board.routes[index].clone(),
                label: self.board.labels[index],
                seen: memory.now,
            };
            memory.lines.insert(*key, line);
        }
        memory.forget_the_long_gone();
    }
}

/// For each pair, its number among the pairs of the same two nodes, and how many those are.
pub(super) fn number_parallels(pairs: impl Iterator<Item = [usize; 2]> + Clone) -> Vec<(u32, u32)> {
    let unordered = pairs.map(|[a, b]| (a.min(b), a.max(b)));
    let mut counts = FxHashMap::<_, u32>::default();
    let count = |pair| {
        let count = counts.entry(pair).or_default();
        *count += 1;
        *count - 1
    };
    let numbers: Vec<u32> = unordered.clone().map(count).collect();
    numbers
        .into_iter()
        .zip(unordered.map(|pair| counts[&pair]))
        .collect()
}
