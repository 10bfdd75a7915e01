//! What a graph holds, in counts and names.

use std::collections::BTreeSet;

use kushi_graph::{Graph, KeyId};
use serde::{Deserialize, Serialize};

/// A graph's labels and edge types.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    /// How many nodes there are.
    pub nodes: usize,
    /// How many edges there are.
    pub edges: usize,
    /// How many nodes have no label.
    pub unlabelled: usize,
    /// The labels, by name.
    pub labels: Vec<Tally>,
    /// The edge types, by name.
    pub edge_types: Vec<Tally>,
}

/// One label or edge type.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    /// Its name.
    pub name: String,
    /// How many nodes or edges have it.
    pub count: usize,
    /// The properties that any of those has.
    pub properties: Vec<String>,
}

impl Overview {
    /// Looks at the graph's tables, and not at its elements.
    pub fn of(graph: &Graph) -> Self {
        let mut keys_by_label = vec![BTreeSet::new(); graph.labels().len()];
        let mut unlabelled = 0;
        for set in graph.label_sets() {
            if graph.set_labels(set).is_empty() {
                unlabelled = graph.nodes_in_set(set).len();
            }
            for label in graph.set_labels(set) {
                keys_by_label[label.index()]
                    .extend(graph.node_columns(set).map(|column| column.key()));
            }
        }
        let tally = |name: &str, count, keys: BTreeSet<KeyId>| Tally {
            name: name.to_owned(),
            count,
            properties: keys
                .into_iter()
                .map(|key| graph.key_name(key).to_owned())
                .collect(),
        };
        let labels = graph.labels().zip(keys_by_label).map(|(label, keys)| {
            tally(
                graph.label_name(label),
                graph.nodes_with_label(label).len(),
                keys,
            )
        });
        let edge_types = graph.edge_types().map(|edge_type| {
            let keys = graph.edge_columns(edge_type).map(|column| column.key());
            tally(
                graph.type_name(edge_type),
                graph.edges_of_type(edge_type).len(),
                keys.collect(),
            )
        });
        Self {
            nodes: graph.node_count(),
            edges: graph.edge_count(),
            unlabelled,
            labels: by_name(labels.collect()),
            edge_types: by_name(edge_types.collect()),
        }
    }
}

fn by_name(mut tallies: Vec<Tally>) -> Vec<Tally> {
    tallies.sort_by_cached_key(|tally| tally.name.to_lowercase());
    tallies
}
