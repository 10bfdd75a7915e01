//! The violations of one rule, as they are found.

use kushi_graph::{EdgeId, Graph, NodeId};

use crate::{Binding, Element, Example, sketch};

pub struct Findings<'g> {
    pub graph: &'g Graph,
    pub violations: u64,
    pub examples: Vec<Example>,
    wanted: usize,
}

impl<'g> Findings<'g> {
    pub fn new(graph: &'g Graph, wanted: usize) -> Self {
        Self {
            graph,
            violations: 0,
            examples: Vec::new(),
            wanted,
        }
    }

    /// Counts a violation. `fault` ends the sentence that the offender begins, and is called only
    /// while examples are wanted.
    pub fn add(&mut self, offender: Element, fault: impl FnOnce() -> String) {
        self.violations += 1;
        if self.examples.len() >= self.wanted {
            return;
        }
        let parts = match offender {
            Element::Node(_) => vec![("node", offender)],
            Element::Edge(edge) => {
                let (from, to) = self.graph.ends(EdgeId(edge));
                vec![("edge", offender), ("from", from.into()), ("to", to.into())]
            }
        };
        let bindings = parts.into_iter().map(|(variable, element)| Binding {
            variable: variable.to_owned(),
            id: element.source_id(self.graph).to_owned(),
            element: Some(element),
        });
        let example = Example {
            message: format!("{} {}", sketch::element(self.graph, offender), fault()),
            bindings: bindings.collect(),
        };
        self.examples.push(example);
    }
}

impl Element {
    /// What it was called in the file or database that `graph` came from.
    pub fn source_id(self, graph: &Graph) -> &str {
        match self {
            Self::Node(node) => graph.node_source_id(NodeId(node)),
            Self::Edge(edge) => graph.edge_source_id(EdgeId(edge)),
        }
    }
}

impl From<NodeId> for Element {
    fn from(node: NodeId) -> Self {
        Self::Node(node.0)
    }
}

impl From<EdgeId> for Element {
    fn from(edge: EdgeId) -> Self {
        Self::Edge(edge.0)
    }
}
