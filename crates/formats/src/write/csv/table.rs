//! The rows of one file, whose columns are known only after the last of them.

use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::cells::{self, ColumnType};
use crate::write::spool::Spool;
use crate::{Property, Scratch};

pub struct Table {
    pub file: String,
    /// The header's start, which is the same for every table of nodes, or of edges.
    fixed: &'static str,
    columns: Vec<(String, ColumnType)>,
    positions: FxHashMap<String, usize>,
    /// Each row follows its length in bytes and its number of columns.
    rows: Spool,
    /// For each column, which of the present row's properties it takes.
    picks: Vec<Option<usize>>,
}

impl Table {
    pub fn new(file: String, fixed: &'static str) -> Self {
        Self {
            file,
            fixed,
            columns: Vec::new(),
            positions: FxHashMap::default(),
            rows: Spool::default(),
            picks: Vec::new(),
        }
    }

    /// Adds a row, unless one of its keys has another type in this table.
    pub fn add(
        &mut self,
        fixed: &[&str],
        properties: &[Property<'_>],
        types: &[ColumnType],
    ) -> bool {
        self.picks.fill(None);
        let mut unknown = Vec::new();
        for (index, (key, _)) in properties.iter().enumerate() {
            match self.positions.get(*key) {
                Some(&column) if self.columns[column].1 != types[index] => return false,
                Some(&column) => self.picks[column] = Some(index),
                None => unknown.push(index),
            }
        }
        for index in unknown {
            self.positions
                .insert(properties[index].0.to_owned(), self.columns.len());
            self.columns
                .push((properties[index].0.to_owned(), types[index]));
            self.picks.push(Some(index));
        }
        let row = &mut self.rows.tail;
        let start = row.len();
        row.extend_from_slice(&[0; 8]);
        for text in fixed {
            if !text.is_empty() {
                cells::text(row, text);
            }
            row.push(b',');
        }
        row.pop();
        for pick in &self.picks {
            row.push(b',');
            if let Some(index) = *pick {
                cells::value(row, properties[index].1, types[index]);
            }
        }
        let sizes = [row.len() - start - 8, self.columns.len()].map(|it| (it as u32).to_le_bytes());
        row[start..start + 8].copy_from_slice(sizes.as_flattened());
        true
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|(key, _)| key.as_str())
    }

    pub fn settle(&mut self, scratch: &mut dyn Scratch) -> io::Result<()> {
        self.rows.settle(scratch)
    }

    /// Writes the header and the rows, and says whether a field spans lines.
    pub fn write(&self, out: &mut dyn Write, scratch: &mut dyn Scratch) -> io::Result<bool> {
        let mut text = self.fixed.as_bytes().to_vec();
        for (key, column_type) in &self.columns {
            text.push(b',');
            cells::text(&mut text, &format!("{key}:{}", column_type.name()));
        }
        let spans_lines = |row: &[u8]| row.contains(&b'\n') || row.contains(&b'\r');
        let mut multiline = spans_lines(&text);
        text.push(b'\n');
        self.rows.replay(scratch, |mut chunk| {
            while let Some((length, rest)) = chunk.split_first_chunk()
                && let Some((width, rest)) = rest.split_first_chunk()
            {
                let row;
                (row, chunk) = rest.split_at(u32::from_le_bytes(*length) as usize);
                multiline |= spans_lines(row);
                text.extend_from_slice(row);
                let absent = self.columns.len() - u32::from_le_bytes(*width) as usize;
                text.resize(text.len() + absent, b',');
                text.push(b'\n');
            }
            out.write_all(&text).map(|()| text.clear())
        })?;
        Ok(multiline)
    }
}
