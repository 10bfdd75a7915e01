//! What a file that comes into the page holds.

use crate::{Kind, archive};

/// How many bytes from the start of a file [`Contents::of`] needs.
pub const HEAD_BYTES: usize = 4096;

/// The keys of which Dango's JSON starts with one.
const MODEL_KEYS: [&str; 6] = ["ent", "rel", "aent", "spe", "unions", "formatVersion"];

/// The part of the app that a file is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contents {
    /// One document.
    Document(Kind),
    /// Many documents.
    Workspace,
    /// A graph, or a part of one.
    Graph,
    /// A SQLite file or a SQL dump.
    Database,
}

impl Contents {
    /// Judges by the file's name and, where that is not enough, by how it starts.
    pub fn of(name: &str, head: &[u8]) -> Self {
        if head.starts_with(b"SQLite format 3\0") {
            return Self::Database;
        }
        let extension = name.rsplit_once('.').map_or("", |(_, end)| end);
        let extension = extension.to_ascii_lowercase();
        if let Some(&kind) = Kind::ALL.iter().find(|kind| kind.extension() == extension) {
            return Self::Document(kind);
        }
        match extension.as_str() {
            archive::EXTENSION => Self::Workspace,
            "sql" | "sqlite" | "sqlite3" | "db" | "dump" => Self::Database,
            "csv" | "tsv" | "psv" | "jsonl" | "ndjson" | "graphml" | "xml" | "cypher" | "cql"
            | "cyp" | "zip" => Self::Graph,
            "json" => Self::of_json(head),
            _ => Self::Document(Kind::Model),
        }
    }

    fn of_json(head: &[u8]) -> Self {
        // What is left is the same in every encoding that a text may have.
        let marks = head.iter().filter(|byte| byte.is_ascii_graphic());
        let marks: String = marks.map(|&byte| char::from(byte)).collect();
        let mut strings = marks.split('"').skip(1).step_by(2);
        match (strings.next(), strings.next()) {
            (Some("format"), Some("kushi-workspace")) => Self::Workspace,
            (Some("format"), Some("kushi-plan")) => Self::Document(Kind::Plan),
            (Some(key), _) if MODEL_KEYS.contains(&key) => Self::Document(Kind::Model),
            _ => Self::Graph,
        }
    }
}
