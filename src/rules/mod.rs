//! The Rules view: dependencies as text and as drawings, and where the graph breaks them.

mod canvas;
mod checks;
mod conditions;
mod export;
mod header;
mod inspector;
mod picker;
mod results;
mod state;
mod templates;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlInputElement, KeyboardEvent};

use crate::documents::{DocumentPane, Example};
use crate::editor::{AnyAnalysis, Command};
use crate::widgets::{Axis, Split};
use checks::Checks;
use state::Builder;

/// What the Examples menu offers.
pub const EXAMPLES: &[Example] = &[Example(include_str!("../../examples/rules/films.ged"))];

/// The Rules view.
#[component]
pub fn RulesView() -> impl IntoView {
    let builder = Builder::new();
    let checks = Checks::new(builder);
    let Builder { shelf, editor, .. } = builder;
    let analysis = Signal::derive(move || -> AnyAnalysis { builder.document.get() });

    let text = move || view! { <DocumentPane shelf analysis editor /> };
    let workbench = move || view! { <Workbench builder checks /> };
    let results = move || view! { <results::Results builder checks /> };
    let drawn = move || {
        view! { <Split name="rules-results" axis=Axis::Column share=56 first=workbench second=results /> }
    };
    view! {
        <div class="rules-view pane">
            <Split name="rules-text" axis=Axis::Row share=29 first=text second=drawn />
        </div>
    }
}

/// The chosen rule: its drawing beside its conditions.
#[component]
fn Workbench(builder: Builder, checks: Checks) -> impl IntoView {
    let has_rule = Memo::new(move |_| builder.chosen.get().is_some());
    let is_broken = move || !builder.is_intact.get();
    let undo = move |event: KeyboardEvent| {
        let in_field = event
            .target()
            .is_some_and(|it| it.has_type::<HtmlInputElement>());
        let command = match event.key().to_lowercase().as_str() {
            _ if in_field || !(event.ctrl_key() || event.meta_key()) => return,
            "z" if !event.shift_key() => Command::Undo,
            "z" | "y" => Command::Redo,
            _ => return,
        };
        event.prevent_default();
        builder.run(command);
    };
    let nothing =
        || view! { <p class="empty">"There is no rule yet. Start one with New rule."</p> };
    view! {
        <div class="workbench pane" on:keydown=undo>
            <header::RuleList builder checks />
            <Show when=move || has_rule.get() fallback=nothing>
                <Show when=is_broken>
                    <p class="callout doubtful">"This rule's text has an error. Mend it there to go on drawing."</p>
                </Show>
                <div class="bench" inert=is_broken>
                    <div class="drawing">
                        <canvas::Canvas builder />
                        <inspector::Inspector builder />
                    </div>
                    <div class="statement">
                        <header::RuleHeading builder />
                        <conditions::Conditions builder />
                    </div>
                </div>
            </Show>
        </div>
    }
}
