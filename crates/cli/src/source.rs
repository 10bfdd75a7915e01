//! A model, rule or query file, read as text.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use kushi_text::MAX_TEXT_BYTES;

use crate::failure::{Failure, Outcome};

/// A text and where it came from.
pub struct Source {
    /// The path as the user gave it. `-` is standard input.
    pub path: PathBuf,
    /// The decoded contents.
    pub text: String,
}

impl Source {
    /// Reads and decodes a file, and never more of it than the limit allows.
    pub fn read(path: &Path) -> Outcome<Self> {
        let bytes = read_bytes(path).map_err(|error| Failure::file("read", path, error))?;
        let decoded = kushi_text::decode(&bytes)
            .map_err(|error| Failure::input(format!("{}: {error}", path.display())))?;
        Ok(Self {
            path: path.to_owned(),
            text: decoded.text,
        })
    }

    /// Whether the file's name ends in `.extension`, in any case.
    pub fn has_extension(&self, extension: &str) -> bool {
        let own = self.path.extension();
        own.is_some_and(|own| own.eq_ignore_ascii_case(extension))
    }
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let reader: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path)?)
    };
    let mut bytes = Vec::new();
    reader
        .take(MAX_TEXT_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}
