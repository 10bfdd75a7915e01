//! What the app asks of the browser, behind plain functions.

mod file_store;
mod files;
mod png;
mod size;
mod storage;
mod timing;

pub use file_store::{store_files, stored_files};
pub use files::{
    copy_to_clipboard, download, download_blob, dropped_files, fetch_file, pick_files, read_file,
};
pub use png::rasterised;
pub use size::SizeWatch;
pub use storage::{BrowserStorage, remember, remembered, setting};
pub use timing::{measured, span_of};
