//! The Model view: a model's text, its diagram, and the Cypher that enforces it.

mod diagram;
mod examples;
mod script;
mod state;

use leptos::prelude::*;

pub use diagram::DiagramPane;
pub use examples::EXAMPLES;
pub use state::ModelState;

use crate::documents::DocumentPane;
use crate::editor::{AnyAnalysis, EditorHandle};
use crate::widgets::{Axis, Split};

/// The Model view.
#[component]
pub fn ModelView() -> impl IntoView {
    let ModelState {
        shelf,
        document,
        badges,
        ..
    } = expect_context();
    let editor = EditorHandle::default();
    let analysis = Signal::derive(move || -> AnyAnalysis { document.get() });

    let text = move || view! { <DocumentPane shelf analysis editor /> };
    let diagram = move || {
        view! { <DiagramPane document shelf badges cursor=editor.cursor on_select=move |span| editor.select(span) /> }
    };
    let output = move || {
        view! {
            <Split name="model-output" axis=Axis::Column share=66 first=diagram second=script::ScriptPanel />
        }
    };
    view! { <Split name="model-text" axis=Axis::Row share=35 first=text second=output /> }
}
