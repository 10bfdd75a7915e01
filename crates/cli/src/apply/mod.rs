//! Applying a schema to a running Neo4j.
