//! The `kushi` binary, with no database.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

#[path = "../companion.rs"]
mod companion;
#[path = "../served.rs"]
mod served;

mod aggregate;
mod check;
mod enforce;
mod fuzz;
mod graphs;
mod infer;
mod language;
mod manual;
mod migrate;
mod rules;
mod serve;
