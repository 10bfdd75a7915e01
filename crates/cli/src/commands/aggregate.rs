use crate::failure::{Failure, Outcome};
use crate::timings::Timings;

/// Aggregate a graph
#[derive(clap::Args)]
pub struct Aggregate {}

impl Aggregate {
    /// Does the job.
    pub fn run(self, _: &Timings) -> Outcome {
        Err(Failure::job("this command is not built yet"))
    }
}
