//! The `.ged` language: reading, printing and what an editor asks.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

mod editor;
mod laws;
mod reading;

use kushi_ged::Document;

const TOWN: &str = include_str!("../../../../tests/cases/town.ged");

fn read(text: &str) -> Document {
    kushi_ged::analyze(text, &Default::default())
}
