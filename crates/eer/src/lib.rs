//! The EER model language: a superset of Dango's "EER as text".
//!
//! A text goes one way: `syntax` reads its blocks, `resolve` keeps what has a meaning as a
//! [`Model`], `mapping` says which labels and edge types stand for that, and [`lower`] turns those
//! into rules.

mod document;
mod json;
mod lower;
mod mapping;
mod model;
mod print;
mod resolve;
mod syntax;
mod wording;

pub use document::{Document, analyze};
pub use json::{from_json, is_json, to_json};
pub use lower::{Strictness, lower};
pub use mapping::{Connection, ConnectionKind, End, Label, LabelKind, Mapping};
pub use model::*;
pub use print::{print, quote_name};
