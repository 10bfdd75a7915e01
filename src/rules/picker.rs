//! The controls that turn a choice, or a typed text, into an edit.

use std::sync::Arc;

use kushi_builder::{Choice, Edit, Group, Refusal};
use leptos::html::{Input, Select};
use leptos::prelude::*;
use web_sys::{Event, HtmlInputElement, KeyboardEvent};

use super::state::Builder;
use crate::widgets::MenuItem;

/// The value of the option that asks for a text.
const TYPED: &str = "typed";

/// Reads what the user typed.
pub type Reader = Arc<dyn Fn(&str) -> Result<Edit, Refusal> + Send + Sync>;

/// A list of choices, of which one is current.
#[component]
pub fn Picker(
    builder: Builder,
    #[prop(into)] label: String,
    groups: Memo<Vec<Group>>,
    /// Lets the user type what the list lacks.
    #[prop(optional_no_strip)]
    typed: Option<Reader>,
) -> impl IntoView {
    let (list, field) = (NodeRef::<Select>::new(), NodeRef::<Input>::new());
    let is_typing = RwSignal::new(false);
    let choices = move || groups.get().into_iter().flat_map(|group| group.choices);
    let current = move || choices().enumerate().find(|(_, it)| it.current);
    let show_current = move || {
        if let (Some(list), Some((index, _))) = (list.get(), current()) {
            list.set_value(&index.to_string());
        }
    };
    Effect::new(show_current);

    let pick = move |event: Event| {
        let value = event_target_value(&event);
        if let Some(choice) = value.parse().ok().and_then(|index| choices().nth(index)) {
            builder.apply(choice.edit);
        }
        is_typing.set(value == TYPED);
        request_animation_frame(move || {
            if is_typing.try_get_untracked().is_some() {
                untrack(show_current);
                if let Some(field) = field.get_untracked().filter(|_| value == TYPED) {
                    field.set_value("");
                    let _ = field.focus();
                }
            }
        });
    };
    let options = move || {
        let mut count = 0;
        let mut option = |choice: Choice| {
            count += 1;
            view! { <option value=count - 1 selected=choice.current>{choice.text}</option> }
        };
        let groups = groups.get().into_iter().map(|group| {
            let options = group.choices.into_iter().map(&mut option).collect_view();
            match group.title.is_empty() {
                true => options.into_any(),
                false => view! { <optgroup label=group.title>{options}</optgroup> }.into_any(),
            }
        });
        groups.collect_view()
    };
    let other = typed
        .is_some()
        .then(|| view! { <option value=TYPED>"Type another…"</option> });
    let entry = typed.map(|read| {
        let submit = move || {
            let text = field.get().map(|it| it.value()).unwrap_or_default();
            let is_done = !is_typing.get() || text.is_empty() || builder.attempt(read(&text));
            is_typing.try_set(!is_done);
            is_done
        };
        let leave = submit.clone();
        let press = move |event: KeyboardEvent| {
            match event.key().as_str() {
                "Enter" if submit() => {}
                "Escape" => is_typing.set(false),
                _ => return,
            }
            event.prevent_default();
            event.stop_propagation();
            list.get().map(|list| list.focus());
        };
        let blur = move |_| {
            if is_typing.try_get() == Some(true) && !leave() {
                is_typing.set(false);
            }
        };
        let label = format!("{label}, typed");
        view! { <input node_ref=field aria-label=label hidden=move || !is_typing.get() on:keydown=press on:blur=blur /> }
    });
    // The hidden text gives the list the width of its current choice, not of its longest.
    view! {
        <span class="picker" class:typing=is_typing hidden=move || groups.read().is_empty()>
            <span aria-hidden="true">{move || current().map(|(_, it)| it.text)}</span>
            <select node_ref=list aria-label=label on:change=pick>{options} {other}</select>
            {entry}
        </span>
    }
}

/// The items of a menu of edits. `after` runs when one has been made.
#[component]
pub fn Choices(
    builder: Builder,
    groups: Memo<Vec<Group>>,
    #[prop(optional)] after: Option<fn()>,
) -> impl IntoView {
    let item = move |Choice { text, edit, .. }| {
        let choose = move |_| {
            if let (true, Some(after)) = (builder.apply(edit.clone()), after) {
                request_animation_frame(after);
            }
        };
        view! { <MenuItem label=text on:click=choose /> }
    };
    let group = move |Group { title, choices }| {
        let heading = (!title.is_empty())
            .then(|| view! { <small aria-hidden="true">{title.clone()}</small> });
        view! { <div role="group" aria-label=title>{heading} {choices.into_iter().map(item).collect_view()}</div> }
    };
    move || groups.get().into_iter().map(group).collect_view()
}

/// A text of the rule. A change that is refused springs back.
#[component]
pub fn TextField(
    builder: Builder,
    label: &'static str,
    class: &'static str,
    placeholder: &'static str,
    #[prop(into)] text: Signal<String>,
    #[prop(into)] edit: Callback<(String,), Edit>,
) -> impl IntoView {
    let change = move |event: Event| {
        let field = event_target::<HtmlInputElement>(&event);
        builder.apply(edit.run((field.value(),)));
        field.set_value(&text.try_get().unwrap_or_default());
    };
    view! { <input class=class aria-label=label placeholder=placeholder spellcheck="false" prop:value=text on:change=change /> }
}

/// Moves the focus to the last element that `selector` finds in this view.
pub fn focus_last(selector: &str) {
    let found = document().query_selector_all(&format!(".rules-view {selector}"));
    let last = found
        .ok()
        .and_then(|all| all.get(all.length().checked_sub(1)?));
    // An SVG element has the same `focus` method.
    last.map(|it| wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlElement>(it).focus());
}
