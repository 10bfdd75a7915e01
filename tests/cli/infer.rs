//! Inferring a schema.
