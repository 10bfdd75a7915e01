//! Long work as a view sees it: running, answered or failed.

use std::sync::Arc;

use futures::FutureExt;
use futures::future::{AbortHandle, Abortable, LocalBoxFuture};
use kushi_protocol::Progress;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::widgets::{Glyph, IconButton};

/// A place for one piece of work at a time. Starting another cancels the one before.
pub struct Task<T> {
    /// The latest answer. It stays while the next is worked out, and when that is cancelled.
    pub answer: RwSignal<Option<Arc<T>>>,
    /// How the work is going.
    pub status: Status,
}

/// The part of a [`Task`] that does not depend on its answer's type.
#[derive(Clone, Copy, Default)]
pub struct Status {
    /// Present while work runs.
    pub progress: RwSignal<Option<Progress>>,
    /// Why the latest work gave no answer.
    pub error: RwSignal<Option<String>>,
    running: StoredValue<Option<AbortHandle>>,
}

/// Lets running work say how far it is.
#[derive(Clone)]
pub struct Reporter {
    progress: RwSignal<Option<Progress>>,
    work: AbortHandle,
}

impl<T> Clone for Task<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Task<T> {}

impl<T: Send + Sync + 'static> Default for Task<T> {
    fn default() -> Self {
        let status = Status::default();
        on_cleanup(move || status.abort());
        Self {
            answer: RwSignal::new(None),
            status,
        }
    }
}

impl<T: Send + Sync + 'static> Task<T> {
    /// Starts work, which is called `phase` until it reports more.
    pub fn start<Work>(self, phase: &str, work: impl FnOnce(Reporter) -> Work)
    where
        Work: Future<Output = Result<T, String>> + 'static,
    {
        let (handle, registration) = AbortHandle::new_pair();
        let reporter = self.status.begin(phase, handle);
        let work = work(reporter).map(move |outcome| {
            self.status.progress.set(None);
            match outcome {
                Ok(answer) => self.answer.set(Some(Arc::new(answer))),
                Err(reason) => self.status.error.set(Some(reason)),
            }
        });
        let work: LocalBoxFuture<()> = work.boxed_local();
        spawn_local(Abortable::new(work, registration).map(drop));
    }

    /// Cancels the work, and forgets the answer and the error.
    pub fn clear(self) {
        self.status.abort();
        self.status.progress.set(None);
        self.status.error.set(None);
        self.answer.set(None);
    }

    /// The answer, unless it is out of date because later work runs, failed or was cancelled.
    pub fn current(self) -> Option<Arc<T>> {
        let settled = self.status.progress.read().is_none() && self.status.error.read().is_none();
        self.answer.get().filter(|_| settled)
    }
}

impl Status {
    fn begin(self, phase: &str, work: AbortHandle) -> Reporter {
        self.abort();
        self.running.set_value(Some(work.clone()));
        self.progress.set(Some(Progress::phase(phase)));
        self.error.set(None);
        Reporter {
            progress: self.progress,
            work,
        }
    }

    fn cancel(self) {
        self.abort();
        self.progress.set(None);
        self.error.set(Some("Cancelled.".to_owned()));
    }

    fn abort(self) {
        if let Some(Some(running)) = self.running.try_get_value() {
            running.abort();
        }
    }
}

impl Reporter {
    /// Shows `progress`, unless the work has been cancelled.
    pub fn report(&self, progress: Progress) {
        if !self.work.is_aborted() {
            self.progress.set(Some(progress));
        }
    }
}

/// A task's progress with a button that cancels it, or its error.
#[component]
pub fn TaskStatus(status: Status) -> impl IntoView {
    let phase = move || status.progress.get().map(|progress| progress.phase);
    let share = move || {
        let progress = status.progress.get()?;
        Some(progress.done as f64 / progress.total?.max(1) as f64)
    };
    view! {
        <Show when=move || status.progress.read().is_some()>
            <div class="task-anchor">
                <div class="task" role="status">
                    <span>{phase}</span>
                    <progress value=share aria-label="Progress"></progress>
                    <button on:click=move |_| status.cancel()>"Cancel"</button>
                </div>
            </div>
        </Show>
        {move || status.error.get().map(|reason| view! {
            <div class="callout bad task-error" role="alert">
                <p>{reason}</p>
                <IconButton glyph=Glyph::Close label="Dismiss" on:click=move |_| status.error.set(None) />
            </div>
        })}
    }
}
