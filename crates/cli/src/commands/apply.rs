use std::path::PathBuf;

use kushi_bolt::{Problem, ProblemKind, Result};
use kushi_protocol::{Applied, BrokenRule, Plan};
use kushi_schema::Schema;

use crate::apply::{Meter, apply};
use crate::failure::{Failure, Outcome};
use crate::inputs::{self, StrictOption};
use crate::timings::Timings;
use crate::{login, output, report};

/// Make a running Neo4j enforce a model, changing only what differs
#[derive(clap::Args)]
#[command(
    after_help = "The login comes from NEO4J_USERNAME, NEO4J_PASSWORD and NEO4J_DATABASE, or a prompt."
)]
pub struct Apply {
    /// The model, in one file or several, and rule files (.ged)
    #[arg(value_name = "FILE", required_unless_present = "drop")]
    files: Vec<PathBuf>,

    /// The server: bolt://HOST:PORT or neo4j://HOST:PORT, or their +s and +ssc forms
    #[arg(long)]
    uri: String,

    /// Show the plan and audit the data, but change nothing
    #[arg(long)]
    dry_run: bool,

    #[command(flatten)]
    strict: StrictOption,

    /// Remove all that Kushi installed in the database, whatever the model
    #[arg(long)]
    drop: bool,
}

impl Apply {
    /// Applies the model, and prints the plan and how it ended.
    pub fn run(self, timings: &Timings) -> Outcome {
        let schema = timings.time("load", || self.schema())?;
        let connection = login::connect(&self.uri)?;
        let facts = connection.facts()?;
        report::line(format_args!(
            "Database {} at {}: {facts}",
            facts.database,
            connection.uri()
        ));
        let applied = timings.time("run", || {
            let meter = Meter::default();
            apply(&connection, &facts, &schema, self.dry_run, &meter, |plan| {
                meter.clear();
                show(&plan)
            })
        });
        self.conclude(applied?)
    }

    fn schema(&self) -> Outcome<Schema> {
        if self.drop {
            return Ok(Schema::default());
        }
        Ok(inputs::read(&self.files, self.strict.strictness())?.schema)
    }

    fn conclude(&self, applied: Applied) -> Outcome {
        let (broken, verdict) = match applied {
            Applied::Unchanged => return output::print("Nothing to change.\n"),
            Applied::Ready => {
                return output::print("The plan can be applied. This dry run changed nothing.\n");
            }
            Applied::Changed if self.drop => {
                return output::print("Removed all that Kushi installed.\n");
            }
            Applied::Changed => {
                return output::print("Applied. The database now enforces the model.\n");
            }
            Applied::Stopped(broken) => {
                (broken, "the data breaks the model, so nothing was changed")
            }
            Applied::Overtaken(broken) => (
                broken,
                "the model is now enforced, but data written during the apply breaks it",
            ),
        };
        print(
            ["Violations:".to_owned()]
                .into_iter()
                .chain(broken.iter().flat_map(violation_lines)),
        )?;
        Err(Failure::input(format!(
            "{verdict}\nhint: mend the data or the model; `kushi cypher --audit` writes queries that list every violation"
        )))
    }
}

fn show(plan: &Plan) -> Result<()> {
    if let Some(warning) = &plan.warning {
        report::line(format_args!("warning: {warning}"));
    }
    print(plan_lines(plan))
        .map_err(|_| Problem::new(ProblemKind::Companion, "cannot write the plan"))
}

fn plan_lines(plan: &Plan) -> Vec<String> {
    let mut lines = vec![format!(
        "Rules: {} to add, {} to remove, {} kept",
        plan.added.len(),
        plan.removed.len(),
        plan.kept
    )];
    for (sign, changes) in [('+', &plan.added), ('-', &plan.removed)] {
        lines.extend(
            changes
                .iter()
                .map(|change| format!("  {sign} {}: {}", change.rule, change.meaning)),
        );
    }
    if !plan.steps.is_empty() {
        lines.push("Steps:".to_owned());
    }
    lines.extend(
        (1..)
            .zip(&plan.steps)
            .map(|(number, step)| format!("  {number}. {step}")),
    );
    lines
}

fn violation_lines(broken: &BrokenRule) -> Vec<String> {
    let mut lines = vec![format!(
        "  {} ({}): {}",
        broken.rule, broken.violations, broken.meaning
    )];
    lines.extend(
        broken
            .examples
            .iter()
            .map(|example| format!("    {} [{}]", example.description, example.id)),
    );
    let rest = broken
        .violations
        .saturating_sub(broken.examples.len() as u64);
    lines.extend((rest > 0).then(|| format!("    and {rest} more")));
    lines
}

fn print(lines: impl IntoIterator<Item = String>) -> Outcome {
    let lines = lines
        .into_iter()
        .map(|line| line.replace(char::is_control, "\u{FFFD}") + "\n");
    output::print(lines.collect::<String>())
}
