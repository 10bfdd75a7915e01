//! Opening any file and saving every document, by menu and by keys, from any view.

use kushi_workspace::archive;
use leptos::ev;
use leptos::prelude::*;

use super::Intake;
use crate::browser::{download, pick_files};
use crate::documents::Workspace;
use crate::widgets::{Menu, MenuItem};

#[component]
pub(super) fn WorkspaceMenu() -> impl IntoView {
    let (workspace, intake) = (expect_context::<Workspace>(), expect_context::<Intake>());
    let open = move || pick_files("", move |files| intake.open_files(files));
    let save = move || {
        let name = format!("workspace.{}", archive::EXTENSION);
        let text = archive::to_file(&workspace.documents());
        download(&name, "application/octet-stream", text.as_bytes());
    };
    window_event_listener(ev::keydown, move |event| {
        if (event.ctrl_key() || event.meta_key()) && !event.alt_key() && !event.shift_key() {
            match event.key().as_str() {
                "o" => open(),
                "s" => save(),
                _ => return,
            }
            event.prevent_default();
        }
    });
    view! {
        <Menu label="Workspace">
            <MenuItem label="Open files…" detail="A workspace, model, rules, query, graph or SQL database (Ctrl+O)" on:click=move |_| open() />
            <MenuItem label="Save the workspace" detail="All models, rules, queries and plans in one file (Ctrl+S)" on:click=move |_| save() />
        </Menu>
    }
}
