//! A sink that builds a graph.

use std::io;

use kushi_graph::{Graph, GraphBuilder, NodeId};
use rustc_hash::FxHashMap;

use crate::message::quoted;
use crate::{Edge, Node, Sink, Written};

/// Collects a graph in memory.
#[derive(Debug, Default)]
pub struct GraphSink {
    builder: GraphBuilder,
    nodes: FxHashMap<Box<str>, NodeId>,
    written: Written,
}

impl GraphSink {
    /// What it has taken so far.
    pub fn written(&self) -> &Written {
        &self.written
    }

    /// The graph.
    pub fn into_graph(self) -> Graph {
        drop(self.nodes);
        self.builder.finish()
    }
}

impl Sink for GraphSink {
    fn node(&mut self, node: Node<'_>) -> io::Result<()> {
        self.written.count_node(node);
        let (labels, properties) = (node.labels.iter().copied(), node.properties.iter().copied());
        let added = self.builder.add_node(node.id, labels, properties);
        self.nodes
            .insert(node.id.into(), added)
            .map_or(Ok(()), |_| {
                Err(io::Error::other(format!(
                    "the node id {} is repeated",
                    quoted(node.id)
                )))
            })
    }

    fn edge(&mut self, edge: Edge<'_>) -> io::Result<()> {
        let [from, to] = [edge.from, edge.to].map(|id| {
            let missing = || io::Error::other(format!("no node has the id {}", quoted(id)));
            self.nodes.get(id).copied().ok_or_else(missing)
        });
        (self.builder).add_edge(
            "",
            edge.edge_type,
            from?,
            to?,
            edge.properties.iter().copied(),
        );
        self.written.count_edge(edge);
        Ok(())
    }

    fn finish(self: Box<Self>) -> io::Result<Written> {
        Ok(self.written)
    }
}
