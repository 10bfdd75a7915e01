//! The data behind one group.

use kushi_value::Value;
use serde::{Deserialize, Serialize};

/// Some facts of a group, with their subgraphs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct OpenedGroup {
    /// The facts, then the other nodes of their matches.
    pub nodes: Vec<DataNode>,
    /// The edges of those matches.
    pub edges: Vec<DataEdge>,
    /// The links of the fact graph among those facts, as indexes into `nodes`.
    pub links: Vec<(u32, u32)>,
    /// How many facts of the group are left out.
    pub hidden_facts: u64,
    /// How many nodes of the shown facts' subgraphs are left out.
    pub hidden_nodes: u64,
}

/// A node of the graph.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct DataNode {
    /// What it was called in its file or database.
    pub id: String,
    /// Whether it is one of the shown facts.
    pub is_fact: bool,
    /// Its labels.
    pub labels: Vec<String>,
    /// Its properties.
    pub properties: Vec<(String, Value)>,
    /// For a fact, each centrality that the query measures, by name.
    pub centralities: Vec<(String, f64)>,
}

/// An edge of the graph.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct DataEdge {
    /// An index into [`OpenedGroup::nodes`].
    pub from: u32,
    /// An index into [`OpenedGroup::nodes`].
    pub to: u32,
    /// Its type.
    pub edge_type: String,
}
