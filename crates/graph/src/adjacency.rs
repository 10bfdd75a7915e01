//! Each node's edges, side by side and sorted.

use std::ops::Range;

use crate::{EdgeId, NodeId, TypeId};

/// Which way an edge runs, seen from a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Away from the node.
    Out,
    /// Towards the node.
    In,
}

/// Some of a node's edges in one direction, as three slices of one length, sorted by type, then
/// neighbour, then edge. Parallel edges repeat their neighbour, and a loop is in both directions.
#[derive(Clone, Copy, Debug)]
pub struct Neighbours<'g> {
    /// Each edge's type.
    pub types: &'g [TypeId],
    /// The node at each edge's other end.
    pub nodes: &'g [NodeId],
    /// The edges.
    pub edges: &'g [EdgeId],
}

impl Direction {
    /// The same edge seen from its other end.
    #[inline]
    pub fn reversed(self) -> Self {
        match self {
            Self::Out => Self::In,
            Self::In => Self::Out,
        }
    }
}

impl<'g> Neighbours<'g> {
    /// The number of edges.
    #[inline]
    pub fn len(&self) -> usize {
        self.edges.len()
    }

    /// Whether there is no edge.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.edges.is_empty()
    }

    /// Each neighbour with the edge that leads to it.
    #[inline]
    pub fn iter(self) -> impl ExactSizeIterator<Item = (NodeId, EdgeId)> + Clone + 'g {
        self.nodes.iter().copied().zip(self.edges.iter().copied())
    }

    /// The edges of one type, whose `nodes` ascend.
    #[inline]
    pub fn of_type(self, edge_type: TypeId) -> Self {
        self.slice(equal_range(self.types, edge_type))
    }

    /// The edges of each type in turn.
    pub fn by_type(mut self) -> impl Iterator<Item = (TypeId, Neighbours<'g>)> {
        std::iter::from_fn(move || {
            let edge_type = *self.types.first()?;
            let run = self.of_type(edge_type);
            self = self.slice(run.len()..self.len());
            Some((edge_type, run))
        })
    }

    /// Needs edges of one type.
    #[inline]
    pub(crate) fn edges_to(self, neighbour: NodeId) -> &'g [EdgeId] {
        &self.edges[equal_range(self.nodes, neighbour)]
    }

    #[inline]
    fn slice(self, range: Range<usize>) -> Self {
        Self {
            types: &self.types[range.clone()],
            nodes: &self.nodes[range.clone()],
            edges: &self.edges[range],
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Adjacency {
    starts: Vec<u32>,
    types: Vec<TypeId>,
    nodes: Vec<NodeId>,
    edges: Vec<EdgeId>,
}

impl Adjacency {
    /// `edges` gives each edge, in order, as its near end, type and far end.
    pub fn new(
        node_count: usize,
        edges: impl ExactSizeIterator<Item = (NodeId, TypeId, NodeId)> + Clone,
    ) -> Self {
        let mut starts = vec![0_u32; node_count + 1];
        for (near, ..) in edges.clone() {
            starts[near.index() + 1] += 1;
        }
        for node in 0..node_count {
            starts[node + 1] += starts[node];
        }
        let mut entries = vec![(TypeId(0), NodeId(0), EdgeId(0)); edges.len()];
        let mut next = starts.clone();
        for ((near, edge_type, far), edge) in edges.zip(0..) {
            entries[next[near.index()] as usize] = (edge_type, far, EdgeId(edge));
            next[near.index()] += 1;
        }
        for bounds in starts.windows(2) {
            entries[bounds[0] as usize..bounds[1] as usize].sort_unstable();
        }
        let (types, nodes, edges) = entries.into_iter().collect();
        Self {
            starts,
            types,
            nodes,
            edges,
        }
    }

    #[inline]
    pub fn of(&self, node: NodeId) -> Neighbours<'_> {
        let all = Neighbours {
            types: &self.types,
            nodes: &self.nodes,
            edges: &self.edges,
        };
        all.slice(self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize)
    }
}

#[inline]
fn equal_range<T: Ord + Copy>(sorted: &[T], wanted: T) -> Range<usize> {
    let start = sorted.partition_point(|&item| item < wanted);
    start..start + sorted[start..].partition_point(|&item| item == wanted)
}
