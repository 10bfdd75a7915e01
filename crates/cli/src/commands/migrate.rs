use std::path::{Path, PathBuf};

use clap::ValueEnum;
use kushi_migrate::Survey;
use kushi_plan::{Dialect, Layout, Plan, counted};

use crate::failure::{Failure, Outcome};
use crate::graphs::TargetOption;
use crate::migration::{Bar, Origin};
use crate::output::{self, Output};
use crate::report;
use crate::source::Source;
use crate::timings::Timings;

/// Turn a relational database into a graph
#[derive(clap::Args)]
#[command(
    mut_arg("to", |to| to.required(false).required_unless_present("dry_run")),
    after_help = "Examples:
  kushi migrate shop.sqlite --to shop.jsonl --model shop.eer
  kushi migrate postgres://ann@localhost/shop --dry-run -o plan.json
  kushi migrate postgres://ann@localhost/shop --plan plan.json --to bolt://localhost

A server's password comes from KUSHI_SQL_PASSWORD, or a prompt."
)]
pub struct Migrate {
    /// A SQLite file, a SQL dump, or a postgres://, mysql://, mariadb:// or sqlserver:// address
    source: String,

    #[command(flatten)]
    target: Option<TargetOption>,

    /// Follow this plan instead of the default one
    #[arg(long, value_name = "FILE")]
    plan: Option<PathBuf>,

    /// Print the plan, and write no graph
    #[arg(long)]
    dry_run: bool,

    /// Write the graph's EER model to this file
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,

    /// The dialect of a dump [default: guessed]
    #[arg(long, value_enum)]
    dialect: Option<DialectOption>,

    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, ValueEnum)]
enum DialectOption {
    Sqlite,
    Postgres,
    #[value(alias = "mariadb")]
    Mysql,
    Sqlserver,
}

impl Migrate {
    /// Prints the plan, or follows it and prints the reconciliation.
    pub fn run(self, timings: &Timings) -> Outcome {
        let target = self.target.as_ref().filter(|_| !self.dry_run);
        target.map_or(Ok(()), TargetOption::validate)?;
        let origin = Origin::new(&self.source, self.dialect.map(Dialect::from))?;
        for written in [&self.model, &self.output.path].into_iter().flatten() {
            origin.protect(written)?;
        }
        target.map_or(Ok(()), |target| origin.protect(target.path()))?;
        let given = self.read_plan()?;
        let bar = Bar::new();
        let mut survey = timings.time("load", || -> Outcome<_> {
            let database = origin.open(given.as_ref(), &bar)?;
            Survey::new(database, given.as_ref(), &mut |it| bar.watch(it))
                .map_err(|error| origin.failure(error))
        })?;
        bar.clear();
        let plan = given.unwrap_or_else(|| Plan::propose(survey.catalogue()));
        let layout = Layout::new(survey.catalogue(), &plan).map_err(Failure::input)?;
        remark_on(&layout);
        if let Some(path) = &self.model {
            output::write_file(path, layout.model().as_bytes())?;
        }
        let Some(target) = target else {
            return self.output.write(layout.plan_file());
        };
        let mut sink = target.open(&origin.identity())?;
        let (sent, written) = timings.time("run", || -> Outcome<_> {
            let sent = survey
                .write(&plan, sink.as_mut(), &mut |it| bar.watch(it))
                .map_err(|error| match error {
                    kushi_migrate::MigrateError::Target(error) => target.failure(error),
                    error => origin.failure(error),
                })?;
            Ok((sent, sink.finish().map_err(|error| target.failure(error))?))
        })?;
        bar.clear();
        written
            .warnings
            .iter()
            .for_each(|warning| report::line(format_args!("warning: {warning}")));
        let reconciliation = sent.reconcile(&written);
        match target.path() == Path::new("-") && self.output.path.is_none() {
            true => report::line(reconciliation.to_string().trim_end()),
            false => self.output.write(reconciliation.to_string())?,
        }
        match reconciliation.is_balanced() {
            true => Ok(()),
            false => Err(Failure::job(
                "the target does not hold what the source demands",
            )),
        }
    }

    fn read_plan(&self) -> Outcome<Option<Plan>> {
        let read = |path: &PathBuf| {
            Plan::from_file(&Source::read(path)?.text)
                .map_err(|error| Failure::input(format!("{}: {error}", path.display())))
        };
        self.plan.as_ref().map(read).transpose()
    }
}

/// Says what the reader passed over, and what the plan gives up.
fn remark_on(layout: &Layout<'_>) {
    let catalogue = layout.catalogue;
    if !catalogue.skipped.is_empty() {
        let kinds: Vec<_> = catalogue
            .skipped
            .iter()
            .map(|(kind, count)| format!("{count} {kind}"))
            .collect();
        let statements = counted(catalogue.skipped.values().sum(), "statement");
        report::line(format_args!(
            "note: skipped {statements} with no tables or rows: {}",
            kinds.join(", ")
        ));
    }
    for warning in &catalogue.warnings {
        report::line(format_args!("warning: {warning}"));
    }
    for note in layout.notes() {
        let level = if note.is_warning { "warning" } else { "note" };
        report::line(format_args!("{level}: {}: {}", note.table, note.text));
    }
}

impl From<DialectOption> for Dialect {
    fn from(option: DialectOption) -> Self {
        match option {
            DialectOption::Sqlite => Self::Sqlite,
            DialectOption::Postgres => Self::Postgres,
            DialectOption::Mysql => Self::Mysql,
            DialectOption::Sqlserver => Self::SqlServer,
        }
    }
}
