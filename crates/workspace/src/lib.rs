//! A user's documents: kept in a key-value store that other tabs write to too, shared by link,
//! and saved as one file.

pub mod archive;
mod contents;
mod document;
mod library;
pub mod link;
mod storage;

pub use contents::{Contents, HEAD_BYTES};
pub use document::{Document, FormatError, Kind};
pub use library::{DocumentId, Library};
pub use storage::{Storage, StorageRefused};
