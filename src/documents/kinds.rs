//! What differs between the kinds of document.

use kushi_text::LineIndex;
use kushi_workspace::{Document, Kind};

use crate::shell::View;

/// A text that the app offers. Its first line is `// Title: a sentence about it`.
#[derive(Clone, Copy)]
pub struct Example(pub &'static str);

impl Example {
    /// The title, and the sentence about it.
    pub fn heading(self) -> (&'static str, &'static str) {
        let line = self
            .0
            .lines()
            .next()
            .unwrap_or_default()
            .trim_start_matches(['/', ' ']);
        line.split_once(": ").unwrap_or((line, ""))
    }

    /// A copy for the user to edit.
    pub fn document(self, kind: Kind) -> Document {
        Document::new(kind, self.heading().0, self.0)
    }
}

/// The examples of a kind. The first is what a new user finds. A plan is made from its source.
pub fn examples_of(kind: Kind) -> &'static [Example] {
    match kind {
        Kind::Model => crate::model::EXAMPLES,
        Kind::Rules => crate::rules::EXAMPLES,
        Kind::Query => crate::aggregate::EXAMPLES,
        Kind::Plan => &[],
    }
}

/// The view in which a kind is edited.
pub fn view_of(kind: Kind) -> View {
    match kind {
        Kind::Model => View::Model,
        Kind::Rules => View::Rules,
        Kind::Query => View::Aggregate,
        Kind::Plan => View::Migrate,
    }
}

/// The extensions that the file chooser offers for a kind.
pub fn extensions_of(kind: Kind) -> String {
    let also = if kind == Kind::Model {
        ",.txt,.json"
    } else {
        ""
    };
    format!(".{}{also}", kind.extension())
}

/// The document in a file's text, or why there is none.
pub fn document_in_file(kind: Kind, name: &str, text: &str) -> Result<Document, String> {
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    let is_json = extension.eq_ignore_ascii_case("json") || kushi_eer::is_json(text);
    if kind != Kind::Model || !is_json {
        return Ok(Document::new(kind, stem, text));
    }
    let model = kushi_eer::from_json(text).map_err(|fault| {
        let place = LineIndex::new(text).position(fault.span.start);
        format!(
            "line {}, column {}: {}",
            place.line, place.column, fault.message
        )
    })?;
    Ok(Document::new(kind, stem, &model))
}
