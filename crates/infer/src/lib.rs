//! From a graph to its schema.
//!
//! A graph is read once, into a [`Summary`] of counts: by [`summarize`] in memory, or by
//! [`summarize_database`] inside Neo4j. An [`Inference`] and all that it writes come from the
//! summary alone, so both ways give the same answers.

mod attribute;
mod cover;
mod database;
mod drift;
mod eer;
mod hierarchy;
mod identifiers;
mod inference;
mod job;
mod json_schema;
mod memory;
mod pg_schema;
mod relationship;
mod shape;
mod summary;
mod wording;

pub use database::{Row, summarize_database};
pub use drift::{Difference, DifferenceKind, Drift};
pub use inference::{Inference, Inferred};
pub use job::InferDatabase;
pub use json_schema::{SchemaFile, zip};
pub use memory::summarize;
pub use summary::Summary;
