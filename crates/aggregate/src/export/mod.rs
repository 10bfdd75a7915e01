//! An answer in the forms that people and other programs read.

mod graph;
mod json;
mod tables;

pub use graph::graph;
pub use json::json;
pub use tables::{csv, text};
