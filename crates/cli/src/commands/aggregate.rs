use std::collections::BTreeSet;
use std::io::Cursor;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use indicatif::ProgressBar;
use kushi_aggregate::{AggregateError, Memo, Stage, database, export};
use kushi_bolt::Connection;
use kushi_pattern::Vocabulary;
use kushi_query::{Answer, Query};
use kushi_text::Analysis;

use crate::failure::{Failure, Outcome};
use crate::graphs::GraphOption;
use crate::output::Output;
use crate::source::Source;
use crate::timings::Timings;
use crate::{login, report};

/// Sum a graph up into groups and the links between them
#[derive(clap::Args)]
#[command(
    after_help = "A bolt:// or neo4j:// graph is aggregated inside the database.\n\n\
                        Example: kushi aggregate authors.agg --graph papers/ -o authors.svg"
)]
pub struct Aggregate {
    /// The query (.agg); - is standard input
    query: PathBuf,

    #[command(flatten)]
    graph: GraphOption,

    /// What to write [default: what the extension of the output says, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,

    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// Tables of the groups and the links, for reading
    Text,
    /// One object with the groups and the links
    Json,
    /// A row for each group and each link
    Csv,
    /// A picture
    Svg,
    /// The answer as a graph, in APOC's JSON Lines
    Jsonl,
}

impl Aggregate {
    /// Writes the answer.
    pub fn run(self, timings: &Timings) -> Outcome {
        let format = (self.format).map_or_else(|| Format::of(self.output.path.as_deref()), Ok)?;
        let source = timings.time("load", || Source::read(&self.query))?;
        // Errors come before a graph is loaded, and warnings of its names after.
        let query = read(&source, &Vocabulary::default())?;
        let bar = ProgressBar::new_spinner();
        let progress = &mut |stage: Stage, share: f64| {
            bar.set_message(format!("{stage}: {:.0}%", share * 100.0));
            ControlFlow::Continue(())
        };
        let answer = if let Some(uri) = self.graph.uri()? {
            let connection = login::connect(uri)?;
            read(&source, &timings.time("load", || vocabulary(&connection))?)?;
            let rows = |statement: &str| {
                bar.set_message("Aggregating in the database");
                Ok(connection.read(statement)?.rows)
            };
            timings.time("run", || database::aggregate(&query, rows, progress))
        } else {
            let graph = self.graph.load(timings)?;
            read(&source, &kushi_matcher::vocabulary(&graph))?;
            let run = || kushi_aggregate::aggregate(&graph, &query, &mut Memo::default(), progress);
            timings
                .time("run", run)
                .map(|it| it.answer)
                .map_err(Failure::from)
        };
        bar.finish_and_clear();
        let answer = answer?;
        self.output
            .write(timings.time("write", || format.write(&answer))?)
    }
}

impl Format {
    fn of(output: Option<&Path>) -> Outcome<Self> {
        let extension = output.and_then(Path::extension).unwrap_or_default();
        match extension.to_ascii_lowercase().to_str() {
            Some("json") => Ok(Self::Json),
            Some("csv") => Ok(Self::Csv),
            Some("svg") => Ok(Self::Svg),
            Some("jsonl" | "ndjson") => Ok(Self::Jsonl),
            Some(
                other @ ("png" | "pdf" | "jpg" | "jpeg" | "graphml" | "cypher" | "zip" | "xlsx"),
            ) => Err(Failure::job(format!(
                "cannot write a .{other} file: the formats are text, json, csv, svg and jsonl\n\
                     hint: the app exports PNG, and kushi convert turns jsonl into other graph formats"
            ))),
            _ => Ok(Self::Text),
        }
    }

    fn write(self, answer: &Answer) -> Outcome<Vec<u8>> {
        Ok(match self {
            Self::Text => export::text(answer).into(),
            Self::Json => export::json(answer).into(),
            Self::Csv => export::csv(answer).into(),
            Self::Svg => kushi_chart::svg(answer).into(),
            Self::Jsonl => {
                let mut bytes = Vec::new();
                let scratch = Box::new(Cursor::new(Vec::new()));
                let sink = kushi_formats::Format::JsonLines.sink(&mut bytes, scratch);
                let go_on = |_, _| ControlFlow::Continue(());
                let written = kushi_formats::write_graph(&export::graph(answer), sink, go_on);
                for warning in written.map_err(Failure::job)?.warnings {
                    report::line(format_args!("warning: {warning}"));
                }
                bytes
            }
        })
    }
}

impl From<AggregateError> for Failure {
    fn from(error: AggregateError) -> Self {
        match error {
            AggregateError::Query(_) | AggregateError::NotANumber { .. } => Self::input(error),
            _ => Self::job(error),
        }
    }
}

/// Reports the query's diagnostics, and fails if one is an error.
fn read(source: &Source, vocabulary: &Vocabulary) -> Outcome<Query> {
    let document = kushi_query::analyze(&source.text, vocabulary);
    report::diagnostics(source, document.diagnostics())?;
    document.query().cloned().ok_or(Failure::Reported)
}

/// The server lists its names without a scan, but not which label has which property.
fn vocabulary(connection: &Connection) -> Outcome<Vocabulary> {
    let names = |procedure: &str| -> Outcome<BTreeSet<String>> {
        let rows = connection.read(procedure)?.rows;
        Ok(rows
            .iter()
            .filter_map(|row| Some(row.first()?.as_str()?.to_owned()))
            .collect())
    };
    let keys = names("CALL db.propertyKeys()")?;
    let with_keys =
        |names: BTreeSet<String>| names.into_iter().map(|it| (it, keys.clone())).collect();
    Ok(Vocabulary {
        labels: with_keys(names("CALL db.labels()")?),
        edge_types: with_keys(names("CALL db.relationshipTypes()")?),
        unlabelled: keys,
    })
}
