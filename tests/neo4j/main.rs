//! Kushi against a real Neo4j, which `scripts/test` starts.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

#[path = "../companion.rs"]
mod companion;
#[path = "../served.rs"]
mod served;

mod aggregate;
mod apply;
mod check;
mod enforce;
mod graphs;
mod infer;
mod migrate;
mod proxy;
mod rules;
mod server;
