//! The Aggregate view: a query as menus and as text, and its answer as a graph, a matrix or a table.

mod controls;
mod exploration;
mod export;
mod menus;
mod selection;
mod stage;
mod steps;
mod table;

use kushi_chart::summary;
use leptos::prelude::*;

use crate::data::GraphChip;
use crate::documents::{DocumentPane, Example};
use crate::editor::{AnyAnalysis, EditorHandle};
use crate::widgets::{Axis, Split, Tabs};
use crate::worker::TaskStatus;
use exploration::Exploration;
use stage::{Display, Showing};

/// What the Examples menu offers. All work on the first sample graph.
pub const EXAMPLES: &[Example] = &[
    Example(include_str!("../../examples/queries/co-stars.agg")),
    Example(include_str!("../../examples/queries/decades.agg")),
    Example(include_str!("../../examples/queries/brokers.agg")),
    Example(include_str!("../../examples/queries/labels.agg")),
];

/// The Aggregate view.
#[component]
pub fn AggregateView() -> impl IntoView {
    let exploration = Exploration::new();
    let Exploration {
        shelf, document, ..
    } = exploration;
    let editor = EditorHandle::default();
    let analysis = Signal::derive(move || -> AnyAnalysis { document.get() });

    let menus = move || {
        view! {
            <div class="toolbar"><GraphChip /></div>
            <menus::Menus exploration />
        }
    };
    let text = move || view! { <DocumentPane shelf analysis editor /> };
    let query = move || view! { <Split name="aggregate-menus" axis=Axis::Column share=54 first=menus second=text /> };
    let answer = move || view! { <AnswerPane exploration /> };
    view! { <Split name="aggregate-query" axis=Axis::Row share=30 first=query second=answer /> }
}

#[component]
fn AnswerPane(exploration: Exploration) -> impl IntoView {
    let display = Display::new(exploration);
    let tabs = vec![
        (Showing::Graph, "Graph"),
        (Showing::Matrix, "Matrix"),
        (Showing::Groups, "Groups"),
        (Showing::Links, "Links"),
    ];
    let is_table =
        Memo::new(move |_| matches!(display.showing.get(), Showing::Groups | Showing::Links));
    let counts = move || exploration.answered().map(|it| summary(&it.answer));
    view! {
        <section class="aggregate pane" aria-label="Answer">
            <div class="toolbar">
                <Tabs label="How to show the answer" tabs selected=display.showing />
                <span class="spacer"></span>
                <small role="status" aria-label="Size of the answer">{counts}</small>
                <export::ExportMenu exploration display />
            </div>
            <steps::StepBar exploration />
            {move || exploration.caveat().map(|caveat| view! { <p class="callout doubtful" role="status">{caveat}</p> })}
            <TaskStatus status=exploration.run.status />
            <TaskStatus status=exploration.survey.status />
            <TaskStatus status=display.opening.status />
            <Show when=move || !is_table.get()>
                <controls::Controls exploration display />
            </Show>
            <div class="aggregate-body" class:stale=move || exploration.current().is_none() class:tabular=is_table>
                <Show when=move || is_table.get() fallback=move || view! { <stage::Stage exploration display /> }>
                    <table::AnswerTable exploration showing=display.showing />
                </Show>
                <selection::SelectionCard exploration display />
            </div>
        </section>
    }
}
