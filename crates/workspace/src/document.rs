use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// The version of the JSON that browser storage and share links hold.
const FORMAT_VERSION: u32 = 1;

/// One named text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Document {
    /// The language of the text.
    pub kind: Kind,
    /// What the user calls it.
    pub name: String,
    /// The text, with `\n` between its lines.
    pub text: String,
    /// What views remember about it, such as where shapes were dragged, under a key each.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub notes: BTreeMap<String, String>,
}

/// The kinds of document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// An EER model.
    Model,
    /// Graph dependencies.
    Rules,
    /// An aggregation query.
    Query,
    /// The plan of a migration.
    Plan,
}

/// Why a stored document cannot be opened.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum FormatError {
    /// A later release wrote it.
    #[error("it was made by a newer Kushi (format {0}); update Kushi to open it")]
    Newer(u32),
    /// It is cut short or altered.
    #[error("it is incomplete or damaged")]
    Damaged,
    /// It unpacks to more than a document may hold.
    #[error("it holds more than the limit of 10 MB")]
    TooLarge,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Model, Self::Rules, Self::Query, Self::Plan];

    /// What users call one document of this kind.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Model => "model",
            Self::Rules => "rule file",
            Self::Query => "query",
            Self::Plan => "plan",
        }
    }

    /// The extension of its files.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Model => "eer",
            Self::Rules => "ged",
            Self::Query => "agg",
            Self::Plan => "plan",
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Versioned<D> {
    version: u32,
    document: D,
}

impl Document {
    /// A document without notes. Any line ending becomes `\n`, as the editor would make it.
    pub fn new(kind: Kind, name: &str, text: &str) -> Self {
        Self {
            kind,
            name: name.to_owned(),
            text: with_line_feeds(text),
            notes: BTreeMap::new(),
        }
    }

    /// The name of a file for it, which any file system accepts.
    pub fn file_stem(&self) -> String {
        let forbidden = |c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c);
        match self.name.replace(forbidden, "-").trim_matches(['.', ' ']) {
            "" => self.kind.noun().to_owned(),
            stem => stem.to_owned(),
        }
    }

    pub(crate) fn to_json(&self) -> String {
        let versioned = Versioned {
            version: FORMAT_VERSION,
            document: self,
        };
        serde_json::to_string(&versioned).expect("a document is strings under string keys")
    }

    pub(crate) fn from_json(json: &str) -> Result<Self, FormatError> {
        let versioned: Versioned<&serde_json::value::RawValue> =
            serde_json::from_str(json).map_err(|_| FormatError::Damaged)?;
        if versioned.version > FORMAT_VERSION {
            return Err(FormatError::Newer(versioned.version));
        }
        let document: Self =
            serde_json::from_str(versioned.document.get()).map_err(|_| FormatError::Damaged)?;
        Ok(document.normalised())
    }

    pub(crate) fn normalised(self) -> Self {
        Self {
            text: with_line_feeds(&self.text),
            ..self
        }
    }
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
