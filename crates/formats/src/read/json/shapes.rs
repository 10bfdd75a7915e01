//! The JSON objects of APOC and arrows.app, borrowed from the text.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

/// A string, which is copied only if it has escapes.
#[derive(Deserialize)]
pub struct Text<'t>(#[serde(borrow)] pub Cow<'t, str>);

/// An object's entries in order, their values unread.
#[derive(Default)]
pub struct Entries<'t>(pub Vec<(Text<'t>, &'t RawValue)>);

/// A node, an edge, or an object that holds all of them.
#[derive(Deserialize)]
#[serde(expecting = "a node or a relationship", rename_all = "camelCase")]
pub struct Object<'t> {
    #[serde(borrow, rename = "type")]
    pub kind: Option<Text<'t>>,
    pub id: Option<&'t RawValue>,
    pub labels: Option<Vec<Text<'t>>>,
    pub label: Option<Text<'t>>,
    pub properties: Option<Entries<'t>>,
    pub types: Option<serde_json::Map<String, serde_json::Value>>,
    pub start: Option<End<'t>>,
    pub end: Option<End<'t>>,

    pub caption: Option<Text<'t>>,
    pub from_id: Option<&'t RawValue>,
    pub to_id: Option<&'t RawValue>,

    pub nodes: Option<&'t RawValue>,
    pub rels: Option<&'t RawValue>,
    pub relationships: Option<&'t RawValue>,
    pub graph: Option<&'t RawValue>,
    pub edges: Option<de::IgnoredAny>,
    pub links: Option<de::IgnoredAny>,
}

/// An edge's end, which may repeat its node.
#[derive(Deserialize)]
#[serde(expecting = "an object with an \"id\"")]
pub struct End<'t> {
    #[serde(borrow)]
    pub id: &'t RawValue,
    pub labels: Option<&'t RawValue>,
    pub properties: Option<&'t RawValue>,
}

impl<'de: 't, 't> Deserialize<'de> for Entries<'t> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries::default())
    }
}

impl<'de: 't, 't> Visitor<'de> for Entries<'t> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
