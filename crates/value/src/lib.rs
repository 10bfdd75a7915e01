//! The values that Neo4j stores, compared as in Cypher.
//!
//! There is no null: an absent value is `None`. `==` on [`Value`] means "the very same value", so
//! `1 != 1.0`; Cypher's comparisons are [`ValueRef::equals`] and [`ValueRef::compare`].

mod compare;
mod date;
mod duration;
mod json;
mod point;
mod text;
mod time;
mod value;

pub use compare::ValueKey;
pub use date::Date;
pub use duration::Duration;
pub use json::PlainJson;
pub use kushi_schema::ValueType;
pub use point::{Crs, Point};
pub use text::ParseError;
pub use time::{DateTime, LocalDateTime, LocalTime, Offset, Time};
pub use value::{Value, ValueRef};
