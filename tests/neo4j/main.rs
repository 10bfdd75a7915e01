//! Kushi against a real Neo4j, which `scripts/test` starts.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

#[path = "../companion.rs"]
mod companion;
#[path = "../served.rs"]
mod served;

mod proxy;
mod server;
