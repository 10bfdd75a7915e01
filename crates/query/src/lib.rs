//! The `.agg` language of aggregation queries, and the aggregated graphs that answer them.
//!
//! [`analyze`] reads a text into a [`Document`], whatever its faults. A [`Query`] is plain data, and
//! prints as the text that reads back as it. Its OLAP steps give new queries. Nothing here knows a
//! graph.

mod answer;
mod condition;
mod document;
mod expression;
mod measure;
mod opened;
mod parse;
mod query;
mod steps;
mod validate;
mod words;

pub use answer::{Answer, Dimension, Group, GroupLink, KeyPart, LabelCount, ValueSet};
pub use condition::{Condition, Term};
pub use document::{Document, analyze};
pub use expression::{DatePart, Expression, Side};
pub use measure::{Argument, Centrality, Function, Measure};
pub use opened::{DataEdge, DataNode, OpenedGroup};
pub use query::{Drill, Hierarchy, Link, Query};
pub use validate::{MAX_DEPTH, MAX_DIMENSIONS, MAX_ITEMS, QueryError};
