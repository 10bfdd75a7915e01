//! Rolling the whole answer up and drilling it down, and the breadcrumb that leads back.

use kushi_jobs::aggregate::{Step, drill_downs, roll_ups};
use leptos::prelude::*;

use super::exploration::Exploration;
use crate::widgets::{Menu, MenuItem};

#[component]
pub fn StepBar(exploration: Exploration) -> impl IntoView {
    let Exploration {
        query,
        terms,
        shelf,
        trail,
        ..
    } = exploration;
    let items = move |steps: Option<Vec<Step>>, nothing: &'static str| {
        let item = |step: Step| view! { <MenuItem label=step.label.clone() on:click=move |_| exploration.take(&step) /> };
        match steps.filter(|steps| !steps.is_empty()) {
            Some(steps) => steps.into_iter().map(item).collect_view().into_any(),
            None => view! { <MenuItem label=nothing attr:disabled=true /> }.into_any(),
        }
    };
    let ups = move || {
        items(
            query.get().map(|it| roll_ups(&it)),
            "There is no dimension left",
        )
    };
    let downs = move || {
        items(
            query.get().map(|it| drill_downs(&it, &terms.read())),
            "There is no finer level",
        )
    };
    let crumbs = move || {
        let mut crumbs = trail.read().up_to(&shelf.text.read()).to_vec();
        let here = crumbs
            .pop()
            .map_or_else(|| shelf.name.get(), |(crumb, _)| crumb);
        let back = |(crumb, text): (String, String)| {
            view! { <li><button class="quiet" on:click=move |_| shelf.set_text(text.as_str().into())>{crumb}</button></li> }
        };
        view! {
            {crumbs.into_iter().map(back).collect_view()}
            <li><span aria-current="step">{here}</span></li>
        }
    };
    view! {
        <div class="toolbar aggregate-steps">
            <Menu label="Roll up">{ups}</Menu>
            <Menu label="Drill down">{downs}</Menu>
            <nav aria-label="Steps taken"><ol>{crumbs}</ol></nav>
            <Show when=move || exploration.has_stopped()>
                <button on:click=move |_| exploration.resume()>"Run again"</button>
            </Show>
        </div>
    }
}
