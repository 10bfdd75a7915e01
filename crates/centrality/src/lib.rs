//! Centralities of the nodes of a graph.
