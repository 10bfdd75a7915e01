//! An edge of a pattern, in the terms of one graph.

use kushi_graph::{Direction, EdgeId, Graph, Neighbours, NodeId, TypeId};

use crate::slots::{Bound, Slots};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub from: usize,
    pub to: usize,
    /// Its own slot, if it is named.
    pub slot: Option<usize>,
    pub edge_type: Option<TypeId>,
    pub directed: bool,
}

impl Link {
    pub fn ends(&self) -> Slots {
        Slots::one(self.from) | Slots::one(self.to)
    }

    pub fn slots(&self) -> Slots {
        self.ends() | self.slot.into_iter().collect()
    }

    pub fn other_end(&self, end: usize) -> usize {
        if end == self.from { self.to } else { self.from }
    }

    /// The edges that it can take when `node` stands at its end `end`. A loop may come twice.
    #[inline]
    pub fn around<'g>(
        &self,
        graph: &'g Graph,
        end: usize,
        node: u32,
    ) -> impl Iterator<Item = Neighbours<'g>> + use<'g> {
        let direction = if end == self.from {
            Direction::Out
        } else {
            Direction::In
        };
        let edge_type = self.edge_type;
        let directions = [direction, direction.reversed()].into_iter();
        directions
            .take(if self.directed { 1 } else { 2 })
            .map(move |direction| {
                let all = graph.neighbours(NodeId(node), direction);
                edge_type.map_or(all, |edge_type| all.of_type(edge_type))
            })
    }

    /// The nodes at the other end in ascending order, if the graph stores them so.
    #[inline]
    pub fn sorted_around<'g>(
        &self,
        graph: &'g Graph,
        end: usize,
        node: u32,
    ) -> Option<&'g [NodeId]> {
        self.edge_type.filter(|_| self.directed)?;
        Some(self.around(graph, end, node).next()?.nodes)
    }

    /// Visits, in runs, each edge that it can take between two nodes, once.
    #[inline]
    pub fn between<'g>(
        &self,
        graph: &'g Graph,
        from: u32,
        to: u32,
        mut visit: impl FnMut(&'g [EdgeId]),
    ) {
        let mut one_way = |from, to| match self.edge_type {
            Some(edge_type) => visit(graph.edges_between(from, edge_type, to)),
            None => (graph.neighbours(from, Direction::Out).by_type())
                .for_each(|(edge_type, _)| visit(graph.edges_between(from, edge_type, to))),
        };
        one_way(NodeId(from), NodeId(to));
        if !self.directed && from != to {
            one_way(NodeId(to), NodeId(from));
        }
    }

    /// How many edges it can take between two nodes.
    #[inline]
    pub fn count_between(&self, graph: &Graph, from: u32, to: u32) -> usize {
        let mut count = 0;
        self.between(graph, from, to, |run| count += run.len());
        count
    }

    /// Whether `edge` agrees with those of the link's ends that are `known`.
    #[inline]
    pub fn fits(&self, graph: &Graph, edge: u32, bound: &Bound, known: Slots) -> bool {
        let (start, end) = graph.ends(EdgeId(edge));
        let agrees = |slot, node: NodeId| !known.has(slot) || bound[slot] == node.0;
        let runs = |start, end| agrees(self.from, start) && agrees(self.to, end);
        runs(start, end) || (!self.directed && runs(end, start))
    }
}
