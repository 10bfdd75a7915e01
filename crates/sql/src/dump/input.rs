//! The bytes of a dump, a little at a time, and their encoding.

use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

const CHUNK: u64 = 1 << 16;

/// A window on the bytes. UTF-16 is turned into UTF-8; any other bytes are left as they are, as
/// a MySQL dump holds its BLOBs raw.
pub(super) struct Input<'a> {
    reader: &'a mut dyn Read,
    utf16: Option<Decoder>,
    buffer: Vec<u8>,
    position: usize,
    /// The start of the bytes that are kept for [`Self::marked`].
    mark: Option<usize>,
    is_exhausted: bool,
    /// A failure to read looks like the end, and waits here.
    pub failure: Option<io::Error>,
    pub line: u64,
}

impl<'a> Input<'a> {
    pub fn new(reader: &'a mut dyn Read) -> io::Result<Self> {
        let mut start = Vec::new();
        reader.take(CHUNK).read_to_end(&mut start)?;
        let (encoding, mark) = Encoding::for_bom(&start).unwrap_or(match start[..] {
            [1..=0xFF, 0, _, 0, ..] => (UTF_16LE, 0),
            [0, 1..=0xFF, 0, _, ..] => (UTF_16BE, 0),
            _ => (UTF_8, 0),
        });
        let utf16 = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
        let mut input = Self {
            reader,
            utf16,
            buffer: Vec::new(),
            position: 0,
            mark: None,
            is_exhausted: false,
            failure: None,
            line: 1,
        };
        input.append(&start[mark..])?;
        Ok(input)
    }

    pub fn is_utf16(&self) -> bool {
        self.utf16.is_some()
    }

    /// The bytes that come next: at least `wanted`, unless the dump ends first.
    #[inline]
    pub fn ahead(&mut self, wanted: usize) -> &[u8] {
        while self.buffer.len() - self.position < wanted && !self.is_exhausted {
            if let Err(error) = self.fill() {
                (self.failure, self.is_exhausted) = (Some(error), true);
            }
        }
        &self.buffer[self.position..]
    }

    /// Moves past bytes that [`Self::ahead`] has shown.
    #[inline]
    pub fn advance(&mut self, count: usize) {
        let passed = &self.buffer[self.position..self.position + count];
        self.line += passed.iter().filter(|&&byte| byte == b'\n').count() as u64;
        self.position += count;
    }

    /// Moves past these bytes, if they come next.
    pub fn eat(&mut self, bytes: &[u8]) -> bool {
        let found = self.ahead(bytes.len()).starts_with(bytes);
        self.advance(if found { bytes.len() } else { 0 });
        found
    }

    /// Moves bytes to `into` up to the first that `stops`, which it gives but does not pass.
    pub fn take_until(&mut self, into: &mut Vec<u8>, stops: impl Fn(u8) -> bool) -> Option<u8> {
        loop {
            let ahead = self.ahead(1);
            let length = ahead
                .iter()
                .position(|&byte| stops(byte))
                .unwrap_or(ahead.len());
            let (stop, is_end) = (ahead.get(length).copied(), ahead.is_empty());
            into.extend_from_slice(&ahead[..length]);
            self.advance(length);
            if stop.is_some() || is_end {
                return stop;
            }
        }
    }

    /// The rest of the line, without its ending, or `None` at the end of the dump.
    pub fn rest_of_line(&mut self) -> Option<Vec<u8>> {
        let mut line = Vec::new();
        let stop = self.take_until(&mut line, |byte| byte == b'\n' || byte == b'\r');
        if self.eat(b"\r") & !self.eat(b"\n") {
            self.line += 1;
        }
        (stop.is_some() || !line.is_empty()).then_some(line)
    }

    pub fn mark(&mut self) {
        self.mark = Some(self.position);
    }

    /// The bytes since the mark.
    pub fn marked(&self) -> &[u8] {
        &self.buffer[self.mark.unwrap_or(self.position)..self.position]
    }

    #[cold]
    fn fill(&mut self) -> io::Result<()> {
        let used = self.mark.unwrap_or(self.position);
        self.buffer.drain(..used);
        self.position -= used;
        self.mark = self.mark.map(|_| 0);
        let mut chunk = Vec::new();
        self.is_exhausted = self.reader.take(CHUNK).read_to_end(&mut chunk)? == 0;
        self.append(&chunk)
    }

    fn append(&mut self, chunk: &[u8]) -> io::Result<()> {
        let Some(decoder) = &mut self.utf16 else {
            self.buffer.extend_from_slice(chunk);
            return Ok(());
        };
        let mut text = String::with_capacity(chunk.len() * 2 + 16);
        let (result, _) =
            decoder.decode_to_string_without_replacement(chunk, &mut text, self.is_exhausted);
        self.buffer.extend_from_slice(text.as_bytes());
        match result {
            DecoderResult::InputEmpty => Ok(()),
            _ => Err(io::Error::other(
                "the text starts as UTF-16, but is damaged",
            )),
        }
    }
}

/// How the text in a dump is decoded, and what has been seen of it so far.
#[derive(Default)]
pub(super) struct Charset {
    declared: Option<&'static Encoding>,
    has_utf8: bool,
    /// Whether some text was no UTF-8, and was taken for Windows-1252.
    pub has_guessed: bool,
}

impl Charset {
    /// Takes the name that a server has for an encoding, and says whether Kushi reads that one.
    pub fn declare(&mut self, name: &str) -> bool {
        let name = name.to_lowercase();
        let label = match name.as_str() {
            "utf8mb4" | "utf8mb3" | "unicode" | "sql_ascii" | "binary" | "default" => {
                "utf-8".into()
            }
            "latin9" => "iso-8859-15".into(),
            "koi8r" | "koi8u" => name.replace("koi8", "koi8-"),
            "ujis" | "euc_jp" => "euc-jp".into(),
            "euckr" | "euc_kr" => "euc-kr".into(),
            _ => name
                .replace("win1", "cp1")
                .replace("iso_8859_", "iso-8859-"),
        };
        // In the others a character may end in the byte of a quote or a backslash.
        let is_safe = |it: &&'static Encoding| {
            it.is_single_byte() || ["UTF-8", "EUC-JP", "EUC-KR"].contains(&it.name())
        };
        let encoding = Encoding::for_label(label.as_bytes()).filter(is_safe);
        self.declared = encoding.filter(|&it| it != UTF_8);
        encoding.is_some()
    }

    pub fn decode(&mut self, bytes: Vec<u8>) -> Result<String, &'static str> {
        if let Some(encoding) = self.declared {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
            return text
                .map(Into::into)
                .ok_or("this text is not in the encoding that the dump declares");
        }
        let text = match String::from_utf8(bytes) {
            Ok(text) => {
                self.has_utf8 |= !text.is_ascii();
                text
            }
            Err(error) => {
                self.has_guessed = true;
                WINDOWS_1252
                    .decode_without_bom_handling(error.as_bytes())
                    .0
                    .into_owned()
            }
        };
        match self.has_utf8 && self.has_guessed {
            true => Err("part of the dump is UTF-8 and part is not; save it all as UTF-8"),
            false => Ok(text),
        }
    }
}
