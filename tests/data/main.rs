//! Known answers on public data, in the folder that `KUSHI_DATA` names.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

#[path = "../companion.rs"]
mod companion;
#[path = "../neo4j/server.rs"]
mod server;

mod aggregate;
mod check;
mod graphs;
mod infer;
mod migrate;
mod rules;
