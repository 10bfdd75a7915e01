//! The lexicon of a graph.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use kushi_graph::{Graph, KeyId, LabelSetId, ValueCode};
use kushi_value::ValueRef;
use rustc_hash::FxHashMap;

use super::{Connection, Entry, Field, Lexicon};

/// How many values of a property a menu offers.
const MOST_VALUES: usize = 40;
/// How many values of a column are looked at.
const SAMPLE: usize = 20_000;
/// A longer text, in bytes, is no menu item.
const LONGEST_VALUE: usize = 80;

/// How often each value of each property was seen, and as the how-manieth first.
#[derive(Default)]
struct Census(BTreeMap<KeyId, FxHashMap<ValueCode, (usize, usize)>>);

impl Lexicon {
    /// Every name in `graph`, and the frequent values among the first of each property.
    pub fn of_graph(graph: &Graph) -> Self {
        let mut lexicon = Self::default();
        let mut sets_by_label = BTreeMap::<_, Vec<_>>::new();
        for set in graph.label_sets() {
            if graph.set_labels(set).is_empty() {
                lexicon.unlabelled = nodes_in(graph, &[set]);
            }
            for &label in graph.set_labels(set) {
                let name = graph.label_name(label);
                sets_by_label.entry(name).or_default().push(set);
            }
        }
        for (label, sets) in sets_by_label {
            lexicon.labels.insert(label.into(), nodes_in(graph, &sets));
        }
        for edge_type in graph.edge_types() {
            let mut census = Census::default();
            for column in graph.edge_columns(edge_type) {
                census.add(column.key(), column.codes().map(|(_, code)| code));
            }
            let entry = census.entry(graph, graph.edges_of_type(edge_type).len());
            let name = graph.type_name(edge_type).to_owned();
            lexicon.edge_types.insert(name, entry);
        }
        lexicon.connections = connections(graph);
        lexicon
    }
}

impl Census {
    fn add(&mut self, key: KeyId, codes: impl Iterator<Item = ValueCode>) {
        let seen = self.0.entry(key).or_default();
        for code in codes.take(SAMPLE) {
            let rank = seen.len();
            seen.entry(code).or_insert((0, rank)).0 += 1;
        }
    }

    fn entry(self, graph: &Graph, count: usize) -> Entry {
        let fields = self.0.into_iter().map(|(key, seen)| {
            let mut seen = Vec::from_iter(seen);
            seen.sort_unstable_by_key(|&(_, (times, rank))| (Reverse(times), rank));
            let values = seen.iter().map(|&(code, _)| graph.decode(code));
            let values = values.filter(is_offered).take(MOST_VALUES);
            let field = Field {
                values: values.map(ValueRef::to_value).collect(),
                distinct: seen.len(),
            };
            (graph.key_name(key).to_owned(), field)
        });
        Entry {
            count,
            fields: fields.collect(),
        }
    }
}

fn is_offered(value: &ValueRef<'_>) -> bool {
    match value {
        ValueRef::String(text) => text.len() <= LONGEST_VALUE,
        ValueRef::List(_) | ValueRef::Bytes(_) => false,
        _ => true,
    }
}

fn nodes_in(graph: &Graph, sets: &[LabelSetId]) -> Entry {
    let mut census = Census::default();
    for column in sets.iter().flat_map(|&set| graph.node_columns(set)) {
        census.add(column.key(), column.codes().map(|(_, code)| code));
    }
    let count = sets.iter().map(|&set| graph.nodes_in_set(set).len()).sum();
    census.entry(graph, count)
}

fn connections(graph: &Graph) -> Vec<Connection> {
    let mut by_sets = FxHashMap::<_, usize>::default();
    for edge in graph.edges() {
        let (from, to) = graph.ends(edge);
        let kind = (
            graph.label_set(from),
            graph.edge_type(edge),
            graph.label_set(to),
        );
        *by_sets.entry(kind).or_default() += 1;
    }
    let mut by_labels = BTreeMap::<_, usize>::new();
    for ((from, edge_type, to), count) in by_sets {
        let labels = |set| graph.set_labels(set).iter().map(|&it| graph.label_name(it));
        for (from, to) in labels(from).flat_map(|from| labels(to).map(move |to| (from, to))) {
            let kind = (from, graph.type_name(edge_type), to);
            *by_labels.entry(kind).or_default() += count;
        }
    }
    let mut counted = Vec::from_iter(by_labels);
    counted.sort_by_key(|&(_, count)| Reverse(count));
    let connection = |(from, edge_type, to): (&str, &str, &str)| Connection {
        from: from.to_owned(),
        edge_type: edge_type.to_owned(),
        to: to.to_owned(),
    };
    counted.into_iter().map(|(it, _)| connection(it)).collect()
}
