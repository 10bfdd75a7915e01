//! From rows to nodes and edges.
