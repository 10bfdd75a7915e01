//! The request that has the companion infer the schema of a connected database.

use kushi_protocol::{Job, SessionId};
use serde::{Deserialize, Serialize};

use crate::Inferred;

/// Summarizes a database where it is, in read transactions.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct InferDatabase {
    /// The session of the database.
    pub session: SessionId,
    /// The text of a model to find the drift from. Of one with errors, the valid part is used.
    pub model: Option<String>,
}

impl Job for InferDatabase {
    const ROUTE: &'static str = "infer";
    type Item = ();
    type Output = Inferred;
}
