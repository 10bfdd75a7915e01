//! Room for what must wait until a header is known.

use std::io::{self, Read, Seek, SeekFrom, Write};

const CHUNK: usize = 1 << 16;

/// An empty temporary file, or a `Cursor<Vec<u8>>`.
pub trait Scratch: Read + Write + Seek {}

impl<T: Read + Write + Seek> Scratch for T {}

/// One of several streams that share a scratch file.
#[derive(Default)]
pub struct Spool {
    /// Where to write.
    pub tail: Vec<u8>,
    chunks: Vec<(u64, usize)>,
}

impl Spool {
    /// Ends a record, which no chunk will split.
    pub fn settle(&mut self, scratch: &mut dyn Scratch) -> io::Result<()> {
        if self.tail.len() >= CHUNK {
            self.chunks
                .push((scratch.stream_position()?, self.tail.len()));
            scratch.write_all(&self.tail)?;
            self.tail.clear();
        }
        Ok(())
    }

    /// Gives back what was written, a chunk at a time. Nothing may be written after this.
    pub fn replay(
        &self,
        scratch: &mut dyn Scratch,
        mut take: impl FnMut(&[u8]) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut chunk = Vec::new();
        for &(start, length) in &self.chunks {
            chunk.resize(length, 0);
            scratch.seek(SeekFrom::Start(start))?;
            scratch.read_exact(&mut chunk)?;
            take(&chunk)?;
        }
        take(&self.tail)
    }
}
