//! Why a job could not be done.

use std::fmt;

use serde::{Deserialize, Serialize};

/// What went wrong, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    /// The class of the problem.
    pub kind: ProblemKind,
    /// What went wrong.
    pub message: String,
    /// What to do, unless the message says it all.
    pub hint: Option<String>,
    /// Neo4j's status code, if the problem is its answer.
    pub code: Option<String>,
}

/// The classes of problem that a caller may treat apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ProblemKind {
    /// The request itself is wrong: a malformed URI, a model with errors.
    Input,
    /// Nothing that speaks Bolt answers at the address.
    Unreachable,
    /// The two sides disagree about encryption, or the certificate is not trusted.
    Tls,
    /// The server does not accept the user and password.
    Login,
    /// The server has no database of the name.
    UnknownDatabase,
    /// The user, or the request, lacks a right.
    Forbidden,
    /// APOC is not installed.
    NoApoc,
    /// APOC's triggers are switched off.
    TriggersDisabled,
    /// The connection broke during the work.
    Lost,
    /// The same work may succeed if it is tried again, as after a deadlock.
    Transient,
    /// The server refused a statement or a commit.
    Statement,
    /// The server, or a value, is beyond what Kushi handles.
    Unsupported,
    /// The companion no longer knows the session.
    SessionEnded,
    /// The companion cannot be reached, or failed itself.
    Companion,
    /// The user stopped the job.
    Cancelled,
}

impl Problem {
    /// A problem without a hint.
    pub fn new(kind: ProblemKind, message: impl fmt::Display) -> Self {
        Self {
            kind,
            message: message.to_string(),
            hint: None,
            code: None,
        }
    }

    /// Adds what to do.
    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self {
            hint: Some(hint.into()),
            ..self
        }
    }

    /// The message and the hint as a page shows them: a sentence each, on lines of their own.
    pub fn sentences(&self) -> String {
        let sentence = |text: &String| {
            let mut characters = text.chars();
            // A URI or a setting's name keeps its case.
            let word = text.split([' ', ',']).next().unwrap_or_default();
            let first = match word.contains(['/', '.', '_']) {
                true => characters.next(),
                false => characters.next().map(|first| first.to_ascii_uppercase()),
            };
            let is_open = !text.contains('\n') && !text.ends_with(['.', '?', '!']);
            first
                .into_iter()
                .chain(characters)
                .chain(is_open.then_some('.'))
                .collect::<String>()
        };
        let parts = std::iter::once(&self.message).chain(&self.hint);
        parts.map(sentence).collect::<Vec<_>>().join("\n")
    }

    /// The end of a job that the user stopped.
    pub fn cancelled() -> Self {
        Self::new(ProblemKind::Cancelled, "cancelled")
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.hint
            .iter()
            .try_for_each(|hint| write!(f, "\nhint: {hint}"))
    }
}

impl std::error::Error for Problem {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sentence_leaves_a_uri_as_it_is() {
        let problem = Problem::new(ProblemKind::Login, "bolt://db refuses").with_hint("ask why");
        assert_eq!(problem.sentences(), "bolt://db refuses.\nAsk why.");
    }
}
