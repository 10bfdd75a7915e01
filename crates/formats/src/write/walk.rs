//! From a graph in memory to a sink.

use std::borrow::Cow;
use std::io;
use std::ops::ControlFlow;

use kushi_graph::{Graph, NodeId};
use rustc_hash::FxHashSet;

use crate::{Edge, Node, Sink, Written};

/// Gives a whole graph to a sink, and finishes it. `watch` learns how many elements of how many
/// are done, and can cancel the writing.
pub fn write_graph(
    graph: &Graph,
    mut sink: Box<dyn Sink + '_>,
    mut watch: impl FnMut(usize, usize) -> ControlFlow<()>,
) -> io::Result<Written> {
    let total = graph.node_count() + graph.edge_count();
    let mut step = |done: usize| match done.is_multiple_of(2048) && watch(done, total).is_break() {
        true => Err(io::Error::other("the writing was cancelled")),
        false => Ok(()),
    };
    let keeps_ids = has_usable_ids(graph);
    let id = |node: NodeId| match keeps_ids {
        true => Cow::from(graph.node_source_id(node)),
        false => node.0.to_string().into(),
    };
    let (mut labels, mut properties) = (Vec::new(), Vec::new());
    for node in graph.nodes() {
        step(node.index())?;
        labels.clear();
        labels.extend(
            graph
                .node_labels(node)
                .iter()
                .map(|&it| graph.label_name(it)),
        );
        properties.clear();
        properties.extend(
            graph
                .node_properties(node)
                .map(|(key, it)| (graph.key_name(key), it)),
        );
        sink.node(Node {
            id: &id(node),
            labels: &labels,
            properties: &properties,
        })?;
    }
    for edge in graph.edges() {
        step(graph.node_count() + edge.index())?;
        properties.clear();
        properties.extend(
            graph
                .edge_properties(edge)
                .map(|(key, it)| (graph.key_name(key), it)),
        );
        let (from, to) = graph.ends(edge);
        sink.edge(Edge {
            edge_type: graph.type_name(graph.edge_type(edge)),
            from: &id(from),
            to: &id(to),
            properties: &properties,
        })?;
    }
    sink.finish()
}

/// Whether the ids of the source are distinct, and such that every format can hold them.
fn has_usable_ids(graph: &Graph) -> bool {
    let mut seen = FxHashSet::default();
    let mut ids = graph.nodes().map(|node| graph.node_source_id(node));
    ids.all(|id| seen.insert(id) && !id.trim().is_empty() && !id.contains(char::is_control))
}
