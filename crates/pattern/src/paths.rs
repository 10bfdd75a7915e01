//! A pattern cut into the paths that its text lists.

use std::cmp::Reverse;

use crate::{Edge, Pattern};

/// A first node, then each edge with the node that it leads to.
pub(crate) struct Path<'a> {
    pub start: usize,
    pub steps: Vec<(&'a Edge, usize)>,
}

impl Path<'_> {
    fn end(&self) -> usize {
        self.steps.last().map_or(self.start, |&(_, node)| node)
    }
}

impl Pattern {
    /// The same pattern, its nodes and edges in an order that prints as few and long paths.
    pub fn tidied(&self) -> Self {
        let mut left: Vec<&Edge> = self
            .edges
            .iter()
            .filter(|it| self.holds_ends_of(it))
            .collect();
        let mut order: Vec<usize> = Vec::new();
        let mut place = |node| {
            order
                .iter()
                .position(|&placed| placed == node)
                .unwrap_or_else(|| {
                    order.push(node);
                    order.len() - 1
                })
        };
        let mut edges = Vec::new();
        while let Some(mut at) = path_start(&left) {
            while let Some(next) = left.iter().position(|edge| edge.touches(at)) {
                let edge = left.remove(next);
                let (near, far) = (place(at), place(edge.other_end(at)));
                let forward = edge.from == at || !edge.directed;
                let (from, to) = if forward { (near, far) } else { (far, near) };
                edges.push(Edge {
                    from,
                    to,
                    ..edge.clone()
                });
                at = edge.other_end(at);
            }
        }
        for node in 0..self.nodes.len() {
            place(node);
        }
        let nodes = order.iter().map(|&node| self.nodes[node].clone()).collect();
        Self { nodes, edges }
    }

    /// Paths that mention the nodes first, and the edges, in the pattern's own order.
    pub(crate) fn paths(&self) -> Vec<Path<'_>> {
        let mut paths: Vec<Path> = Vec::new();
        let mut mentioned = 0;
        let alone = |start| Path {
            start,
            steps: Vec::new(),
        };
        let mut edges = self
            .edges
            .iter()
            .filter(|it| self.holds_ends_of(it))
            .peekable();
        while let Some(edge) = edges.next() {
            let (start, end) = loop {
                let tip = paths.last().map(Path::end);
                match orientation(edge, edges.peek().copied(), tip, mentioned) {
                    Some(ends) => break ends,
                    None => paths.push(alone(mentioned)),
                }
                mentioned += 1;
            };
            mentioned = mentioned.max(start.max(end) + 1);
            match paths.last_mut().filter(|path| path.end() == start) {
                Some(path) => path.steps.push((edge, end)),
                None => paths.push(Path {
                    start,
                    steps: vec![(edge, end)],
                }),
            }
        }
        paths.extend((mentioned..self.nodes.len()).map(alone));
        paths
    }
}

/// A path that starts at a node with an odd number of edges leaves the fewest for other paths.
fn path_start(edges: &[&Edge]) -> Option<usize> {
    let ends = || {
        edges
            .iter()
            .map(|it| it.from)
            .chain(edges.iter().map(|it| it.to))
    };
    ends()
        .find(|&node| ends().filter(|&end| end == node).count() % 2 == 1)
        .or_else(|| ends().next())
}

/// The best way round to write `edge` that mentions no new node out of turn.
fn orientation(
    edge: &Edge,
    next: Option<&Edge>,
    tip: Option<usize>,
    mentioned: usize,
) -> Option<(usize, usize)> {
    let backward = edge.directed.then_some((edge.to, edge.from));
    std::iter::once((edge.from, edge.to))
        .chain(backward)
        .filter(|&(start, end)| start <= mentioned && end <= mentioned.max(start + 1))
        .min_by_key(|&(start, end)| {
            let leads_on = next.is_some_and(|next| next.touches(end));
            Reverse((tip == Some(start), leads_on, leads_on && end >= mentioned))
        })
}
