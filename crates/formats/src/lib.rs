//! Graph files, read and written.
//!
//! A [`Loader`] reads any number of files as one graph. A [`Sink`] takes a graph an element at a
//! time, in memory that does not grow with it. The caller opens the files.

mod message;
mod read;
mod typed_json;
mod write;

pub use message::Message;
pub use read::csv::guess::{ColumnGuess, EndGuess, Guess, Role};
pub use read::{EXTENSIONS, Loaded, Loader, Reading, is_graph_file, load};
pub use write::csv::{Folder, csv_sink};
pub use write::format::Format;
pub use write::import::Import;
pub use write::memory::GraphSink;
pub use write::sink::{Count, Edge, Node, Property, Sink, Written};
pub use write::spool::Scratch;
pub use write::walk::write_graph;
