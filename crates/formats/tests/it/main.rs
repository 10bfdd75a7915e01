//! Graph files, through the crate's public functions.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

mod csv;
mod cypher;
mod graphml;
mod json;
mod round_trip;

use kushi_formats::{Loaded, load};
use kushi_graph::{Graph, KeyId, NodeId, ValueRef};

/// Checks that files give these elements in either order, and gives the warnings.
#[track_caller]
fn reads(files: &[(&str, &str)], expected: &[&str]) -> String {
    let backwards = load(files.iter().rev().copied()).unwrap();
    let Loaded {
        graph, warnings, ..
    } = load(files.iter().copied()).unwrap();
    let mut expected = expected.to_vec();
    expected.sort_unstable();
    assert_eq!(elements(&graph), expected, "{files:?}");
    assert_eq!(graph.difference(&backwards.graph), None);
    warnings.iter().map(|it| format!("{it}\n")).collect()
}

/// Checks that files are refused with a message that starts like this.
#[track_caller]
fn refuses(files: &[(&str, &str)], start: &str) {
    let message = load(files.iter().copied())
        .map(|it| elements(&it.graph))
        .unwrap_err()
        .to_string();
    assert!(message.starts_with(start), "{message}");
}

/// Each node as `id:Label key=value`, and each edge as `id-TYPE>id key=value`, sorted.
fn elements(graph: &Graph) -> Vec<String> {
    let entry = |(key, value): (KeyId, ValueRef<'_>)| {
        format!(" {}={}", graph.key_name(key), value.cypher_literal())
    };
    let sorted = |mut parts: Vec<String>| {
        parts.sort();
        parts
    };
    let id = |node: NodeId| graph.node_source_id(node);
    let nodes = graph.nodes().map(|node| {
        let labels = graph
            .node_labels(node)
            .iter()
            .map(|&it| format!(":{}", graph.label_name(it)));
        let properties = sorted(graph.node_properties(node).map(entry).collect());
        [
            id(node),
            &sorted(labels.collect()).concat(),
            &properties.concat(),
        ]
        .concat()
    });
    let edges = graph.edges().map(|edge| {
        let ((from, to), name) = (graph.ends(edge), graph.type_name(graph.edge_type(edge)));
        let properties = sorted(graph.edge_properties(edge).map(entry).collect()).concat();
        format!("{}-{name}>{}{properties}", id(from), id(to))
    });
    sorted(nodes.chain(edges).collect())
}
