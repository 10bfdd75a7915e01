use std::collections::BTreeMap;

use crate::{Document, FormatError, Kind, Storage, StorageRefused};

/// Each document has a key of its own, so that tabs that edit different ones never collide.
const KEY_PREFIX: &str = "kushi:document:";

/// All of a user's documents. Every change is saved at once, and none overwrites a text that this
/// library has not seen.
pub struct Library<S> {
    storage: S,
    entries: BTreeMap<DocumentId, Entry>,
    unreadable: Vec<FormatError>,
}

/// What identifies a document in every tab, whatever it is renamed to.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DocumentId(pub String);

struct Entry {
    document: Document,
    /// What the storage held when this library last read or wrote the key.
    last_seen: Option<String>,
    saved: bool,
}

impl<S: Storage> Library<S> {
    /// Reads every document in `storage`. What cannot be read stays there untouched.
    pub fn open(storage: S) -> Self {
        let mut library = Self {
            storage,
            entries: BTreeMap::new(),
            unreadable: Vec::new(),
        };
        for key in library.storage.keys() {
            library.refresh(&key);
        }
        library
    }

    /// Why each document that is stored but not listed could not be read.
    pub fn unreadable(&self) -> &[FormatError] {
        &self.unreadable
    }

    /// The documents of one kind, by name.
    pub fn list(&self, kind: Kind) -> Vec<(&DocumentId, &Document)> {
        let all = self.entries.iter().map(|(id, entry)| (id, &entry.document));
        let mut list: Vec<_> = all.filter(|(_, document)| document.kind == kind).collect();
        list.sort_by_cached_key(|(_, document)| document.name.to_lowercase());
        list
    }

    /// One document.
    pub fn get(&self, id: &DocumentId) -> Option<&Document> {
        self.entries.get(id).map(|entry| &entry.document)
    }

    /// The documents whose latest changes the storage refused.
    pub fn unsaved(&self) -> impl Iterator<Item = &Document> {
        let unsaved = self.entries.values().filter(|entry| !entry.saved);
        unsaved.map(|entry| &entry.document)
    }

    /// Adds a document beside the others, with a number after its name if that is taken.
    pub fn add(&mut self, document: Document) -> DocumentId {
        let id = self.insert(document);
        self.save();
        id
    }

    /// As [`Library::add`], unless a copy that was added earlier still has the same text.
    pub fn add_once(&mut self, document: Document) -> DocumentId {
        let same = self.list(document.kind).into_iter().find(|(_, own)| {
            own.text == document.text
                && own.name.starts_with(&document.name)
                && (document.notes.is_empty() || own.notes == document.notes)
        });
        match same {
            Some((id, _)) => id.clone(),
            None => self.add(document),
        }
    }

    /// Changes a document.
    pub fn edit(&mut self, id: &DocumentId, change: impl FnOnce(&mut Document)) {
        if let Some(entry) = self.entries.get_mut(id) {
            change(&mut entry.document);
            entry.saved = false;
            self.save();
        }
    }

    /// Renames a document, with a number after the name if another has it.
    pub fn rename(&mut self, id: &DocumentId, name: &str) {
        if let Some(document) = self.get(id).filter(|own| own.name != name.trim()) {
            let name = self.free_name(document.kind, name);
            self.edit(id, |document| document.name = name);
        }
    }

    /// Takes a document out, and hands it over.
    pub fn remove(&mut self, id: &DocumentId) -> Option<Document> {
        let entry = self.entries.remove(id)?;
        self.storage.remove(&key_of(id));
        self.save();
        Some(entry.document)
    }

    /// Takes over what another tab has put under `key`, unless that would lose a change made here.
    pub fn refresh(&mut self, key: &str) {
        let Some(id) = key.strip_prefix(KEY_PREFIX) else {
            return;
        };
        let id = DocumentId(id.to_owned());
        if self.entries.get(&id).is_some_and(|entry| !entry.saved) {
            return self.save();
        }
        let Some(json) = self.storage.get(key) else {
            self.entries.remove(&id);
            return self.save();
        };
        match Document::from_json(&json) {
            Ok(document) => {
                let entry = Entry {
                    document,
                    last_seen: Some(json),
                    saved: true,
                };
                self.entries.insert(id, entry);
            }
            Err(error) => self.unreadable.push(error),
        }
    }

    fn insert(&mut self, mut document: Document) -> DocumentId {
        document.name = self.free_name(document.kind, &document.name);
        let id = DocumentId(self.storage.fresh_id());
        let entry = Entry {
            document,
            last_seen: None,
            saved: false,
        };
        self.entries.insert(id.clone(), entry);
        id
    }

    fn free_name(&self, kind: Kind, wanted: &str) -> String {
        let wanted = Some(wanted.trim()).filter(|name| !name.is_empty());
        let wanted = wanted.unwrap_or("Untitled");
        let others = self.list(kind);
        let mut name = wanted.to_owned();
        for number in 2.. {
            if others.iter().all(|(_, other)| other.name != name) {
                break;
            }
            name = format!("{wanted} {number}");
        }
        name
    }

    /// Writes whatever is unsaved. What the storage refuses is tried again at the next change.
    fn save(&mut self) {
        let unsaved = self.entries.iter().filter(|(_, entry)| !entry.saved);
        for id in unsaved.map(|(id, _)| id.clone()).collect::<Vec<_>>() {
            if self.set_aside_unseen_text(&id).is_ok() {
                let _ = self.write(&id);
            }
        }
    }

    fn write(&mut self, id: &DocumentId) -> Result<(), StorageRefused> {
        let entry = self.entries.get_mut(id).ok_or(StorageRefused)?;
        let json = entry.document.to_json();
        self.storage.set(&key_of(id), &json)?;
        entry.last_seen = Some(json);
        entry.saved = true;
        Ok(())
    }

    /// If another tab has changed the stored text since it was last seen, keeps that as a copy.
    fn set_aside_unseen_text(&mut self, id: &DocumentId) -> Result<(), StorageRefused> {
        let entry = self.entries.get(id).ok_or(StorageRefused)?;
        let stored = self.storage.get(&key_of(id));
        let Some(stored) = stored.filter(|stored| Some(stored) != entry.last_seen.as_ref()) else {
            return Ok(());
        };
        let Ok(mut theirs) = Document::from_json(&stored) else {
            let spare = DocumentId(self.storage.fresh_id());
            return self.storage.set(&key_of(&spare), &stored);
        };
        let seen = entry.last_seen.as_deref().map(Document::from_json);
        let was_seen = matches!(seen, Some(Ok(seen)) if seen.text == theirs.text);
        if was_seen || theirs.text == entry.document.text {
            return Ok(());
        }
        theirs.name += " (other tab)";
        let copy = self.insert(theirs);
        self.write(&copy).inspect_err(|_| {
            self.entries.remove(&copy);
        })?;
        if let Some(entry) = self.entries.get_mut(id) {
            entry.last_seen = Some(stored);
        }
        Ok(())
    }
}

fn key_of(id: &DocumentId) -> String {
    format!("{KEY_PREFIX}{}", id.0)
}
