//! Cypher that enforces, audits and repairs a schema.
