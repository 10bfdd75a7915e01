//! Tests of the model language.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

mod diagnostics;
mod editor;
mod examples;
mod format;
mod json;
mod notation;
mod properties;
mod rules;

use std::path::{Path, PathBuf};

use kushi_eer::{Document, analyze};
use kushi_text::Analysis;

/// The analysis of a text that must have no errors.
#[track_caller]
fn valid(text: &str) -> Document {
    let document = analyze(text);
    assert!(
        !document.has_errors(),
        "{text}\n{:#?}",
        document.diagnostics()
    );
    document
}

/// A file of the repository.
fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(root().join(path)).unwrap()
}

/// The files in a folder of the repository, of which there must be some.
fn files(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(root().join(folder)).unwrap();
    let paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    paths
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}
