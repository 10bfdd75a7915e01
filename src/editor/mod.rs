//! The text editor that every view shares.

mod binding;
mod host;
mod problems;

use std::sync::Arc;

use kushi_text::{Analysis, Highlight, Span, Utf16Index};
use leptos::html::Div;
use leptos::prelude::*;

use binding::CodeMirror;
use host::Host;
pub use problems::Problems;

/// A text that is cheap to pass around.
pub type Text = Arc<str>;

/// An analysed text in any language.
pub type AnyAnalysis = Arc<dyn Analysis + Send + Sync>;

/// What the editor knows about its text.
#[derive(Clone, Copy)]
pub enum Language {
    /// Everything. The analysis must be derived from the editor's text.
    Analysed(Signal<AnyAnalysis>),
    /// Only the colours.
    Tokens(fn(&str) -> Vec<Highlight>),
}

/// What a button can ask of an editor.
#[derive(Clone, Copy)]
pub enum Command {
    Undo,
    Redo,
    Search,
    Format,
    Rename,
    Focus,
}

/// Controls an editor from outside it.
#[derive(Clone, Copy)]
pub struct EditorHandle {
    /// Where the selection starts, once the user has placed it.
    pub cursor: RwSignal<Option<usize>>,
    mounted: StoredValue<Option<(CodeMirror, Memo<Utf16Index>)>, LocalStorage>,
}

impl Default for EditorHandle {
    fn default() -> Self {
        Self {
            cursor: RwSignal::new(None),
            mounted: StoredValue::new_local(None),
        }
    }
}

impl EditorHandle {
    /// Selects a span and scrolls to it. The focus stays where it is.
    pub fn select(self, span: Span) {
        if let Some((editor, offsets)) = self.mounted.get_value() {
            let place = |offset| offsets.read_untracked().to_utf16(offset);
            editor.select(place(span.start), place(span.end));
        }
    }

    /// Focuses the editor and runs a command in it.
    pub fn run(self, command: Command) {
        if let Some((editor, _)) = self.mounted.get_value() {
            editor.run(match command {
                Command::Undo => "undo",
                Command::Redo => "redo",
                Command::Search => "search",
                Command::Format => "format",
                Command::Rename => "rename",
                Command::Focus => "focus",
            });
        }
    }
}

/// Shows `text`, and lets the user edit it if there is an `on_change`, which must update `text`.
#[component]
pub fn Editor(
    /// What a screen reader calls it.
    #[prop(into)]
    label: String,
    #[prop(into)] text: Signal<Text>,
    language: Language,
    /// Names the document on show. Each has an undo history of its own.
    #[prop(optional, into)]
    key: Signal<String>,
    #[prop(optional, into)] on_change: Option<Callback<Text>>,
    /// Runs on Ctrl+Enter.
    #[prop(optional, into)]
    on_submit: Option<Callback<()>>,
    #[prop(optional)] handle: EditorHandle,
) -> impl IntoView {
    let parent = NodeRef::<Div>::new();
    let offsets = Memo::new(move |_| Utf16Index::new(&text.read()));

    Effect::new(move || {
        let Some(parent) = parent.get() else { return };
        let editor = handle.mounted.get_value().map(|(editor, _)| editor);
        let editor = editor.unwrap_or_else(|| {
            let host = Host {
                text,
                offsets,
                language,
                handle,
                on_change,
                on_submit,
            };
            let editor = CodeMirror::new(&parent, host, &label, on_change.is_none());
            handle.mounted.set_value(Some((editor.clone(), offsets)));
            editor
        });
        let (key, text) = (key.get(), text.get());
        untrack(|| editor.show(&key, &text));
        if let Language::Analysed(analysis) = language {
            analysis.with(|_| ());
            untrack(|| editor.reanalysed());
        }
    });
    on_cleanup(move || {
        if let Some(Some((editor, _))) = handle.mounted.try_update_value(Option::take) {
            editor.destroy();
        }
    });

    view! { <div class="editor" node_ref=parent></div> }
}
