//! The diagram through its public interface.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

mod boxes;
mod editing;
mod marks;
mod models;
mod oracle;
mod quality;
