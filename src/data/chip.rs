//! The control that names the loaded graph and changes it.

use leptos::prelude::*;

use super::GraphState;
use super::samples::{SAMPLES, Sample};
use crate::browser::pick_files;
use crate::database::Connection;
use crate::widgets::{Menu, MenuItem, counted};
use crate::worker::TaskStatus;

/// For a toolbar. Showing it is what makes a graph load.
#[component]
pub fn GraphChip() -> impl IntoView {
    let (graph, connection) = (
        expect_context::<GraphState>(),
        expect_context::<Connection>(),
    );
    graph.wake();
    let label = Signal::derive(move || match graph.loaded.get() {
        Some(loaded) => format!("Graph: {}", loaded.name),
        None => "Open a graph".to_owned(),
    });
    let size = move || {
        let overview = &graph.loaded.get()?.overview;
        Some(format!(
            "{}, {}",
            counted(overview.nodes, "node"),
            counted(overview.edges, "edge")
        ))
    };
    let open = move |_| pick_files("", move |files| graph.load_files(files));
    let copy = move |_| {
        if let (Some(session), Some(connected)) = (connection.require(), connection.session.get()) {
            graph.load(&connected.facts.database, |reporter| async move {
                Ok(vec![
                    connection
                        .export(session, "database.jsonl", reporter)
                        .await?,
                ])
            });
        }
    };
    let sample = move |&sample: &Sample| {
        view! { <MenuItem label=sample.name detail=sample.about on:click=move |_| graph.load_sample(sample) /> }
    };
    view! {
        <Menu label>
            <MenuItem label="Open files…" detail="CSV, JSON, GraphML, Cypher or a zip" on:click=open />
            <MenuItem label="Copy from Neo4j" detail="The whole of the connected database" on:click=copy />
            <hr />
            {SAMPLES.iter().map(sample).collect_view()}
        </Menu>
        <small class="graph-size">{size}</small>
    }
}

/// The progress or the error of a load, above whichever view is on show.
#[component]
pub fn GraphLoading() -> impl IntoView {
    let status = expect_context::<GraphState>().loading.status;
    view! { <div class="graph-loading"><TaskStatus status /></div> }
}
