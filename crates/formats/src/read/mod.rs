//! Several files, read as one graph.

mod archive;
mod assembly;
pub mod csv;
mod cypher;
mod graphml;
mod json;
mod lines;

use std::ops::ControlFlow;

use kushi_graph::Graph;

use self::assembly::Assembly;
use crate::{Guess, Message};

type Result<T = (), E = Message> = std::result::Result<T, E>;

/// The extensions of the files that are taken from a folder or a zip.
pub const EXTENSIONS: [&str; 12] = [
    "json", "jsonl", "ndjson", "csv", "tsv", "psv", "graphml", "xml", "cypher", "cql", "cyp", "zip",
];

/// A graph, and what its reader has to say.
#[derive(Debug)]
pub struct Loaded {
    /// The graph.
    pub graph: Graph,
    /// What was read in a way that the user may not expect.
    pub warnings: Vec<Message>,
    /// How each plain CSV file was read.
    pub guesses: Vec<Guess>,
}

/// How far the reading of a file is.
#[derive(Clone, Copy, Debug)]
pub struct Reading<'a> {
    /// The file's name.
    pub file: &'a str,
    /// How many bytes of its text have been read.
    pub done: usize,
    /// How many there are.
    pub total: usize,
}

/// Reads files, in any order, into one graph.
pub struct Loader<'w> {
    assembly: Assembly<'w>,
    tables: csv::Tables,
    scripts: cypher::Scripts,
    /// How many more bytes may come out of archives.
    allowance: u64,
}

/// Reads files that are at hand, each given by its name and its bytes.
pub fn load<'a, B: AsRef<[u8]>>(files: impl IntoIterator<Item = (&'a str, B)>) -> Result<Loaded> {
    let mut loader = Loader::new(|_| ControlFlow::Continue(()));
    for (name, bytes) in files {
        loader.read(name, bytes.as_ref().to_vec())?;
    }
    loader.finish()
}

/// Whether a file that was found in a folder or a zip belongs to the graph.
pub fn is_graph_file(path: &str) -> bool {
    EXTENSIONS.contains(&extension(path).as_str())
}

impl<'w> Loader<'w> {
    /// `watch` is called every few thousand elements, and can cancel the reading.
    pub fn new(watch: impl FnMut(Reading<'_>) -> ControlFlow<()> + 'w) -> Self {
        Self {
            assembly: Assembly::new(Box::new(watch)),
            tables: csv::Tables::default(),
            scripts: cypher::Scripts::default(),
            allowance: 4_000_000_000,
        }
    }

    /// For a caller that shows the guesses and lets the user correct them. Each of `overrides`
    /// replaces the guess for its file, and a choice between node tables is a warning, not an error.
    pub fn with_overrides(mut self, overrides: Vec<Guess>) -> Self {
        self.tables.overrides = Some(overrides);
        self
    }

    /// Refuses archives that together unpack to more than this many bytes.
    pub fn with_unpacked_limit(mut self, bytes: u64) -> Self {
        self.allowance = bytes;
        self
    }

    /// Reads a file, in the format that its name, or else its start, gives.
    pub fn read(&mut self, name: &str, bytes: Vec<u8>) -> Result {
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
            return self.read_zip(name, bytes);
        }
        if bytes.starts_with(&[0x1F, 0x8B]) {
            return self.read_gzip(name, bytes);
        }
        self.read_text(name, bytes)
    }

    /// Says that a file of a folder or a zip is left out, unless it plainly is no data.
    pub fn skip(&mut self, name: &str) {
        let base = base_name(name).to_lowercase();
        let prose = ["readme", "license", "licence", "notice", "import.args"];
        if !prose.iter().any(|start| base.starts_with(start)) {
            self.assembly.open(name, 0);
            (self.assembly).warn("skipped, as its extension is not that of a graph file");
        }
    }

    /// Joins the edges to their nodes.
    pub fn finish(mut self) -> Result<Loaded> {
        json::add_stand_ins(&mut self.assembly)?;
        let guesses = self.tables.finish(&mut self.assembly)?;
        self.scripts.finish(&mut self.assembly)?;
        let (graph, warnings) = self.assembly.finish()?;
        Ok(Loaded {
            graph,
            warnings,
            guesses,
        })
    }

    fn read_text(&mut self, name: &str, bytes: Vec<u8>) -> Result {
        let assembly = &mut self.assembly;
        assembly.open(name, bytes.len());
        let text = decode(bytes).map_err(|error| assembly.error(error))?;
        assembly.resize(text.len());
        let start = text.trim_start();
        if start.is_empty() {
            assembly.warn("the file is empty");
            return Ok(());
        }
        match extension(name).as_str() {
            "csv" | "tsv" | "psv" => self.tables.read(text, assembly),
            "json" | "jsonl" | "ndjson" => json::read(&text, assembly),
            "graphml" | "xml" => graphml::read(&text, assembly),
            "cypher" | "cql" | "cyp" => self.scripts.add(text, assembly),
            _ if start.starts_with('<') => graphml::read(&text, assembly),
            _ if cypher::is_script(start) => self.scripts.add(text, assembly),
            _ if start.starts_with(['{', '[']) => json::read(&text, assembly),
            "txt" | "tab" | "" => self.tables.read(text, assembly),
            _ => Err(assembly.error(format_args!(
                "this is not a graph file; Kushi reads .{}",
                EXTENSIONS.join(", .")
            ))),
        }
    }
}

/// Plain UTF-8, which large files are, is not copied.
fn decode(mut bytes: Vec<u8>) -> Result<String, kushi_text::DecodeError> {
    if !bytes.contains(&0) && !bytes.starts_with("\u{FEFF}".as_bytes()) {
        match String::from_utf8(bytes) {
            Ok(text) => return Ok(text),
            Err(error) => bytes = error.into_bytes(),
        }
    }
    let text = kushi_text::decode_any_size(&bytes)?.text;
    Ok(match text.strip_prefix('\u{FEFF}') {
        Some(unmarked) => unmarked.to_owned(),
        None => text,
    })
}

fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

fn extension(path: &str) -> String {
    let split = base_name(path).rsplit_once('.');
    split.map_or("", |(_, it)| it).to_ascii_lowercase()
}

/// `Person` for `people/Person.csv`, and for `films.Person.csv`.
fn stem(path: &str) -> &str {
    let base = base_name(path);
    let stem = base.rsplit_once('.').map_or(base, |(stem, _)| stem);
    match stem.rsplit('.').next() {
        Some(last) if last.starts_with(char::is_alphabetic) => last,
        _ if stem.is_empty() => base,
        _ => stem,
    }
}
