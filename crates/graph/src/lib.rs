//! The in-memory property graph.
