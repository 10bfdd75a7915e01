//! Finds the matches of a pattern in a graph.
