//! The aggregated graph.

use kushi_value::Value;
use serde::{Deserialize, Serialize};

use crate::{Expression, Query};

/// Distinct values in Cypher's order. `None` is the missing value, and comes last.
pub type ValueSet = Vec<Option<Value>>;

/// Groups of facts, and the links between them. Its serde form is for Kushi's own messages.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    /// How many facts there are.
    pub facts: u64,
    /// Whether links have a direction.
    pub directed: bool,
    /// What keys are made of: [`Query::key_expressions`].
    pub dimensions: Vec<Dimension>,
    /// The names of each group's `measures`.
    pub group_measures: Vec<String>,
    /// The names of each link's `measures`.
    pub link_measures: Vec<String>,
    /// In the order of their keys. A group's id is its index.
    pub groups: Vec<Group>,
    /// In the order of `from`, then `to`.
    pub links: Vec<GroupLink>,
}

/// An expression that facts are grouped by.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dimension {
    /// Its text.
    pub name: String,
    /// The expression.
    pub expression: Expression,
}

/// The facts that share a key.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Group {
    /// A part for each dimension of `by`, then one for each drill that led here.
    pub key: Vec<KeyPart>,
    /// How many facts it has.
    pub count: u64,
    /// A value for each of [`Answer::group_measures`].
    pub measures: Vec<Option<Value>>,
    /// The other nodes of its facts' matches, in the order of their labels.
    pub subgraph: Vec<LabelCount>,
}

/// A group's values in one dimension.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct KeyPart {
    /// An index into [`Answer::dimensions`].
    pub dimension: usize,
    /// Never empty, and one value under `by each`.
    pub values: ValueSet,
}

/// The nodes of one label in a group's subgraphs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LabelCount {
    /// The label, which is empty for nodes that have none.
    pub label: String,
    /// Each fact's own nodes, added up.
    pub count: u64,
    /// Each node once.
    pub distinct: u64,
}

/// The links from the facts of one group to those of another, or of the same.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct GroupLink {
    /// A group's index. It is at most `to`, unless links are directed.
    pub from: u32,
    /// A group's index.
    pub to: u32,
    /// How many pairs of facts are linked.
    pub pairs: u64,
    /// How many matches of the link's pattern link them.
    pub matches: u64,
    /// A value for each of [`Answer::link_measures`].
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub measures: Vec<Option<Value>>,
}

impl Answer {
    /// The answer to `query` where there are no facts.
    pub fn empty(query: &Query) -> Self {
        let dimension = |expression: &Expression| Dimension {
            name: expression.to_string(),
            expression: expression.clone(),
        };
        Self {
            directed: query.link.as_ref().is_some_and(|link| link.directed),
            dimensions: query.key_expressions().into_iter().map(dimension).collect(),
            group_measures: query.group_measures().map(ToString::to_string).collect(),
            link_measures: query.link_measures().map(ToString::to_string).collect(),
            ..Self::default()
        }
    }

    /// A group's key, as the OLAP steps of a [`Query`] take it.
    pub fn key_of(&self, group: &Group) -> Vec<(Expression, ValueSet)> {
        let part = |part: &KeyPart| {
            let dimension = self.dimensions.get(part.dimension)?;
            Some((dimension.expression.clone(), part.values.clone()))
        };
        group.key.iter().filter_map(part).collect()
    }
}

impl Group {
    /// Its key in a few words, such as `2010, 2016 · School`.
    pub fn title(&self) -> String {
        match self.key.is_empty() {
            true => "all".to_owned(),
            false => Vec::from_iter(self.key.iter().map(KeyPart::title)).join(" · "),
        }
    }
}

impl KeyPart {
    /// Its values in a few words, such as `2010, 2016`.
    pub fn title(&self) -> String {
        let title = |value: &Option<Value>| match value {
            None => "null".to_owned(),
            Some(Value::List(items)) if !items.is_empty() => {
                Vec::from_iter(items.iter().map(Value::to_string)).join(" + ")
            }
            Some(value) => value.to_string(),
        };
        Vec::from_iter(self.values.iter().map(title)).join(", ")
    }
}
