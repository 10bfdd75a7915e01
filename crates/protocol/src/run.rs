//! Running Cypher.

use serde::{Deserialize, Serialize};

use crate::{Datum, Job, Properties, SessionId};

/// Runs statements. Several share one transaction; a single one commits by itself, so it may be a
/// `CALL { ... } IN TRANSACTIONS`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Run {
    /// The session to run them in.
    pub session: SessionId,
    /// Whether they may write.
    pub access: Access,
    /// The statements, in order.
    pub statements: Vec<Statement>,
    /// The most rows to send for each statement. Its writes all happen regardless.
    pub row_limit: Option<u64>,
}

impl Job for Run {
    const ROUTE: &'static str = "run";
    type Item = RunItem;
    /// Sent once the transaction has committed.
    type Output = ();
}

/// What a statement yields: its columns, then its rows, then its summary.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RunItem {
    /// The names of the columns.
    Columns(Vec<String>),
    /// A datum for each column.
    Row(Vec<Datum>),
    /// There were more rows than the limit.
    Truncated,
    /// The statement has ended.
    Summary(Summary),
}

/// Whether a transaction may write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Access {
    /// The server refuses any write.
    Read,
    /// Reads and writes.
    Write,
}

/// One Cypher statement and its parameters.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Statement {
    /// The Cypher.
    pub text: String,
    /// The values of its `$names`.
    #[serde(default)]
    pub parameters: Properties,
}

impl Statement {
    /// A statement without parameters.
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            parameters: Properties::new(),
        }
    }

    /// Gives `$name` a value.
    pub fn with(mut self, name: impl Into<String>, value: impl Into<Datum>) -> Self {
        self.parameters.insert(name.into(), value.into());
        self
    }
}

impl From<&str> for Statement {
    fn from(text: &str) -> Self {
        Self::new(text)
    }
}

impl From<&String> for Statement {
    fn from(text: &String) -> Self {
        Self::new(text)
    }
}

impl From<String> for Statement {
    fn from(text: String) -> Self {
        Self::new(text)
    }
}

/// What a statement did besides giving rows.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    /// The counters that are not zero: `("nodes created", 2)`.
    pub changes: Vec<(String, u64)>,
    /// The server's warnings about the statement.
    pub warnings: Vec<String>,
    /// The operators of an `EXPLAIN` or `PROFILE`, as the server draws them.
    pub plan: Option<String>,
}
