//! Aggregates a graph.
