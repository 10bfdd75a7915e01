//! Anything that a Cypher statement takes or returns.

use std::collections::BTreeMap;
use std::fmt;

use kushi_value::Value;
use serde::{Deserialize, Serialize};

/// The entries of a map, or the properties of a node or a relationship.
pub type Properties = BTreeMap<String, Datum>;

/// One cell of a row, or one parameter. Its JSON is exact, as that of [`Value`] is.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Datum {
    /// A map.
    Map(Properties),
    /// A node.
    Node(Box<Node>),
    /// A relationship.
    Relationship(Box<Relationship>),
    /// A path.
    Path(Path),
    /// No value.
    #[default]
    #[serde(untagged)]
    Null,
    /// A list.
    #[serde(untagged)]
    List(Vec<Datum>),
    /// A value that a property could hold. `From<Value>` makes a list a [`Datum::List`] instead.
    #[serde(untagged)]
    Value(Value),
}

/// A node of the database.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Node {
    /// Its element id.
    pub id: String,
    /// Its labels.
    pub labels: Vec<String>,
    /// Its properties.
    pub properties: Properties,
}

/// An edge of the database.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Relationship {
    /// Its element id.
    pub id: String,
    /// Its type.
    #[serde(rename = "type")]
    pub edge_type: String,
    /// The element id of the node that it leaves.
    pub start: String,
    /// The element id of the node that it enters.
    pub end: String,
    /// Its properties.
    pub properties: Properties,
}

/// A walk through the database.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Path {
    /// The nodes in the order of the walk: one more than the relationships.
    pub nodes: Vec<Node>,
    /// The relationships between them, each in its stored direction.
    pub relationships: Vec<Relationship>,
}

impl Datum {
    /// The text, if this is a string.
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::Value(Value::String(text)) => Some(text),
            _ => None,
        }
    }

    /// The number, if this is an integer.
    pub fn as_integer(&self) -> Option<i64> {
        match self {
            Self::Value(Value::Int(integer)) => Some(*integer),
            _ => None,
        }
    }

    /// Whether this is the boolean `true`.
    pub fn is_true(&self) -> bool {
        matches!(self, Self::Value(Value::Bool(true)))
    }

    /// The items of a list. Anything else has none.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::List(items) => items,
            _ => &[],
        }
    }

    /// An entry of a map, or a property. As in Cypher, an absent one is null.
    pub fn get(&self, key: &str) -> &Self {
        let entry = match self {
            Self::Map(entries) => entries.get(key),
            Self::Node(node) => node.properties.get(key),
            Self::Relationship(relationship) => relationship.properties.get(key),
            _ => None,
        };
        entry.unwrap_or(&Self::Null)
    }

    /// The same as a property's value, if this is one or a list of them.
    pub fn into_value(self) -> Option<Value> {
        match self {
            Self::Value(value) => Some(value),
            Self::List(items) => {
                let items = items.into_iter().map(Self::into_value);
                items.collect::<Option<_>>().map(Value::List)
            }
            _ => None,
        }
    }

    /// Reads ordinary JSON, in which an object is a map.
    pub fn from_plain_json(json: serde_json::Value) -> Self {
        use serde_json::Value as Json;
        match json {
            Json::Null => Self::Null,
            Json::Bool(truth) => truth.into(),
            Json::Number(number) => match number.as_i64() {
                Some(integer) => integer.into(),
                None => number.as_f64().into(),
            },
            Json::String(text) => text.into(),
            Json::Array(items) => items.into_iter().map(Self::from_plain_json).collect(),
            Json::Object(entries) => Self::Map(
                (entries
                    .into_iter()
                    .map(|(key, json)| (key, Self::from_plain_json(json))))
                .collect(),
            ),
        }
    }

    /// Ordinary JSON, in which what JSON has no type for is text.
    pub fn to_plain_json(&self) -> serde_json::Value {
        match self {
            Self::Null => serde_json::Value::Null,
            Self::Value(value) => serde_json::json!(kushi_value::PlainJson(value.view())),
            Self::List(items) => items.iter().map(Self::to_plain_json).collect(),
            Self::Map(entries) => (entries.iter())
                .map(|(key, datum)| (key.as_str(), datum.to_plain_json()))
                .collect(),
            element => element.to_string().into(),
        }
    }
}

impl From<Value> for Datum {
    fn from(value: Value) -> Self {
        match value {
            Value::List(items) => items.into_iter().collect(),
            single => Self::Value(single),
        }
    }
}

macro_rules! from_scalars {
    ($($scalar:ty),*) => {$(
        impl From<$scalar> for Datum {
            fn from(scalar: $scalar) -> Self {
                Self::Value(scalar.into())
            }
        }
    )*};
}
from_scalars!(bool, i64, f64, &str, String);

impl<T: Into<Self>> From<Option<T>> for Datum {
    fn from(option: Option<T>) -> Self {
        option.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Self>> FromIterator<T> for Datum {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

/// For people, much as Cypher writes it: `(:Book {title: 'Emma'})`. Names are not quoted, so this
/// is no way to build a statement.
impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("null"),
            Self::Value(value) => f.write_str(&value.view().cypher_literal()),
            Self::List(items) => {
                let items: Vec<_> = items.iter().map(Self::to_string).collect();
                write!(f, "[{}]", items.join(", "))
            }
            Self::Map(entries) => f.write_str(&braced(entries)),
            Self::Node(node) => node.fmt(f),
            Self::Relationship(relationship) => relationship.fmt(f),
            Self::Path(path) => path.fmt(f),
        }
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", element(&self.labels, &self.properties))
    }
}

impl fmt::Display for Relationship {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "[{}]",
            element(std::slice::from_ref(&self.edge_type), &self.properties)
        )
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, node) in self.nodes.iter().enumerate() {
            match self.relationships.get(index) {
                Some(next) if next.start == node.id => write!(f, "{node}-{next}->")?,
                Some(next) => write!(f, "{node}<-{next}-")?,
                None => node.fmt(f)?,
            }
        }
        Ok(())
    }
}

fn element(names: &[String], properties: &Properties) -> String {
    let names: String = names.iter().flat_map(|name| [":", name]).collect();
    match (names.is_empty(), properties.is_empty()) {
        (_, true) => names,
        (true, false) => braced(properties),
        (false, false) => format!("{names} {}", braced(properties)),
    }
}

fn braced(entries: &Properties) -> String {
    let entries: Vec<_> = entries
        .iter()
        .map(|(key, datum)| format!("{key}: {datum}"))
        .collect();
    format!("{{{}}}", entries.join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn json_and_text_of_each_kind() {
        for (json, text) in [
            ("null", "null"),
            (r#""node""#, "'node'"),
            (r#"[1,null,[],{"float":"1.0"}]"#, "[1, null, [], 1.0]"),
            (r#"{"int":"9007199254740993"}"#, "9007199254740993"),
            (r#"{"map":{"date":"x"}}"#, "{date: 'x'}"),
            (r#"{"date":"2024-02-29"}"#, "date('2024-02-29')"),
            (
                r#"{"node":{"id":"1","labels":["A","B"],"properties":{"k":1}}}"#,
                "(:A:B {k: 1})",
            ),
        ] {
            let datum: Datum = serde_json::from_str(json).unwrap();
            assert_eq!(datum.to_string(), text);
            assert_eq!(serde_json::to_string(&datum).unwrap(), json);
        }
    }
}
