//! A small graph that a test edits, checks in memory, and copies to the server.

use std::collections::{BTreeMap, BTreeSet};

use kushi_bolt::{Datum, Statement};
use kushi_check::Report;
use kushi_cypher::quote;
use kushi_graph::GraphBuilder;
use kushi_schema::{Demand, Schema};
use kushi_value::{Value, ValueRef};

/// On the server, the key of a node or edge is its property `uid`.
#[derive(Clone, Debug, Default)]
pub struct World {
    pub nodes: BTreeMap<i64, Node>,
    pub edges: BTreeMap<i64, Edge>,
    pub last_uid: i64,
}

pub type Properties = BTreeMap<String, Value>;

#[derive(Clone, Debug, Default)]
pub struct Node {
    pub labels: BTreeSet<String>,
    pub properties: Properties,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub edge_type: String,
    pub ends: [i64; 2],
    pub properties: Properties,
}

impl World {
    pub fn add_node(&mut self, label: &str) -> i64 {
        self.last_uid += 1;
        self.nodes.insert(
            self.last_uid,
            Node {
                labels: [label.to_owned()].into(),
                ..Node::default()
            },
        );
        self.last_uid
    }

    pub fn add_edge(&mut self, edge_type: &str, ends: [i64; 2]) -> i64 {
        self.last_uid += 1;
        self.edges.insert(
            self.last_uid,
            Edge {
                edge_type: edge_type.to_owned(),
                ends,
                properties: Properties::new(),
            },
        );
        self.last_uid
    }

    /// Removes an edge, or a node with its edges.
    pub fn remove(&mut self, uid: i64) {
        self.nodes.remove(&uid);
        self.edges
            .retain(|&key, edge| key != uid && !edge.ends.contains(&uid));
    }

    pub fn properties(&mut self, uid: i64) -> &mut Properties {
        match self.nodes.get_mut(&uid) {
            Some(node) => &mut node.properties,
            None => &mut self.edges.get_mut(&uid).unwrap().properties,
        }
    }

    /// The world once the trigger has added the labels of unions.
    pub fn with_implied_labels(&self, schema: &Schema) -> Self {
        let mut world = self.clone();
        for rule in &schema.rules {
            let Demand::ImpliedLabel { label, members } = &rule.demand else {
                continue;
            };
            for node in world.nodes.values_mut() {
                if members
                    .labels
                    .iter()
                    .any(|member| node.labels.contains(member))
                {
                    node.labels.insert(label.clone());
                }
            }
        }
        world
    }

    /// The in-memory checker's verdicts, with one example each.
    pub fn check(&self, schema: &Schema) -> Report {
        fn view(properties: &Properties) -> impl Iterator<Item = (&str, ValueRef<'_>)> {
            properties
                .iter()
                .map(|(key, value)| (key.as_str(), value.view()))
        }
        let mut builder = GraphBuilder::new();
        let mut ids = BTreeMap::new();
        for (uid, node) in &self.nodes {
            let labels = node.labels.iter().map(String::as_str);
            ids.insert(
                uid,
                builder.add_node(&uid.to_string(), labels, view(&node.properties)),
            );
        }
        for (uid, edge) in &self.edges {
            let [from, to] = edge.ends.map(|end| ids[&end]);
            builder.add_edge(
                &uid.to_string(),
                &edge.edge_type,
                from,
                to,
                view(&edge.properties),
            );
        }
        kushi_check::check(&builder.finish(), schema, 1, |_, _| {})
    }

    /// Each rule that the checker finds broken, with its number of violations.
    pub fn broken(&self, schema: &Schema) -> Vec<(String, u64)> {
        self.check(schema)
            .broken()
            .map(|it| (it.name.clone(), it.violations))
            .collect()
    }

    /// The statements that turn this world into `next`, and touch nothing that stays as it is.
    ///
    /// Neo4j tests uniqueness at every step, so all that goes is removed before anything is added.
    pub fn changes_to(&self, next: &Self) -> Vec<Statement> {
        let (mut removals, mut additions) = (Vec::new(), Vec::new());
        let on_node = |uid: i64, change: &str| {
            Statement::new(format!("MATCH (it {{uid: $uid}}) {change}")).with("uid", uid)
        };
        let on_edge = |uid: i64, change: &str| {
            Statement::new(format!("MATCH ()-[it {{uid: $uid}}]->() {change}")).with("uid", uid)
        };
        removals.extend(
            self.edges
                .keys()
                .filter(|uid| !next.edges.contains_key(uid))
                .map(|&uid| on_edge(uid, "DELETE it")),
        );
        removals.extend(
            self.nodes
                .keys()
                .filter(|uid| !next.nodes.contains_key(uid))
                .map(|&uid| on_node(uid, "DELETE it")),
        );
        for (&uid, node) in &next.nodes {
            let old = self.nodes.get(&uid).cloned().unwrap_or_else(|| {
                additions.push(Statement::new("CREATE ({uid: $uid})").with("uid", uid));
                Node::default()
            });
            let label = |verb, label| on_node(uid, &format!("{verb} it:{}", quote::name(label)));
            removals.extend(
                old.labels
                    .difference(&node.labels)
                    .map(|it| label("REMOVE", it.as_str())),
            );
            let [removed, added] = property_changes(
                &old.properties,
                &node.properties,
                on_node(uid, "SET it += $changes"),
            );
            removals.extend(removed);
            additions.extend(added);
            additions.extend(
                node.labels
                    .difference(&old.labels)
                    .map(|it| label("SET", it.as_str())),
            );
        }
        for (&uid, edge) in &next.edges {
            let old = self.edges.get(&uid).map(|it| it.properties.clone()).unwrap_or_else(|| {
                let create = format!("MATCH (a {{uid: $a}}), (b {{uid: $b}}) CREATE (a)-[:{} {{uid: $uid}}]->(b)", quote::name(&edge.edge_type));
                additions.push(Statement::new(create).with("a", edge.ends[0]).with("b", edge.ends[1]).with("uid", uid));
                Properties::new()
            });
            let [removed, added] =
                property_changes(&old, &edge.properties, on_edge(uid, "SET it += $changes"));
            removals.extend(removed);
            additions.extend(added);
        }
        removals.extend(additions);
        removals
    }
}

/// The statement that removes the properties that differ, and the one that sets them.
fn property_changes(old: &Properties, new: &Properties, set: Statement) -> [Option<Statement>; 2] {
    let gone = old
        .iter()
        .filter(|(key, value)| new.get(*key) != Some(value));
    let come = new
        .iter()
        .filter(|(key, value)| old.get(*key) != Some(value));
    let maps: [BTreeMap<_, _>; 2] = [
        gone.map(|(key, _)| (key.clone(), Datum::Null)).collect(),
        come.map(|(key, value)| (key.clone(), value.clone().into()))
            .collect(),
    ];
    maps.map(|changes| {
        (!changes.is_empty()).then(|| set.clone().with("changes", Datum::Map(changes)))
    })
}
