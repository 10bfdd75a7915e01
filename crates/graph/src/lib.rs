//! The in-memory property graph: a directed multigraph that never changes once it is built.
//!
//! Every id counts from 0 in the order of arrival, so `id.index()` indexes a plain vector. An id
//! means something only to the graph that gave it out.

mod adjacency;
mod builder;
mod column;
mod dictionary;
mod difference;
mod graph;
mod ids;
mod strings;
mod table;

pub use adjacency::{Direction, Neighbours};
pub use builder::GraphBuilder;
pub use column::Column;
pub use dictionary::ValueCode;
pub use graph::Graph;
pub use ids::{EdgeId, KeyId, LabelId, LabelSetId, NodeId, TypeId};
pub use kushi_value::{Value, ValueRef};
