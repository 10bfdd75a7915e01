//! Files of the violations, and of the rules as Cypher.

use kushi_enforce::{Options, audit_script, script};
use kushi_ged::Dependency;
use kushi_jobs::rules::ExportViolations;
use kushi_schema::{Rule, Schema};
use kushi_text::Analysis;
use leptos::prelude::*;

use super::state::Builder;
use crate::browser::{download, download_blob};
use crate::data::GraphState;
use crate::model::ModelState;
use crate::shell::Notices;
use crate::widgets::{Menu, MenuItem};
use crate::worker::Task;

#[component]
pub fn ExportMenu(builder: Builder, task: Task<()>) -> impl IntoView {
    let (graph, model) = (
        expect_context::<GraphState>(),
        expect_context::<ModelState>(),
    );
    let notices = expect_context::<Notices>();
    let stem = move || builder.shelf.document().file_stem();
    let refuse = move |reason: &str| notices.error(format!("Not exported: {reason}."));
    // A file that silently left out a rule would pass for the whole.
    let rules = move || {
        let document = builder.document.get();
        let rules: Vec<Dependency> = document.rules().cloned().collect();
        match (document.has_errors(), rules.is_empty()) {
            (true, _) => refuse("the rules have an error, or one is unfinished"),
            (_, true) => refuse("there is no rule"),
            _ => return Some(rules),
        }
        None
    };
    let violations = move |as_csv: bool| {
        let Some(rules) = rules() else { return };
        if graph.loaded.read().is_none() {
            return refuse("no graph is loaded");
        }
        let name = format!(
            "{} violations.{}",
            stem(),
            if as_csv { "csv" } else { "json" }
        );
        task.start("Listing the violations", |reporter| async move {
            let job = ExportViolations { rules, as_csv };
            let ((), file) = graph.worker.ask_for_file(job, reporter).await?;
            download_blob(&name, &file);
            Ok(())
        });
    };
    let cypher = move |ending: &str, mut schema: Schema, write: fn(&Schema, &Options) -> String| {
        let Some(rules) = rules() else { return };
        schema.rules.extend(rules.iter().map(Rule::from));
        let text = write(&schema, &Options::default());
        download(
            &format!("{}{ending}.cypher", stem()),
            "application/octet-stream",
            text.as_bytes(),
        );
    };
    let with_model = move |_| match model.has_errors.get() {
        true => refuse("the model has an error"),
        false => cypher(" with model", Schema::clone(&model.schema.get()), script),
    };
    view! {
        <Menu label="Export">
            <MenuItem label="Violations as CSV" on:click=move |_| violations(true) />
            <MenuItem label="Violations as JSON" on:click=move |_| violations(false) />
            <hr />
            <MenuItem label="Cypher to find violations" on:click=move |_| cypher(" audit", Schema::default(), audit_script) />
            <MenuItem label="Cypher to enforce the rules" on:click=move |_| cypher("", Schema::default(), script) />
            <MenuItem
                label="Cypher to enforce the rules and the model"
                detail="A database has one Kushi trigger, so use this if it enforces the model too."
                on:click=with_model
            />
        </Menu>
    }
}
