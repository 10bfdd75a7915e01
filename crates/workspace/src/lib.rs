//! A user's documents: kept in a key-value store that other tabs write to too, and shared by link.

mod document;
mod library;
pub mod link;
mod storage;

pub use document::{Document, FormatError, Kind};
pub use library::{DocumentId, Library};
pub use storage::{Storage, StorageRefused};
