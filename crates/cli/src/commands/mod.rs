//! The commands, a module each.

mod aggregate;
mod apply;
mod check;
mod completions;
mod convert;
mod cypher;
mod diagram;
mod fmt;
mod infer;
mod json;
mod lint;
mod migrate;
mod serve;

use crate::failure::Outcome;
use crate::timings::Timings;

/// What `kushi` can do.
#[derive(clap::Subcommand)]
pub enum Command {
    Serve(serve::Serve),
    Lint(lint::Lint),
    Fmt(fmt::Fmt),
    Json(json::Json),
    Diagram(diagram::Diagram),
    Cypher(cypher::Cypher),
    Apply(apply::Apply),
    Check(check::Check),
    Aggregate(aggregate::Aggregate),
    Infer(infer::Infer),
    Convert(convert::Convert),
    Migrate(migrate::Migrate),
    Completions(completions::Completions),
}

impl Command {
    /// Does the job.
    pub fn run(self, timings: &Timings) -> Outcome {
        match self {
            Self::Serve(command) => command.run(),
            Self::Lint(command) => command.run(timings),
            Self::Fmt(command) => command.run(timings),
            Self::Json(command) => command.run(timings),
            Self::Diagram(command) => command.run(timings),
            Self::Cypher(command) => command.run(timings),
            Self::Apply(command) => command.run(timings),
            Self::Check(command) => command.run(timings),
            Self::Aggregate(command) => command.run(timings),
            Self::Infer(command) => command.run(timings),
            Self::Convert(command) => command.run(timings),
            Self::Migrate(command) => command.run(timings),
            Self::Completions(command) => command.run(),
        }
    }
}
