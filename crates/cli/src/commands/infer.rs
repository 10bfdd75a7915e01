use crate::failure::{Failure, Outcome};
use crate::timings::Timings;

/// Infer a schema from a graph
#[derive(clap::Args)]
pub struct Infer {}

impl Infer {
    /// Does the job.
    pub fn run(self, _: &Timings) -> Outcome {
        Err(Failure::job("this command is not built yet"))
    }
}
