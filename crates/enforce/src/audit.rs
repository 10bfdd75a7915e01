//! Read-only queries that find the violations in a database. They need no APOC.

use kushi_cypher::quote;
use kushi_schema::{Demand, Rule, Schema};

use crate::dialect::{Dialect, joined};
use crate::refusal::description;
use crate::script::Page;
use crate::{Options, violations};

/// How many offenders a script's query shows.
const SHOWN: usize = 10;

/// The query that audits one rule in Neo4j.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AuditQuery {
    /// The rule's name.
    pub rule: String,
    /// What must hold, as a clause.
    pub meaning: String,
    /// Returns one row: the number of `violations`, and a list of `examples`. An example maps `id`
    /// to the offender's element id, `description` to a text, and `bindings` to a list of pairs of
    /// a name and an element id.
    pub statement: String,
}

/// A query for each rule, in the schema's order, that gives at most so many examples.
pub fn audit_queries(schema: &Schema, examples: usize) -> Vec<AuditQuery> {
    let query = |rule: &Rule| AuditQuery {
        rule: rule.name.clone(),
        meaning: rule.meaning.clone(),
        statement: statement(&rule.demand, examples)
            .unwrap_or_else(|| "RETURN 0 AS violations, [] AS examples".to_owned()),
    };
    schema.rules.iter().map(query).collect()
}

/// The audit as a script for people to run. A rule that holds returns no row.
pub fn audit_script(schema: &Schema, options: &Options) -> String {
    let mut page = Page::default();
    page.note("Finds the data that breaks the model. Written by Kushi.");
    page.note("");
    page.note(match options.target.dialect() {
        Dialect::Neo4j => "Needs Neo4j 5.13 or later, and no plug-in. It changes nothing.",
        Dialect::Memgraph => {
            "Needs Memgraph 3.2 or later, and has not been run on one. It changes nothing."
        }
    });
    page.note(&format!("A broken rule returns its number of violations and the first {SHOWN} offenders. One that holds returns no row."));
    write_queries(&mut page, &schema.rules, options.target.dialect());
    page.finish()
}

pub(crate) fn write_queries<'a>(
    page: &mut Page<'a>,
    rules: impl IntoIterator<Item = &'a Rule>,
    dialect: Dialect,
) {
    for rule in rules {
        let Some(found) = violations::everywhere(&rule.demand, dialect) else {
            page.subject(rule);
            page.write(format_args!(
                "\n{}, which nothing can break\n",
                quote::comment(&rule.meaning)
            ));
            continue;
        };
        let query = format!(
            "{}\nRETURN {} AS rule, count(*) AS violations, collect({})[..{SHOWN}] AS offenders",
            found.clauses,
            quote::string(&rule.name),
            match &rule.demand {
                Demand::Dependency(it) => format!(
                    "[{}]",
                    joined(it.bindings.iter().map(|it| it.variable.as_str()), ", ")
                ),
                _ => found.offender.to_owned(),
            },
        );
        page.rule(rule, &query);
    }
}

fn statement(demand: &Demand, examples: usize) -> Option<String> {
    let found = violations::everywhere(demand, Dialect::Neo4j)?;
    let first = match i32::try_from(examples) {
        Ok(examples) => format!("[..{examples}]"),
        Err(_) => String::new(),
    };
    let (kept, example) = match demand {
        Demand::Dependency(dependency) => {
            let pairs = dependency
                .bindings
                .iter()
                .map(|it| format!("[{}, elementId({})]", quote::string(&it.name), it.variable));
            let (offender, message) = (found.offender, &dependency.message);
            (
                format!(
                    "{{id: elementId({offender}), description: {message}, bindings: [{}]}}",
                    joined(pairs, ", ")
                ),
                "it".to_owned(),
            )
        }
        _ => {
            let (part, text) = (
                if found.is_edge { "edge" } else { "node" },
                description("it", found.is_edge),
            );
            (
                found.offender.to_owned(),
                format!(
                    "{{id: elementId(it), description: {text}, bindings: [['{part}', elementId(it)]]}}"
                ),
            )
        }
    };
    Some(format!(
        "{}\nWITH count(*) AS violations, collect({kept}){first} AS found\nRETURN violations, [it IN found | {example}] AS examples",
        found.clauses
    ))
}
