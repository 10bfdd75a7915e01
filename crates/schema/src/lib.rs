//! The flat list of rules that a model demands of a graph.
//!
//! A model is lowered to a [`Schema`] once. The trigger, the audit and the in-memory checker read
//! that and never the model, so the meaning of each [`Demand`] is stated here and nowhere else.

mod dependency;
mod rule;
mod scope;
mod value_type;

pub use dependency::{BoundVariable, CompiledDependency};
pub use rule::{Bounds, Demand, Rule, Schema};
pub use scope::{Direction, Edges, Holder, Hop, Link, Nodes};
pub use value_type::ValueType;
