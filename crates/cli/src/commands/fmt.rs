use std::fs;
use std::path::{Path, PathBuf};

use kushi_text::Diagnostic;

use crate::failure::{Failure, Outcome};
use crate::source::Source;
use crate::timings::Timings;
use crate::{inputs, output, report};

/// Rewrite files in the standard layout
///
/// A file keeps its comments, its encoding and its line endings. One with errors is left as it is.
#[derive(clap::Args)]
#[command(after_help = "Example: kushi fmt --check models/*.eer")]
pub struct Fmt {
    /// The files; - formats standard input to standard output
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Change nothing, but list the files that would change, and fail if there are any
    #[arg(long)]
    check: bool,
}

impl Fmt {
    /// Formats or checks every file.
    pub fn run(self, timings: &Timings) -> Outcome {
        inputs::for_each(&self.files, |path| {
            let source = timings.time("load", || Source::read(path))?;
            let formatted = timings.time("run", || formatted(&source))?;
            let changed = formatted != source.text;
            if self.check && changed {
                output::print(format!("{} is not formatted\n", path.display()))?;
                Err(Failure::Reported)
            } else if !self.check && (path == Path::new("-") || !path.is_file()) {
                output::print(formatted)
            } else if changed {
                rewrite(&source, &formatted)
            } else {
                Ok(())
            }
        })
    }
}

/// A file with errors may not be in one of Kushi's languages at all, so it gets no new layout.
fn formatted(source: &Source) -> Outcome<String> {
    if inputs::is_json(source) {
        report::line(format_args!(
            "{}: JSON is left as it is",
            source.path.display()
        ));
        return Ok(source.text.clone());
    }
    let analysis = inputs::analyze(source);
    let errors: Vec<Diagnostic> = analysis
        .diagnostics()
        .iter()
        .filter(|it| it.is_error())
        .cloned()
        .collect();
    report::diagnostics(source, &errors)?;
    Ok(analysis.formatted())
}

/// Writes `text` in the encoding that the file has, unless the file has changed since it was read.
fn rewrite(source: &Source, text: &str) -> Outcome {
    let path = &source.path;
    let bytes = fs::read(path).map_err(|error| Failure::file("read", path, error))?;
    let stored = kushi_text::decode(&bytes)
        .ok()
        .filter(|stored| stored.text == source.text);
    let stored = stored.ok_or_else(|| Failure::file("format", path, "it changed meanwhile"))?;
    let encoded = stored.encoding.encode(text);
    let encoded = encoded
        .ok_or_else(|| Failure::file("format", path, "its encoding cannot hold the result"))?;
    output::write_file(path, &encoded)
}
