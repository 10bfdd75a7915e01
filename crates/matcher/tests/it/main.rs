//! The matcher, against a brute-force enumerator and on patterns that explode.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

mod agreement;
mod explosion;
mod oracle;
mod random;
