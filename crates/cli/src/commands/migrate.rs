use crate::failure::{Failure, Outcome};
use crate::timings::Timings;

/// Migrate a relational database
#[derive(clap::Args)]
pub struct Migrate {}

impl Migrate {
    /// Does the job.
    pub fn run(self, _: &Timings) -> Outcome {
        Err(Failure::job("this command is not built yet"))
    }
}
