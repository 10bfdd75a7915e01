//! The common kinds of rule, filled in with names that the user's data has.

use std::cmp::Reverse;

use kushi_ged::Dependency;
use kushi_pattern::{Comparison, Edge, Literal, Node, Operand, Pattern, Property};
use kushi_value::Value;

use crate::names::{for_node, snake_case};
use crate::{Connection, Field, Lexicon};

/// A way to start a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Template {
    /// Nothing drawn yet.
    Blank,
    /// Two nodes that agree on a property are one.
    Key,
    /// Two nodes that agree on one property agree on another.
    FunctionalDependency,
    /// One value demands another.
    Constant,
    /// A property is the same at both ends of an edge.
    Inheritance,
    /// A pattern that must not occur.
    Forbidden,
}

impl Template {
    /// In the order in which they are offered.
    pub const ALL: [Self; 6] = [
        Self::Blank,
        Self::Key,
        Self::FunctionalDependency,
        Self::Constant,
        Self::Inheritance,
        Self::Forbidden,
    ];

    /// Its name, and a sentence about it.
    pub fn heading(self) -> (&'static str, &'static str) {
        match self {
            Self::Blank => ("Blank", "Draw the pattern yourself."),
            Self::Key => ("Key", "No two nodes share a value."),
            Self::FunctionalDependency => {
                ("Functional dependency", "One property decides another.")
            }
            Self::Constant => ("Constant", "One value demands another."),
            Self::Inheritance => ("Inheritance", "A value carries over along an edge."),
            Self::Forbidden => ("Forbidden pattern", "A shape that must never occur."),
        }
    }

    /// A rule of this kind about `label`, for the user to adjust.
    pub fn rule(self, label: &str, lexicon: &Lexicon) -> Dependency {
        let keys = keys_by_variety(label, lexicon);
        let (most, least) = (&keys[0], &keys[keys.len() - 1]);
        let mut rule = Dependency::default();
        let name = match self {
            Self::Blank => "new rule".to_owned(),
            Self::Key => {
                let [a, b] = [label; 2].map(|it| add_node(&mut rule.pattern, it));
                rule.premises.push(agree(&a, &b, &most.0));
                rule.conclusions.push(Literal::Identity {
                    left: a,
                    right: b,
                    same: true,
                });
                format!("{label} {} is a key", most.0)
            }
            Self::FunctionalDependency => {
                let [a, b] = [label; 2].map(|it| add_node(&mut rule.pattern, it));
                rule.premises.push(agree(&a, &b, &most.0));
                rule.conclusions.push(agree(&a, &b, &least.0));
                format!("{label} {} decides {}", most.0, least.0)
            }
            Self::Constant => {
                let node = add_node(&mut rule.pattern, label);
                rule.premises.push(is_usual(&node, &keys[keys.len() - 2]));
                rule.conclusions.push(is_usual(&node, least));
                format!("{label} has fixed {}", least.0)
            }
            Self::Inheritance => {
                let (connection, key) = inheritance(label, lexicon);
                let key = key.unwrap_or(&least.0);
                let ends = connection.map_or([label; 2], |it| [&it.from, &it.to]);
                let [a, b] = ends.map(|it| add_node(&mut rule.pattern, it));
                rule.pattern.edges.push(edge(0, connection, 1));
                rule.conclusions.push(agree(&a, &b, key));
                format!("{} inherits {key}", ends[0])
            }
            Self::Forbidden => {
                let own = [label.to_owned()];
                let connection = (lexicon.between(&own, &own).next())
                    .or_else(|| lexicon.between(&own, &[]).next());
                add_node(&mut rule.pattern, label);
                add_node(&mut rule.pattern, connection.map_or(label, |it| &it.to));
                rule.pattern.edges = vec![edge(0, connection, 1), edge(1, connection, 0)];
                rule.conclusions.push(Literal::False);
                format!(
                    "no mutual {}",
                    connection.map_or("edges", |it| &it.edge_type)
                )
            }
        };
        rule.name = snake_case(&name);
        rule
    }
}

/// At least two properties of `label`, those with the most different values first.
fn keys_by_variety(label: &str, lexicon: &Lexicon) -> Vec<(String, Field)> {
    let fields = lexicon.labels.get(label).map(|it| it.fields.clone());
    let mut keys = Vec::from_iter(fields.unwrap_or_default());
    keys.sort_by_key(|(_, field)| Reverse(field.distinct));
    for spare in ["name", "kind"] {
        if keys.len() < 2 && keys.iter().all(|(key, _)| key != spare) {
            keys.push((spare.to_owned(), Field::default()));
        }
    }
    keys
}

/// An edge at `label`, if possible one whose ends share a property, and the least varied of those.
fn inheritance<'a>(
    label: &str,
    lexicon: &'a Lexicon,
) -> (Option<&'a Connection>, Option<&'a String>) {
    let shared = |connection: &Connection| {
        let (from, to) = (
            lexicon.labels.get(&connection.from)?,
            lexicon.labels.get(&connection.to)?,
        );
        let fields = from.fields.iter().filter(|it| to.fields.contains_key(it.0));
        Some(fields.min_by_key(|(_, field)| field.distinct)?.0)
    };
    let all = lexicon.connections.iter();
    let near = all.filter(|it| it.from == label || it.to == label);
    let best = near.min_by_key(|it| (shared(it).is_none(), it.from != label));
    (best, best.and_then(shared))
}

fn add_node(pattern: &mut Pattern, label: &str) -> String {
    let labels = Vec::from_iter((!label.is_empty()).then(|| label.to_owned()));
    let name = for_node(pattern, labels.first());
    pattern.nodes.push(Node {
        name: Some(name.clone()),
        labels,
    });
    name
}

fn edge(from: usize, connection: Option<&Connection>, to: usize) -> Edge {
    Edge {
        name: None,
        edge_type: connection.map(|it| it.edge_type.clone()),
        from,
        to,
        directed: true,
    }
}

fn agree(one: &str, other: &str, key: &str) -> Literal {
    Literal::Compare {
        left: Property::new(one, key),
        comparison: Comparison::Equal,
        right: Operand::Property(Property::new(other, key)),
    }
}

fn is_usual(variable: &str, (key, field): &(String, Field)) -> Literal {
    let usual = field.values.first().cloned();
    Literal::Compare {
        left: Property::new(variable, key),
        comparison: Comparison::Equal,
        right: Operand::Constant(usual.unwrap_or(Value::String(String::new()))),
    }
}
