//! A graph type, for Cypher 25 on Neo4j Enterprise and Aura.
//!
//! A label that identifies an element type may be neither implied by another nor constrained apart
//! from it. So a parent's properties get constraints, and its own parent is only audited.

use std::collections::BTreeMap;

use kushi_cypher::quote;
use kushi_schema::{Demand, Nodes, Rule};
use rustc_hash::FxHashSet;

use super::Page;
use crate::audit;
use crate::constraint::{Definition, Division, Kind};
use crate::dialect::Dialect::Neo4j;
use crate::dialect::joined;

const NOTES: &str = "\
Needs Neo4j Enterprise or Aura, 2026.02 or later. It adds to the graph type, and keeps every
constraint that exists. Run again, it changes nothing, and Neo4j reports that the types exist.
Its syntax was tested on Neo4j Community, which cannot run it.";

/// A schema, divided by how it is expressed.
#[derive(Default)]
struct GraphType<'a> {
    /// By whether they are of edges, and by name.
    elements: BTreeMap<(bool, &'a str), Element<'a>>,
    constraints: Vec<(&'a Rule, Definition<'a>)>,
    audited: Vec<&'a Rule>,
}

#[derive(Default)]
struct Element<'a> {
    rules: Vec<&'a Rule>,
    /// A node's implied labels, or the labels of an edge's start and end.
    labels: Vec<&'a str>,
    /// Each one's type, if it has one, and whether it is required.
    properties: BTreeMap<&'a str, (Option<String>, bool)>,
}

pub fn install<'a>(page: &mut Page<'a>, division: Division<'a>) {
    let graph_type = GraphType::new(division);
    NOTES.lines().for_each(|line| page.note(line));
    page.note("");
    match graph_type.audited.len() {
        0 => page.note("Every rule is enforced."),
        _ => page.note("NOT ENFORCED: the rules under Audit, which a graph type cannot express. Run those queries regularly."),
    }
    if !graph_type.constraints.is_empty() {
        page.part("Constraints");
    }
    for (rule, definition) in &graph_type.constraints {
        page.rule(rule, &definition.create());
    }
    let elements = graph_type
        .elements
        .iter()
        .map(|(&(on_edges, name), element)| {
            let notes = element
                .rules
                .iter()
                .map(|rule| format!("  {}\n", quote::comment(&rule.meaning)));
            format!(
                "{}  {}",
                String::from_iter(notes),
                element.pattern(name, on_edges)
            )
        });
    alter(page, "ADD", &joined(elements, ",\n\n"));
    if !graph_type.audited.is_empty() {
        page.part("Audit");
        page.note("A broken rule returns its offenders. One that holds returns no row.");
    }
    audit::write_queries(page, graph_type.audited, Neo4j);
}

pub fn remove(page: &mut Page<'_>, division: Division<'_>) {
    let graph_type = GraphType::new(division);
    if !graph_type.constraints.is_empty() {
        page.part("Constraints");
    }
    for (_, definition) in &graph_type.constraints {
        page.statement(&definition.drop());
    }
    let elements = graph_type
        .elements
        .keys()
        .map(|&(on_edges, name)| match on_edges {
            true => format!("  ()-[:{} =>]->()", Neo4j.name(name)),
            false => format!("  (:{} =>)", Neo4j.name(name)),
        });
    alter(page, "DROP", &joined(elements, ",\n"));
}

fn alter(page: &mut Page<'_>, verb: &str, elements: &str) {
    if !elements.is_empty() {
        page.part("Element types");
        page.statement(&format!(
            "\nCYPHER 25 ALTER CURRENT GRAPH TYPE {verb} {{\n{elements}\n}}"
        ));
    }
}

impl<'a> GraphType<'a> {
    fn new(division: Division<'a>) -> Self {
        let mut graph_type = Self::default();
        let implications = division
            .rest
            .iter()
            .filter_map(|rule| implication(&rule.demand));
        let implied: FxHashSet<_> = implications.map(|(_, parent)| parent).collect();
        for rule in division.rest {
            let carried = implication(&rule.demand).filter(|(child, _)| !implied.contains(child));
            match (carried, ends(&rule.demand)) {
                (Some((child, parent)), _) => {
                    graph_type.element(false, child, rule).labels.push(parent)
                }
                (_, Some((edge_type, ends))) => graph_type
                    .element(true, edge_type, rule)
                    .labels
                    .extend(ends),
                _ => graph_type.audited.push(rule),
            }
        }
        for (rule, definition) in division.native {
            let place = definition.place;
            if definition.kind == Kind::Unique || !place.on_edges && implied.contains(place.name) {
                graph_type.constraints.push((rule, definition));
                continue;
            }
            let properties = &mut graph_type
                .element(place.on_edges, place.name, rule)
                .properties;
            let (value_type, required) = properties.entry(&definition.properties[0]).or_default();
            match definition.kind {
                Kind::Typed(types) => *value_type = Some(types),
                _ => *required = true,
            }
        }
        graph_type
    }

    fn element(&mut self, on_edges: bool, name: &'a str, rule: &'a Rule) -> &mut Element<'a> {
        let element = self.elements.entry((on_edges, name)).or_default();
        element.rules.push(rule);
        element
    }
}

impl Element<'_> {
    fn pattern(&self, name: &str, on_edges: bool) -> String {
        let properties = self.properties.iter().map(|(key, (value_type, required))| {
            let types = value_type.as_deref().unwrap_or("ANY").split(" | ");
            let types = types.map(|it| [it, if *required { " NOT NULL" } else { "" }].concat());
            format!("{} :: {}", Neo4j.name(key), joined(types, " | "))
        });
        let properties = match joined(properties, ", ") {
            none if none.is_empty() => none,
            some => format!(" {{{some}}}"),
        };
        let (name, labels) = (
            Neo4j.name(name),
            Vec::from_iter(self.labels.iter().map(|it| Neo4j.name(it))),
        );
        match (on_edges, &labels[..]) {
            (true, [from, to]) => format!("(:{from})-[:{name} =>{properties}]->(:{to})"),
            (true, _) => format!("()-[:{name} =>{properties}]->()"),
            (false, []) => format!("(:{name} =>{properties})"),
            (false, _) => format!("(:{name} => :{}{properties})", labels.join("&")),
        }
    }
}

/// A label, and another that it needs.
fn implication(demand: &Demand) -> Option<(&str, &str)> {
    match demand {
        Demand::AnyLabel { nodes, labels } if labels.len() == 1 => {
            Some((only_label(nodes)?, &labels[0]))
        }
        _ => None,
    }
}

/// An edge type whose edges all run from one label to one label, and those.
fn ends(demand: &Demand) -> Option<(&str, [&str; 2])> {
    let Demand::Endpoints { edge_type, links } = demand else {
        return None;
    };
    match &links[..] {
        [link] if link.directed || link.from == link.to => {
            Some((edge_type, [only_label(&link.from)?, only_label(&link.to)?]))
        }
        _ => None,
    }
}

fn only_label(nodes: &Nodes) -> Option<&str> {
    (nodes.labels.len() == 1).then(|| nodes.name())
}
