//! Graph dependencies.
