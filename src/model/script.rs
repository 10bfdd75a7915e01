//! The panel with the Cypher that enforces the model, and the model's JSON.

use std::time::Duration;

use kushi_enforce::{Options, Target};
use leptos::prelude::*;

use super::ModelState;
use crate::browser::{download, measured, setting};
use crate::editor::{Editor, Language, Text};
use crate::shell::Notices;
use crate::widgets::{Glyph, Icon, IconButton, Tabs};

/// A long script is written in a pause between keystrokes, so that showing it delays none.
const LONG_SCRIPT_BYTES: usize = 40_000;
const PAUSE: Duration = Duration::from_millis(250);
const NEXT_FRAME: Duration = Duration::from_millis(20);

#[derive(Clone, Copy, PartialEq)]
enum Output {
    Cypher,
    Audit,
    Repair,
    Drop,
    Json,
}

impl Output {
    fn file_ending(self) -> &'static str {
        match self {
            Self::Cypher => ".cypher",
            Self::Audit => "-audit.cypher",
            Self::Repair => "-repair.cypher",
            Self::Drop => "-drop.cypher",
            Self::Json => ".json",
        }
    }

    fn write(self, model: ModelState, target: &str) -> String {
        let options = Options {
            target: Target::from_keyword(target).unwrap_or(Target::Community),
            ..Options::default()
        };
        match self {
            Self::Cypher => kushi_enforce::script(&model.schema.get(), &options),
            Self::Audit => kushi_enforce::audit_script(&model.schema.get(), &options),
            Self::Repair if options.target == Target::Memgraph => {
                "// The repair script needs Neo4j with APOC.\n".to_owned()
            }
            Self::Repair => kushi_enforce::repair_script(&model.schema.get()),
            Self::Drop => kushi_enforce::drop_script(&model.schema.get(), &options),
            Self::Json => kushi_eer::to_json(model.document.get().model()) + "\n",
        }
    }
}

#[component]
pub(super) fn ScriptPanel() -> impl IntoView {
    let (model, notices) = (expect_context::<ModelState>(), expect_context::<Notices>());
    let output = RwSignal::new(Output::Cypher);
    let target = setting("target", Target::Community.keyword().to_owned());
    let folded = setting("script-folded", false);
    let script = move || untrack(|| output.get().write(model, &target.read()));

    let text = RwSignal::new(Text::default());
    Effect::new(move |pending: Option<Option<TimeoutHandle>>| {
        pending.flatten().inspect(|pending| pending.clear());
        model.shelf.text.track();
        model.strict.track();
        output.track();
        target.track();
        let is_long = text.read_untracked().len() > LONG_SCRIPT_BYTES;
        let refresh = move || text.set(measured("kushi:script", script).into());
        let delay = if is_long { PAUSE } else { NEXT_FRAME };
        (!folded.get()).then(|| set_timeout_with_handle(refresh, delay).ok())?
    });

    // A script for a part of the model would enforce too little, or in strict mode refuse too much.
    let has_errors = move || model.has_errors.get();
    let save = move |_| {
        let name = model.shelf.document().file_stem() + output.get().file_ending();
        download(&name, "application/octet-stream", script().as_bytes());
    };
    let tabs = vec![
        (Output::Cypher, "Cypher"),
        (Output::Audit, "Audit"),
        (Output::Repair, "Repair"),
        (Output::Drop, "Drop"),
        (Output::Json, "JSON"),
    ];
    let option = move |choice: Target| {
        let (name, title) = (choice.keyword(), choice.title());
        view! { <option value=name selected=move || *target.read() == name>{title}</option> }
    };
    let glyph = Signal::derive(move || if folded.get() { Glyph::Up } else { Glyph::Down });
    let label = Signal::derive(move || {
        format!("{} the script", if folded.get() { "Show" } else { "Hide" })
    });
    view! {
        <section class="pane script-panel" class:folded=folded aria-label="Script">
            <div class="toolbar">
                <Tabs label="Script" tabs selected=output on:click=move |_| folded.set(false) />
                <span class="spacer"></span>
                <select aria-label="Target" on:change=move |event| target.set(event_target_value(&event))>
                    {Target::ALL.map(option)}
                </select>
                <label title="Refuse labels and edge types that the model does not know">
                    <input type="checkbox" bind:checked=model.strict />
                    "Strict"
                </label>
                <button class="quiet" disabled=has_errors on:click=move |_| notices.copy("script", script())>
                    <Icon glyph=Glyph::Copy />
                    "Copy"
                </button>
                <button class="primary" disabled=has_errors on:click=save>
                    <Icon glyph=Glyph::Download />
                    "Download"
                </button>
                <IconButton glyph label on:click=move |_| folded.update(|folded| *folded = !*folded) />
            </div>
            <Show when=move || !folded.get()>
                <Editor label="Generated script" text language=Language::Tokens(kushi_cypher::tokens) />
                <p class="callout doubtful" hidden=move || !has_errors()>
                    "This covers only the valid part of the model. Mend the errors to copy or download it."
                </p>
            </Show>
        </section>
    }
}
