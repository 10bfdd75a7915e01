use crate::failure::{Failure, Outcome};
use crate::timings::Timings;

/// Write the Cypher that enforces a model
#[derive(clap::Args)]
pub struct Cypher {}

impl Cypher {
    /// Does the job.
    pub fn run(self, _: &Timings) -> Outcome {
        Err(Failure::job("this command is not built yet"))
    }
}
