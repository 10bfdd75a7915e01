//! The library against a store that tabs share, and share links.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

mod files;
mod library;
mod link;
