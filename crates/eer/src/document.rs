//! One analysed text.

use kushi_text::{Analysis, Completions, Diagnostic, Edit, Highlight, Hover, Span};

use crate::resolve::resolve;
use crate::{Model, syntax};

/// A model's text, with its valid part and its diagnostics.
#[derive(Clone, Debug)]
pub struct Document {
    text: String,
    model: Model,
    diagnostics: Vec<Diagnostic>,
}

/// Reads a model's text. Whatever is wrong with it, the rest is in [`Document::model`].
pub fn analyze(text: &str) -> Document {
    let syntax = syntax::parse(text);
    let mut diagnostics = syntax.faults;
    let model = resolve(syntax.blocks, &mut diagnostics);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    Document {
        text: text.to_owned(),
        model,
        diagnostics,
    }
}

impl Document {
    /// The valid part of the text.
    pub fn model(&self) -> &Model {
        &self.model
    }
}

impl Analysis for Document {
    fn text(&self) -> &str {
        &self.text
    }
    fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
    fn highlights(&self, _: Span) -> Vec<Highlight> {
        Vec::new()
    }
    fn indent_level(&self, _: usize) -> usize {
        0
    }
    fn completions(&self, _: usize) -> Completions {
        Completions::default()
    }
    fn hover(&self, _: usize) -> Option<Hover> {
        None
    }
    fn definition(&self, _: usize) -> Option<Span> {
        None
    }
    fn name_at(&self, _: usize) -> Option<String> {
        None
    }
    fn rename(&self, _: usize, _: &str) -> Result<Vec<Edit>, Diagnostic> {
        Err(Diagnostic::error(
            Span::default(),
            "nothing here can be renamed",
            "Put the cursor on a name.",
        ))
    }
    fn formatted(&self) -> String {
        self.text.clone()
    }
}
