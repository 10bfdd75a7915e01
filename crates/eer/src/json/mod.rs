//! Dango's JSON, with Kushi's additions in keys of their own.

mod read;
mod value;
mod write;

pub use read::{from_json, is_json};
pub use write::to_json;

/// The version of the additions. Plain Dango JSON has none.
const FORMAT_VERSION: u32 = 1;
