use crate::failure::{Failure, Outcome};
use crate::timings::Timings;

/// Check a graph
#[derive(clap::Args)]
pub struct Check {}

impl Check {
    /// Does the job.
    pub fn run(self, _: &Timings) -> Outcome {
        Err(Failure::job("this command is not built yet"))
    }
}
