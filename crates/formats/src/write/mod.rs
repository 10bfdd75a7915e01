//! Graphs written an element at a time.

pub mod csv;
pub mod format;
mod jsonl;
pub mod memory;
pub mod sink;
pub mod spool;
pub mod walk;
