//! Draws an aggregated graph.
