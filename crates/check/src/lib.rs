//! Checks a graph against rules, and reports the violations.

mod report;

pub use report::{Binding, DEFAULT_EXAMPLES, Element, Example, Report, Verdict};
