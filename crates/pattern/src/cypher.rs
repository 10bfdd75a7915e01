//! Patterns and literals as Cypher.
