//! A few nodes and edges, taken out of the graph to be drawn.

use std::collections::BTreeSet;

use kushi_check::Element;
use kushi_graph::{EdgeId, Graph, NodeId};
use kushi_protocol::{Node, Properties, Relationship};
use serde::{Deserialize, Serialize};

use crate::rows::properties;

/// Nodes and the edges between them. Each id is the element's index in the graph, as text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Subgraph {
    /// The nodes, each once.
    pub nodes: Vec<Node>,
    /// The edges, each once.
    pub edges: Vec<Relationship>,
}

impl Subgraph {
    /// The elements, which must be the graph's, with the ends of the edges among them.
    pub fn of(graph: &Graph, elements: impl IntoIterator<Item = Element>) -> Self {
        let (mut nodes, mut edges) = (BTreeSet::new(), BTreeSet::new());
        for element in elements {
            match element {
                Element::Node(node) => nodes.extend([NodeId(node)]),
                Element::Edge(edge) => {
                    edges.insert(EdgeId(edge));
                    nodes.extend(<[NodeId; 2]>::from(graph.ends(EdgeId(edge))));
                }
            }
        }
        let copied = |element| -> Properties {
            let all = properties(graph, element);
            all.map(|(key, value)| (graph.key_name(key).to_owned(), value.to_value().into()))
                .collect()
        };
        let node = |node: NodeId| Node {
            id: node.0.to_string(),
            labels: graph
                .node_labels(node)
                .iter()
                .map(|label| graph.label_name(*label).to_owned())
                .collect(),
            properties: copied(Element::Node(node.0)),
        };
        let edge = |edge: EdgeId| Relationship {
            id: edge.0.to_string(),
            edge_type: graph.type_name(graph.edge_type(edge)).to_owned(),
            start: graph.ends(edge).0.0.to_string(),
            end: graph.ends(edge).1.0.to_string(),
            properties: copied(Element::Edge(edge.0)),
        };
        Self {
            nodes: nodes.into_iter().map(node).collect(),
            edges: edges.into_iter().map(edge).collect(),
        }
    }
}
