//! The Migrate view: a SQL database, its plan beside the model that this gives, and the graph.

mod keys;
mod run;
mod server;
mod source;
mod state;
mod tables;

use std::sync::Arc;

use kushi_plan::Catalogue;
use leptos::prelude::*;

use crate::browser::pick_files;
use crate::documents::DocumentMenus;
use crate::model::DiagramPane;
use crate::shell::Intake;
use crate::widgets::{Axis, Menu, MenuItem, Split, counted};
use crate::worker::{Task, TaskStatus};
use state::Migration;
use tables::with_code;

/// The Migrate view.
#[component]
pub fn MigrateView() -> impl IntoView {
    let migration = Migration::new();
    let dropped = expect_context::<Intake>().databases;
    Effect::watch(
        move || dropped.get(),
        move |files, before, _| match (files.is_empty(), before) {
            (false, _) => migration.open_files(files.clone()),
            (true, None) => migration.restore(),
            (true, Some(_)) => {}
        },
        true,
    );
    let (running, asking) = (Task::default(), RwSignal::new(false));
    let model = Memo::new(move |_| {
        migration
            .with_layout(|layout, _| layout.model())
            .unwrap_or_default()
    });
    let document = Memo::new_with_compare(
        move |_| Arc::new(kushi_eer::analyze(&model.read())),
        |_, _| true,
    );

    let label = Signal::derive(move || match migration.source.get() {
        Some(source) => format!("Source: {}", source.name()),
        None => "Open a database".to_owned(),
    });
    let size = move || {
        let catalogue = migration.catalogue.get()?;
        let rows: u64 = catalogue
            .tables
            .iter()
            .flat_map(|table| &table.facts)
            .map(|facts| facts.rows)
            .sum();
        let tables = catalogue
            .tables
            .iter()
            .filter(|table| !table.is_view)
            .count();
        Some(format!(
            "{}, {}, {}",
            catalogue.dialect,
            counted(tables, "table"),
            counted(rows as usize, "row")
        ))
    };
    let misfit = move || {
        let error = migration.plan.get()?.err()?;
        Some(
            view! { <p class="callout bad misfit" role="alert">{with_code(&error.to_string())}</p> },
        )
    };
    let plan = move || {
        view! {
            <div class="toolbar document-bar">
                <DocumentMenus shelf=migration.shelf />
                <span class="spacer"></span>
                <button class="quiet" title="Start again from Kushi's proposal, as a new plan" on:click=move |_| migration.propose()>"Default plan"</button>
            </div>
            <div class="scroll">
                {misfit}
                {move || migration.catalogue.get().map(|catalogue| remarks(&catalogue))}
                <tables::Tables migration />
            </div>
        }
    };
    let diagram = move || view! { <Show when=move || !model.read().is_empty()><DiagramPane document /></Show> };
    view! {
        <div class="toolbar">
            <Menu label>
                <MenuItem label="Open a file…" detail="A SQLite file, or a dump of SQLite, PostgreSQL, MySQL or SQL Server" on:click=move |_| pick_files("", move |files| migration.open_files(files)) />
                <MenuItem label="Read a server…" detail="Through the companion" on:click=move |_| asking.set(true) />
                <hr />
                <MenuItem label="Bikes" detail="A small, made-up shop" on:click=move |_| migration.open_sample() />
            </Menu>
            <small>{size}</small>
            <span class="spacer"></span>
            <run::RunButtons migration model running />
        </div>
        <TaskStatus status=migration.surveying.status />
        <TaskStatus status=running.status />
        <Split name="migrate-plan" axis=Axis::Row share=38 first=plan second=diagram />
        <server::ServerDialog migration open=asking />
        <run::ReconciliationDialog running />
    }
}

/// What the reader passed over or wonders at.
fn remarks(catalogue: &Catalogue) -> AnyView {
    let skipped: Vec<String> = catalogue
        .skipped
        .iter()
        .map(|(kind, count)| format!("{count} {kind}"))
        .collect();
    let skipped = (!skipped.is_empty()).then(|| {
        format!(
            "Skipped, as they hold no tables or rows: {}.",
            skipped.join(", ")
        )
    });
    let warning = |warning: &String| view! { <p class="callout doubtful">{with_code(warning)}</p> };
    view! {
        {skipped.map(|text| view! { <p class="callout soft">{text}</p> })}
        {catalogue.warnings.iter().map(warning).collect_view()}
    }
    .into_any()
}
