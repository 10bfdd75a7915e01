//! Cypher as text. No other crate pastes a user's text into a statement.

mod keywords;
mod lexer;
pub mod quote;
mod script;

pub use script::{statements, strings, tokens};
