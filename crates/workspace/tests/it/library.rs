use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use kushi_workspace::{Document, DocumentId, FormatError, Kind, Library, Storage, StorageRefused};

#[derive(Clone, Default)]
struct Browser(Rc<RefCell<Store>>);

#[derive(Default)]
struct Store {
    values: BTreeMap<String, String>,
    full: bool,
    ids: u32,
}

impl Storage for Browser {
    fn keys(&self) -> Vec<String> {
        self.0.borrow().values.keys().cloned().collect()
    }
    fn get(&self, key: &str) -> Option<String> {
        self.0.borrow().values.get(key).cloned()
    }
    fn set(&mut self, key: &str, value: &str) -> Result<(), StorageRefused> {
        let mut store = self.0.borrow_mut();
        if store.full {
            return Err(StorageRefused);
        }
        store.values.insert(key.into(), value.into());
        Ok(())
    }
    fn remove(&mut self, key: &str) {
        self.0.borrow_mut().values.remove(key);
    }
    fn fresh_id(&mut self) -> String {
        self.0.borrow_mut().ids += 1;
        self.0.borrow().ids.to_string()
    }
}

impl Browser {
    fn tab(&self) -> Library<Self> {
        Library::open(self.clone())
    }

    fn set_full(&self, full: bool) {
        self.0.borrow_mut().full = full;
    }

    /// What a new tab finds, as `name=text`.
    fn stored(&self) -> Vec<String> {
        let tab = self.tab();
        let documents = tab.list(Kind::Model).into_iter();
        documents
            .map(|(_, d)| format!("{}={}", d.name, d.text))
            .collect()
    }
}

fn model(name: &str, text: &str) -> Document {
    Document::new(Kind::Model, name, text)
}

fn type_in(tab: &mut Library<Browser>, id: &DocumentId, text: &str) {
    tab.edit(id, |document| document.text = text.into());
}

#[test]
fn version_1_opens() {
    let mut browser = Browser::default();
    let json = r#"{"version":1,"document":{"kind":"model","name":"Shop","text":"ent A {}","notes":{"diagram":"x"}}}"#;
    browser.set("kushi:document:7", json).unwrap();
    let mut expected = model("Shop", "ent A {}");
    expected.notes.insert("diagram".into(), "x".into());
    assert_eq!(browser.tab().get(&DocumentId("7".into())), Some(&expected));
}

#[test]
fn what_cannot_be_read_is_reported_and_kept() {
    let mut browser = Browser::default();
    browser
        .set("kushi:document:a", r#"{"version":2,"document":[]}"#)
        .unwrap();
    browser.set("kushi:document:b", "{").unwrap();
    let mut tab = browser.tab();
    tab.add(model("A", ""));
    assert_eq!(
        tab.unreadable(),
        [FormatError::Newer(2), FormatError::Damaged]
    );
    assert_eq!(browser.keys().len(), 3);
}

#[test]
fn names_stay_distinct() {
    let browser = Browser::default();
    let mut tab = browser.tab();
    tab.add(model("A", "1"));
    tab.add(model("A", "2"));
    let third = tab.add(model(" ", "3"));
    assert_eq!(browser.stored(), ["A=1", "A 2=2", "Untitled=3"]);
    tab.rename(&third, "A");
    assert_eq!(browser.stored(), ["A=1", "A 2=2", "A 3=3"]);
}

#[test]
fn an_example_is_added_again_only_once_it_was_edited() {
    let browser = Browser::default();
    let mut tab = browser.tab();
    let first = tab.add_once(model("A", "example"));
    assert_eq!(tab.add_once(model("A", "example")), first);
    type_in(&mut tab, &first, "mine");
    tab.add_once(model("A", "example"));
    assert_eq!(browser.stored(), ["A=mine", "A 2=example"]);
}

#[test]
fn a_tab_that_was_told_of_a_change_builds_on_it() {
    let browser = Browser::default();
    let mut first = browser.tab();
    let id = first.add(model("A", "one"));
    let mut second = browser.tab();
    type_in(&mut first, &id, "two");
    second.refresh(&browser.keys()[0]);
    second.edit(&id, |document| document.text += " three");
    assert_eq!(browser.stored(), ["A=two three"]);
}

#[test]
fn a_tab_that_missed_a_change_keeps_both_texts() {
    let browser = Browser::default();
    let mut first = browser.tab();
    let id = first.add(model("A", "one"));
    let mut second = browser.tab();
    type_in(&mut first, &id, "first");
    type_in(&mut second, &id, "second");
    type_in(&mut second, &id, "second again");
    assert_eq!(browser.stored(), ["A=second again", "A (other tab)=first"]);
}

#[test]
fn a_refused_change_is_held_and_saved_once_there_is_room() {
    let browser = Browser::default();
    let mut tab = browser.tab();
    let (kept, spare) = (tab.add(model("A", "old")), tab.add(model("B", "")));
    browser.set_full(true);
    type_in(&mut tab, &kept, "new");
    tab.refresh(&browser.keys()[0]);
    assert_eq!(tab.unsaved().collect::<Vec<_>>(), [&model("A", "new")]);
    assert_eq!(browser.stored(), ["A=old", "B="]);
    browser.set_full(false);
    tab.remove(&spare);
    assert_eq!(tab.unsaved().count(), 0);
    assert_eq!(browser.stored(), ["A=new"]);
}

#[test]
fn a_file_name_holds_no_path() {
    assert_eq!(model("../a/b:c", "").file_stem(), "-a-b-c");
    assert_eq!(model("..", "").file_stem(), "model");
}
