//! The `GRAPH` and the `TARGET` of a command.
