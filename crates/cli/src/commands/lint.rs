use std::path::PathBuf;

use crate::failure::Outcome;
use crate::timings::Timings;
use crate::{inputs, report};

/// Report the errors and warnings in files
#[derive(clap::Args)]
#[command(after_help = "Example: kushi lint library.eer")]
pub struct Lint {
    /// The files, each checked on its own; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

impl Lint {
    /// Reports on every file, and fails if one has an error.
    pub fn run(self, timings: &Timings) -> Outcome {
        inputs::for_each(&self.files, |path| {
            let source = timings.time("load", || inputs::read_model_source(path))?;
            let analysis = timings.time("run", || inputs::analyze(&source));
            report::diagnostics(&source, analysis.diagnostics())
        })
    }
}
