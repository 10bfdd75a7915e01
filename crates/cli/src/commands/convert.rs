use crate::failure::{Failure, Outcome};
use crate::timings::Timings;

/// Convert a graph
#[derive(clap::Args)]
pub struct Convert {}

impl Convert {
    /// Does the job.
    pub fn run(self, _: &Timings) -> Outcome {
        Err(Failure::job("this command is not built yet"))
    }
}
