//! Where several files go.

use std::io::{self, Write};

use zip::write::{SimpleFileOptions, StreamWriter};
use zip::{CompressionMethod, ZipWriter};

/// Takes files one after the other. What is written goes to the last one started.
pub trait Folder: Write {
    /// Starts a file.
    fn start(&mut self, name: &str) -> io::Result<()>;

    /// Ends the last file.
    fn finish(self: Box<Self>) -> io::Result<()>;
}

pub struct Zipped<W: Write>(ZipWriter<StreamWriter<W>>);

impl<W: Write> Zipped<W> {
    pub fn new(out: W) -> Self {
        Self(ZipWriter::new_stream(out))
    }
}

impl<W: Write> Write for Zipped<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl<W: Write> Folder for Zipped<W> {
    fn start(&mut self, name: &str) -> io::Result<()> {
        let options = SimpleFileOptions::default()
            .compression_method(CompressionMethod::Deflated)
            .compression_level(Some(2));
        Ok(self.0.start_file(name, options)?)
    }

    fn finish(self: Box<Self>) -> io::Result<()> {
        self.0.finish()?.flush()
    }
}
