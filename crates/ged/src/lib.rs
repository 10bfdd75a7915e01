//! The `.ged` language of graph entity dependencies.
//!
//! [`analyze`] reads a text into a [`Document`], whatever its faults. A [`Dependency`] is plain data,
//! and prints as the text that reads back as it. It converts into a
//! [`kushi_schema::Rule`], which carries its Cypher. Nothing here knows a graph.

mod cypher;
mod dependency;
mod document;
mod parse;
mod words;

pub use dependency::Dependency;
pub use document::{Declaration, Document, analyze};
