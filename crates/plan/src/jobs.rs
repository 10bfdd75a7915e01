//! What the page asks of the companion, to reach a live SQL server or Neo4j.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use kushi_protocol::{Job, Password, SessionId};
use serde::{Deserialize, Serialize};

use crate::{Catalogue, Plan, Reconciliation};

/// A database on a server. The companion keeps nothing of it between jobs.
#[derive(Clone, Serialize, Deserialize)]
pub struct ServerLogin {
    /// Such as `postgres://user@host:5432/database`.
    pub address: String,
    /// The password, unless the address holds it.
    pub password: Option<Password>,
}

/// Reads a server's catalogue and surveys its rows.
#[derive(Clone, Serialize, Deserialize)]
pub struct SurveyServer {
    /// The source.
    pub server: ServerLogin,
    /// The plan whose tables and keys are surveyed. With none, that is every table and no view.
    pub plan: Option<Plan>,
}

impl Job for SurveyServer {
    const ROUTE: &'static str = "survey-server";
    type Item = ();
    type Output = Catalogue;
}

/// Migrates a new snapshot of a server.
#[derive(Clone, Serialize, Deserialize)]
pub struct MigrateServer {
    /// The source.
    pub server: ServerLogin,
    /// The plan.
    pub plan: Plan,
    /// The Neo4j to write to. With none, the job's items are the pieces of a JSON Lines file.
    pub session: Option<SessionId>,
}

impl Job for MigrateServer {
    const ROUTE: &'static str = "migrate-server";
    type Item = String;
    type Output = Migrated;
}

/// Migrates a SQLite file or a dump into Neo4j.
#[derive(Clone, Serialize, Deserialize)]
pub struct MigrateFile {
    /// The file's name, by which a run finds what a killed one left.
    pub name: String,
    /// The plan.
    pub plan: Plan,
    /// The Neo4j to write to.
    pub session: SessionId,
    base64: String,
}

impl MigrateFile {
    /// The size of the largest file that fits in a request.
    pub const MAX_BYTES: usize = 45_000_000;

    /// The job for a file's name and bytes.
    pub fn new(name: &str, bytes: &[u8], plan: Plan, session: SessionId) -> Self {
        Self {
            name: name.to_owned(),
            plan,
            session,
            base64: BASE64.encode(bytes),
        }
    }

    /// The file's bytes, unless the request is malformed.
    pub fn bytes(&self) -> Option<Vec<u8>> {
        BASE64.decode(&self.base64).ok()
    }
}

impl Job for MigrateFile {
    const ROUTE: &'static str = "migrate-file";
    type Item = ();
    type Output = Migrated;
}

/// How a migration ended.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Migrated {
    /// The snapshot that was migrated.
    pub catalogue: Catalogue,
    /// Its rows, against what the target holds. The migration failed unless this is balanced.
    pub reconciliation: Reconciliation,
    /// What the target could not hold as it was.
    pub warnings: Vec<String>,
}
