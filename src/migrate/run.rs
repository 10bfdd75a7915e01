//! Following the plan, and the reconciliation that it ends with.

use kushi_formats::Format;
use kushi_jobs::Outcome;
use kushi_plan::{Migrated, Plan, TableAccount};
use kushi_workspace::{Document, Kind};
use leptos::prelude::*;

use super::source::Source;
use super::state::Migration;
use crate::browser::download_blob;
use crate::data::GraphState;
use crate::database::Connection;
use crate::model::ModelState;
use crate::shell::{Navigation, View};
use crate::widgets::{Dialog, Menu, MenuItem, counted, grouped};
use crate::worker::{Reporter, Task};

/// How a migration ended, and whether its graph is the one in the page.
pub struct Ending {
    migrated: Migrated,
    in_page: bool,
}

#[derive(Clone, Copy)]
enum Target {
    Page,
    File(Format),
    Database,
}

#[component]
pub fn RunButtons(
    migration: Migration,
    model: Memo<String>,
    running: Task<Ending>,
) -> impl IntoView {
    let (graph, connection) = (
        expect_context::<GraphState>(),
        expect_context::<Connection>(),
    );
    let (models, navigation) = (
        expect_context::<ModelState>().shelf,
        expect_context::<Navigation>(),
    );
    let chosen = move || {
        let is_settled = migration.surveying.status.progress.read().is_none();
        Some((
            migration.source.get()?,
            Plan::clone(&*migration.plan.get()?.ok()?),
        ))
        .filter(|_| is_settled)
    };
    let keep_model = move || {
        let name = migration
            .source
            .get_untracked()
            .map(|source| source.name())
            .unwrap_or_default();
        models.open(Document::new(Kind::Model, &name, &model.get_untracked()));
    };
    let migrate = move |(source, plan): (Source, Plan), target: Target, reporter: Reporter| async move {
        let name = source.name();
        let migrated = match target {
            Target::Database => {
                let session = connection
                    .require()
                    .ok_or("Connect to Neo4j, and then migrate again.")?;
                source
                    .into_database(plan, (connection, session), reporter)
                    .await?
            }
            Target::File(format) => {
                let (migrated, file) = source.into_file(plan, format, reporter).await?;
                download_blob(&file.name(), &file);
                migrated
            }
            Target::Page => {
                let (migrated, file) = source.into_file(plan, Format::JsonLines, reporter).await?;
                graph.load(&name, |_| async { Ok(vec![file]) });
                keep_model();
                migrated
            }
        };
        Outcome::Ok(Ending {
            migrated,
            in_page: matches!(target, Target::Page),
        })
    };
    let start = move |target: Target| {
        if let Some(chosen) = chosen() {
            running.start("Migrating", |reporter| migrate(chosen, target, reporter));
        }
    };
    let file = move |&format: &Format| view! { <MenuItem label=format.title() on:click=move |_| start(Target::File(format)) /> };
    let files = move || {
        migration
            .source
            .get()
            .map(|source| source.formats().iter().map(file).collect_view())
    };
    let open_model = move |_| {
        keep_model();
        navigation.go(View::Model);
    };
    view! {
        <button class="quiet" disabled=move || chosen().is_none() on:click=open_model>"Open the model"</button>
        <Menu label="Migrate to">
            <MenuItem label="Neo4j" detail="The connected database, whose other data is left alone" on:click=move |_| start(Target::Database) />
            <hr />
            {files}
        </Menu>
        <button class="primary" disabled=move || chosen().is_none() on:click=move |_| start(Target::Page)>"Migrate into the page"</button>
    }
}

#[component]
pub fn ReconciliationDialog(running: Task<Ending>) -> impl IntoView {
    let navigation = expect_context::<Navigation>();
    let open = RwSignal::new(false);
    Effect::new(move || open.set(running.answer.read().is_some()));
    let browse = move |_| {
        open.set(false);
        navigation.go(View::Data);
    };
    let account = |table: &TableAccount| {
        let tallies: Vec<String> = table.tallies.iter().map(ToString::to_string).collect();
        let differs = table
            .tallies
            .iter()
            .any(|tally| tally.expected != tally.found);
        view! {
            <tr>
                <th scope="row">{table.table.clone()}</th>
                <td class="number">{grouped(table.rows)}</td>
                <td class:bad=differs>{tallies.join(", ")}</td>
            </tr>
        }
    };
    let body = move || {
        let ending = running.answer.get()?;
        let Migrated {
            reconciliation,
            warnings,
            ..
        } = &ending.migrated;
        let is_balanced = reconciliation.is_balanced();
        let (nodes, edges) = (
            counted(reconciliation.nodes as usize, "node"),
            counted(reconciliation.edges as usize, "edge"),
        );
        let verdict = if is_balanced {
            "Every row is accounted for"
        } else {
            "The migration failed, as the counts differ"
        };
        Some(view! {
            <p class="callout" class:good=is_balanced class:bad=!is_balanced>{format!("{verdict}: {nodes} and {edges}.")}</p>
            {warnings.iter().map(|warning| view! { <p class="callout doubtful">{warning.clone()}</p> }).collect_view()}
            <div class="reconciliation" tabindex="0">
                <table class="rows">
                    <thead><tr><th>"Table"</th><th class="number">"Rows in"</th><th>"Out"</th></tr></thead>
                    <tbody>{reconciliation.tables.iter().map(account).collect_view()}</tbody>
                </table>
            </div>
            <div class="actions" hidden=!ending.in_page><button class="primary" on:click=browse>"Browse the graph"</button></div>
        })
    };
    view! { <Dialog title="Reconciliation" open>{body}</Dialog> }
}
