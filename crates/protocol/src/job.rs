//! The one shape that every request and answer has.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::Problem;

/// The path that a job's [`Job::ROUTE`] is appended to. It holds the version of the messages.
pub const API_PATH: &str = "/api/v1/";
/// The name of the `<meta>` element in which the served page finds the token.
pub const TOKEN_META: &str = "kushi-token";

/// A request, which is posted as JSON and answered by [`Event`]s.
pub trait Job: Serialize + DeserializeOwned + Send + 'static {
    /// The last part of the path that the request is posted to.
    const ROUTE: &'static str;
    /// A piece of the result that is sent while the job runs.
    type Item: Serialize + DeserializeOwned;
    /// What the job ends with.
    type Output: Serialize + DeserializeOwned;
}

/// One line of an answer. The first is `Started`, and the last is `Done` or `Failed`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Event<Item, Output> {
    /// The job runs, and this request would stop it.
    Started(Cancel),
    /// How far the job is.
    Progress(Progress),
    /// A piece of the result.
    Item(Item),
    /// The job succeeded.
    Done(Output),
    /// The job failed, or was cancelled.
    Failed(Problem),
}

/// What a job is doing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Progress {
    /// The present phase: `Auditing the data`.
    pub phase: String,
    /// How many units of the phase are finished.
    pub done: u64,
    /// How many units the phase has, if that is known.
    pub total: Option<u64>,
}

impl Progress {
    /// A phase of unknown length.
    pub fn phase(phase: impl Into<String>) -> Self {
        Self {
            phase: phase.into(),
            done: 0,
            total: None,
        }
    }

    /// A phase with `done` of `total` units finished.
    pub fn counted(phase: impl Into<String>, done: usize, total: usize) -> Self {
        Self {
            phase: phase.into(),
            done: done as u64,
            total: Some(total as u64),
        }
    }
}

/// Stops a job, as closing its connection does. The job's own stream says how it ended.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cancel {
    /// The job's id.
    pub job: String,
}

impl Job for Cancel {
    const ROUTE: &'static str = "cancel";
    type Item = ();
    type Output = ();
}

/// Joins the chunks in which an answer arrives, and cuts them into lines.
#[derive(Default)]
pub struct Lines {
    unfinished: Vec<u8>,
}

impl Lines {
    /// The lines that `chunk` completes.
    pub fn push(&mut self, chunk: &[u8]) -> Vec<Vec<u8>> {
        let mut lines = Vec::new();
        for piece in chunk.split_inclusive(|&byte| byte == b'\n') {
            self.unfinished.extend_from_slice(piece);
            if piece.ends_with(b"\n") {
                lines.push(std::mem::take(&mut self.unfinished));
            }
        }
        lines
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_do_not_depend_on_where_chunks_end() {
        let answer = "\"é\"\n1\nunfinished".as_bytes();
        for size in 1..=answer.len() {
            let mut lines = Lines::default();
            let found: Vec<_> = answer.chunks(size).flat_map(|c| lines.push(c)).collect();
            assert_eq!(found, ["\"é\"\n".as_bytes(), b"1\n"]);
        }
    }
}
