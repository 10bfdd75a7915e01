use std::path::{Path, PathBuf};

use clap::ValueEnum;
use kushi_check::{DEFAULT_EXAMPLES, Report};

use crate::apply::{Meter, check_database};
use crate::failure::{Failure, Outcome};
use crate::graphs::GraphOption;
use crate::inputs::{self, Inputs, StrictOption};
use crate::login;
use crate::output::Output;
use crate::timings::Timings;

/// Find where a graph breaks a model or its rules
#[derive(clap::Args)]
#[command(
    after_help = "A bolt:// or neo4j:// graph is checked inside the database.\n\n\
                        Example: kushi check library.eer town.ged --graph export.jsonl"
)]
pub struct Check {
    /// The model, in one file or several, and rule files (.ged)
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    graph: GraphOption,

    #[command(flatten)]
    strict: StrictOption,

    /// What to write [default: what the extension of the output says, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,

    /// How many violations of each rule to list, or "all". The counts are always exact
    #[arg(long, value_name = "N", default_value_t = DEFAULT_EXAMPLES, value_parser = parse_examples)]
    examples: usize,

    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// The broken rules, for reading
    Text,
    /// Every rule with its count and examples
    Json,
    /// A row for each violation
    Csv,
}

impl Check {
    /// Writes the report, and fails if it has violations.
    pub fn run(self, timings: &Timings) -> Outcome {
        let read = || inputs::read(&self.files, self.strict.strictness());
        let report = self.report(&timings.time("load", read)?, timings)?;
        let format = self
            .format
            .unwrap_or_else(|| Format::of(self.output.path.as_deref()));
        self.output.write(match format {
            Format::Text => report.to_text(),
            Format::Json => report.to_json(),
            Format::Csv => report.to_csv(),
        })?;
        if self.output.path.is_some() {
            crate::report::line(report.conclusion());
        }
        match report.violations() {
            0 => Ok(()),
            _ => Err(Failure::Reported),
        }
    }

    fn report(&self, inputs: &Inputs, timings: &Timings) -> Outcome<Report> {
        let schema = &inputs.schema;
        if let Some(uri) = self.graph.uri()? {
            let connection = login::connect(uri)?;
            let check = || check_database(&connection, schema, self.examples, &Meter::default());
            return Ok(timings.time("run", check)?);
        }
        let graph = self.graph.load(timings)?;
        inputs.warn_of_unknown_names(&kushi_matcher::vocabulary(&graph))?;
        Ok(timings.time("run", || {
            kushi_check::check(&graph, schema, self.examples, |_, _| {})
        }))
    }
}

impl Format {
    fn of(output: Option<&Path>) -> Self {
        let extension = output.and_then(Path::extension).unwrap_or_default();
        match extension.to_ascii_lowercase().to_str() {
            Some("json") => Self::Json,
            Some("csv") => Self::Csv,
            _ => Self::Text,
        }
    }
}

fn parse_examples(text: &str) -> Result<usize, &'static str> {
    match text {
        "all" => Ok(usize::MAX),
        _ => text.parse().map_err(|_| "give a whole number, or all"),
    }
}
