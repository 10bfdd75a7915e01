use std::path::PathBuf;

use crate::failure::Outcome;
use crate::inputs;
use crate::output::Output;
use crate::timings::Timings;

/// Write a model as Dango's JSON
#[derive(clap::Args)]
#[command(after_help = "Example: kushi json library.eer -o library.json")]
pub struct Json {
    /// The model; - is standard input
    model: PathBuf,

    #[command(flatten)]
    output: Output,
}

impl Json {
    /// Writes the JSON.
    pub fn run(self, timings: &Timings) -> Outcome {
        let document = timings.time("load", || inputs::read_model(&[self.model]))?;
        self.output
            .write(timings.time("run", || kushi_eer::to_json(document.model()) + "\n"))
    }
}
