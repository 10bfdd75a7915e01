//! The statements that put a graph into Neo4j, for a script and for a live connection alike.

use kushi_cypher::quote;
use kushi_value::{PlainJson, Value, ValueRef};

use crate::message::quoted;
use crate::{Property, Written};

/// An import. Its nodes carry a label and an id of its own until their edges have found them.
#[derive(Clone, Debug)]
pub struct Import {
    label: String,
    key: String,
}

impl Import {
    /// The property that holds a node's id.
    pub const KEY: &str = "kushi import id";

    /// An import that marks its nodes with this label.
    pub fn new(label: &str) -> Self {
        Self {
            label: quote::name(label),
            key: quote::name(Self::KEY),
        }
    }

    /// The label, quoted.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// Creates the constraint whose index finds the nodes.
    pub fn begin(&self) -> String {
        let Self { label, key } = self;
        format!("CREATE CONSTRAINT {label} IF NOT EXISTS FOR (n:{label}) REQUIRE n.{key} IS UNIQUE")
    }

    /// Creates a node for each `row`, a map of its `id` and its properties `p`.
    pub fn create_nodes(&self, labels: &[&str]) -> String {
        let Self { label, key } = self;
        let labels: String = labels.iter().map(|it| quote::name(it) + ":").collect();
        format!("CREATE (n:{labels}{label} {{{key}: row.id}}) SET n += row.p")
    }

    /// Creates an edge for each `row`, a map of its ends' ids `a` and `b` and its properties `p`.
    pub fn create_edges(&self, edge_type: &str) -> String {
        let (Self { label, key }, edge_type) = (self, quote::name(edge_type));
        format!(
            "MATCH (a:{label} {{{key}: row.a}}) MATCH (b:{label} {{{key}: row.b}}) \
             CREATE (a)-[r:{edge_type}]->(b) SET r += row.p"
        )
    }

    /// Takes the marks off the node `n`.
    pub fn unmark(&self) -> String {
        format!("REMOVE n:{}, n.{}", self.label, self.key)
    }

    /// Drops the constraint.
    pub fn end(&self) -> String {
        format!("DROP CONSTRAINT {} IF EXISTS", self.label)
    }

    /// A value that Neo4j can store: the same, or else its JSON as text, with a warning.
    pub fn storable((key, value): Property<'_>, written: &mut Written) -> Value {
        let ValueRef::List(items) = value else {
            return value.to_value();
        };
        let kind = |item: &Value| match item {
            Value::List(_) | Value::Bytes(_) => None,
            Value::Point(point) => Some((None, Some(point.crs()))),
            other => Some((other.view().value_type(), None)),
        };
        if items
            .iter()
            .all(|item| kind(item).is_some() && kind(item) == kind(&items[0]))
        {
            return value.to_value();
        }
        let key = quoted(key);
        written.warn(format!(
            "Neo4j holds no nested or mixed list, so {key} is written as JSON text"
        ));
        serde_json::to_string(&PlainJson(value))
            .unwrap_or_default()
            .into()
    }
}
