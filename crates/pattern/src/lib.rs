//! Graph patterns and the literals over them, as rules and aggregation queries share them.
//!
//! The types are plain data that print as they are written. [`syntax`] reads them and serves an
//! editor, and [`cypher`] compiles them. Nothing here knows a graph.

pub mod cypher;
mod literal;
mod paths;
mod pattern;
mod print;
pub mod syntax;
mod vocabulary;

pub use literal::{Comparison, Literal, Operand, Property};
pub use pattern::{
    Edge, MAX_EDGES, MAX_LABELS, MAX_VARIABLES, Node, Pattern, PatternError, Variable,
};
pub use print::{print_constant, print_name, print_variable};
pub use vocabulary::Vocabulary;
