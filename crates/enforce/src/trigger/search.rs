//! The rules that compare nodes or edges with each other, as queries from what a write changed.
//!
//! `lock` reads `$nodes` and `$edges`, and returns each `node` to lock. `find` also reads those as
//! `$locked`, and returns an `offender`, perhaps with a `detail`.

use kushi_schema::{Demand, Direction, Holder, Hop, Nodes, Rule};
use serde_json::{Value, json};

use crate::dialect::Dialect::Neo4j;
use crate::dialect::joined;
use crate::script::indented;
use crate::violations::{grouped, holders, owner, to_owner, variable};

/// The search's entry in the trigger's parameters. Without `labels` or `edgeTypes`, any concerns it.
pub fn of(rule: &Rule) -> Option<Value> {
    let (labels, edge_types, lock, find) = match &rule.demand {
        Demand::Unique { holder, properties } => {
            let (labels, edge_types) = match holder {
                Holder::Nodes(nodes) => (nodes.labels.clone(), Vec::new()),
                Holder::Edges(edges) => (Vec::new(), vec![edges.edge_type.clone()]),
            };
            (
                Some(labels),
                Some(edge_types),
                None,
                rivals(holder, properties),
            )
        }
        Demand::PartialKey {
            nodes,
            properties,
            owners,
        } => {
            let mut edge_types: Vec<_> = owners
                .iter()
                .flatten()
                .map(|hop| hop.edge_type.clone())
                .collect();
            edge_types.dedup();
            (
                Some(nodes.labels.clone()),
                Some(edge_types),
                Some(weak_and_owners(nodes, owners)?),
                siblings(nodes, properties, owners)?,
            )
        }
        Demand::Dependency(it) => {
            let offender = &it.bindings.first()?.variable;
            let find = format!(
                "{}\nRETURN {offender} AS offender, {} AS detail LIMIT 1",
                it.violations_touching, it.message
            );
            (it.labels.clone(), it.edge_types.clone(), None, find)
        }
        _ => return None,
    };
    let code = |query: String| Value::from(["\n", &indented(&query, 6)].concat());
    let entries = [
        ("rule", Some(json!([rule.name, rule.meaning]))),
        ("labels", labels.map(Value::from)),
        ("edgeTypes", edge_types.map(Value::from)),
        ("lock", lock.map(code)),
        ("find", Some(code(find))),
    ];
    Some(
        entries
            .into_iter()
            .filter_map(|(key, value)| Some((key, value?)))
            .collect(),
    )
}

/// Where the trigger falls short for a rule that is left to it, in sentences.
pub fn caveats(rule: &Rule) -> Vec<&str> {
    match &rule.demand {
        Demand::Unique { .. } => {
            vec!["Concurrent transactions that write the same key can both commit."]
        }
        Demand::Dependency(dependency) => dependency.caveats.iter().map(String::as_str).collect(),
        _ => Vec::new(),
    }
}

fn rivals(holder: &Holder, properties: &[String]) -> String {
    let (it, each) = (variable(holder), holders(holder, Neo4j));
    let changed = if it == "e" { "$edges" } else { "$nodes" };
    let equal = properties.iter().map(|key| {
        format!(
            "{} = {}",
            Neo4j.property(it, key),
            Neo4j.property("offender", key)
        )
    });
    format!(
        "UNWIND {changed} AS {it}\n{each}\nWITH {it} AS offender\n{each}\nWITH offender, {it} WHERE {it} <> offender AND {}\nRETURN offender LIMIT 1",
        joined(equal, " AND ")
    )
}

/// Nodes that clash have an owner in common on every path, so those of the first are enough to lock.
fn weak_and_owners(nodes: &Nodes, owners: &[Vec<Hop>]) -> Option<String> {
    let weak = Neo4j.node("n", nodes);
    let mut starts = vec![format!("UNWIND $nodes AS n MATCH {weak} RETURN n")];
    for path in owners {
        for (at, hop) in path.iter().enumerate() {
            let near = path[..at]
                .last()
                .map_or(weak.clone(), |before| Neo4j.node("near", &before.to));
            let back = match at {
                0 => String::new(),
                _ => format!(" MATCH (near){}", backwards(nodes, &path[..at])),
            };
            starts.push(format!(
                "UNWIND $edges AS e MATCH {near}{}{back} RETURN n",
                Neo4j.step("e", hop, "")
            ));
        }
    }
    starts.dedup();
    let path = to_owner(owners.first()?, 0, Neo4j);
    Some(format!(
        "CALL {{\n  {}\n}}\n{path}\nUNWIND [n, owner] AS node\nRETURN DISTINCT node",
        starts.join("\n  UNION\n  ")
    ))
}

/// Each owner's nodes are read once, however many of them changed.
fn siblings(nodes: &Nodes, properties: &[String], owners: &[Vec<Hop>]) -> Option<String> {
    let first = owners.first()?;
    let start = Neo4j.node(&owner(0), &first.last()?.to);
    let others = (1..owners.len()).map(|index| to_owner(&owners[index], index, Neo4j) + "\n");
    Some(format!(
        "UNWIND $locked AS owner\nMATCH {start}{}\n{}{}\nRETURN same[0] AS offender LIMIT 1",
        backwards(nodes, first),
        String::from_iter(others),
        grouped("n", properties, owners.len(), Neo4j)
    ))
}

/// What follows the last node of a path in the clauses that lead back to the weak node `n`.
fn backwards(nodes: &Nodes, path: &[Hop]) -> String {
    let steps = path.iter().enumerate().rev().map(|(at, hop)| {
        let edge = Neo4j.edge("", &hop.edge_type, Direction::reversed(hop.direction));
        match path[..at].last() {
            None => edge + &Neo4j.node("n", nodes),
            Some(before) => format!(
                "{edge}{} MATCH (back{at})",
                Neo4j.node(&format!("back{at}"), &before.to)
            ),
        }
    });
    steps.collect()
}
