use kushi_workspace::{Document, DocumentId, Kind, Library};
use leptos::prelude::*;

use super::kinds::examples_of;
use crate::browser::{BrowserStorage, remember, remembered};
use crate::editor::Text;

/// The documents of one kind, of which one is chosen. Only a kind with no examples can have none.
#[derive(Clone, Copy)]
pub struct Shelf {
    /// The kind of its documents.
    pub kind: Kind,
    /// The document on show. Change it with [`Shelf::choose`].
    pub chosen: RwSignal<DocumentId>,
    /// The chosen document's text.
    pub text: Memo<Text>,
    /// The chosen document's name.
    pub name: Memo<String>,
    /// The id and name of each document.
    pub names: Memo<Vec<(DocumentId, String)>>,
    library: RwSignal<Library<BrowserStorage>>,
}

impl Shelf {
    pub(super) fn new(kind: Kind, library: RwSignal<Library<BrowserStorage>>) -> Self {
        let chosen = RwSignal::new(DocumentId(
            remembered(&setting_name(kind)).unwrap_or_default(),
        ));
        let part = move |part: fn(&Document) -> &str| {
            library
                .read()
                .get(&chosen.read())
                .map(part)
                .unwrap_or_default()
                .to_owned()
        };
        let shelf = Self {
            kind,
            chosen,
            text: Memo::new(move |_| part(|document| &document.text).into()),
            name: Memo::new(move |_| part(|document| &document.name)),
            names: Memo::new(move |_| {
                let library = library.read();
                let list = library.list(kind).into_iter();
                list.map(|(id, document)| (id.clone(), document.name.clone()))
                    .collect()
            }),
            library,
        };
        shelf.choose_any_if_gone();
        shelf
    }

    /// Shows another document.
    pub fn choose(self, id: DocumentId) {
        remember(&setting_name(self.kind), &id.0);
        self.chosen.set(id);
    }

    /// Keeps the chosen document if it is `wanted`, and else chooses one that is, if there is one.
    pub fn choose_where(self, wanted: impl Fn(&Document) -> bool) -> bool {
        let (library, chosen) = (self.library.read_untracked(), self.chosen.get_untracked());
        let mut list = library.list(self.kind);
        list.sort_by_key(|(id, _)| **id != chosen);
        let found = list.into_iter().find(|(_, document)| wanted(document));
        found.map(|(id, _)| self.choose(id.clone())).is_some()
    }

    /// Adds a document and shows it, or shows the copy of it that is there already.
    pub fn open(self, document: Document) {
        let id = self.library.write().add_once(document);
        self.choose(id);
    }

    /// Adds a document and shows it.
    pub fn add(self, document: Document) {
        let id = self.library.write().add(document);
        self.choose(id);
    }

    /// A copy of the chosen document.
    pub fn document(self) -> Document {
        let library = self.library.read_untracked();
        let document = library.get(&self.chosen.read_untracked()).cloned();
        document.unwrap_or_else(|| Document::new(self.kind, "", ""))
    }

    /// Replaces the chosen document's text. The editor's undo takes that back.
    pub fn set_text(self, text: Text) {
        if text != self.text.get_untracked() {
            self.edit(|document| document.text = text.to_string());
        }
    }

    /// What a view remembers about the chosen document under `key`.
    pub fn note(self, key: &'static str) -> Memo<Option<String>> {
        Memo::new(move |_| {
            self.library
                .read()
                .get(&self.chosen.read())?
                .notes
                .get(key)
                .cloned()
        })
    }

    /// Keeps a note with the chosen document, also in its share link.
    pub fn set_note(self, key: &str, note: String) {
        self.edit(|document| drop(document.notes.insert(key.to_owned(), note)));
    }

    pub(super) fn rename(self, name: &str) {
        self.library
            .write()
            .rename(&self.chosen.get_untracked(), name);
    }

    /// Empties the chosen document, and gives the name of the copy that keeps what it held.
    pub(super) fn clear(self) -> Option<String> {
        let mut copy = Some(self.document()).filter(|copy| !copy.text.trim().is_empty())?;
        copy.name += " (before Clear)";
        let id = self.library.write().add_once(copy);
        // With a full storage the copy exists only in this tab, so the stored text has to stay.
        let library = self.library.read_untracked();
        let copy = library
            .get(&id)
            .filter(|_| library.unsaved().next().is_none());
        let name = copy.map(|copy| copy.name.clone());
        drop(library);
        match name {
            Some(_) => self.set_text("".into()),
            None => drop(self.library.write().remove(&id)),
        }
        name
    }

    pub(super) fn delete(self) -> Option<Document> {
        let deleted = self.library.write().remove(&self.chosen.get_untracked());
        self.choose_any_if_gone();
        deleted
    }

    pub(super) fn choose_any_if_gone(self) {
        let names = self.names.get_untracked();
        if names
            .iter()
            .any(|(id, _)| *id == self.chosen.get_untracked())
        {
            return;
        }
        match names.into_iter().next() {
            Some((id, _)) => self.choose(id),
            None => examples_of(self.kind)
                .first()
                .into_iter()
                .for_each(|example| self.add(example.document(self.kind))),
        }
    }

    fn edit(self, change: impl FnOnce(&mut Document)) {
        self.library
            .write()
            .edit(&self.chosen.get_untracked(), change);
    }
}

fn setting_name(kind: Kind) -> String {
    format!("chosen-{}", kind.extension())
}
