//! Applying a model.
