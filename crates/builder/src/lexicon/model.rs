//! The lexicon of a model.

use kushi_schema::{Demand, Holder, Link, Schema, ValueType};
use kushi_value::Value;

use super::{Connection, Entry, Field, Lexicon};

impl Lexicon {
    /// The names that the rules of `schema` mention.
    pub fn of_model(schema: &Schema) -> Self {
        let mut lexicon = Self::default();
        let mut parents = Vec::new();
        for rule in &schema.rules {
            match &rule.demand {
                Demand::Required { holder, property }
                | Demand::List {
                    holder, property, ..
                } => {
                    lexicon.field(holder, property);
                }
                Demand::Type {
                    holder,
                    property,
                    types,
                } => {
                    let specimen = types.first().and_then(|&it| specimen(it));
                    lexicon.field(holder, property).values = Vec::from_iter(specimen);
                }
                Demand::Endpoints { edge_type, links } => {
                    links.iter().for_each(|it| lexicon.connect(edge_type, it));
                }
                Demand::AnyLabel { nodes, labels } => {
                    lexicon.label(nodes.name());
                    if let [parent] = labels.as_slice() {
                        parents.push((nodes.name(), parent));
                    }
                }
                Demand::KnownLabels { labels } => {
                    for label in labels {
                        lexicon.label(label);
                    }
                }
                _ => {}
            }
        }
        let mut grew = true;
        while grew {
            grew = false;
            for (child, parent) in &parents {
                grew |= lexicon.inherit(child, parent);
            }
        }
        lexicon
    }

    fn label(&mut self, label: &str) -> &mut Entry {
        self.labels.entry(label.to_owned()).or_default()
    }

    fn field(&mut self, holder: &Holder, key: &str) -> &mut Field {
        let entry = match holder {
            Holder::Nodes(nodes) => self.label(nodes.name()),
            Holder::Edges(edges) => self.edge_types.entry(edges.edge_type.clone()).or_default(),
        };
        entry.fields.entry(key.to_owned()).or_default()
    }

    fn connect(&mut self, edge_type: &str, link: &Link) {
        let (from, to) = (link.from.name(), link.to.name());
        self.label(from);
        self.label(to);
        self.edge_types.entry(edge_type.to_owned()).or_default();
        self.connections.push(Connection {
            from: from.to_owned(),
            edge_type: edge_type.to_owned(),
            to: to.to_owned(),
        });
    }

    /// Whether `child` gained a property.
    fn inherit(&mut self, child: &str, parent: &str) -> bool {
        let parent = self.label(parent).clone();
        let child = self.label(child);
        let before = child.fields.len();
        child.fill_from(&parent);
        child.fields.len() > before
    }
}

fn specimen(value_type: ValueType) -> Option<Value> {
    let text = match value_type {
        ValueType::String => "",
        ValueType::Int | ValueType::Float => "0",
        ValueType::Bool => "true",
        ValueType::Date => "2000-01-01",
        ValueType::Time => "12:00Z",
        ValueType::LocalTime => "12:00",
        ValueType::DateTime => "2000-01-01T12:00Z",
        ValueType::LocalDateTime => "2000-01-01T12:00",
        ValueType::Duration => "P1D",
        ValueType::Point | ValueType::Bytes => return None,
    };
    Value::parse(value_type, text).ok()
}
