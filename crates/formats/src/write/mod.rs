//! Graphs written an element at a time.

pub mod csv;
mod cypher;
pub mod format;
mod graphml;
pub mod import;
mod jsonl;
pub mod memory;
pub mod sink;
pub mod spool;
pub mod walk;
