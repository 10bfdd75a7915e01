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
        outcome = outcome.and(report::diagnostics(source, &within(document.diagnostics(), extent)));
        start = extent.end + 1;
    }
    outcome.map(|()| document)
}

/// Reads a model's text, from Dango's JSON if that is what the file holds.
pub fn read_model_source(path: &Path) -> Outcome<Source> {
    let source = Source::read(path)?;
    if !source.has_extension("json") && !kushi_eer::is_json(&source.text) {
        return Ok(source);
    }
    match kushi_eer::from_json(&source.text) {
        Ok(text) => Ok(Source { text, ..source }),
        Err(diagnostic) => report::diagnostics(&source, &[diagnostic]).and(Err(Failure::Reported)),
    }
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
