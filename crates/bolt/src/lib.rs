//! The companion's connection to Neo4j: a small blocking layer over the `neo4j` driver.
//!
//! Nothing is retried, so a failure is reported at once, as a [`Problem`] that says what to do.

#![allow(
    clippy::result_large_err,
    reason = "the driver's callbacks must return its own error"
)]

mod cancel;
mod connection;
mod diagnosis;
mod facts;
mod problem;
mod rows;
mod transaction;
mod uri;
mod values;

pub use cancel::Cancellation;
pub use connection::Connection;
pub use facts::require_triggers;
pub use kushi_protocol::{
    Access, Datum, Login, Password, Problem, ProblemKind, ServerFacts, Statement, Summary, Table,
};
pub use rows::Rows;
pub use transaction::Transaction;
pub use uri::Uri;

/// The result of talking to a server.
pub type Result<T, E = Problem> = std::result::Result<T, E>;
