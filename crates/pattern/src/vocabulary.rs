//! The names that a graph or a model offers to a pattern.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::{Pattern, Variable};

/// Labels, edge types and their properties. An empty one knows nothing, and so draws no warning.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Vocabulary {
    /// Each label, with the properties of the nodes that have it.
    pub labels: BTreeMap<String, BTreeSet<String>>,
    /// Each edge type, with the properties of its edges.
    pub edge_types: BTreeMap<String, BTreeSet<String>>,
    /// The properties of nodes without a label.
    pub unlabelled: BTreeSet<String>,
}

impl Vocabulary {
    /// Whether it has no name at all.
    pub fn is_empty(&self) -> bool {
        self.labels.is_empty() && self.edge_types.is_empty() && self.unlabelled.is_empty()
    }

    /// Adds the names of `other`.
    pub fn merge(&mut self, other: Self) {
        for (label, keys) in other.labels {
            self.labels.entry(label).or_default().extend(keys);
        }
        for (edge_type, keys) in other.edge_types {
            self.edge_types.entry(edge_type).or_default().extend(keys);
        }
        self.unlabelled.extend(other.unlabelled);
    }

    /// The properties that `variable` of `pattern` may have.
    pub fn properties(&self, pattern: &Pattern, variable: Variable) -> BTreeSet<&str> {
        let sets = self.property_sets(pattern, variable).unwrap_or_default();
        sets.into_iter().flatten().map(String::as_str).collect()
    }

    /// The sets that hold a variable's properties, or `None` if its label or type is unknown.
    pub(crate) fn property_sets(
        &self,
        pattern: &Pattern,
        variable: Variable,
    ) -> Option<Vec<&BTreeSet<String>>> {
        match variable {
            Variable::Node(index) => match pattern.nodes.get(index)?.labels.as_slice() {
                [] => Some(self.labels.values().chain([&self.unlabelled]).collect()),
                labels => labels.iter().map(|label| self.labels.get(label)).collect(),
            },
            Variable::Edge(index) => match &pattern.edges.get(index)?.edge_type {
                None => Some(self.edge_types.values().collect()),
                Some(edge_type) => Some(vec![self.edge_types.get(edge_type)?]),
            },
        }
    }
}
