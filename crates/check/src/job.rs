//! The request that has the companion check a connected database.

use kushi_protocol::{Job, SessionId};
use serde::{Deserialize, Serialize};

use crate::Report;

/// Checks a database where it is, in read transactions.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CheckDatabase {
    /// The session of the database.
    pub session: SessionId,
    /// The model's text.
    pub model: String,
    /// The text of a rule document to check with it.
    #[serde(default)]
    pub rules: Option<String>,
    /// Whether labels and edge types that the model does not know are violations.
    pub strict: bool,
    /// The most examples of each rule, or `None` for all.
    pub examples: Option<usize>,
}

impl Job for CheckDatabase {
    const ROUTE: &'static str = "check";
    type Item = ();
    type Output = Report;
}
