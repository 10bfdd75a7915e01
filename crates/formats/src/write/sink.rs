//! What every target of a graph has in common.

use std::collections::BTreeMap;
use std::io;

use kushi_value::ValueRef;
use serde::{Deserialize, Serialize};

/// A key and its value.
pub type Property<'a> = (&'a str, ValueRef<'a>);

/// A node on its way to a [`Sink`].
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    /// What edges call it. It is not empty, no other node has it, and it is not a property.
    pub id: &'a str,
    /// Its labels.
    pub labels: &'a [&'a str],
    /// Its properties, each key once.
    pub properties: &'a [Property<'a>],
}

/// An edge on its way to a [`Sink`].
#[derive(Clone, Copy, Debug)]
pub struct Edge<'a> {
    /// Its type.
    pub edge_type: &'a str,
    /// The id of the node that it leaves.
    pub from: &'a str,
    /// The id of the node that it enters.
    pub to: &'a str,
    /// Its properties, each key once.
    pub properties: &'a [Property<'a>],
}

/// Takes all the nodes of a graph, and then its edges.
pub trait Sink {
    /// Takes a node.
    fn node(&mut self, node: Node<'_>) -> io::Result<()>;

    /// Takes an edge between two nodes that it has taken.
    fn edge(&mut self, edge: Edge<'_>) -> io::Result<()>;

    /// Completes the target, which is not whole without this.
    fn finish(self: Box<Self>) -> io::Result<Written>;
}

/// What a target has received.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Written {
    /// The number of nodes.
    pub nodes: u64,
    /// The number of edges.
    pub edges: u64,
    /// The nodes of each label.
    pub labels: BTreeMap<String, Count>,
    /// The edges of each type.
    pub edge_types: BTreeMap<String, Count>,
    /// What the target cannot hold, and what it has instead.
    pub warnings: Vec<String>,
}

/// The elements of one label or type.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Count {
    /// How many there are.
    pub elements: u64,
    /// How many of them have each key.
    pub values: BTreeMap<String, u64>,
}

impl Written {
    /// Counts a node.
    pub fn count_node(&mut self, node: Node<'_>) {
        self.nodes += 1;
        for label in node.labels {
            update(&mut self.labels, label, |count| count.add(node.properties));
        }
    }

    /// Counts an edge.
    pub fn count_edge(&mut self, edge: Edge<'_>) {
        self.edges += 1;
        update(&mut self.edge_types, edge.edge_type, |count| {
            count.add(edge.properties)
        });
    }

    /// Adds a warning, unless it has been given.
    pub fn warn(&mut self, warning: String) {
        match self.warnings.len() {
            ..100 if !self.warnings.contains(&warning) => self.warnings.push(warning),
            100 => self
                .warnings
                .push("there may be more warnings than these".to_owned()),
            _ => {}
        }
    }
}

impl Count {
    fn add(&mut self, properties: &[Property<'_>]) {
        self.elements += 1;
        for (key, _) in properties {
            update(&mut self.values, key, |count| *count += 1);
        }
    }
}

/// Unlike `entry`, this allocates only for a new name.
fn update<T: Default>(map: &mut BTreeMap<String, T>, name: &str, change: impl FnOnce(&mut T)) {
    match map.get_mut(name) {
        Some(known) => change(known),
        None => change(map.entry(name.to_owned()).or_default()),
    }
}
