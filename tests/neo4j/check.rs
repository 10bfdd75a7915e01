//! Checking a graph.
