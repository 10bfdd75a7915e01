//! All of a user's documents as one file.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::{Document, FormatError};

/// The extension of a workspace file.
pub const EXTENSION: &str = "kushi";

const FORMAT: &str = "kushi-workspace";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Archive<Documents> {
    format: String,
    version: u32,
    documents: Documents,
}

/// The text of a workspace file.
pub fn to_file(documents: &[Document]) -> String {
    let archive = Archive {
        format: FORMAT.to_owned(),
        version: VERSION,
        documents,
    };
    serde_json::to_string_pretty(&archive).expect("documents are strings under string keys") + "\n"
}

/// The documents in a workspace file, in its order.
pub fn from_file(text: &str) -> Result<Vec<Document>, FormatError> {
    let archive: Archive<&RawValue> =
        serde_json::from_str(text).map_err(|_| FormatError::Damaged)?;
    if archive.format != FORMAT {
        return Err(FormatError::Damaged);
    }
    if archive.version > VERSION {
        return Err(FormatError::Newer(archive.version));
    }
    let documents: Vec<Document> =
        serde_json::from_str(archive.documents.get()).map_err(|_| FormatError::Damaged)?;
    Ok(documents.into_iter().map(Document::normalised).collect())
}
