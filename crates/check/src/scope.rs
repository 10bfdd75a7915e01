//! The nodes and edges that a rule is about, looked up in one graph.

use std::borrow::Cow;

use kushi_graph::{EdgeId, Graph, KeyId, LabelId, NodeId, TypeId, ValueCode, ValueRef};
use kushi_schema::{Direction, Edges, Holder, Hop};

use crate::Element;

/// The nodes that carry at least one of some labels.
pub struct Labelled {
    /// Those of the labels that the graph has, ascending.
    pub labels: Vec<LabelId>,
}

impl Labelled {
    pub fn new(graph: &Graph, names: &[String]) -> Self {
        let mut labels: Vec<_> = names
            .iter()
            .filter_map(|name| graph.find_label(name))
            .collect();
        labels.sort_unstable();
        Self { labels }
    }

    pub fn contains(&self, graph: &Graph, node: NodeId) -> bool {
        let mut carried = graph.node_labels(node).iter();
        carried.any(|label| self.labels.binary_search(label).is_ok())
    }

    /// The nodes, ascending.
    pub fn nodes<'g>(&self, graph: &'g Graph) -> Cow<'g, [NodeId]> {
        if let [only] = self.labels[..] {
            return graph.nodes_with_label(only).into();
        }
        let all = self
            .labels
            .iter()
            .flat_map(|&label| graph.nodes_with_label(label));
        ascending(all.copied()).into()
    }
}

/// A [`Hop`] in one graph.
pub struct Step {
    edge_type: Option<TypeId>,
    direction: Direction,
    to: Labelled,
}

impl Step {
    pub fn new(graph: &Graph, hop: &Hop) -> Self {
        Self {
            edge_type: graph.find_type(&hop.edge_type),
            direction: hop.direction,
            to: Labelled::new(graph, &hop.to.labels),
        }
    }

    /// Each edge that the step can take from `node`, once, with the node that it arrives at.
    pub fn from(&self, graph: &Graph, node: NodeId) -> impl Iterator<Item = (NodeId, EdgeId)> {
        let edges = move |way, unless| {
            let edge_type = self.edge_type.filter(|_| self.direction != unless);
            let found = edge_type.map(|it| graph.neighbours(node, way).of_type(it).iter());
            found.into_iter().flatten()
        };
        let is_second_sight = move |far| far == node && self.direction == Direction::Either;
        let outgoing = edges(kushi_graph::Direction::Out, Direction::Incoming);
        let incoming = edges(kushi_graph::Direction::In, Direction::Outgoing);
        outgoing
            .chain(incoming.filter(move |&(far, _)| !is_second_sight(far)))
            .filter(move |&(far, _)| self.to.contains(graph, far))
    }
}

/// The nodes or edges of `holder`, ascending.
pub fn holders(graph: &Graph, holder: &Holder) -> Vec<Element> {
    match holder {
        Holder::Nodes(nodes) => elements(&Labelled::new(graph, &nodes.labels).nodes(graph)),
        Holder::Edges(edges) => elements(&declared_edges(graph, edges)),
    }
}

/// The edges of the type of that name, ascending.
pub fn edges_of_type<'g>(graph: &'g Graph, name: &str) -> &'g [EdgeId] {
    graph
        .find_type(name)
        .map_or(&[], |it| graph.edges_of_type(it))
}

/// An element's value for a key, which the graph may not know.
pub fn value(graph: &Graph, element: Element, key: Option<KeyId>) -> Option<ValueRef<'_>> {
    match element {
        Element::Node(node) => graph.node_value(NodeId(node), key?),
        Element::Edge(edge) => graph.edge_value(EdgeId(edge), key?),
    }
}

/// The code of an element's value for a key.
pub fn code(graph: &Graph, element: Element, key: Option<KeyId>) -> Option<ValueCode> {
    match element {
        Element::Node(node) => graph.node_code(NodeId(node), key?),
        Element::Edge(edge) => graph.edge_code(EdgeId(edge), key?),
    }
}

/// The distinct items, ascending.
pub fn ascending<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    items.sort();
    items.dedup();
    items
}

fn elements<Id: Copy + Into<Element>>(ids: &[Id]) -> Vec<Element> {
    ids.iter().map(|&id| id.into()).collect()
}

/// Walks from the link's own nodes, so that many declarations of a type do not each read all its edges.
fn declared_edges<'g>(graph: &'g Graph, edges: &Edges) -> Cow<'g, [EdgeId]> {
    let Some(link) = &edges.fitting else {
        return edges_of_type(graph, &edges.edge_type).into();
    };
    let step = Step {
        edge_type: graph.find_type(&edges.edge_type),
        direction: if link.directed {
            Direction::Outgoing
        } else {
            Direction::Either
        },
        to: Labelled::new(graph, &link.to.labels),
    };
    let starts = Labelled::new(graph, &link.from.labels).nodes(graph);
    let taken = starts.iter().flat_map(|&node| step.from(graph, node));
    ascending(taken.map(|(_, edge)| edge)).into()
}
