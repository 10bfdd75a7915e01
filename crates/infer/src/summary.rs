//! The counts that inference needs of a graph.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use kushi_graph::Direction;
use rustc_hash::FxHashMap;

use crate::hierarchy::Hierarchy;
use crate::shape::Shapes;

/// The fewest distinct values that make a key. Fewer are too often distinct by chance.
pub const KEY_EVIDENCE: u64 = 20;

/// What a graph holds, as counts. It does not depend on the order of the graph's elements.
///
/// Within the crate, a label, an edge type and a group are each an index into the lists here.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Summary {
    /// In alphabetical order.
    pub(crate) labels: Vec<String>,
    /// In alphabetical order.
    pub(crate) edge_types: Vec<String>,
    /// In the order of their labels.
    pub(crate) groups: Vec<Group>,
    pub(crate) edges: BTreeMap<Join, Tally>,
    pub(crate) degrees: FxHashMap<Reach, Degrees>,
    /// The number of distinct values of each of the [`Summary::key_candidates`].
    pub(crate) distinct: BTreeMap<(Scope, String), u64>,
}

/// The nodes that have exactly one set of labels.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Ascending.
    pub labels: Vec<usize>,
    pub tally: Tally,
}

/// The edges of one type from one group to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Join {
    pub edge_type: usize,
    pub from: usize,
    pub to: usize,
}

/// Some nodes or edges, and their properties.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub count: u64,
    pub properties: BTreeMap<String, Shapes>,
}

/// The edges of one type and direction between the nodes of a group and any that carry a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reach {
    pub group: usize,
    pub edge_type: usize,
    pub direction: Direction,
    pub label: usize,
}

/// How many nodes have such edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Degrees {
    /// At least one.
    pub some: u64,
    /// At least two.
    pub several: u64,
}

/// Where a key would hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scope {
    Label(usize),
    EdgeType(usize),
}

impl Summary {
    /// The number of nodes.
    pub fn node_count(&self) -> u64 {
        self.groups.iter().map(|group| group.tally.count).sum()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> u64 {
        self.edges.values().map(|tally| tally.count).sum()
    }

    /// The names and the sizes of the groups, with all else still to be counted. Names may repeat,
    /// and so may label sets, in any order.
    pub(crate) fn new<'a>(
        label_sets: &[(Vec<&'a str>, u64)],
        edge_types: impl Iterator<Item = &'a str>,
    ) -> Self {
        let mut summary = Self {
            labels: sorted(label_sets.iter().flat_map(|(labels, _)| labels).copied()),
            edge_types: sorted(edge_types),
            ..Self::default()
        };
        let mut tallies = BTreeMap::<_, Tally>::new();
        for (labels, count) in label_sets {
            tallies
                .entry(summary.find_labels(labels).unwrap_or_default())
                .or_default()
                .count += count;
        }
        summary.groups.extend(
            tallies
                .into_iter()
                .map(|(labels, tally)| Group { labels, tally }),
        );
        summary
    }

    pub(crate) fn find_label(&self, name: &str) -> Option<usize> {
        self.labels
            .binary_search_by(|it| alphabetical(it, name))
            .ok()
    }

    pub(crate) fn find_type(&self, name: &str) -> Option<usize> {
        self.edge_types
            .binary_search_by(|it| alphabetical(it, name))
            .ok()
    }

    pub(crate) fn find_group(&self, names: &[&str]) -> Option<usize> {
        let labels = self.find_labels(names)?;
        self.groups
            .binary_search_by(|group| group.labels.cmp(&labels))
            .ok()
    }

    pub(crate) fn joins(&self, edge_type: usize) -> impl Iterator<Item = (Join, &Tally)> {
        let first = |edge_type| Join {
            edge_type,
            from: 0,
            to: 0,
        };
        let joins = self.edges.range(first(edge_type)..first(edge_type + 1));
        joins.map(|(&join, tally)| (join, tally))
    }

    pub(crate) fn tally_of_groups(&self, groups: &[usize]) -> Tally {
        groups.iter().map(|&group| &self.groups[group].tally).sum()
    }

    pub(crate) fn tally_of_type(&self, edge_type: usize) -> Tally {
        self.joins(edge_type).map(|(_, tally)| tally).sum()
    }

    /// The properties that are keys if their values are distinct. Only their values need comparing.
    pub(crate) fn key_candidates(&self, hierarchy: &Hierarchy) -> Vec<(Scope, String)> {
        let labels = (0..self.labels.len()).filter(|&label| hierarchy.leads(label));
        let nodes = labels.map(|label| {
            (
                Scope::Label(label),
                self.tally_of_groups(&hierarchy.groups[label]),
            )
        });
        let edges =
            (0..self.edge_types.len()).map(|it| (Scope::EdgeType(it), self.tally_of_type(it)));
        let mut candidates = Vec::new();
        for (scope, tally) in nodes
            .chain(edges)
            .filter(|(_, tally)| tally.count >= KEY_EVIDENCE)
        {
            let properties = tally.properties.into_iter();
            let apt = properties
                .filter(|(_, shapes)| shapes.count() == tally.count && shapes.can_identify());
            candidates.extend(apt.map(|(property, _)| (scope, property)));
        }
        candidates
    }

    fn find_labels(&self, names: &[&str]) -> Option<Vec<usize>> {
        let mut labels: Vec<_> = names
            .iter()
            .map(|name| self.find_label(name))
            .collect::<Option<_>>()?;
        labels.sort_unstable();
        Some(labels)
    }
}

impl Tally {
    pub fn shapes_mut(&mut self, property: &str) -> &mut Shapes {
        self.properties.entry(property.to_owned()).or_default()
    }
}

impl<'a> std::iter::Sum<&'a Tally> for Tally {
    fn sum<I: Iterator<Item = &'a Tally>>(tallies: I) -> Self {
        let mut sum = Self::default();
        for tally in tallies {
            sum.count += tally.count;
            for (property, shapes) in &tally.properties {
                sum.shapes_mut(property).merge(shapes);
            }
        }
        sum
    }
}

/// As in a dictionary: case only breaks ties.
pub fn alphabetical(a: &str, b: &str) -> Ordering {
    let folded = |name| str::chars(name).flat_map(char::to_lowercase);
    folded(a).cmp(folded(b)).then_with(|| a.cmp(b))
}

fn sorted<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let distinct: rustc_hash::FxHashSet<_> = names.collect();
    let mut names: Vec<_> = distinct.into_iter().map(str::to_owned).collect();
    names.sort_unstable_by(|a, b| alphabetical(a, b));
    names
}
