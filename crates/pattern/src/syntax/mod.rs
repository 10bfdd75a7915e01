//! Reading patterns and literals, and what an editor asks about them.
//!
//! A language drives a [`Parser`] through its own blocks and clauses, and calls on it for patterns,
//! literals and constants. The parser gives each token a [`Role`]. From those roles alone, the
//! finished [`Syntax`] highlights, checks names, completes, renames and formats.

mod complete;
mod constants;
mod format;
mod lexer;
mod literals;
mod names;
mod navigate;
mod parser;
mod patterns;
mod tokens;

pub(crate) use lexer::is_plain_word;
pub use names::Scope;
pub(crate) use parser::is_reserved;
pub use parser::{Mark, Parsed, Parser, Reported};
pub use tokens::{Role, Syntax};
