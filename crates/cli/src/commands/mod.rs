//! The commands, a module each.

mod completions;

use crate::failure::Outcome;
use crate::timings::Timings;

/// What `kushi` can do.
#[derive(clap::Subcommand)]
pub enum Command {
    Completions(completions::Completions),
}

impl Command {
    /// Does the job.
    pub fn run(self, timings: &Timings) -> Outcome {
        match self {
            Self::Completions(command) => command.run(),
        }
    }
}
