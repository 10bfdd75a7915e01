//! The rule file as the builder sees it. Every change goes through its text.

use std::sync::Arc;

use kushi_builder::{Edit, Lexicon, Places, Refusal, file};
use kushi_diagram::Point;
use kushi_ged::{Dependency, Document};
use kushi_jobs::rules::Survey;
use kushi_pattern::Variable;
use kushi_text::Span;
use kushi_workspace::Kind;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::data::GraphState;
use crate::documents::{Shelf, Workspace};
use crate::editor::{Command, EditorHandle};
use crate::model::ModelState;
use crate::shell::Notices;
use crate::worker::Task;

/// The key of the note that holds the places of nodes.
const PLACES: &str = "places";

/// The chosen rule of the chosen file.
#[derive(Clone, Copy)]
pub struct Builder {
    pub shelf: Shelf,
    pub editor: EditorHandle,
    pub document: Memo<Arc<Document>>,
    /// What the loaded graph holds.
    pub survey: Task<Lexicon>,
    /// What the graph holds and the model allows.
    pub lexicon: Memo<Arc<Lexicon>>,
    /// The index of the rule on the canvas, unless the file has none.
    pub chosen: Memo<Option<usize>>,
    /// That rule, or an empty one.
    pub rule: Memo<Dependency>,
    /// Whether all of its text could be read.
    pub is_intact: Memo<bool>,
    /// Where its nodes are.
    pub places: Memo<Vec<Point>>,
    /// The node or edge in the inspector. It is always one of the rule's.
    pub selected: Memo<Option<Variable>>,
    wanted: RwSignal<usize>,
    picked: RwSignal<Option<Variable>>,
    kept: Memo<Places>,
    notices: Notices,
}

impl Builder {
    pub fn new() -> Self {
        let shelf = expect_context::<Workspace>().shelf(Kind::Rules);
        let (survey, lexicon) = lexicons();
        let vocabulary = Memo::new(move |_| lexicon.read().vocabulary());
        let analyse = move |_: Option<&_>| {
            Arc::new(kushi_ged::analyze(&shelf.text.get(), &vocabulary.read()))
        };
        let document = Memo::new_with_compare(analyse, |_, _| true);
        let (wanted, picked) = (RwSignal::new(0), RwSignal::new(None));
        let chosen = Memo::new(move |_| {
            let last = document.read().declarations().len().checked_sub(1)?;
            Some(last.min(wanted.get()))
        });
        let declaration = move || document.get().declarations().get(chosen.get()?).cloned();
        let rule = Memo::new(move |_| declaration().map(|it| it.rule).unwrap_or_default());
        let note = shelf.note(PLACES);
        let kept = Memo::new(move |_| Places::from_note(&note.get().unwrap_or_default()));
        let builder = Self {
            shelf,
            editor: EditorHandle::default(),
            document,
            survey,
            lexicon,
            chosen,
            rule,
            is_intact: Memo::new(move |_| declaration().is_none_or(|it| it.is_intact)),
            places: Memo::new(move |_| kept.get().of(&rule.read())),
            selected: Memo::new(move |_| {
                picked.get().filter(|&part| match part {
                    Variable::Node(index) => index < rule.read().pattern.nodes.len(),
                    Variable::Edge(index) => index < rule.read().pattern.edges.len(),
                })
            }),
            wanted,
            picked,
            kept,
            notices: expect_context(),
        };
        let follow_cursor = move |cursor: &Option<usize>, _: Option<&_>, _| {
            let at = cursor.and_then(|offset| file::rule_at(&document.get_untracked(), offset));
            at.into_iter().for_each(|index| builder.show(index));
        };
        Effect::watch(move || builder.editor.cursor.get(), follow_cursor, false);
        Effect::watch(
            move || shelf.chosen.get(),
            move |_, _, _| builder.show(0),
            false,
        );
        builder
    }

    /// Puts a rule on the canvas, and the editor's cursor at its name.
    pub fn choose(self, index: usize) {
        self.show(index);
        // The editor learns of a new text only after this event.
        request_animation_frame(move || {
            if let Some(declaration) = self.document.get_untracked().declarations().get(index) {
                let start = declaration.name_span.start;
                self.editor.select(Span { start, end: start });
            }
        });
    }

    pub fn select(self, part: Option<Variable>) {
        self.picked.set(part);
    }

    /// Makes an edit, selects what it adds, and says whether it could be made.
    pub fn apply(self, edit: Edit) -> bool {
        self.attempt(Ok(edit))
    }

    /// As [`Builder::apply`], for an edit that may have been refused already.
    pub fn attempt(self, edit: Result<Edit, Refusal>) -> bool {
        let (old, index) = (self.rule.get(), self.chosen.get().unwrap_or_default());
        let text = edit.and_then(|edit| file::edited(&self.document.get(), index, edit));
        let mut kept = self.kept.get();
        if !self.write(text) {
            return false;
        }
        let new = self.rule.get();
        kept.follow(&old, &new);
        self.keep(kept);
        let size = |it: &Dependency| (it.pattern.nodes.len(), it.pattern.edges.len());
        match (size(&old), size(&new)) {
            (before, after) if before == after => {}
            ((nodes, _), (more, _)) if more > nodes => self.select(Some(Variable::Node(nodes))),
            ((_, edges), (_, more)) if more > edges => self.select(Some(Variable::Edge(edges))),
            _ => self.select(None),
        }
        true
    }

    /// Makes an edit that moves no node. A node that it adds lies at `point`.
    pub fn apply_at(self, edit: Edit, point: Point) {
        let mut places = self.places.get();
        places.push(point);
        if self.apply(edit) {
            self.place(&places);
        }
    }

    /// Puts the rule's nodes at `places`, or with none arranges them.
    pub fn place(self, places: &[Point]) {
        let mut kept = self.kept.get();
        kept.keep(&self.rule.get(), places);
        self.keep(kept);
    }

    /// Whether the user has put any of the rule's nodes somewhere.
    pub fn is_placed(self) -> bool {
        self.kept.get().has(&self.rule.get())
    }

    pub fn add_rule(self, rule: Dependency) {
        let document = self.document.get();
        if self.write(file::with_rule(&document, rule)) {
            self.place_anew(document.declarations().len());
        }
    }

    pub fn remove_rule(self) {
        let (name, index) = (self.rule.get().name, self.chosen.get().unwrap_or_default());
        if self.write(file::without_rule(&self.document.get(), index)) {
            self.select(None);
            self.notices
                .inform(format!("Deleted {name}. Undo brings it back."));
        }
    }

    /// Runs a command of the editor, and leaves the focus where it is.
    pub fn run(self, command: Command) {
        let focused = document().active_element();
        self.editor.run(command);
        if let Some(focused) = focused.as_ref().and_then(|it| it.dyn_ref::<HtmlElement>()) {
            let _ = focused.focus();
        } else {
            super::picker::focus_last(".canvas");
        }
    }

    /// A new rule must not inherit the places of a deleted one that had its name.
    fn place_anew(self, index: usize) {
        self.choose(index);
        self.place(&[]);
    }

    fn show(self, index: usize) {
        if self.wanted.get_untracked() != index {
            self.wanted.set(index);
            self.select(None);
        }
    }

    fn keep(self, places: Places) {
        if places != self.kept.get() {
            self.shelf.set_note(PLACES, places.to_note());
        }
    }

    fn write(self, text: Result<String, Refusal>) -> bool {
        match &text {
            Ok(text) => self.shelf.set_text(text.as_str().into()),
            Err(refusal) => self.notices.error(format!("Not changed: {refusal}.")),
        }
        text.is_ok()
    }
}

/// The loaded graph's lexicon, and that joined with the model's.
fn lexicons() -> (Task<Lexicon>, Memo<Arc<Lexicon>>) {
    let (graph, model) = (
        expect_context::<GraphState>(),
        expect_context::<ModelState>(),
    );
    let survey = Task::<Lexicon>::default();
    Effect::new(move || {
        survey.clear();
        if graph.loaded.read().is_some() {
            survey.start("Reading the graph", |reporter| {
                graph.worker.ask(Survey, reporter)
            });
        }
    });
    let lexicon = Memo::new(move |_| {
        let of_graph = survey.answer.get().as_deref().cloned().unwrap_or_default();
        Arc::new(of_graph.joined(&Lexicon::of_model(&model.schema.get())))
    });
    (survey, lexicon)
}
