//! The labels, edge types, properties and values that fill the menus.

mod graph;
mod model;

use std::collections::{BTreeMap, BTreeSet};

use kushi_ged::Dependency;
use kushi_pattern::{Pattern, Variable, Vocabulary, print_name};
use kushi_value::{Value, ValueType};
use serde::{Deserialize, Serialize};

/// What a graph holds or a model allows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lexicon {
    /// By label.
    pub labels: BTreeMap<String, Entry>,
    /// By edge type.
    pub edge_types: BTreeMap<String, Entry>,
    /// The nodes without a label.
    pub unlabelled: Entry,
    /// The most frequent first.
    pub connections: Vec<Connection>,
}

/// The nodes of a label, or the edges of a type.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    /// How many the graph has. None, if only the model knows them.
    pub count: usize,
    /// By property.
    pub fields: BTreeMap<String, Field>,
}

/// A property.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Field {
    /// The most frequent values first, or one that shows the type that the model gives it.
    pub values: Vec<Value>,
    /// How many different values were seen.
    pub distinct: usize,
}

/// Edges of one type from one label to another.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Connection {
    /// The label that they leave.
    pub from: String,
    /// Their type.
    pub edge_type: String,
    /// The label that they enter.
    pub to: String,
}

impl Field {
    /// The type of its most frequent value.
    pub fn value_type(&self) -> Option<ValueType> {
        self.values.first()?.view().value_type()
    }
}

impl Entry {
    fn fill_from(&mut self, other: &Self) {
        for (key, field) in &other.fields {
            let own = self.fields.entry(key.clone());
            own.or_insert_with(|| field.clone());
        }
    }
}

impl Lexicon {
    /// This one, with what only `other` knows.
    pub fn joined(mut self, other: &Self) -> Self {
        for (own, others) in [
            (&mut self.labels, &other.labels),
            (&mut self.edge_types, &other.edge_types),
        ] {
            for (name, entry) in others {
                own.entry(name.clone()).or_default().fill_from(entry);
            }
        }
        let known: BTreeSet<_> = self.connections.iter().cloned().collect();
        let new = other.connections.iter().filter(|it| !known.contains(it));
        self.connections.extend(new.cloned());
        self
    }

    /// Its names, for the editor's completion and warnings.
    pub fn vocabulary(&self) -> Vocabulary {
        let keys = |entry: &Entry| entry.fields.keys().cloned().collect();
        let names = |entries: &BTreeMap<String, Entry>| {
            let entries = entries.iter();
            entries.map(|(name, it)| (name.clone(), keys(it))).collect()
        };
        Vocabulary {
            labels: names(&self.labels),
            edge_types: names(&self.edge_types),
            unlabelled: keys(&self.unlabelled),
        }
    }

    /// The label with the most nodes.
    pub fn commonest_label(&self) -> Option<&String> {
        let labels = self.labels.iter().rev();
        Some(labels.max_by_key(|(_, entry)| entry.count)?.0)
    }

    /// What `rule` names and this lacks, such as `label Flim`.
    pub fn lacking(&self, rule: &Dependency) -> Vec<String> {
        let pattern = &rule.pattern;
        let labels = pattern.nodes.iter().flat_map(|node| &node.labels);
        let labels = labels.filter(|label| !self.labels.contains_key(*label));
        let types = pattern.edges.iter().flat_map(|edge| &edge.edge_type);
        let types = types.filter(|name| !self.edge_types.contains_key(*name));
        let properties = rule.literals().flat_map(|it| it.properties()).filter(|it| {
            pattern.variable(&it.variable).is_some_and(|part| {
                let entries = self.entries(pattern, part);
                !entries.is_empty() && !entries.iter().any(|e| e.fields.contains_key(&it.key))
            })
        });
        let lacking: BTreeSet<_> = (labels.map(|it| format!("label {}", print_name(it))))
            .chain(types.map(|it| format!("edge type {}", print_name(it))))
            .chain(properties.map(|it| format!("property {it}")))
            .collect();
        lacking.into_iter().collect()
    }

    /// The properties that a node or an edge of `pattern` may have.
    pub(crate) fn fields(&self, pattern: &Pattern, part: Variable) -> BTreeMap<&str, &Field> {
        let mut entries = self.entries(pattern, part);
        entries.sort_by_key(|entry| entry.count);
        let fields = entries.into_iter().flat_map(|entry| &entry.fields);
        fields.map(|(key, field)| (key.as_str(), field)).collect()
    }

    /// The connections that fit between nodes with these labels. No labels fit every end.
    pub(crate) fn between<'a>(
        &'a self,
        from: &'a [String],
        to: &'a [String],
    ) -> impl Iterator<Item = &'a Connection> {
        let fits = |labels: &[String], end| labels.is_empty() || labels.contains(end);
        let all = self.connections.iter();
        all.filter(move |it| fits(from, &it.from) && fits(to, &it.to))
    }

    fn entries(&self, pattern: &Pattern, part: Variable) -> Vec<&Entry> {
        match part {
            Variable::Node(index) => match pattern.nodes[index].labels.as_slice() {
                [] => self.labels.values().chain([&self.unlabelled]).collect(),
                labels => labels.iter().flat_map(|it| self.labels.get(it)).collect(),
            },
            Variable::Edge(index) => match &pattern.edges[index].edge_type {
                None => self.edge_types.values().collect(),
                Some(name) => self.edge_types.get(name).into_iter().collect(),
            },
        }
    }
}
