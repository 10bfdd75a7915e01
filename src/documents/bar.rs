//! The menus and buttons above a document's editor.

use kushi_workspace::{Document, DocumentId, link};
use leptos::prelude::*;
use web_sys::{FocusEvent, HtmlInputElement, SubmitEvent};

use super::kinds::{examples_of, extensions_of};
use super::workspace::save_to_file;
use super::{Example, Shelf};
use crate::browser::pick_files;
use crate::editor::{Command, EditorHandle};
use crate::shell::{Intake, Notices};
use crate::widgets::{Dialog, Glyph, IconButton, Menu, MenuItem};

#[component]
pub(super) fn DocumentBar(shelf: Shelf, editor: EditorHandle) -> impl IntoView {
    let example = move |&example: &Example| {
        let (label, detail) = example.heading();
        view! { <MenuItem label detail on:click=move |_| shelf.open(example.document(shelf.kind)) /> }
    };
    let button = move |glyph: Glyph, label: &'static str, command| {
        view! { <IconButton glyph label on:click=move |_| editor.run(command) /> }
    };
    view! {
        <div class="toolbar document-bar">
            <DocumentChoice shelf label=shelf.name />
            <FileMenu shelf editor />
            <Menu label="Examples">{examples_of(shelf.kind).iter().map(example).collect_view()}</Menu>
            <span class="spacer"></span>
            {button(Glyph::Undo, "Undo (Ctrl+Z)", Command::Undo)}
            {button(Glyph::Redo, "Redo (Ctrl+Y)", Command::Redo)}
            {button(Glyph::Search, "Find in the text (Ctrl+F)", Command::Search)}
            {button(Glyph::Format, "Format (Shift+Alt+F)", Command::Format)}
            <ShareButton shelf />
        </div>
    }
}

/// A menu of a shelf's documents.
#[component]
pub fn DocumentChoice(shelf: Shelf, #[prop(into)] label: Signal<String>) -> impl IntoView {
    let entry = move |(id, label): (DocumentId, String)| {
        let current = shelf.chosen.get() == id;
        view! { <MenuItem label current on:click=move |_| shelf.choose(id.clone()) /> }
    };
    view! {
        <Menu label title=format!("Choose a {}", shelf.kind.noun())>
            {move || shelf.names.get().into_iter().map(entry).collect_view()}
        </Menu>
    }
}

/// The menus of documents that are not edited as text.
#[component]
pub fn DocumentMenus(shelf: Shelf) -> impl IntoView {
    let label = Signal::derive(move || format!("Plan: {}", shelf.name.read()));
    view! {
        <DocumentChoice shelf label />
        <FileMenu shelf />
        <ShareButton shelf />
    }
}

#[component]
fn FileMenu(shelf: Shelf, #[prop(optional)] editor: Option<EditorHandle>) -> impl IntoView {
    let (notices, intake) = (expect_context::<Notices>(), expect_context::<Intake>());
    let renaming = RwSignal::new(false);
    let run = move |command| editor.into_iter().for_each(|editor| editor.run(command));
    let is_text = editor.is_some();
    let new = move |_| {
        shelf.add(Document::new(shelf.kind, "", ""));
        request_animation_frame(move || run(Command::Focus));
    };
    let open = move |_| {
        pick_files(&extensions_of(shelf.kind), move |files| {
            intake.open_files(files)
        })
    };
    let clear = move |_| match shelf.clear() {
        Some(copy) => notices.inform(format!("Cleared. The text is kept as “{copy}”.")),
        None if shelf.text.read().trim().is_empty() => {}
        None => notices.error("Not cleared: the browser's storage has no room to keep a copy."),
    };
    let delete = move |_| {
        if let Some(deleted) = shelf.delete() {
            notices.undoable(format!("Deleted “{}”.", deleted.name), move || {
                shelf.add(deleted.clone())
            });
        }
    };
    view! {
        <Menu label="File">
            {is_text.then(|| view! { <MenuItem label=format!("New {}", shelf.kind.noun()) on:click=new /> })}
            <MenuItem label="Open a file…" on:click=open />
            <MenuItem label="Save to a file" on:click=move |_| save_to_file(&shelf.document()) />
            <hr />
            <MenuItem label="Rename…" on:click=move |_| renaming.set(true) />
            <MenuItem label="Duplicate" on:click=move |_| shelf.add(shelf.document()) />
            {is_text.then(|| view! { <MenuItem label="Clear" on:click=clear /> })}
            <MenuItem label="Delete" on:click=delete />
            {is_text.then(|| view! {
                <hr />
                <MenuItem label="Rename the name at the cursor (F2)" on:click=move |_| run(Command::Rename) />
            })}
        </Menu>
        <RenameDialog shelf open=renaming />
    }
}

#[component]
fn RenameDialog(shelf: Shelf, open: RwSignal<bool>) -> impl IntoView {
    let name = RwSignal::new(String::new());
    Effect::watch(
        move || open.get(),
        move |_, _, _| name.set(shelf.name.get_untracked()),
        false,
    );
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        shelf.rename(&name.get());
        open.set(false);
    };
    view! {
        <Dialog title=format!("Rename the {}", shelf.kind.noun()) open>
            <form on:submit=submit>
                <label class="field">"Name" <input required bind:value=name /></label>
                <div class="actions"><button class="primary">"Rename"</button></div>
            </form>
        </Dialog>
    }
}

#[component]
fn ShareButton(shelf: Shelf) -> impl IntoView {
    let notices = expect_context::<Notices>();
    let (open, url) = (RwSignal::new(false), RwSignal::new(String::new()));
    let share = move |_| {
        let here = location().href().unwrap_or_default();
        let page = here.split(['#', '?']).next().unwrap_or_default();
        url.set(format!("{page}{}", link::to_fragment(&shelf.document())));
        open.set(true);
    };
    let select_all = |event: FocusEvent| event_target::<HtmlInputElement>(&event).select();
    let copy = move |_| {
        open.set(false);
        notices.copy("link", url.get());
    };
    view! {
        <IconButton glyph=Glyph::Link label="Share by link" on:click=share />
        <Dialog title="Share by link" open>
            <p>"The link holds the " {shelf.kind.noun()} " itself, as it is now. Nothing is uploaded."</p>
            <label class="field">
                "Link"
                <input readonly prop:value=url on:focus=select_all />
            </label>
            <div class="actions"><button class="primary" on:click=copy>"Copy the link"</button></div>
        </Dialog>
    }
}
