//! What can be known of the scripts and plans without a server.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

mod plan;
mod scripts;

use kushi_eer::Strictness;
use kushi_schema::Schema;

const LIBRARY: &str = include_str!("../../../../tests/cases/library.eer");
const EXTENDED: &str = include_str!("../../../../tests/cases/extended.eer");
const AWKWARD: &str = include_str!("../../../../tests/cases/awkward.eer");

fn schema(model: &str) -> Schema {
    kushi_eer::lower(kushi_eer::analyze(model).model(), Strictness::Strict)
}
