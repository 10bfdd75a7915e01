//! Making a database enforce a schema, for `kushi apply` and for the proxy. Checking a database
//! and inferring its model share the means.
//!
//! Nothing is remembered between runs: each plan starts from what the server has, so a run that
//! was cut short is finished by the next.

mod audit;
mod installed;
mod meter;
mod parallel;
mod summary;

use std::thread;
use std::time::{Duration, Instant};

use kushi_bolt::{Connection, Datum, Problem, ProblemKind, Result, ServerFacts, Statement, Table};
use kushi_enforce::{Change, Edition};
use kushi_protocol::{Applied, Plan, Progress, RuleChange, Triggers};
use kushi_schema::Schema;

pub use audit::check_database;
pub use meter::Meter;
pub use summary::summarize_database;

/// The first Neo4j with all the Cypher that the rules use.
const OLDEST_VERSION: [u32; 2] = [5, 13];
const POLL_PAUSE: Duration = Duration::from_millis(100);
/// Several times APOC's default refresh interval.
const LONGEST_WAIT: Duration = Duration::from_secs(300);

/// Follows long work in a database. An error from it stops the work.
pub trait Watcher: Sync {
    /// The work has come this far.
    fn progressed(&self, progress: Progress) -> Result<()>;
}

/// Brings the database to enforcing `schema`, unless its data breaks it. An empty schema removes
/// all that Kushi installed. `planned` gets the plan before anything is changed.
pub fn apply(
    connection: &Connection,
    facts: &ServerFacts,
    schema: &Schema,
    dry_run: bool,
    watcher: &impl Watcher,
    planned: impl FnOnce(Plan) -> Result<()>,
) -> Result<Applied> {
    watcher.progressed(Progress::phase("Reading what is installed"))?;
    let plan = make_plan(connection, facts, schema)?;
    planned(describe(&plan, facts))?;

    let broken = audit::audit(connection, schema, "Auditing the data", watcher)?;
    if !broken.is_empty() {
        return Ok(Applied::Stopped(broken));
    }
    // A trigger that does not compile would block every write.
    parallel::each(&plan.explain, "Compiling the rules", watcher, |statement| {
        run(connection, statement).map_err(|problem| during("compile a rule", problem))
    })?;
    if dry_run {
        return Ok(if plan.steps.is_empty() {
            Applied::Unchanged
        } else {
            Applied::Ready
        });
    }

    for (done, step) in plan.steps.iter().enumerate() {
        watcher.progressed(Progress::counted(
            "Changing the database",
            done,
            plan.steps.len(),
        ))?;
        run(connection, &step.statement)
            .map_err(|problem| unfinished(&step.description, problem))?;
    }
    if let Some(settled) = plan
        .settled
        .as_ref()
        .filter(|_| facts.triggers == Triggers::Enabled)
    {
        wait_until(connection, settled, watcher)?;
    }
    if plan.steps.is_empty() {
        return Ok(Applied::Unchanged);
    }
    // Nothing guarded the new rules between the audit and now.
    let broken = audit::audit(
        connection,
        schema,
        "Auditing what was written meanwhile",
        watcher,
    )?;
    Ok(if broken.is_empty() {
        Applied::Changed
    } else {
        Applied::Overtaken(broken)
    })
}

fn make_plan(
    connection: &Connection,
    facts: &ServerFacts,
    schema: &Schema,
) -> Result<kushi_enforce::Plan> {
    require_version(&facts.version)?;
    if facts.database == "system" {
        return Err(Problem::new(
            ProblemKind::Input,
            "the system database cannot enforce a model",
        )
        .with_hint("name the database that holds your data (NEO4J_DATABASE on the command line)"));
    }
    let edition = match facts.edition.as_str() {
        "enterprise" => Edition::Enterprise,
        _ => Edition::Community,
    };
    let installed = installed::read(connection, facts)?;
    let plan = kushi_enforce::plan(schema, edition, &facts.database, &installed)
        .map_err(|error| Problem::new(ProblemKind::Unsupported, error))?;
    if plan.needs_trigger || facts.triggers == Triggers::Forbidden {
        kushi_bolt::require_triggers(facts)?;
    }
    Ok(plan)
}

/// Fails on a server that lacks some of the Cypher that Kushi writes.
fn require_version(version: &str) -> Result<()> {
    let numbers: Vec<u32> = version
        .split(['.', '-'])
        .map_while(|part| part.parse().ok())
        .collect();
    if numbers[..] >= OLDEST_VERSION[..] {
        return Ok(());
    }
    let [major, minor] = OLDEST_VERSION;
    Err(Problem::new(
        ProblemKind::Unsupported,
        format!("Neo4j {version} is too old for Kushi"),
    )
    .with_hint(format!("upgrade it to {major}.{minor} or later")))
}

fn describe(plan: &kushi_enforce::Plan, facts: &ServerFacts) -> Plan {
    let change = |change: &Change| RuleChange {
        rule: change.rule.clone(),
        meaning: change.meaning.clone(),
    };
    let hidden = "APOC's triggers are disabled, so one that Kushi installed earlier cannot be seen or removed";
    Plan {
        added: plan.added.iter().map(change).collect(),
        removed: plan.removed.iter().map(change).collect(),
        kept: plan.kept,
        steps: plan
            .steps
            .iter()
            .map(|step| step.description.clone())
            .collect(),
        warning: (facts.triggers == Triggers::Disabled).then(|| hidden.to_owned()),
    }
}

fn run(connection: &Connection, statement: &kushi_enforce::Statement) -> Result<Table> {
    let parameters = statement.params.clone().into_iter();
    let sent = Statement {
        text: statement.text.clone(),
        parameters: parameters
            .map(|(name, json)| (name, Datum::from_plain_json(json)))
            .collect(),
    };
    if statement.on_system {
        connection.on_database("system").write(sent)
    } else {
        connection.write(sent)
    }
}

fn wait_until(
    connection: &Connection,
    settled: &kushi_enforce::Statement,
    watcher: &impl Watcher,
) -> Result<()> {
    let start = Instant::now();
    while !run(connection, settled)?.scalar().is_true() {
        watcher.progressed(Progress::phase(
            "Waiting for APOC to reload its triggers, which it does once a minute by default",
        ))?;
        if start.elapsed() > LONGEST_WAIT {
            let message = "the change is stored, but APOC has not reloaded its triggers";
            return Err(Problem::new(ProblemKind::Transient, message)
                .with_hint("lower apoc.trigger.refresh in Neo4j's conf/apoc.conf, restart Neo4j, and apply again"));
        }
        thread::sleep(POLL_PAUSE);
    }
    Ok(())
}

/// Names the work in which a problem came up.
fn during(work: &str, problem: Problem) -> Problem {
    match problem.kind {
        ProblemKind::Cancelled => problem,
        _ => Problem {
            message: format!("cannot {work}: {}", problem.message),
            ..problem
        },
    }
}

fn unfinished(step: &str, problem: Problem) -> Problem {
    let again = "applying again finishes the job";
    let hint = problem
        .hint
        .as_ref()
        .map_or(again.to_owned(), |hint| format!("{hint}; {again}"));
    during(&format!("do the step \"{step}\""), problem).with_hint(hint)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_are_compared_as_numbers() {
        for (version, accepted) in [
            ("4.4.40", false),
            ("5.9.0", false),
            ("5.13.0", true),
            ("5.27-aura", true),
            ("2026.08.1", true),
        ] {
            assert_eq!(require_version(version).is_ok(), accepted, "{version}");
        }
    }
}
