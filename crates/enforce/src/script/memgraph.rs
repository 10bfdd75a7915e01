//! Constraints and a `BEFORE COMMIT` trigger, for Memgraph.

use kushi_cypher::quote;
use kushi_schema::{Demand, Rule};

use super::{Page, indented};
use crate::constraint::{Definition, Division, Kind};
use crate::dialect::Dialect::Memgraph;
use crate::violations::{self, Scope};
use crate::{TRIGGER_NAME, refusal};

const NOTES: &str = "\
Needs Memgraph 3.2 or later, and has not been run on one. Run again, it changes nothing, and
Memgraph reports that the trigger exists: to replace the trigger, run the drop script first.

The trigger takes no locks, so concurrent transactions may break a rule together. It tests a key
on edges and a partial key on all their holders. Memgraph stores neither bytes nor a time with an offset.";

const TOUCHED: &str = "\
WITH [it IN updatedVertices WHERE it.label IS NOT NULL AND NOT it.vertex IN deletedVertices | it.vertex] AS relabelled
CALL {
  WITH relabelled
  UNWIND relabelled AS n MATCH (n)-[e]-()
  RETURN collect(DISTINCT e) AS nearby
}
WITH relabelled, [e IN createdEdges + nearby + [it IN updatedEdges | it.edge] WHERE NOT e IN deletedEdges] AS edges
WITH edges, [n IN createdVertices + relabelled + [it IN updatedVertices | it.vertex]
  + [e IN edges + deletedEdges | startNode(e)] + [e IN edges + deletedEdges | endNode(e)]
  WHERE NOT n IN deletedVertices] AS nodes";

pub fn install<'a>(page: &mut Page<'a>, division: &Division<'a>) {
    NOTES.lines().for_each(|line| page.note(line));
    for rule in division.rest.iter().filter(|rule| !is_enforced(rule)) {
        page.note(&format!("NOT ENFORCED, so run its audit: {}", rule.name));
    }
    if !division.native.is_empty() {
        page.part("Constraints");
    }
    for (rule, definition) in &division.native {
        page.rule(rule, &constraint("CREATE", definition));
    }
    if !division.rest.iter().any(|rule| is_enforced(rule)) {
        return;
    }
    page.part("The trigger");
    page.write(format_args!(
        "\nCREATE TRIGGER {TRIGGER_NAME} BEFORE COMMIT EXECUTE\n{TOUCHED}\n"
    ));
    for rule in division.rest.iter().filter(|rule| is_enforced(rule)) {
        page.subject(rule);
        page.note(&rule.meaning);
        page.write(format_args!("{}\nWITH nodes, edges\n", step(rule)));
    }
    page.statement("RETURN size(nodes) AS tested");
}

pub fn remove(page: &mut Page<'_>, division: &Division<'_>) {
    if !division.native.is_empty() {
        page.part("Constraints");
    }
    for (_, definition) in &division.native {
        page.statement(&constraint("DROP", definition));
    }
    if division.rest.iter().any(|rule| is_enforced(rule)) {
        page.part("The trigger");
        page.statement(&format!("DROP TRIGGER {TRIGGER_NAME}"));
    }
}

/// A dependency's Cypher is Neo4j's.
fn is_enforced(rule: &Rule) -> bool {
    !matches!(rule.demand, Demand::Dependency(_))
}

fn constraint(verb: &str, definition: &Definition<'_>) -> String {
    let (label, properties) = (
        Memgraph.name(definition.place.name),
        Memgraph.properties("n", definition.properties),
    );
    match definition.kind {
        Kind::Exists => format!("{verb} CONSTRAINT ON (n:{label}) ASSERT EXISTS ({properties})"),
        _ => format!("{verb} CONSTRAINT ON (n:{label}) ASSERT {properties} IS UNIQUE"),
    }
}

fn step(rule: &Rule) -> String {
    if let Demand::ImpliedLabel { label, members } = &rule.demand {
        let (is_member, label) = (Memgraph.carries("n", &members.labels), Memgraph.name(label));
        return format!("FOREACH (n IN [n IN nodes WHERE {is_member}] | SET n:{label})");
    }
    let (clauses, offender) = match violations::test(&rule.demand, Memgraph) {
        Some(test) => {
            let (each, offender) = match test.scope.is_edge() {
                true => (
                    "UNWIND edges AS e WITH e, startNode(e) AS source, endNode(e) AS target",
                    "e",
                ),
                false => ("UNWIND nodes AS n WITH n", "n"),
            };
            let within = match test.scope {
                Scope::Nodes(nodes) => Memgraph.carries("n", &nodes.labels) + " AND ",
                Scope::Edges(edge_type) => format!("type(e) = {} AND ", quote::string(edge_type)),
                _ => String::new(),
            };
            (format!("{each}\nWHERE {within}{}", test.broken), offender)
        }
        None => violations::everywhere(&rule.demand, Memgraph)
            .map(|it| (it.clauses, it.offender))
            .unwrap_or_default(),
    };
    let (opening, closing) = refusal::around_offender(&rule.name, &rule.meaning);
    let kind = if offender == "e" { "edge " } else { "node " };
    let (opening, closing) = (quote::string(&(opening + kind)), quote::string(closing));
    let body = format!(
        "WITH nodes, edges\n{clauses}\nRETURN count(assert(id({offender}) IS NULL, {opening} + toString(id({offender})) + {closing})) AS refused"
    );
    format!("CALL {{\n{}\n}}", indented(&body, 2))
}
