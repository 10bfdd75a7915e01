use std::sync::Arc;

use kushi_eer::{Document, Strictness};
use kushi_schema::Schema;
use kushi_text::Analysis;
use kushi_workspace::Kind;
use leptos::prelude::*;

use crate::browser::{measured, setting};
use crate::documents::{Shelf, Workspace};

/// The chosen model, for every view that needs it.
#[derive(Clone, Copy)]
pub struct ModelState {
    /// The user's models.
    pub shelf: Shelf,
    /// The chosen one, analysed.
    pub document: Memo<Arc<Document>>,
    /// Whether that found errors.
    pub has_errors: Memo<bool>,
    /// Whether labels and edge types that the model does not know are refused.
    pub strict: RwSignal<bool>,
    /// What the valid part of the model demands.
    pub schema: Memo<Arc<Schema>>,
    /// How many violations the loaded graph has, by the subject of their rules.
    pub badges: RwSignal<Vec<(String, u64)>>,
}

impl ModelState {
    /// Follows the workspace's chosen model.
    pub fn new() -> Self {
        let shelf = expect_context::<Workspace>().shelf(Kind::Model);
        let strict = setting("strict", true);
        let analyse = move |_: Option<&_>| {
            let text = shelf.text.get();
            measured("kushi:analyse", || Arc::new(kushi_eer::analyze(&text)))
        };
        // Comparing would cost as much as computing, and each runs only after a real change.
        let document = Memo::new_with_compare(analyse, |_, _| true);
        let lower = move |_: Option<&_>| {
            let document = document.get();
            let strictness = if strict.get() {
                Strictness::Strict
            } else {
                Strictness::Open
            };
            measured("kushi:lower", || {
                Arc::new(kushi_eer::lower(document.model(), strictness))
            })
        };
        Self {
            shelf,
            document,
            has_errors: Memo::new(move |_| document.read().has_errors()),
            strict,
            schema: Memo::new_with_compare(lower, |_, _| true),
            badges: RwSignal::default(),
        }
    }
}
