//! The diagram that follows a model, and the positions that are kept with it.

use std::sync::Arc;
use std::time::Duration;

use kushi_diagram::{Diagram, Drawing, Layout, Notation, Point, RestoreError, TooLarge};
use kushi_eer::Document;
use kushi_workspace::DocumentId;
use leptos::prelude::*;

use crate::browser::{measured, remember, remembered};
use crate::documents::Shelf;
use crate::shell::Notices;

/// The document's note for each notation and layout.
const NOTES: [[&str; 2]; 3] = [
    ["diagram-chen-organic", "diagram-chen-layered"],
    ["diagram-compact-organic", "diagram-compact-layered"],
    ["diagram-graph-organic", "diagram-graph-layered"],
];

/// How long typing must rest before the positions are saved again.
const REST: Duration = Duration::from_millis(400);

/// Which model is drawn, and how.
pub type Subject = (Option<DocumentId>, Notation, Layout);

#[derive(Clone, Copy)]
pub struct Picture {
    pub notation: RwSignal<Notation>,
    pub layout: RwSignal<Layout>,
    pub subject: Memo<Subject>,
    pub drawn: Memo<Result<Arc<Diagram>, TooLarge>>,
    pub shelf: Option<Shelf>,
    session: StoredValue<Session>,
    rearranged: Trigger,
    notices: Notices,
}

#[derive(Default)]
struct Session {
    subject: Subject,
    drawing: Drawing,
    /// The note as it was last read or written here. Another one comes from another tab.
    note: String,
    /// Whether that note is a newer Kushi's, which must not be replaced.
    note_is_newer: bool,
    /// The drawing as it was when the present drag began.
    before_drag: Option<Drawing>,
    pending_save: Option<TimeoutHandle>,
}

impl Picture {
    pub fn new(document: Signal<Arc<Document>>, shelf: Option<Shelf>) -> Self {
        let notation = choice("diagram-notation", &Notation::ALL, Notation::name);
        let layout = choice("diagram-layout", &Layout::ALL, Layout::name);
        let subject = Memo::new(move |_| {
            (
                shelf.map(|it| it.chosen.get()),
                notation.get(),
                layout.get(),
            )
        });
        let notes = shelf.map(|shelf| NOTES.map(|keys| keys.map(|key| shelf.note(key))));
        let (session, rearranged) = (StoredValue::new(Session::default()), Trigger::new());
        let notices = expect_context::<Notices>();
        let draw = move |_: Option<&_>| {
            rearranged.track();
            let (subject, document) = (subject.get(), document.get());
            let note = notes.and_then(|notes| notes[subject.1 as usize][subject.2 as usize].get());
            let mut session = session.write_value();
            if let Err(error) = session.turn_to(subject, note.unwrap_or_default()) {
                notices.error(format!("The diagram was laid out afresh: {error}."));
            }
            measured("kushi:layout", || session.drawing.update(document.model())).map(Arc::new)
        };
        let drawn = Memo::new_with_compare(draw, |_, _| true);
        let picture = Self {
            notation,
            layout,
            subject,
            drawn,
            shelf,
            session,
            rearranged,
            notices,
        };
        Effect::watch(
            move || document.track(),
            move |(), _, _| picture.save_after_a_rest(),
            false,
        );
        picture
    }

    /// The diagram, which is empty if the model is too large.
    pub fn diagram(self) -> Arc<Diagram> {
        self.drawn.get().unwrap_or_default()
    }

    /// Shows a shape a step away from where the drag began. What it passes over returns to its place.
    pub fn drag(self, serial: u32, step: Point) {
        self.session.update_value(|session| {
            let before = session
                .before_drag
                .get_or_insert_with(|| session.drawing.clone());
            session.drawing = before.clone();
            session.drawing.drag(serial, step);
        });
        self.rearranged.notify();
    }

    /// Leaves the dragged shape where it is, for good.
    pub fn drop_shape(self) {
        self.session.write_value().before_drag = None;
        self.save();
    }

    /// Forgets where everything was. If that loses the user's own arrangement, it can be undone.
    pub fn lay_out_afresh(self) {
        let subject = self.subject.get_untracked();
        let before = self.replace(Drawing::new(subject.1, subject.2));
        if before.has_dragged_shapes() {
            self.notices
                .undoable("The diagram was laid out afresh.", move || {
                    if self.subject.try_get_untracked().as_ref() == Some(&subject) {
                        self.replace(before.clone());
                    }
                });
        }
    }

    fn replace(self, drawing: Drawing) -> Drawing {
        let before = std::mem::replace(&mut self.session.write_value().drawing, drawing);
        self.rearranged.notify();
        self.save();
        before
    }

    fn save_after_a_rest(self) {
        let mut session = self.session.write_value();
        if let Some(pending) = session.pending_save.take() {
            pending.clear();
        }
        if session.drawing.has_dragged_shapes() {
            session.pending_save = set_timeout_with_handle(move || self.save(), REST).ok();
        }
    }

    /// Keeps the positions with the model if the user has had a hand in them, and else drops them.
    fn save(self) {
        let (Some(shelf), Some(Ok(_))) = (self.shelf, self.drawn.try_get_untracked()) else {
            return;
        };
        let mut session = self.session.write_value();
        let note = match session.drawing.has_dragged_shapes() {
            true => session.drawing.save(),
            false => String::new(),
        };
        if note != session.note && !session.note_is_newer {
            session.note.clone_from(&note);
            let (_, notation, layout) = session.subject;
            drop(session);
            shelf.set_note(NOTES[notation as usize][layout as usize], note);
        }
    }
}

impl Session {
    /// Starts again from the note, unless this is the subject and the note that are in use.
    fn turn_to(&mut self, subject: Subject, note: String) -> Result<(), RestoreError> {
        if subject == self.subject && note == self.note {
            return Ok(());
        }
        let (_, notation, layout) = subject;
        *self = Self {
            subject,
            note,
            drawing: Drawing::new(notation, layout),
            ..Self::default()
        };
        if !self.note.is_empty() {
            let restored = Drawing::restore(notation, layout, &self.note);
            self.note_is_newer = matches!(restored, Err(RestoreError::Newer(_)));
            self.drawing = restored?;
        }
        Ok(())
    }
}

/// One of `all`, remembered by its name.
fn choice<T>(setting: &'static str, all: &[T], name: fn(T) -> &'static str) -> RwSignal<T>
where
    T: Copy + Default + Send + Sync + 'static,
{
    let stored = remembered(setting).unwrap_or_default();
    let chosen = RwSignal::new(
        all.iter()
            .copied()
            .find(|&it| name(it) == stored)
            .unwrap_or_default(),
    );
    Effect::watch(
        move || chosen.get(),
        move |&it, _, _| remember(setting, name(it)),
        false,
    );
    chosen
}
