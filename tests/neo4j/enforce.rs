//! The Cypher that enforces a model.
