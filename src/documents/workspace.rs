use kushi_workspace::{Document, Kind, Library};
use leptos::ev;
use leptos::prelude::*;

use super::Shelf;
use crate::browser::{BrowserStorage, download};
use crate::shell::Notices;

/// Every document of the user's, in step with the other tabs.
#[derive(Clone, Copy)]
pub struct Workspace {
    library: RwSignal<Library<BrowserStorage>>,
    /// In the order of [`Kind::ALL`].
    shelves: StoredValue<Vec<Shelf>>,
}

impl Workspace {
    /// Reads the browser's storage.
    pub fn open() -> Self {
        let library = Library::open(BrowserStorage);
        for cause in library.unreadable() {
            let message = format!("A stored document was left as it is, because {cause}.");
            expect_context::<Notices>().error(message);
        }
        let library = RwSignal::new(library);
        let shelves = Kind::ALL.iter().map(|kind| Shelf::new(*kind, library));
        let shelves = StoredValue::new(shelves.collect::<Vec<_>>());

        window_event_listener(ev::storage, move |event| {
            if let Some(key) = event.key() {
                library.update(|library| library.refresh(&key));
                shelves
                    .get_value()
                    .into_iter()
                    .for_each(Shelf::choose_any_if_gone);
            }
        });
        window_event_listener(ev::beforeunload, move |event| {
            if library.read_untracked().unsaved().next().is_some() {
                event.prevent_default();
            }
        });
        Self { library, shelves }
    }

    /// The documents of one kind.
    pub fn shelf(self, kind: Kind) -> Shelf {
        self.shelves.read_value()[kind as usize]
    }

    /// Every document. The chosen one of each kind comes last, so that opening all in turn
    /// chooses it again.
    pub fn documents(self) -> Vec<Document> {
        let library = self.library.read_untracked();
        let of_kind = |&kind: &Kind| {
            let chosen = self.shelf(kind).chosen.get_untracked();
            let mut list = library.list(kind);
            list.sort_by_key(|(id, _)| **id == chosen);
            list.into_iter().map(|(_, document)| document.clone())
        };
        Kind::ALL.iter().flat_map(of_kind).collect()
    }
}

/// Hands the user a document as a file.
pub(super) fn save_to_file(document: &Document) {
    let name = format!("{}.{}", document.file_stem(), document.kind.extension());
    download(&name, "application/octet-stream", document.text.as_bytes());
}

/// Says so for as long as the storage refuses a change.
#[component]
pub fn UnsavedBanner() -> impl IntoView {
    let library = expect_context::<Workspace>().library;
    let names = Memo::new(move |_| {
        let library = library.read();
        let names = library
            .unsaved()
            .map(|document| format!("“{}”", document.name));
        names.collect::<Vec<_>>().join(", ")
    });
    view! {
        <Show when=move || !names.read().is_empty()>
            <div class="banner" role="alert">
                <p>
                    "Not saved: " {names}
                    ". The browser's storage is full or switched off. Save to a file, or delete documents to make room."
                </p>
                <button on:click=move |_| library.read().unsaved().for_each(save_to_file)>"Save to a file"</button>
            </div>
        </Show>
    }
}
