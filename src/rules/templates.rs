//! Starting a rule, blank or from a template.

use kushi_builder::Template;
use leptos::prelude::*;

use super::state::Builder;
use crate::widgets::{Dialog, Glyph, Icon};

#[component]
pub fn NewRule(builder: Builder) -> impl IntoView {
    let (open, about) = (RwSignal::new(false), RwSignal::new(String::new()));
    let labels = Memo::new(move |_| Vec::from_iter(builder.lexicon.read().labels.keys().cloned()));
    let start = move |_| {
        let lexicon = builder.lexicon.get();
        if !lexicon.labels.contains_key(&about.get()) {
            about.set(lexicon.commonest_label().cloned().unwrap_or_default());
        }
        open.set(true);
    };
    let option = move |label: String| {
        let (value, text) = (label.clone(), label.clone());
        view! { <option value=value prop:selected=move || *about.read() == label>{text}</option> }
    };
    let card = move |template: Template| {
        let (title, sentence) = template.heading();
        let rule = move || template.rule(&about.get(), &builder.lexicon.get());
        let add = move |_| {
            open.set(false);
            builder.add_rule(rule());
        };
        view! {
            <button class="template" on:click=add>
                <strong>{title}</strong> " " <small>{sentence}</small>
                <code aria-hidden="true">{move || rule().summary()}</code>
            </button>
        }
    };
    view! {
        <button class="primary" on:click=start><Icon glyph=Glyph::Plus /> "New rule"</button>
        <Dialog title="New rule" open>
            <label class="field" hidden=move || labels.read().is_empty()>
                "Fill the template in for"
                <select on:change=move |event| about.set(event_target_value(&event))>
                    <For each=move || labels.get() key=String::clone children=option />
                </select>
            </label>
            <div class="templates">{Template::ALL.map(card)}</div>
        </Dialog>
    }
}
