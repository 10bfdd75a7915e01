//! The answers to what CodeMirror asks, as `codemirror/host.ts` declares them.

use kushi_text::{Analysis, Highlight, Span, Utf16Index, clamp_offset};
use leptos::prelude::*;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use super::{EditorHandle, Language, Text};

/// More marks than this would slow typing, and tell the user nothing more.
const MOST_MARKED: usize = 200;
/// A text is tokenised from its start up to this length, and past it from the first line in view.
const MOST_BYTES_BEFORE_VIEW: usize = 20_000;

/// The Rust side of one editor.
#[wasm_bindgen]
pub struct Host {
    pub(super) text: Signal<Text>,
    pub(super) offsets: Memo<Utf16Index>,
    pub(super) language: Language,
    pub(super) handle: EditorHandle,
    pub(super) on_change: Option<Callback<Text>>,
    pub(super) on_submit: Option<Callback<()>>,
}

#[wasm_bindgen]
impl Host {
    /// Takes the text after an edit.
    pub fn changed(&self, text: String) {
        if let Some(on_change) = self.on_change {
            on_change.run(text.into());
        }
    }

    /// Takes the cursor's new place.
    pub fn moved(&self, offset: usize) {
        self.handle.cursor.set(Some(self.offset(offset)));
    }

    /// Takes a press of Ctrl+Enter.
    pub fn submitted(&self) {
        if let Some(on_submit) = self.on_submit {
            on_submit.run(());
        }
    }

    /// The coloured tokens in a range.
    pub fn highlights(&self, from: usize, to: usize) -> Vec<u32> {
        let view = Span::new(self.offset(from), self.offset(to));
        let (start, tokens): (usize, Vec<Highlight>) = match self.language {
            Language::Analysed(analysis) => (0, analysis.get_untracked().highlights(view)),
            Language::Tokens(tokenise) => {
                let start = if view.start > MOST_BYTES_BEFORE_VIEW {
                    view.start
                } else {
                    0
                };
                (start, tokenise(&self.text.get_untracked()[start..view.end]))
            }
        };
        let offsets = self.offsets.read_untracked();
        let place = |offset| offsets.to_utf16(start + offset) as u32;
        tokens
            .iter()
            .filter(|token| token.span.start < token.span.end)
            .flat_map(|token| {
                [
                    place(token.span.start),
                    place(token.span.end),
                    token.class as u32,
                ]
            })
            .collect()
    }

    /// How deep the line that starts at `offset` belongs.
    #[wasm_bindgen(js_name = indentLevel)]
    pub fn indent_level(&self, offset: usize) -> usize {
        self.ask(|analysis| Some(analysis.indent_level(self.offset(offset))))
            .unwrap_or(0)
    }

    /// The errors and warnings.
    pub fn diagnostics(&self) -> String {
        let marks = self.ask(|analysis| {
            let shown = analysis.diagnostics().iter().take(MOST_MARKED);
            let marks = shown.map(|diagnostic| {
                let severity = if diagnostic.is_error() {
                    "error"
                } else {
                    "warning"
                };
                let (message, hint) = (&diagnostic.message, &diagnostic.hint);
                let fields = json!({ "severity": severity, "message": message, "hint": hint });
                self.ranged(diagnostic.span, fields)
            });
            Some(marks.collect())
        });
        Value::Array(marks.unwrap_or_default()).to_string()
    }

    /// What could be typed.
    pub fn completions(&self, offset: usize) -> String {
        self.ask_json(|analysis| {
            let found = analysis.completions(self.offset(offset));
            let items = found.items.iter().map(|item| {
                json!({ "label": item.label, "detail": item.detail,
                        "class": item.class as u32, "insert": item.insert })
            });
            let fields = json!({ "items": items.collect::<Value>() });
            (!found.items.is_empty()).then(|| self.ranged(found.replace, fields))
        })
    }

    /// An explanation.
    pub fn hover(&self, offset: usize) -> String {
        self.ask_json(|analysis| {
            let hover = analysis.hover(self.offset(offset))?;
            let fields = json!({ "title": hover.title, "paragraphs": hover.paragraphs });
            Some(self.ranged(hover.span, fields))
        })
    }

    /// Where a name is declared.
    pub fn definition(&self, offset: usize) -> String {
        self.ask_json(|analysis| {
            Some(self.ranged(analysis.definition(self.offset(offset))?, json!({})))
        })
    }

    /// The name that a rename would change.
    #[wasm_bindgen(js_name = nameAt)]
    pub fn name_at(&self, offset: usize) -> Option<String> {
        self.ask(|analysis| analysis.name_at(self.offset(offset)))
    }

    /// The changes of a rename, or why there are none.
    pub fn rename(&self, offset: usize, name: &str) -> String {
        self.ask_json(|analysis| {
            Some(match analysis.rename(self.offset(offset), name) {
                Ok(edits) => {
                    let changes = edits
                        .iter()
                        .map(|edit| self.ranged(edit.span, json!({ "insert": edit.text })));
                    json!({ "changes": changes.collect::<Value>() })
                }
                Err(refusal) => json!({ "error": format!("Not renamed: {}.", refusal.message) }),
            })
        })
    }

    /// The text in its standard layout.
    pub fn formatted(&self) -> Option<String> {
        self.ask(|analysis| Some(analysis.formatted()))
    }
}

impl Host {
    fn ask<T>(&self, question: impl FnOnce(&dyn Analysis) -> Option<T>) -> Option<T> {
        match self.language {
            Language::Analysed(analysis) => question(&*analysis.try_get_untracked()?),
            Language::Tokens(_) => None,
        }
    }

    fn ask_json(&self, question: impl FnOnce(&dyn Analysis) -> Option<Value>) -> String {
        self.ask(question).unwrap_or_default().to_string()
    }

    fn offset(&self, utf16: usize) -> usize {
        let offset = self.offsets.read_untracked().to_utf8(utf16);
        clamp_offset(&self.text.get_untracked(), offset)
    }

    fn ranged(&self, span: Span, mut fields: Value) -> Value {
        let offsets = self.offsets.read_untracked();
        fields["from"] = offsets.to_utf16(span.start).into();
        fields["to"] = offsets.to_utf16(span.end).into();
        fields
    }
}
