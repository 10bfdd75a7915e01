//! Rows and cells. Unlike the `csv` crate, this tells `""` from nothing and refuses a stray quote.

use std::borrow::Cow;

#[derive(Clone, Debug)]
pub struct Cell<'t> {
    pub text: Cow<'t, str>,
    pub quoted: bool,
}

impl Cell<'_> {
    pub fn trimmed(&self) -> &str {
        self.text.trim()
    }

    pub fn is_blank(&self) -> bool {
        self.trimmed().is_empty()
    }
}

#[derive(Clone, Debug)]
pub struct Records<'t> {
    text: &'t str,
    pub separator: u8,
    /// Whether a space follows each separator, and is no part of the cell.
    pub spaced: bool,
    pub offset: usize,
    next_line: usize,
    /// The line on which the last record started.
    pub line: usize,
}

impl<'t> Records<'t> {
    pub fn new(text: &'t str, separator: u8) -> Self {
        Self {
            text: text.trim_end_matches('\u{1A}'),
            separator,
            spaced: false,
            offset: 0,
            next_line: 1,
            line: 1,
        }
    }

    /// Reads the next record that is not blank into `cells`, and says whether there was one.
    pub fn next(&mut self, cells: &mut Vec<Cell<'t>>) -> Result<bool, &'static str> {
        while self.offset < self.text.len() {
            self.line = self.next_line;
            cells.clear();
            if self.text[self.offset..].starts_with('\u{FEFF}') {
                self.offset += '\u{FEFF}'.len_utf8();
            }
            loop {
                cells.push(self.cell()?);
                let end = self.byte();
                self.offset += usize::from(end.is_some());
                if end != Some(self.separator) {
                    self.offset += usize::from(end == Some(b'\r') && self.byte() == Some(b'\n'));
                    self.next_line += 1;
                    break;
                }
            }
            if !cells.iter().all(Cell::is_blank) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn cell(&mut self) -> Result<Cell<'t>, &'static str> {
        let start = self.offset + usize::from(self.spaced && self.byte() == Some(b' '));
        self.skip_spaces();
        if self.byte() == Some(b'"') {
            return self.quoted_cell();
        }
        let rest = &self.text.as_bytes()[self.offset..];
        self.offset += (rest.iter().position(|&byte| self.ends_cell(byte))).unwrap_or(rest.len());
        Ok(Cell {
            text: self.text[start..self.offset].into(),
            quoted: false,
        })
    }

    fn quoted_cell(&mut self) -> Result<Cell<'t>, &'static str> {
        self.offset += 1;
        let (start, mut doubled) = (self.offset, false);
        loop {
            let quote = self.text[self.offset..].find('"');
            self.offset += quote.ok_or("a quote is opened and never closed")? + 1;
            if self.byte() != Some(b'"') {
                break;
            }
            doubled = true;
            self.offset += 1;
        }
        let inner = &self.text[start..self.offset - 1];
        self.next_line += inner.bytes().filter(|&byte| byte == b'\n').count();
        self.skip_spaces();
        if self.byte().is_some_and(|byte| !self.ends_cell(byte)) {
            return Err("text follows a closing quote; within quotes, write a quote as \"\"");
        }
        let text = if doubled {
            inner.replace("\"\"", "\"").into()
        } else {
            inner.into()
        };
        Ok(Cell { text, quoted: true })
    }

    fn skip_spaces(&mut self) {
        while self.byte() == Some(b' ') {
            self.offset += 1;
        }
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.separator || byte == b'\n' || byte == b'\r'
    }

    fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }
}
