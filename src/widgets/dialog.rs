use leptos::prelude::*;

use super::{Glyph, IconButton};

/// A modal dialog, shown while `open` is true. Escape and its close button make that false.
#[component]
pub fn Dialog(
    #[prop(into)] title: String,
    open: RwSignal<bool>,
    children: Children,
) -> impl IntoView {
    let element = NodeRef::<leptos::html::Dialog>::new();
    Effect::new(move || match (element.get(), open.get()) {
        (Some(dialog), true) => drop(dialog.show_modal()),
        (Some(dialog), false) => dialog.close(),
        (None, _) => {}
    });
    view! {
        <dialog node_ref=element aria-label=title.clone() on:close=move |_| open.set(false)>
            <h2>{title.clone()}</h2>
            {children()}
            // Last, so that the dialog's first field gets the focus.
            <IconButton glyph=Glyph::Close label="Close" on:click=move |_| open.set(false) />
        </dialog>
    }
}
