//! The script that removes what breaks a model.

use kushi_cypher::quote;
use kushi_schema::{Bounds, Demand, Rule, Schema};

use crate::dialect::Dialect::Neo4j;
use crate::script::{Page, indented};
use crate::violations::{self, Violations};

/// Marks the node that holds the loop's state. It is gone before the transaction ends.
const MARKER: &str = "`Kushi repair`";

const INTRODUCTION: &str = "\
DELETES the nodes and edges that break the model. Written by Kushi.
Back the database up and run the audit first: one deletion can leave a neighbour below a
minimum, and then that is deleted too, until every rule holds.

Needs Neo4j 5.13 or later with APOC Core. It is one transaction, so it does all or nothing.
Of too many edges, and of those that share a key, it keeps the oldest by their timestamp property.
Remove a step to leave its rule alone.";

/// The stages of a pass. What is wrong in itself goes first, so that it never counts towards a bound.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Faulty,
    TooFew,
    Repeated,
    TooMany,
}

/// A script after which no rule of the model is broken. It leaves dependencies alone, and says so.
pub fn repair_script(schema: &Schema) -> String {
    let mut page = Page::default();
    INTRODUCTION.lines().for_each(|line| page.note(line));
    for rule in schema
        .rules
        .iter()
        .filter(|rule| matches!(rule.demand, Demand::Dependency(_)))
    {
        page.note(&format!(
            "Not repaired, as no one node or edge is at fault: {}",
            rule.name
        ));
    }
    let mut steps: Vec<_> = schema.rules.iter().flat_map(steps).collect();
    steps.sort_by_key(|(stage, ..)| *stage);
    page.write(format_args!("\nWITH ["));
    for (index, (_, rule, step)) in steps.iter().enumerate() {
        let step = format!("\n{}\n    RETURN count(*) AS deleted", indented(step, 4));
        let comma = if index == 0 { "" } else { ",\n" };
        page.write(format_args!(
            "{comma}\n  {}\n  {}",
            quote::comment(&rule.meaning),
            quote::code(&step)
        ));
    }
    page.write(format_args!(
        "
] AS steps, COUNT {{ () }} AS nodes, COUNT {{ ()-->() }} AS edges

// Repeats the steps until they delete nothing. The node that keeps count is never committed.
CREATE (state:{MARKER} {{again: true}})
WITH steps, nodes, edges, state
CALL {{
  WITH steps, nodes, edges, state
  UNWIND range(0, nodes + edges) AS pass
  CALL {{
    WITH steps, state
    WITH steps, state WHERE state.again
    UNWIND steps AS step
    CALL apoc.cypher.doIt(step, {{}}) YIELD value
    WITH state, sum(value.deleted) AS deleted
    SET state.again = deleted > 0
  }}
}}
DELETE state
WITH nodes, edges
RETURN nodes - COUNT {{ () }} AS nodesDeleted, edges - COUNT {{ ()-->() }} AS edgesDeleted;
"
    ));
    page.finish()
}

fn steps(rule: &Rule) -> Vec<(Stage, &Rule, String)> {
    let steps = match &rule.demand {
        Demand::Dependency(_) => Vec::new(),
        Demand::Degree { nodes, hop, bounds } => {
            let each = Neo4j.node("n", nodes);
            let too_few = (bounds.min > 0).then(|| {
                let broken = Neo4j.degree_outside(
                    hop,
                    Bounds {
                        max: None,
                        ..*bounds
                    },
                );
                (
                    Stage::TooFew,
                    format!("MATCH {each} WHERE {broken}\nDETACH DELETE n"),
                )
            });
            let too_many = bounds.max.map(|max| {
                (
                    Stage::TooMany,
                    surplus(&format!("{each}{}", Neo4j.step("e", hop, "")), max),
                )
            });
            too_few.into_iter().chain(too_many).collect()
        }
        demand => {
            let repeated =
                violations::clashes(demand, Neo4j).map(|it| (Stage::Repeated, all_but_oldest(&it)));
            let faulty = || {
                let found = violations::everywhere(demand, Neo4j)?;
                let spared = match demand {
                    Demand::KnownLabels { .. } => format!(" AND NOT n:{MARKER}"),
                    _ => String::new(),
                };
                Some((
                    Stage::Faulty,
                    format!("{}{spared}\n{}", found.clauses, deletion(&found)),
                ))
            };
            Vec::from_iter(repeated.or_else(faulty))
        }
    };
    steps
        .into_iter()
        .map(|(stage, step)| (stage, rule, step))
        .collect()
}

fn surplus(pattern: &str, max: u32) -> String {
    format!(
        "MATCH {pattern}\nWITH n, e ORDER BY e.timestamp, elementId(e)\n\
         WITH n, collect(e)[{max}..] AS surplus\nUNWIND surplus AS e\nDELETE e"
    )
}

fn all_but_oldest(clashes: &Violations<'_>) -> String {
    format!(
        "{}\nUNWIND COLLECT {{ UNWIND same AS it RETURN it ORDER BY it.timestamp, elementId(it) SKIP 1 }} AS {}\n{}",
        clashes.clauses,
        clashes.offender,
        deletion(clashes)
    )
}

fn deletion(found: &Violations<'_>) -> &'static str {
    if found.is_edge {
        "DELETE e"
    } else {
        "DETACH DELETE n"
    }
}
