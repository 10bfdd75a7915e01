//! Nodes, edges and values as a message shows them: enough to know them by, on one line.

use kushi_cypher::quote;
use kushi_graph::{EdgeId, Graph, KeyId, NodeId, ValueRef};
use kushi_text::lexical::excerpt;

use crate::Element;

const LABELS_SHOWN: usize = 4;

/// `(:Book {isbn: 'A', …})`, or an edge between two of those.
pub fn element(graph: &Graph, element: Element) -> String {
    match element {
        Element::Node(index) => node(graph, NodeId(index), 2),
        Element::Edge(index) => {
            let edge = EdgeId(index);
            let (from, to) = graph.ends(edge);
            format!(
                "{}-[:{}{}]->{}",
                node(graph, from, 1),
                name(graph.type_name(graph.edge_type(edge))),
                properties(graph, graph.edge_properties(edge), 1),
                node(graph, to, 1),
            )
        }
    }
}

/// The start of a value, as Cypher writes it.
pub fn value(value: ValueRef<'_>) -> String {
    match value {
        ValueRef::Bytes(bytes) => format!("<{} bytes>", bytes.len()),
        _ => excerpt(&value.cypher_literal()),
    }
}

/// A label, a type or a key, in backticks if it is not one word.
pub fn name(name: &str) -> String {
    let is_word = !name.is_empty() && name.chars().all(|it| it.is_alphanumeric() || it == '_');
    if is_word {
        excerpt(name)
    } else {
        excerpt(&quote::name(name))
    }
}

/// Several names, with `separator` between them.
pub fn names<'a>(names: impl IntoIterator<Item = &'a str>, separator: &str) -> String {
    let mut names = names.into_iter();
    let mut shown: Vec<_> = names.by_ref().take(LABELS_SHOWN).map(name).collect();
    shown.extend(names.next().map(|_| "…".to_owned()));
    shown.join(separator)
}

/// `1 edge`, `2 edges`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn node(graph: &Graph, node: NodeId, shown: usize) -> String {
    let labels = graph.node_labels(node);
    let colon = if labels.is_empty() { "" } else { ":" };
    let labels = names(labels.iter().map(|&label| graph.label_name(label)), ":");
    let properties = properties(graph, graph.node_properties(node), shown);
    format!("({})", format!("{colon}{labels}{properties}").trim_start())
}

fn properties<'g>(
    graph: &Graph,
    mut all: impl Iterator<Item = (KeyId, ValueRef<'g>)>,
    shown: usize,
) -> String {
    let entry = |(key, held)| format!("{}: {}", name(graph.key_name(key)), value(held));
    let mut entries: Vec<_> = all.by_ref().take(shown).map(entry).collect();
    if entries.is_empty() {
        return String::new();
    }
    entries.extend(all.next().map(|_| "…".to_owned()));
    format!(" {{{}}}", entries.join(", "))
}
