use crate::failure::{Failure, Outcome};
use crate::timings::Timings;

/// Make a running Neo4j enforce a model
#[derive(clap::Args)]
pub struct Apply {}

impl Apply {
    /// Does the job.
    pub fn run(self, _: &Timings) -> Outcome {
        Err(Failure::job("this command is not built yet"))
    }
}
