//! The diagram of a model, and the controls on it.

mod canvas;
mod export;
mod gestures;
mod marks;
mod picture;
mod stage;
mod toolbar;
mod viewer;

use std::sync::Arc;

use kushi_eer::Document;
use kushi_text::Span;
use leptos::prelude::*;

use crate::documents::Shelf;
use picture::Picture;
use stage::Stage;
use toolbar::Toolbar;
use viewer::Viewer;

/// Draws `document`, and follows it as it changes.
#[component]
pub fn DiagramPane(
    #[prop(into)] document: Signal<Arc<Document>>,
    /// Where dragged shapes are remembered, and what tells one model from the next.
    #[prop(optional)]
    shelf: Option<Shelf>,
    /// The offset in the text whose shape is highlighted.
    #[prop(optional, into)]
    cursor: Signal<Option<usize>>,
    /// Takes the text of a shape that was clicked.
    #[prop(optional, into)]
    on_select: Option<Callback<Span>>,
    /// A count to show on the shape of each of these names.
    #[prop(optional, into)]
    badges: Signal<Vec<(String, u64)>>,
) -> impl IntoView {
    let viewer = Viewer::new(Picture::new(document, shelf), cursor, on_select);
    view! {
        <section class="diagram pane" aria-label="Diagram">
            <Toolbar viewer />
            <Stage viewer badges />
        </section>
    }
}
