//! The scripts of `kushi cypher`, on a real server.

mod cases;
mod differential;
mod history;
mod models;
mod races;
mod repair;
mod targets;
mod values;
mod world;

use kushi_bolt::{Result, Table};
use kushi_eer::Strictness;
use kushi_enforce::Options;
use kushi_schema::Schema;
use kushi_text::Analysis;

use crate::server::{Server, wait_until};

/// The strict rules of a model that has no errors.
#[track_caller]
fn schema(model: &str) -> Schema {
    let document = kushi_eer::analyze(model);
    assert!(
        !document.has_errors(),
        "{model}\n{:?}",
        document.diagnostics()
    );
    kushi_eer::lower(document.model(), Strictness::Strict)
}

/// Runs each statement in a transaction of its own, and gives the last one's result.
#[track_caller]
fn run_script(server: &Server, script: &str) -> Table {
    let run = |statement: &str| {
        server
            .write(statement)
            .unwrap_or_else(|problem| panic!("{statement}\n{problem}"))
    };
    let mut tables = Vec::from_iter(kushi_cypher::statements(script).into_iter().map(run));
    tables.pop().unwrap()
}

#[track_caller]
fn install(server: &Server, schema: &Schema) {
    run_script(server, &kushi_enforce::script(schema, &Options::default()));
    await_triggers(server, &["kushi"]);
}

#[track_caller]
fn await_triggers(server: &Server, names: &[&str]) {
    wait_until("APOC has reloaded", || {
        server.texts("CALL apoc.trigger.list() YIELD name") == names
    });
}

/// Each broken rule, with its number of violations.
#[track_caller]
fn audit(schema: &Schema, run: impl Fn(&str) -> Result<Table>) -> Vec<(String, u64)> {
    let verdicts = kushi_enforce::audit_queries(schema, 2)
        .into_iter()
        .map(|query| {
            let table = run(&query.statement)
                .unwrap_or_else(|problem| panic!("{}\n{problem}", query.statement));
            let violations = table.rows[0][0].as_integer().unwrap().unsigned_abs();
            assert_eq!(table.rows[0][1].items().len() as u64, violations.min(2));
            (query.rule, violations)
        });
    verdicts.filter(|(_, violations)| *violations > 0).collect()
}

/// Whether a write was committed. Only the trigger or a constraint may have stopped it.
#[track_caller]
fn is_accepted<T>(outcome: &Result<T>) -> bool {
    let Err(problem) = outcome else { return true };
    let by_constraint = problem
        .code
        .as_deref()
        .is_some_and(|code| code.ends_with("ConstraintValidationFailed"));
    let by_trigger = kushi_enforce::read_refusal(&problem.message, &Schema::default()).is_some();
    assert!(by_constraint || by_trigger, "{problem}");
    false
}

/// A number from the environment, for a longer run than the usual one.
fn setting(variable: &str, usual: u64) -> u64 {
    std::env::var(variable).map_or(usual, |text| text.parse().unwrap())
}
