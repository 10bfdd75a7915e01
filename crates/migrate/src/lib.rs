//! From rows to nodes and edges, and the proof that none was lost.
//!
//! A [`Survey`] reads a database and completes its catalogue with what the rows are like. It then
//! follows a plan, sending the graph to any sink, and what was [`Sent`] is reconciled with what the
//! sink says that it holds.

mod account;
mod error;
mod guess;
mod index;
mod keys;
mod marks;
mod progress;
mod scope;
mod survey;
mod write;

pub use account::Sent;
pub use error::MigrateError;
pub use progress::{Phase, Progress, Watch};
pub use survey::Survey;

type Result<T = (), E = MigrateError> = std::result::Result<T, E>;
