//! Cypher as text. No other crate pastes a user's text into a statement.

pub mod quote;
