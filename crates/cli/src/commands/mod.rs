//! The commands, a module each.

mod completions;
mod diagram;
mod fmt;
mod json;
mod lint;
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
            Self::Completions(command) => command.run(),
        }
    }
}
