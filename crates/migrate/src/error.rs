//! Why a migration stops.

use kushi_plan::PlanError;
use kushi_sql::SqlError;

/// Why a survey or a migration stops.
#[derive(Debug, thiserror::Error)]
pub enum MigrateError {
    /// The source cannot be read.
    #[error(transparent)]
    Source(#[from] SqlError),
    /// The plan cannot be followed.
    #[error(transparent)]
    Plan(#[from] PlanError),
    /// The target refuses the graph.
    #[error(transparent)]
    Target(#[from] std::io::Error),
    /// The plan wants the rows of this table, which were not copied from its server.
    #[error("the rows of `{0}` were not read from the server; read it again with this plan")]
    Unread(String),
    /// The watch asked for it.
    #[error("cancelled")]
    Cancelled,
}
