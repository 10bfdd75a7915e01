//! What comes in from outside the page: files that are dropped or chosen, and share links.

use kushi_text::MAX_TEXT_BYTES;
use kushi_workspace::{Document, link};
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{DragEvent, File};

use super::{Navigation, Notices, View};
use crate::browser::{files_of, read_file};
use crate::documents::{Workspace, document_in_file, view_of};

/// Hands each file and link to the view that it belongs in.
#[derive(Clone, Copy)]
pub struct Intake {
    workspace: Workspace,
    navigation: Navigation,
    notices: Notices,
}

impl Intake {
    pub(super) fn new() -> Self {
        let intake = Self {
            workspace: expect_context(),
            navigation: expect_context(),
            notices: expect_context(),
        };
        let fragment = intake.navigation.fragment;
        Effect::watch(
            move || fragment.get(),
            move |fragment, _, _| intake.open_link(fragment),
            true,
        );
        intake
    }

    /// Opens files, each beside the documents that are there already.
    pub fn open_files(self, files: Vec<File>) {
        spawn_local(async move {
            for file in files {
                match read_document(&file).await {
                    Ok(document) => self.navigation.go(self.open(document)),
                    Err(cause) => self
                        .notices
                        .error(format!("Cannot open {}: {cause}.", file.name())),
                }
            }
        });
    }

    fn open_link(self, fragment: &str) {
        match link::from_fragment(fragment) {
            Some(Ok(document)) => self.navigation.replace(self.open(document)),
            Some(Err(cause)) => self
                .notices
                .error(format!("Cannot open the link: {cause}.")),
            None => {}
        }
    }

    fn open(self, document: Document) -> View {
        let kind = document.kind;
        self.workspace.shelf(kind).open(document);
        view_of(kind)
    }
}

async fn read_document(file: &File) -> Result<Document, String> {
    let bytes = read_file(file, MAX_TEXT_BYTES + 1).await;
    document_in_file(&file.name(), &bytes.ok_or("the browser cannot read it")?)
}

/// Makes the whole page accept dropped files.
#[component]
pub(super) fn DropTarget() -> impl IntoView {
    let intake = expect_context::<Intake>();
    let hovering = RwSignal::new(false);
    let carries_files = |event: &DragEvent| {
        event
            .data_transfer()
            .is_some_and(|data| data.types().includes(&"Files".into(), 0))
    };
    window_event_listener(ev::dragover, move |event| {
        if carries_files(&event) {
            event.prevent_default();
            hovering.set(true);
        }
    });
    window_event_listener(ev::dragleave, move |event| {
        if event.related_target().is_none() {
            hovering.set(false);
        }
    });
    window_event_listener(ev::drop, move |event| {
        hovering.set(false);
        if carries_files(&event) {
            event.prevent_default();
            intake.open_files(files_of(
                event.data_transfer().and_then(|data| data.files()),
            ));
        }
    });
    view! { <div class="drop-target" hidden=move || !hovering.get()>"Drop to open"</div> }
}
