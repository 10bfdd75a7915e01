//! What a check found. Serialized, it is the JSON of `kushi check`.

use serde::de::Error;
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// How many examples a rule shows unless more or fewer are asked for.
pub const DEFAULT_EXAMPLES: usize = 100;

/// The verdicts on one graph.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Report {
    /// How many nodes the graph has.
    pub nodes: u64,
    /// How many edges the graph has.
    pub edges: u64,
    /// One verdict for every rule, also for those that hold.
    pub rules: Vec<Verdict>,
}

/// How a graph stands to one rule.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Verdict {
    /// The rule's name.
    pub name: String,
    /// What must hold, as a clause.
    pub meaning: String,
    /// The entity, relationship or union that the rule comes from.
    pub subject: Option<String>,
    /// The exact number of violations.
    pub violations: u64,
    /// The first of the violations.
    pub examples: Vec<Example>,
}

/// One violation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Example {
    /// What is wrong, and with what.
    pub message: String,
    /// The nodes and edges concerned, the offender first.
    pub bindings: Vec<Binding>,
}

/// A node or an edge of a violation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    /// The part that it plays: a pattern's variable, or a word such as `node`.
    pub variable: String,
    /// Its id in the source.
    pub id: String,
    /// Where it is in the graph that was checked, unless that stayed in a database.
    pub element: Option<Element>,
}

/// A place in the in-memory graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Element {
    /// The node of this index.
    Node(u32),
    /// The edge of this index.
    Edge(u32),
}

impl Report {
    /// The number of violations of all rules.
    pub fn violations(&self) -> u64 {
        let counts = self.rules.iter().map(|verdict| verdict.violations);
        counts.fold(0, u64::saturating_add)
    }

    /// The verdicts on the rules that do not hold.
    pub fn broken(&self) -> impl Iterator<Item = &Verdict> {
        self.rules.iter().filter(|verdict| verdict.violations > 0)
    }
}

impl Verdict {
    /// How many violations are not among the examples.
    pub fn unlisted(&self) -> u64 {
        self.violations.saturating_sub(self.examples.len() as u64)
    }
}

/// `bindings` maps each variable to its id, and `elements`, if there are any, to its index.
impl Serialize for Example {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let all = self.bindings.iter();
        let ids = all.clone().map(|it| (&it.variable, &it.id));
        let elements = all.filter_map(|it| Some((&it.variable, it.element?)));
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("message", &self.message)?;
        map.serialize_entry("bindings", &Entries(ids))?;
        if elements.clone().next().is_some() {
            map.serialize_entry("elements", &Entries(elements))?;
        }
        map.end()
    }
}

impl<'de> Deserialize<'de> for Example {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Written {
            message: String,
            bindings: serde_json::Map<String, serde_json::Value>,
            #[serde(default)]
            elements: std::collections::BTreeMap<String, Element>,
        }
        let written = Written::deserialize(deserializer)?;
        let bindings = written.bindings.into_iter().map(|(variable, id)| {
            Ok(Binding {
                id: String::deserialize(id).map_err(D::Error::custom)?,
                element: written.elements.get(&variable).copied(),
                variable,
            })
        });
        Ok(Self {
            bindings: bindings.collect::<Result<_, _>>()?,
            message: written.message,
        })
    }
}

/// Pairs that serialize as a map, in their order.
struct Entries<I>(I);

impl<K: Serialize, V: Serialize, I: Iterator<Item = (K, V)> + Clone> Serialize for Entries<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.clone())
    }
}
