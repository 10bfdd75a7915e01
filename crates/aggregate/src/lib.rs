//! Answers an aggregation query: on a graph in memory, or through Cypher that a database runs.
//!
//! Both ways give the same [`Answer`](kushi_query::Answer). Nothing here does I/O.

mod bucket;
mod centralities;
pub mod database;
mod error;
pub mod export;
mod memory;
mod progress;
mod summary;
mod symmetry;

pub use centralities::Memo;
pub use error::{AggregateError, MAX_HELD, MAX_LINKS};
pub use memory::{Aggregation, aggregate};
pub use progress::{Progress, Stage};
