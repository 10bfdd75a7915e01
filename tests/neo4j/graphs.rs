//! Reading and writing graphs.
