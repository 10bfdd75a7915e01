//! What a reader has to say about a file.

use std::fmt;

use serde::{Deserialize, Serialize};

/// An error or a warning, and where it applies.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Message {
    /// The file's name.
    pub file: String,
    /// The line, from 1, unless the message is about the whole file.
    pub line: Option<usize>,
    /// What is the matter.
    pub cause: String,
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}:{line}: {}", self.file, self.cause),
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}

impl std::error::Error for Message {}

/// A user's text in quotes, short enough for a message.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}
