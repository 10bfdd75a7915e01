//! Copying a database's graph into the page.

use serde::{Deserialize, Serialize};

use crate::{Job, SessionId};

/// Reads every node and edge of a database.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Export {
    /// The session of the database.
    pub session: SessionId,
}

impl Job for Export {
    const ROUTE: &'static str = "export";
    /// Whole lines of JSON Lines. Joined, the items are a graph file.
    type Item = String;
    type Output = ();
}
