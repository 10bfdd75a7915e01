//! One analysed text.

use std::sync::OnceLock;

use kushi_text::{
    Analysis, Completions, Diagnostic, Edit, Highlight, Hover, MAX_TEXT_BYTES, Span, clamp_offset,
};

use crate::editor::Editor;
use crate::resolve::resolve;
use crate::syntax::{Syntax, parse};
use crate::{Model, format};

/// A model's text, with its valid part and its diagnostics.
#[derive(Clone, Debug)]
pub struct Document {
    text: String,
    model: Model,
    diagnostics: Vec<Diagnostic>,
    /// Resolving takes the syntax apart to save copying it, so an editor gets it parsed again.
    syntax: OnceLock<Syntax>,
}

/// Reads a model's text. Whatever is wrong with it, the rest is in [`Document::model`].
pub fn analyze(text: &str) -> Document {
    let Syntax {
        blocks,
        faults: mut diagnostics,
        ..
    } = parse(text);
    let model = resolve(blocks, &mut diagnostics);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    Document {
        text: text.to_owned(),
        model,
        diagnostics,
        syntax: OnceLock::new(),
    }
}

impl Document {
    /// The valid part of the text.
    pub fn model(&self) -> &Model {
        &self.model
    }

    fn syntax(&self) -> &Syntax {
        self.syntax.get_or_init(|| parse(&self.text))
    }

    fn editor(&self) -> Editor<'_> {
        Editor::new(self, self.syntax())
    }
}

impl Analysis for Document {
    fn text(&self) -> &str {
        &self.text
    }

    fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    fn highlights(&self, within: Span) -> Vec<Highlight> {
        self.editor().highlights(within)
    }

    fn indent_level(&self, offset: usize) -> usize {
        self.editor().indent_level(clamp_offset(&self.text, offset))
    }

    fn completions(&self, offset: usize) -> Completions {
        self.editor().completions(clamp_offset(&self.text, offset))
    }

    fn hover(&self, offset: usize) -> Option<Hover> {
        self.editor().hover(offset)
    }

    fn definition(&self, offset: usize) -> Option<Span> {
        self.editor().definition(offset)
    }

    fn name_at(&self, offset: usize) -> Option<String> {
        Some(self.editor().mention_at(offset)?.name.text.clone())
    }

    fn rename(&self, offset: usize, new_name: &str) -> Result<Vec<Edit>, Diagnostic> {
        self.editor()
            .rename(clamp_offset(&self.text, offset), new_name)
    }

    fn formatted(&self) -> String {
        match self.text.len() {
            ..=MAX_TEXT_BYTES => format::format(&self.text, self.syntax()),
            _ => self.text.clone(),
        }
    }
}
