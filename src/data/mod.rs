//! The Data view, and the loaded graph that other views share.

mod browse;
mod check;
mod chip;
mod infer;
mod inspector;
mod reading;
mod samples;
mod state;
mod subject;

use kushi_formats::Format;
use kushi_jobs::files::{Export, Exported};
use leptos::prelude::*;

pub use chip::{GraphChip, GraphLoading};
pub use state::{GraphState, LoadedGraph};

use crate::browser::download_blob;
use crate::database::Connection;
use crate::shell::Notices;
use crate::widgets::{Menu, MenuItem, Tabs};
use crate::worker::{Task, TaskStatus};
use subject::Subject;

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Browse,
    Check,
    Infer,
    Drift,
}

/// The Data view.
#[component]
pub fn DataView() -> impl IntoView {
    let (graph, connection) = (
        expect_context::<GraphState>(),
        expect_context::<Connection>(),
    );
    let notices = expect_context::<Notices>();
    let (tab, in_database) = (RwSignal::new(Tab::Browse), RwSignal::new(false));
    let tabs = vec![
        (Tab::Browse, "Browse"),
        (Tab::Check, "Check"),
        (Tab::Infer, "Infer"),
        (Tab::Drift, "Drift"),
    ];
    let pane = move || {
        let subject = || Subject::chosen(graph, connection, in_database.get());
        Some(match tab.get() {
            Tab::Browse => {
                let loaded = graph.loaded.get()?;
                view! { <reading::Reading loaded=loaded.clone() /><browse::Browse loaded /> }
                    .into_any()
            }
            Tab::Check => subject()
                .map(|subject| view! { <check::CheckPane subject /> })?
                .into_any(),
            Tab::Infer => subject()
                .map(|subject| view! { <infer::InferPane subject /> })?
                .into_any(),
            Tab::Drift => subject()
                .map(|subject| view! { <infer::DriftPane subject /> })?
                .into_any(),
        })
    };
    let pane = move || {
        pane().unwrap_or_else(|| view! { <p class="empty">"Drop graph files here."</p> }.into_any())
    };

    let export = Task::<()>::default();
    let save = move |format: Format| {
        let Some(loaded) = graph.loaded.get() else {
            return;
        };
        export.start("Writing", |reporter| async move {
            let (Exported { warnings }, file) = graph
                .worker
                .ask_for_file(Export { format }, reporter)
                .await?;
            download_blob(&format!("{}.{}", loaded.name, format.extension()), &file);
            if !warnings.is_empty() {
                notices.error(warnings.join("\n"));
            }
            Ok(())
        });
    };
    let format = move |format: Format| view! { <MenuItem label=format.title() on:click=move |_| save(format) /> };
    view! {
        <div class="toolbar">
            <Tabs label="What to do with the graph" tabs selected=tab />
            <GraphChip />
            <span class="spacer"></span>
            <Show when=move || connection.is_open() && tab.get() != Tab::Browse>
                <label title="Work inside the connected Neo4j, without copying the graph out">
                    <input type="checkbox" bind:checked=in_database />
                    "In the database"
                </label>
            </Show>
            <Menu label="Export graph">{Format::ALL.map(format)}</Menu>
        </div>
        <TaskStatus status=export.status />
        {pane}
    }
}
