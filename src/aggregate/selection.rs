//! The card that tells of the selected groups, and offers the steps on them.

use kushi_chart::Description;
use kushi_jobs::aggregate::{Step, steps_on};
use leptos::prelude::*;

use super::exploration::Exploration;
use super::menus::Picker;
use super::stage::{Display, Showing};
use crate::widgets::{Glyph, IconButton, counted, grouped};

#[component]
pub fn SelectionCard(exploration: Exploration, display: Display) -> impl IntoView {
    move || {
        let (answered, groups) = (exploration.current()?, exploration.selection.get());
        let answer = &answered.answer;
        let description = match groups[..] {
            [] => return None,
            [group] => Description::of_group(answer, group)?,
            _ => {
                let count = groups
                    .iter()
                    .filter_map(|&it| answer.groups.get(it))
                    .map(|it| it.count)
                    .sum();
                Description {
                    title: counted(groups.len(), "group"),
                    rows: vec![("count".to_owned(), grouped(count))],
                }
            }
        };
        let steps = steps_on(&answered.query, answer, &groups, &exploration.terms.read());
        let (obvious, others): (Vec<Step>, Vec<Step>) =
            steps.into_iter().partition(|step| step.is_obvious);
        let button = |step: Step| {
            let label = step.label.clone();
            view! { <button on:click=move |_| exploration.take(&step)>{label}</button> }
        };
        let options = Signal::stored(
            others
                .iter()
                .map(|it| (String::new(), it.label.clone()))
                .collect(),
        );
        let open = move |_| {
            display.showing.set(Showing::Graph);
            exploration.restyle(|style| style.layers.data = true);
            display
                .opened
                .set(exploration.selection.get().first().copied());
            exploration.selection.set(Vec::new());
        };
        let alone = (groups.len() == 1).then(|| {
            let pick = move |index: usize| exploration.take(&others[index]);
            view! {
                <Picker words="Drill into it by…" label="Drill into the group by a property" options on_pick=pick />
                <button on:click=open>"Open its data nodes"</button>
                <small>"Shift-click more groups to dice."</small>
            }
        });
        let first = groups[0];
        Some(view! {
            <aside class="aggregate-card selection" class:left=move || display.is_on_the_right(first) aria-label="Selection">
                <Described description />
                <div class="steps">{obvious.into_iter().map(button).collect_view()}{alone}</div>
                <IconButton glyph=Glyph::Close label="Select nothing" on:click=move |_| exploration.selection.set(Vec::new()) />
            </aside>
        })
    }
}

#[component]
pub fn Described(description: Description) -> impl IntoView {
    let row = |(name, value): (String, String)| view! { <dt>{name}</dt><dd>{value}</dd> };
    view! {
        <h3>{description.title}</h3>
        <dl>{description.rows.into_iter().map(row).collect_view()}</dl>
    }
}
