//! Short messages in a corner of the page.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::browser::copy_to_clipboard;
use crate::widgets::{Glyph, IconButton};

/// Tells the user how something that they asked for turned out.
#[derive(Clone, Copy, Default)]
pub struct Notices {
    shown: RwSignal<Vec<Notice>>,
    made: StoredValue<u32>,
}

#[derive(Clone)]
struct Notice {
    id: u32,
    message: String,
    is_error: bool,
    undo: Option<Undo>,
}

type Undo = Arc<dyn Fn() + Send + Sync>;

impl Notices {
    /// Says something that needs no answer, for a few seconds.
    pub fn inform(self, message: impl Into<String>) {
        let id = self.add(message.into(), false, None);
        set_timeout(move || self.dismiss(id), Duration::from_secs(5));
    }

    /// Says what went wrong, until the user dismisses it.
    pub fn error(self, message: impl Into<String>) {
        self.add(message.into(), true, None);
    }

    /// Says what was done, with a button that takes it back.
    pub fn undoable(self, message: impl Into<String>, undo: impl Fn() + Send + Sync + 'static) {
        let id = self.add(message.into(), false, Some(Arc::new(undo)));
        set_timeout(move || self.dismiss(id), Duration::from_secs(30));
    }

    /// Copies `text`, which the user knows as `what`, and says whether that worked.
    pub fn copy(self, what: &'static str, text: String) {
        spawn_local(async move {
            if copy_to_clipboard(&text).await {
                self.inform(format!("Copied the {what}."));
            } else {
                self.error(format!(
                    "The browser refused to copy the {what}. Select it and press Ctrl+C."
                ));
            }
        });
    }

    fn add(self, message: String, is_error: bool, undo: Option<Undo>) -> u32 {
        let id = self.made.get_value();
        self.made.set_value(id + 1);
        self.shown.update(|shown| {
            shown.retain(|notice| notice.undo.is_some() || notice.message != message);
            shown.push(Notice {
                id,
                message,
                is_error,
                undo,
            });
        });
        id
    }

    fn dismiss(self, id: u32) {
        self.shown
            .update(|shown| shown.retain(|notice| notice.id != id));
    }
}

#[component]
pub(super) fn NoticeList() -> impl IntoView {
    let notices = expect_context::<Notices>();
    let render = move |Notice {
                           id,
                           message,
                           is_error,
                           undo,
                       }| {
        let undo = undo.map(|undo: Undo| {
            let take_back = move |_| {
                undo();
                notices.dismiss(id);
            };
            view! { <button on:click=take_back>"Undo"</button> }
        });
        view! {
            <div class="notice" class:error=is_error role=is_error.then_some("alert")>
                <p>{message}</p>
                {undo}
                <IconButton glyph=Glyph::Close label="Dismiss" on:click=move |_| notices.dismiss(id) />
            </div>
        }
    };
    view! {
        <aside class="notices" aria-label="Notices" aria-live="polite">
            <For each=move || notices.shown.get() key=|notice| notice.id children=render />
        </aside>
    }
}
