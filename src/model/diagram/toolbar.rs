//! The choices above the diagram.

use kushi_diagram::{Layout, Notation};
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::export::ExportMenu;
use super::viewer::Viewer;
use crate::widgets::{Menu, MenuItem, Tabs};

#[component]
pub fn Toolbar(viewer: Viewer) -> impl IntoView {
    let picture = viewer.picture;
    let notations = vec![
        (Notation::Chen, "Chen"),
        (Notation::Compact, "Compact"),
        (Notation::Graph, "Graph"),
    ];
    let layout = move |layout: Layout, label: &'static str, detail: &'static str| {
        let current = Signal::derive(move || picture.layout.get() == layout);
        view! { <MenuItem label detail current on:click=move |_| picture.layout.set(layout) /> }
    };
    let afresh = move |_| {
        picture.lay_out_afresh();
        viewer.focus_on(None);
    };
    let has_focus = move || viewer.focus.get().is_some();
    view! {
        <div class="toolbar">
            <Tabs label="Notation" tabs=notations selected=picture.notation />
            <Menu label="Layout">
                {layout(Layout::Organic, "Organic", "What is related lies close together")}
                {layout(Layout::Layered, "Layered", "In rows, with parents and owners above")}
                <hr />
                <MenuItem label="Lay out afresh" detail="Tidy up, and forget where shapes were dragged" on:click=afresh />
            </Menu>
            <span class="spacer"></span>
            <Search viewer />
            <button
                class="quiet"
                title="Show only the neighbours of the selected shape"
                aria-pressed=move || has_focus().to_string()
                disabled=move || !has_focus() && viewer.selected.get().is_none()
                on:click=move |_| viewer.toggle_focus()
            >
                "Focus"
            </button>
            <ExportMenu picture />
        </div>
    }
}

#[component]
fn Search(viewer: Viewer) -> impl IntoView {
    let tally = move || {
        let (found, selected) = (viewer.found.read(), viewer.selected.get());
        match found.iter().position(|&it| Some(it) == selected) {
            _ if viewer.query.read().trim().is_empty() => String::new(),
            Some(index) => format!("{} of {}", index + 1, found.len()),
            None => format!("{} found", found.len()),
        }
    };
    let search = move |event| {
        viewer.query.set(event_target_value(&event));
        viewer.selected.set(None);
        viewer.visit_found(false);
    };
    let step = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            viewer.visit_found(event.shift_key());
        }
    };
    view! {
        <small role="status">{tally}</small>
        <input type="search" placeholder="Find a shape" aria-label="Find a shape" on:input=search on:keydown=step />
    }
}
