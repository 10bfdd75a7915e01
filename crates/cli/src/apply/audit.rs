//! Which rules the data in a database breaks.

use kushi_bolt::{Connection, Datum, Result};
use kushi_check::{Binding, Example, Report, Verdict};
use kushi_protocol::{BrokenRule, Offender};
use kushi_schema::{Rule, Schema};

use super::{Watcher, during, parallel, require_version};

/// How many offenders an apply names for each rule.
const OFFENDERS: usize = 5;

/// The verdict of every rule, each with at most so many `examples`, from read transactions.
pub fn check_database(
    connection: &Connection,
    schema: &Schema,
    examples: usize,
    watcher: &impl Watcher,
) -> Result<Report> {
    require_version(&connection.facts()?.version)?;
    Ok(Report {
        nodes: count(connection.read("MATCH (n) RETURN count(n)")?.scalar()),
        edges: count(
            connection
                .read("MATCH ()-[r]->() RETURN count(r)")?
                .scalar(),
        ),
        rules: verdicts(connection, schema, examples, "Checking the rules", watcher)?,
    })
}

/// The broken rules, in the schema's order.
pub fn audit(
    connection: &Connection,
    schema: &Schema,
    phase: &str,
    watcher: &impl Watcher,
) -> Result<Vec<BrokenRule>> {
    if connection
        .read("MATCH (n) RETURN 1 LIMIT 1")?
        .rows
        .is_empty()
    {
        return Ok(Vec::new());
    }
    let offender = |Example { message, bindings }| Offender {
        id: bindings
            .into_iter()
            .next()
            .map(|binding| binding.id)
            .unwrap_or_default(),
        description: message,
    };
    let verdicts = verdicts(connection, schema, OFFENDERS, phase, watcher)?.into_iter();
    let broken = verdicts
        .filter(|verdict| verdict.violations > 0)
        .map(|verdict| BrokenRule {
            rule: verdict.name,
            meaning: verdict.meaning,
            violations: verdict.violations,
            examples: verdict.examples.into_iter().map(offender).collect(),
        });
    Ok(broken.collect())
}

fn verdicts(
    connection: &Connection,
    schema: &Schema,
    examples: usize,
    phase: &str,
    watcher: &impl Watcher,
) -> Result<Vec<Verdict>> {
    let queries = kushi_enforce::audit_queries(schema, examples);
    let work: Vec<_> = schema.rules.iter().zip(queries).collect();
    parallel::each(&work, phase, watcher, |(rule, query)| {
        verdict(connection, rule, &query.statement)
    })
}

fn verdict(connection: &Connection, rule: &Rule, query: &str) -> Result<Verdict> {
    let table = connection.read(query);
    let table =
        table.map_err(|problem| during(&format!("audit the rule {}", rule.name), problem))?;
    let row = table.into_maps().next().unwrap_or_default();
    Ok(Verdict {
        name: rule.name.clone(),
        meaning: rule.meaning.clone(),
        subject: rule.subject.clone(),
        violations: count(row.get("violations")),
        examples: row.get("examples").items().iter().map(example).collect(),
    })
}

fn example(found: &Datum) -> Example {
    let text = |datum: &Datum| datum.as_str().unwrap_or_default().to_owned();
    let binding = |pair: &Datum| match pair.items() {
        [variable, id] => Some(Binding {
            variable: text(variable),
            id: text(id),
            element: None,
        }),
        _ => None,
    };
    Example {
        message: text(found.get("description")),
        bindings: found
            .get("bindings")
            .items()
            .iter()
            .filter_map(binding)
            .collect(),
    }
}

fn count(datum: &Datum) -> u64 {
    datum.as_integer().map_or(0, i64::unsigned_abs)
}
