//! The rules about which labels go together.

use kushi_graph::{LabelId, NodeId};
use kushi_schema::Nodes;
use rustc_hash::FxHashMap;

use crate::findings::Findings;
use crate::scope::{Labelled, ascending};
use crate::sketch;

pub fn any(nodes: &Nodes, labels: &[String], findings: &mut Findings<'_>) {
    let graph = findings.graph;
    let wanted = Labelled::new(graph, labels);
    for &node in Labelled::new(graph, &nodes.labels).nodes(graph).iter() {
        if !wanted.contains(graph, node) {
            let names = || sketch::names(labels.iter().map(String::as_str), " or ");
            findings.add(node.into(), || format!("is not labelled {}", names()));
        }
    }
}

pub fn disjoint(sets: &[Nodes], findings: &mut Findings<'_>) {
    let graph = findings.graph;
    let mut sets_by_label = FxHashMap::<LabelId, Vec<usize>>::default();
    for (index, set) in sets.iter().enumerate() {
        for label in Labelled::new(graph, &set.labels).labels {
            sets_by_label.entry(label).or_default().push(index);
        }
    }
    let memberships = |node: NodeId| {
        let found = graph
            .node_labels(node)
            .iter()
            .filter_map(|label| sets_by_label.get(label));
        found.flatten().copied()
    };
    let labels = ascending(sets_by_label.keys().copied());
    for &node in (Labelled { labels }).nodes(graph).iter() {
        let first = memberships(node).next();
        if memberships(node).any(|other| Some(other) != first) {
            findings.add(node.into(), || {
                let names = ascending(memberships(node))
                    .into_iter()
                    .map(|it| sets[it].name());
                format!("is {} at once", sketch::names(names, " and "))
            });
        }
    }
}

pub fn known(labels: &[String], findings: &mut Findings<'_>) {
    let graph = findings.graph;
    let known = Labelled::new(graph, labels);
    for node in graph.nodes().filter(|&node| !known.contains(graph, node)) {
        findings.add(node.into(), || match graph.node_labels(node) {
            [] => "has no label".to_owned(),
            _ => "has no label that the model knows".to_owned(),
        });
    }
}
