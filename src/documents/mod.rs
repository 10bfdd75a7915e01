//! The user's named texts: keeping them, choosing among them, and editing the chosen one.

mod bar;
mod kinds;
mod shelf;
mod workspace;

use leptos::prelude::*;

pub use bar::{DocumentChoice, DocumentMenus};
pub use kinds::{Example, document_in_file, view_of};
pub use shelf::Shelf;
pub use workspace::{UnsavedBanner, Workspace};

use crate::editor::{AnyAnalysis, Editor, EditorHandle, Language, Problems};

/// The chosen document of a shelf in an editor, with its menus above and its problems below.
#[component]
pub fn DocumentPane(
    shelf: Shelf,
    /// Must be derived from `shelf.text`.
    analysis: Signal<AnyAnalysis>,
    editor: EditorHandle,
) -> impl IntoView {
    view! {
        <bar::DocumentBar shelf editor />
        <Editor
            label=format!("Text of the {}", shelf.kind.noun())
            text=shelf.text
            key=Signal::derive(move || shelf.chosen.get().0)
            language=Language::Analysed(analysis)
            on_change=move |text| shelf.set_text(text)
            handle=editor
        />
        <Problems analysis editor />
    }
}
