//! The summary of an in-memory graph.

use std::hash::Hash;

use kushi_graph::{Direction, Graph, LabelSetId, NodeId, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::hierarchy::Hierarchy;
use crate::shape::Shape;
use crate::summary::{Join, Reach, Scope, Summary, Tally};

/// Counts all that `graph` holds. After each step, `progress` is told how many are done, and of how many.
pub fn summarize(graph: &Graph, mut progress: impl FnMut(usize, usize)) -> Summary {
    let steps: [fn(&mut Counter<'_>); 5] = [
        |counter| counter.count_node_properties(),
        |counter| counter.count_edges(),
        |counter| counter.count_degrees(Direction::Out),
        |counter| counter.count_degrees(Direction::In),
        |counter| counter.count_distinct_values(),
    ];
    let mut counter = Counter::new(graph);
    for (step, done) in steps.iter().zip(1..) {
        step(&mut counter);
        progress(done, steps.len());
    }
    counter.summary
}

struct Counter<'g> {
    graph: &'g Graph,
    summary: Summary,
    /// The summary's group for each of the graph's label sets.
    groups: Vec<usize>,
    /// The summary's edge type for each of the graph's.
    edge_types: Vec<usize>,
}

impl<'g> Counter<'g> {
    fn new(graph: &'g Graph) -> Self {
        let label_sets = graph.label_sets().map(|set| {
            let labels = graph
                .set_labels(set)
                .iter()
                .map(|&label| graph.label_name(label));
            (labels.collect(), graph.nodes_in_set(set).len() as u64)
        });
        let label_sets: Vec<(Vec<_>, _)> = label_sets.collect();
        let type_names = graph
            .edge_types()
            .map(|edge_type| graph.type_name(edge_type));
        let summary = Summary::new(&label_sets, type_names.clone());
        Self {
            graph,
            groups: label_sets
                .iter()
                .filter_map(|(labels, _)| summary.find_group(labels))
                .collect(),
            edge_types: type_names
                .filter_map(|name| summary.find_type(name))
                .collect(),
            summary,
        }
    }

    fn count_node_properties(&mut self) {
        for set in self.graph.label_sets() {
            let tally = &mut self.summary.groups[self.groups[set.index()]].tally;
            for column in self.graph.node_columns(set) {
                let shapes = tally.shapes_mut(self.graph.key_name(column.key()));
                for (shape, count) in counts(column.values().map(|(_, value)| Shape::of(value))) {
                    shapes.add(shape, count);
                }
            }
        }
    }

    fn count_edges(&mut self) {
        let graph = self.graph;
        let end_sets = graph.edges().map(|edge| {
            let (from, to) = graph.ends(edge);
            (graph.label_set(from), graph.label_set(to))
        });
        let end_sets: Vec<_> = end_sets.collect();
        for edge_type in graph.edge_types() {
            let edges = graph.edges_of_type(edge_type).iter();
            for (ends, count) in counts(edges.map(|edge| end_sets[edge.index()])) {
                self.edge_tally(edge_type, ends).count = count;
            }
            for column in graph.edge_columns(edge_type) {
                let property = graph.key_name(column.key());
                let shapes = column
                    .values()
                    .map(|(edge, value)| (end_sets[edge.index()], Shape::of(value)));
                for ((ends, shape), count) in counts(shapes) {
                    self.edge_tally(edge_type, ends)
                        .shapes_mut(property)
                        .add(shape, count);
                }
            }
        }
    }

    fn edge_tally(
        &mut self,
        edge_type: TypeId,
        (from, to): (LabelSetId, LabelSetId),
    ) -> &mut Tally {
        let join = Join {
            edge_type: self.edge_types[edge_type.index()],
            from: self.groups[from.index()],
            to: self.groups[to.index()],
        };
        self.summary.edges.entry(join).or_default()
    }

    fn count_degrees(&mut self, direction: Direction) {
        let (graph, groups) = (self.graph, &self.groups);
        let group_of = |node: NodeId| groups[graph.label_set(node).index()];
        let mut degree_by_label = vec![0_usize; self.summary.labels.len()];
        let mut reached = Vec::new();
        for node in graph.nodes() {
            for (edge_type, neighbours) in graph.neighbours(node, direction).by_type() {
                for &neighbour in neighbours.nodes {
                    for &label in &self.summary.groups[group_of(neighbour)].labels {
                        if degree_by_label[label] == 0 {
                            reached.push(label);
                        }
                        degree_by_label[label] += 1;
                    }
                }
                let (group, edge_type) = (group_of(node), self.edge_types[edge_type.index()]);
                for label in reached.drain(..) {
                    let reach = Reach {
                        group,
                        edge_type,
                        direction,
                        label,
                    };
                    let degrees = self.summary.degrees.entry(reach).or_default();
                    degrees.some += 1;
                    degrees.several += u64::from(std::mem::take(&mut degree_by_label[label]) > 1);
                }
            }
        }
    }

    fn count_distinct_values(&mut self) {
        let (graph, hierarchy) = (self.graph, Hierarchy::of(&self.summary));
        let mut sets: Vec<_> = graph.label_sets().collect();
        sets.sort_unstable_by_key(|set| self.groups[set.index()]);
        for (scope, property) in self.summary.key_candidates(&hierarchy) {
            let key = graph.find_key(&property);
            let mut codes = FxHashSet::default();
            match scope {
                Scope::Label(label) => {
                    let groups = hierarchy.groups[label].iter();
                    for column in groups.filter_map(|&group| graph.node_column(sets[group], key?)) {
                        codes.extend(column.codes().map(|(_, code)| code));
                    }
                }
                Scope::EdgeType(edge_type) => {
                    let edge_type = graph.find_type(&self.summary.edge_types[edge_type]);
                    let column = edge_type.and_then(|edge_type| graph.edge_column(edge_type, key?));
                    codes.extend(
                        column
                            .into_iter()
                            .flat_map(|it| it.codes())
                            .map(|(_, code)| code),
                    );
                }
            }
            self.summary
                .distinct
                .insert((scope, property), codes.len() as u64);
        }
    }
}

/// How often each item occurs. Neighbours are nearly always alike, so a run is hashed once.
fn counts<T: Copy + Eq + Hash>(mut items: impl Iterator<Item = T>) -> FxHashMap<T, u64> {
    let mut counts = FxHashMap::default();
    let Some(mut current) = items.next() else {
        return counts;
    };
    let mut run = 1;
    for item in items {
        if item != current {
            *counts.entry(current).or_default() += run;
            (current, run) = (item, 0);
        }
        run += 1;
    }
    *counts.entry(current).or_default() += run;
    counts
}
