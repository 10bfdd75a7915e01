//! The one APOC trigger that enforces every rule that no constraint does.
//!
//! Its statement hardly depends on the model. The rules are its parameters, filed by label and edge
//! type, so a write compiles and runs only those of what it touched.

mod literal;
mod search;
mod statement;

use std::borrow::Cow;

use kushi_cypher::quote;
use kushi_schema::{Demand, Rule};
use serde_json::{Map, Value, json};

use crate::dialect::Dialect::Neo4j;
use crate::violations::{self, Scope};

pub use search::caveats;

/// The name of Kushi's trigger.
pub const TRIGGER_NAME: &str = "kushi";
/// The version of the parameters' layout, which databases keep.
pub const FORMAT: u64 = 1;

/// The names of the parameters.
pub mod key {
    pub const FORMAT: &str = "kushiFormat";
    pub const NODE_RULES: &str = "nodeRules";
    pub const EDGE_RULES: &str = "edgeRules";
    pub const SEARCHES: &str = "searches";
    pub const IMPLIED_LABELS: &str = "impliedLabels";
    pub const KNOWN_LABELS: &str = "knownLabels";
    pub const KNOWN_EDGE_TYPES: &str = "knownEdgeTypes";
}

const WHEN: &str = "\n      WHEN ";
const THEN: &str = "\n        THEN [";

pub struct Trigger {
    pub statement: String,
    pub params: Map<String, Value>,
}

impl Trigger {
    /// The trigger that enforces `rules`, if there are any.
    pub fn new(rules: &[&Rule]) -> Option<Self> {
        if rules.is_empty() {
            return None;
        }
        let (mut nodes, mut edges) = (Map::new(), Map::new());
        let (mut searches, mut implied, mut known) = (Vec::new(), Vec::new(), Vec::new());
        for rule in rules {
            let named = || [&rule.name, &rule.meaning];
            match &rule.demand {
                Demand::ImpliedLabel { label, members } => {
                    implied
                        .push(json!({"rule": named(), "label": label, "members": members.labels}));
                }
                Demand::KnownLabels { labels } => {
                    known.push((key::KNOWN_LABELS, json!({"rule": named(), "names": labels})))
                }
                Demand::KnownEdgeTypes { edge_types } => {
                    known.push((
                        key::KNOWN_EDGE_TYPES,
                        json!({"rule": named(), "names": edge_types}),
                    ));
                }
                demand => match violations::test(demand, Neo4j) {
                    Some(test) => {
                        let cases = if test.scope.is_edge() {
                            &mut edges
                        } else {
                            &mut nodes
                        };
                        add_case(cases, &as_key(shelf(rule, test.scope)), rule, &test.broken);
                    }
                    None => searches.extend(search::of(rule)),
                },
            }
        }
        let parts = [
            (key::NODE_RULES, !nodes.is_empty(), Value::from(nodes)),
            (key::EDGE_RULES, !edges.is_empty(), edges.into()),
            (key::SEARCHES, !searches.is_empty(), searches.into()),
            (key::IMPLIED_LABELS, !implied.is_empty(), implied.into()),
        ];
        let used = parts
            .into_iter()
            .filter_map(|(key, is_used, value)| is_used.then_some((key, value)));
        let entries = used.chain(known).chain([(key::FORMAT, FORMAT.into())]);
        let params = entries
            .map(|(key, value)| (key.to_owned(), value))
            .collect();
        Some(Self {
            statement: statement::reading(&params),
            params,
        })
    }

    /// The statement that installs it, with everything written out.
    pub fn write_installation(&self, database: &str, out: &mut String) {
        let (database, statement) = (quote::string(database), quote::code(&self.statement));
        *out += &format!(
            "USE system CALL apoc.trigger.install({database}, '{TRIGGER_NAME}', {statement}, {{phase: 'before'}}, {{params: {{\n"
        );
        literal::write_parameters(&self.params, out);
        *out += "\n}}) YIELD name RETURN name AS installed;\n";
    }

    /// Every query that it may run, apart from its statement.
    pub fn queries(&self) -> Vec<String> {
        let cases = [
            (key::NODE_RULES, statement::NODE_QUERY),
            (key::EDGE_RULES, statement::EDGE_QUERY),
        ];
        let tests = cases.into_iter().flat_map(|(key, [before, after])| {
            shelves(&self.params, key).map(move |cases| [before, cases, after].concat())
        });
        let searches = self
            .params
            .get(key::SEARCHES)
            .and_then(Value::as_array)
            .into_iter()
            .flatten();
        let searches = searches
            .flat_map(|search| [&search["lock"], &search["find"]])
            .filter_map(Value::as_str);
        tests.chain(searches.map(str::to_owned)).collect()
    }
}

/// The name and meaning of each rule in a trigger's parameters.
pub fn rules_in(params: &Map<String, Value>) -> Vec<(String, String)> {
    let cases = shelves(params, key::NODE_RULES).chain(shelves(params, key::EDGE_RULES));
    let tests = cases
        .flat_map(|cases| cases.split(THEN).skip(1))
        .filter_map(|rest| {
            let mut strings = kushi_cypher::strings(rest);
            strings.next().zip(strings.next())
        });
    let listed = [key::SEARCHES, key::IMPLIED_LABELS]
        .into_iter()
        .filter_map(|key| params.get(key)?.as_array())
        .flatten();
    let known = [key::KNOWN_LABELS, key::KNOWN_EDGE_TYPES]
        .into_iter()
        .filter_map(|key| params.get(key));
    let others = listed.chain(known).filter_map(|entry| {
        let text = |index: usize| entry["rule"][index].as_str().map(str::to_owned);
        text(0).zip(text(1))
    });
    tests.chain(others).collect()
}

fn shelves<'a>(params: &'a Map<String, Value>, key: &str) -> impl Iterator<Item = &'a str> {
    let shelves = params.get(key).and_then(Value::as_object).into_iter();
    shelves.flat_map(Map::values).filter_map(Value::as_str)
}

/// The label or edge type that a test is filed under. One label is enough: the trigger adds implied
/// labels before it tests, and another rule refuses a child without its parent's label.
fn shelf<'a>(rule: &'a Rule, scope: Scope<'a>) -> &'a str {
    match scope {
        Scope::Nodes(nodes) => nodes.name(),
        Scope::Edges(edge_type) => edge_type,
        _ => rule.subject.as_deref().unwrap_or_default(),
    }
}

/// On its way to the `system` database, Neo4j doubles the backslash of a `\u` in a map's key, and the
/// rules under that key would never run. So a space follows each backslash, here and in the look-up.
fn as_key(name: &str) -> Cow<'_, str> {
    match name.contains('\\') {
        true => name.replace('\\', "\\ ").into(),
        false => name.into(),
    }
}

fn add_case(shelves: &mut Map<String, Value>, shelf: &str, rule: &Rule, broken: &str) {
    let write = |cases: &mut String| {
        cases.extend([WHEN, broken, THEN]);
        quote::push_string(cases, &rule.name);
        cases.push_str(", ");
        quote::push_string(cases, &rule.meaning);
        cases.push(']');
    };
    if let Some(Value::String(cases)) = shelves.get_mut(shelf) {
        return write(cases);
    }
    let mut cases = String::with_capacity(512);
    write(&mut cases);
    shelves.insert(shelf.to_owned(), cases.into());
}
