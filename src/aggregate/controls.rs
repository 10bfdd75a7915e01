//! What size, colour and width follow, the layers, and the slider that hides weak links.

use kushi_chart::{Arrangement, Layers, Style, colour_choices, size_choices, width_choices};
use kushi_query::Answer;
use leptos::prelude::*;

use super::exploration::Exploration;
use super::stage::{Display, Showing};
use crate::widgets::{counted, grouped};

/// The positions of the slider. It moves along a cube, which gives most of them to few links.
const NOTCHES: f64 = 100.0;

#[component]
pub fn Controls(exploration: Exploration, display: Display) -> impl IntoView {
    let style = Memo::new(move |_| {
        display
            .chart
            .get()
            .map(|chart| chart.style())
            .unwrap_or_default()
    });
    let is_matrix = move || display.showing.get() == Showing::Matrix;
    let channel = move |label: &'static str,
                        choices: fn(&Answer) -> Vec<String>,
                        get: fn(Style) -> String,
                        set: fn(&mut Style, String)| {
        let option = move |name: String| {
            let own = name.clone();
            view! { <option value=name.clone() prop:selected=move || get(style.get()) == own>{name.clone()}</option> }
        };
        let names = Memo::new(move |_| {
            exploration
                .answered()
                .map(|it| choices(&it.answer))
                .unwrap_or_default()
        });
        view! {
            <label>
                <span class="soft">{label}</span>
                <select aria-label=label on:change=move |event| exploration.restyle(|style| set(style, event_target_value(&event)))>
                    {move || names.get().into_iter().map(option).collect_view()}
                </select>
            </label>
        }
    };
    let layer = move |label: &'static str,
                      title: &'static str,
                      switch: fn(&mut Layers) -> &mut bool| {
        let is_on = move || switch(&mut exploration.style.get().layers).to_string();
        let toggle = move |_| exploration.restyle(|style| *switch(&mut style.layers) ^= true);
        view! { <button class="quiet" title=title aria-pressed=is_on on:click=toggle>{label}</button> }
    };
    let width = move |label| {
        channel(
            label,
            width_choices,
            |it| it.width,
            |it, name| it.width = name,
        )
    };
    view! {
        <div class="toolbar aggregate-controls">
            <Show when=move || !is_matrix() fallback=move || width("Colour")>
                {channel("Size", size_choices, |it| it.size, |it, name| it.size = name)}
                {channel("Colour", colour_choices, |it| it.colour, |it, name| it.colour = name)}
                {width("Width")}
                {channel("Layout", arrangements, arrangement, arrange)}
                <div role="group" aria-label="Layers">
                    {layer("Values", "The values of each dimension", |it| &mut it.values)}
                    {layer("Groups", "The groups and their links", |it| &mut it.groups)}
                    {layer("Subgraphs", "The distinct nodes around each group's facts, by label", |it| &mut it.subgraphs)}
                    {layer("Data", "The data nodes of the opened group", |it| &mut it.data)}
                </div>
            </Show>
        </div>
    }
}

#[component]
pub fn LinkSlider(exploration: Exploration, display: Display) -> impl IntoView {
    let counts = Memo::new(move |_| {
        let chart = display
            .chart
            .get()
            .filter(|_| display.showing.get() == Showing::Graph);
        chart.map_or((0, 0), |chart| {
            (chart.style().links.unwrap_or_default(), chart.link_count())
        })
    });
    let links_at =
        move |notch: f64| ((notch / NOTCHES).powi(3) * counts.get().1 as f64).ceil() as usize;
    // Several notches can mean the same links, and the knob stays on the one that it was put on.
    let held = RwSignal::new(0.0);
    let notch = move || match counts.get() {
        _ if exploration.style.read().links == Some(links_at(held.get())) => held.get(),
        (shown, all) => ((shown as f64 / all.max(1) as f64).cbrt() * NOTCHES).round(),
    };
    let slide = move |event| {
        held.set(event_target_value(&event).parse().unwrap_or(NOTCHES));
        exploration.restyle(|style| style.links = Some(links_at(held.get())));
    };
    let words = move || {
        let (shown, all) = counts.get();
        format!(
            "{}, {} hidden",
            counted(shown, "link"),
            grouped((all - shown) as u64)
        )
    };
    view! {
        <label class="aggregate-slider" hidden=move || counts.get().1 == 0>
            <input type="range" aria-label="Links shown" aria-valuetext=words max=NOTCHES prop:value=notch on:input=slide />
            <small>{words}</small>
        </label>
    }
}

fn arrangements(answer: &Answer) -> Vec<String> {
    let is_possible = |it: &Arrangement| *it != Arrangement::Grid || !answer.dimensions.is_empty();
    Arrangement::ALL
        .into_iter()
        .filter(is_possible)
        .map(|it| it.name().to_owned())
        .collect()
}

fn arrangement(style: Style) -> String {
    style
        .arrangement
        .map(Arrangement::name)
        .unwrap_or_default()
        .to_owned()
}

fn arrange(style: &mut Style, name: String) {
    style.arrangement = Arrangement::ALL.into_iter().find(|it| it.name() == name);
}
