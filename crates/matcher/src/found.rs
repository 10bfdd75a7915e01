//! One match, as a visitor sees it.

use kushi_graph::{EdgeId, KeyId, NodeId, ValueCode, ValueRef};
use kushi_pattern::Variable;

use crate::problem::Problem;
use crate::slots::Bound;

/// An assignment of a pattern's nodes and named edges. Indexes are those of the pattern.
#[derive(Clone, Copy)]
pub struct Match<'a> {
    pub(crate) problem: &'a Problem<'a>,
    pub(crate) bound: &'a Bound,
}

impl<'a> Match<'a> {
    /// The node that the pattern's node of this index takes.
    #[inline]
    pub fn node(&self, index: usize) -> NodeId {
        NodeId(self.bound[index])
    }

    /// The edge that a named edge takes, or one of those that an unnamed edge can take.
    #[inline]
    pub fn edge(&self, index: usize) -> EdgeId {
        let link = &self.problem.links[index];
        let mut edge = link.slot.map(|slot| EdgeId(self.bound[slot]));
        if edge.is_none() {
            let (from, to) = (self.bound[link.from], self.bound[link.to]);
            link.between(self.problem.graph, from, to, |run| {
                edge = edge.or(run.first().copied())
            });
        }
        edge.expect("a match has an edge for each link")
    }

    /// In how many ways the unnamed edges can be chosen among parallel ones. At least 1.
    pub fn multiplicity(&self) -> u64 {
        let unnamed = self.problem.links.iter().filter(|link| link.slot.is_none());
        unnamed
            .map(|it| {
                it.count_between(self.problem.graph, self.bound[it.from], self.bound[it.to]) as u64
            })
            .fold(1, u64::saturating_mul)
    }

    /// A property of a node or an edge.
    #[inline]
    pub fn value(&self, variable: Variable, key: KeyId) -> Option<ValueRef<'a>> {
        match variable {
            Variable::Node(index) => self.problem.graph.node_value(self.node(index), key),
            Variable::Edge(index) => self.problem.graph.edge_value(self.edge(index), key),
        }
    }

    /// The code of a property of a node or an edge, for grouping.
    #[inline]
    pub fn code(&self, variable: Variable, key: KeyId) -> Option<ValueCode> {
        match variable {
            Variable::Node(index) => self.problem.graph.node_code(self.node(index), key),
            Variable::Edge(index) => self.problem.graph.edge_code(self.edge(index), key),
        }
    }

    /// The index of the first conclusion that does not hold.
    pub fn failing_conclusion(&self) -> Option<usize> {
        let Problem {
            graph, conclusions, ..
        } = self.problem;
        conclusions
            .iter()
            .position(|conclusion| !conclusion.holds(graph, self.bound))
    }
}
