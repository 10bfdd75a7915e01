//! The EER model language: a superset of Dango's "EER as text".
//!
//! A text goes one way: `syntax` reads its blocks, `resolve` keeps what has a meaning as a
//! [`Model`], `mapping` says which labels and edge types stand for that, and [`lower`] turns those
//! into rules. `editor` and `format` read the syntax, so they also work on what has no meaning yet.

mod document;
mod editor;
mod format;
mod json;
mod lower;
mod mapping;
mod model;
mod print;
mod resolve;
mod spelling;
mod syntax;
mod wording;

pub use document::{Document, analyze};
pub use json::{from_json, is_json, to_json};
pub use lower::{Strictness, lower};
pub use mapping::{Connection, ConnectionKind, End, Label, LabelKind, Mapping};
pub use model::*;
pub use print::print;
pub use spelling::quote_name;
