//! What the app asks of the browser, behind plain functions.

mod files;
mod frames;
mod storage;

pub use files::{copy_to_clipboard, download, download_blob, files_of, pick_files, read_file};
pub use frames::{after_paint, measured};
pub use storage::{BrowserStorage, remember, remembered, setting};
