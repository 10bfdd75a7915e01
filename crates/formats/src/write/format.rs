//! The formats that Kushi writes.

use std::io::{BufWriter, Write};

use serde::{Deserialize, Serialize};

use super::csv::{Zipped, csv_sink};
use super::cypher::Script;
use super::graphml::GraphMl;
use super::jsonl::JsonLines;
use crate::{Scratch, Sink, Written};

/// A format that Kushi writes as one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    /// APOC's JSON Lines.
    JsonLines,
    /// GraphML.
    GraphMl,
    /// A Cypher script.
    Cypher,
    /// `neo4j-admin` CSV files in a zip.
    CsvZip,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 4] = [Self::JsonLines, Self::GraphMl, Self::Cypher, Self::CsvZip];

    /// The format that a file's extension names, in any case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "jsonl" | "ndjson" | "json" => Some(Self::JsonLines),
            "graphml" => Some(Self::GraphMl),
            "cypher" | "cql" | "cyp" => Some(Self::Cypher),
            "zip" => Some(Self::CsvZip),
            _ => None,
        }
    }

    /// The extension of its files.
    pub fn extension(self) -> &'static str {
        match self {
            Self::JsonLines => "jsonl",
            Self::GraphMl => "graphml",
            Self::Cypher => "cypher",
            Self::CsvZip => "zip",
        }
    }

    /// Its name for a menu.
    pub fn title(self) -> &'static str {
        match self {
            Self::JsonLines => "JSON Lines (APOC)",
            Self::GraphMl => "GraphML",
            Self::Cypher => "Cypher script",
            Self::CsvZip => "CSV for neo4j-admin (zip)",
        }
    }

    /// A sink that writes the format to `out`. Rows that must wait for a header go to `scratch`.
    pub fn sink<'a>(self, out: &'a mut dyn Write, scratch: Box<dyn Scratch>) -> Box<dyn Sink + 'a> {
        self.owning_sink(Box::new(out), scratch)
    }

    /// As [`sink`](Self::sink), for a writer that the sink keeps.
    pub fn owning_sink<'a>(
        self,
        out: Box<dyn Write + 'a>,
        scratch: Box<dyn Scratch>,
    ) -> Box<dyn Sink + 'a> {
        let (out, written) = (BufWriter::with_capacity(1 << 18, out), Written::default());
        match self {
            Self::JsonLines => Box::new(JsonLines { out, written }),
            Self::GraphMl => Box::new(GraphMl::new(out, scratch)),
            Self::Cypher => Box::new(Script::new(out)),
            Self::CsvZip => csv_sink(Box::new(Zipped::new(out)), scratch),
        }
    }
}
