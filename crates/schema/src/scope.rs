//! The sets of nodes and edges that a rule is about.

/// The nodes that carry at least one of some labels.
///
/// This is one label, except for a union without attributes: its members count as carrying its
/// label, so theirs follow it. No back end has to know of unions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Nodes {
    /// Never empty. The first is the name that people know the set by.
    pub labels: Vec<String>,
}

impl Nodes {
    /// The nodes that carry `label`.
    pub fn labelled(label: impl Into<String>) -> Self {
        Self {
            labels: vec![label.into()],
        }
    }

    /// The name that people know the set by.
    pub fn name(&self) -> &str {
        self.labels.first().map_or("", String::as_str)
    }
}

/// The edges of one declaration of a relationship.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edges {
    /// The edges' type.
    pub edge_type: String,
    /// Where a type is declared more than once, the link that an edge must fit to be concerned.
    /// With none, every edge of the type is.
    pub fitting: Option<Link>,
}

/// What can have properties.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Holder {
    /// Each of these nodes.
    Nodes(Nodes),
    /// Each of these edges.
    Edges(Edges),
}

/// The two ends that an edge may have.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Link {
    /// One end, and the start of a directed link.
    pub from: Nodes,
    /// The other end.
    pub to: Nodes,
    /// Whether an edge must point from `from` to `to`. Otherwise it fits either way round.
    pub directed: bool,
}

/// A step from a node along an edge.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Hop {
    /// The edge's type.
    pub edge_type: String,
    /// Which way the edge points, seen from the node that the step leaves.
    pub direction: Direction,
    /// The nodes that the step may arrive at. An edge to any other node is no such step.
    pub to: Nodes,
}

/// Which way an edge points, seen from one of its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Away from the node.
    Outgoing,
    /// At the node.
    Incoming,
    /// Either way.
    Either,
}

impl Direction {
    /// The direction seen from the other end.
    pub fn reversed(self) -> Self {
        match self {
            Self::Outgoing => Self::Incoming,
            Self::Incoming => Self::Outgoing,
            Self::Either => Self::Either,
        }
    }
}
