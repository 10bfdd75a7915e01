//! Checks a graph against rules, and reports the violations.
//!
//! What each rule means, and what counts as one violation, is stated in `kushi_schema::Demand`.

mod checker;
pub mod dependency;
mod edges;
mod findings;
mod job;
mod keys;
mod labels;
mod properties;
mod render;
mod report;
mod scope;
mod sketch;

pub use checker::check;
pub use job::CheckDatabase;
pub use render::spreadsheet_row;
pub use report::{Binding, DEFAULT_EXAMPLES, Element, Example, Report, Verdict};
