//! The `FILE...` of a command, read and analysed.

use std::path::{Path, PathBuf};

use kushi_eer::{Document, Strictness};
use kushi_text::{Analysis, Diagnostic, Span};

use crate::failure::{Failure, Outcome};
use crate::report;
use crate::source::Source;

/// The `--no-strict` option.
#[derive(clap::Args)]
pub struct StrictOption {
    /// Allow labels and edge types that the model does not know
    #[arg(long)]
    no_strict: bool,
}

impl StrictOption {
    /// The mode that the option asks for.
    pub fn strictness(&self) -> Strictness {
        if self.no_strict {
            Strictness::Open
        } else {
            Strictness::Strict
        }
    }
}

/// Reads one model, which may be spread over several files. Reports its diagnostics, and fails if
/// one of them is an error.
pub fn read_model(paths: &[PathBuf]) -> Outcome<Document> {
    let sources = paths.iter().map(|path| read_model_source(path));
    let sources = sources.collect::<Outcome<Vec<_>>>()?;
    let texts: Vec<&str> = sources.iter().map(|source| source.text.as_str()).collect();
    let document = kushi_eer::analyze(&texts.join("\n"));

    let mut outcome = Ok(());
    let mut start = 0;
    for source in &sources {
        let extent = Span::new(start, start + source.text.len());
        outcome = outcome.and(report::diagnostics(
            source,
            &within(document.diagnostics(), extent),
        ));
        start = extent.end + 1;
    }
    outcome.map(|()| document)
}

/// Reads a model's text, from Dango's JSON if that is what the file holds.
pub fn read_model_source(path: &Path) -> Outcome<Source> {
    let source = Source::read(path)?;
    if !is_json(&source) {
        return Ok(source);
    }
    // Later diagnostics count the lines of the text, so they must not pass for the file's.
    let path = PathBuf::from(format!("{} (as text)", path.display()));
    match kushi_eer::from_json(&source.text) {
        Ok(text) => Ok(Source { path, text }),
        Err(diagnostic) => report::diagnostics(&source, &[diagnostic]).and(Err(Failure::Reported)),
    }
}

/// Whether a file holds JSON, by its name or by how it starts.
pub fn is_json(source: &Source) -> bool {
    source.has_extension("json") || kushi_eer::is_json(&source.text)
}

/// Analyses a text in the language of its file.
pub fn analyze(source: &Source) -> Box<dyn Analysis> {
    Box::new(kushi_eer::analyze(&source.text))
}

/// Does `job` for every file, whatever became of the earlier ones, and fails as the worst did.
pub fn for_each(paths: &[PathBuf], mut job: impl FnMut(&Path) -> Outcome) -> Outcome {
    let mut worst = None;
    for failure in paths.iter().filter_map(|path| job(path).err()) {
        // The failure that is returned is reported on exit, and any other is reported here.
        let other = match worst {
            Some(Failure::Job(_)) => Some(failure),
            _ => worst.replace(failure),
        };
        other.map(Failure::exit);
    }
    worst.map_or(Ok(()), Err)
}

/// The diagnostics that start in `extent`, with their spans counted from its start.
fn within(diagnostics: &[Diagnostic], extent: Span) -> Vec<Diagnostic> {
    diagnostics
        .iter()
        .filter(|diagnostic| extent.touches(diagnostic.span.start))
        .map(|diagnostic| Diagnostic {
            span: Span::new(
                diagnostic.span.start - extent.start,
                diagnostic.span.end.min(extent.end) - extent.start,
            ),
            ..diagnostic.clone()
        })
        .collect()
}
