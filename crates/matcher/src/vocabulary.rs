//! The names that a graph offers to a pattern.

use kushi_graph::Graph;
use kushi_pattern::Vocabulary;

/// The labels and edge types of `graph`, each with the properties that occur on it.
pub fn vocabulary(graph: &Graph) -> Vocabulary {
    let mut vocabulary = Vocabulary::default();
    for set in graph.label_sets() {
        let keys = || {
            graph
                .node_columns(set)
                .map(|column| graph.key_name(column.key()).to_owned())
        };
        if graph.set_labels(set).is_empty() {
            vocabulary.unlabelled.extend(keys());
        }
        for &label in graph.set_labels(set) {
            vocabulary
                .labels
                .entry(graph.label_name(label).to_owned())
                .or_default()
                .extend(keys());
        }
    }
    for edge_type in graph.edge_types() {
        let keys = graph
            .edge_columns(edge_type)
            .map(|it| graph.key_name(it.key()).to_owned());
        vocabulary
            .edge_types
            .insert(graph.type_name(edge_type).to_owned(), keys.collect());
    }
    vocabulary
}
