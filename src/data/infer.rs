//! The model that the graph follows, and how the chosen model differs from it.

use std::sync::Arc;

use kushi_infer::{Difference, Inferred};
use kushi_jobs::ZipSchemas;
use kushi_workspace::{Document, Kind};
use leptos::prelude::*;

use super::GraphState;
use super::subject::{ModelChoice, Subject};
use crate::browser::{download, download_blob};
use crate::editor::{AnyAnalysis, Editor, Language, Text};
use crate::model::{DiagramPane, ModelState};
use crate::shell::{Navigation, Notices, View};
use crate::widgets::{Axis, Menu, MenuItem, Split, Tabs};
use crate::worker::{Task, TaskStatus};

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Model,
    PgSchema,
    JsonSchema,
}

#[component]
pub(super) fn InferPane(subject: Subject) -> impl IntoView {
    let (graph, model) = (
        expect_context::<GraphState>(),
        expect_context::<ModelState>(),
    );
    let (navigation, notices) = (expect_context::<Navigation>(), expect_context::<Notices>());
    let (inferred, export) = (Task::<Inferred>::default(), Task::<()>::default());
    let name = StoredValue::new(format!("{} (inferred)", subject.name()));
    inferred.start("Inferring", |reporter| subject.infer(None, reporter));
    let part = move |part: fn(&Inferred) -> String| {
        Memo::new(move |_| {
            Text::from(
                inferred
                    .answer
                    .get()
                    .map(|answer| part(&answer))
                    .unwrap_or_default(),
            )
        })
    };
    let (eer, pg_schema) = (part(|it| it.eer.clone()), part(|it| it.pg_schema.clone()));
    let json_schema = part(|it| {
        it.json_schema
            .iter()
            .map(|file| format!("// {}\n{}\n", file.name, file.text))
            .collect()
    });
    let document = Memo::new_with_compare(
        move |_| Arc::new(kushi_eer::analyze(&eer.read())),
        |_, _| true,
    );

    let as_document = move || Document::new(Kind::Model, &name.read_value(), &eer.get());
    let open = move |_| {
        if inferred.answer.get().is_some_and(|answer| !answer.strict) && model.strict.get() {
            model.strict.set(false);
            notices.inform(
                "Strict mode is now off, as the model cannot name all that the graph holds.",
            );
        }
        model.shelf.open(as_document());
        navigation.go(View::Model);
    };
    let save = move |ending: &str, text: Memo<Text>| {
        download(
            &(as_document().file_stem() + ending),
            "application/octet-stream",
            text.read().as_bytes(),
        );
    };
    let save_zip = move |_| {
        let Some(answer) = inferred.answer.get() else {
            return;
        };
        let name = as_document().file_stem() + ".zip";
        export.start("Packing", |reporter| async move {
            let ((), zip) = graph
                .worker
                .ask_for_file(ZipSchemas(answer.json_schema.clone()), reporter)
                .await?;
            download_blob(&name, &zip);
            Ok(())
        });
    };

    let form = RwSignal::new(Form::Model);
    let shown = move || {
        let tokens = Language::Tokens(kushi_cypher::tokens);
        let (text, language) = match form.get() {
            Form::Model => (
                eer,
                Language::Analysed(Signal::derive(move || -> AnyAnalysis { document.get() })),
            ),
            Form::PgSchema => (pg_schema, tokens),
            Form::JsonSchema => (json_schema, tokens),
        };
        view! { <Editor label="Inferred schema" text language /> }
    };
    let text = move || {
        let forms = vec![
            (Form::Model, "Model"),
            (Form::PgSchema, "PG-Schema"),
            (Form::JsonSchema, "JSON Schema"),
        ];
        view! {
            <div class="toolbar">
                <Tabs label="Forms of the schema" tabs=forms selected=form />
                <span class="spacer"></span>
                <Show when=move || inferred.answer.read().is_some()>
                    <Menu label="Download">
                        <MenuItem label="Model" on:click=move |_| save(".eer", eer) />
                        <MenuItem label="PG-Schema" on:click=move |_| save(".pgs", pg_schema) />
                        <MenuItem label="JSON Schema (zip)" on:click=save_zip />
                    </Menu>
                    <button class="primary" on:click=open>"Open in the editor"</button>
                </Show>
            </div>
            <TaskStatus status=inferred.status />
            <TaskStatus status=export.status />
            {shown}
        }
    };
    let diagram = move || view! { <Show when=move || inferred.answer.read().is_some()><DiagramPane document /></Show> };
    view! { <Split name="data-infer" axis=Axis::Row share=42 first=text second=diagram /> }
}

#[component]
pub(super) fn DriftPane(subject: Subject) -> impl IntoView {
    let model = expect_context::<ModelState>();
    let inferred = Task::<Inferred>::default();
    let shown = expect_context::<Navigation>().view;
    Effect::new(move || {
        if shown.get() == View::Data {
            let text = model.shelf.text.get().to_string();
            inferred.start("Comparing", |reporter| {
                subject.clone().infer(Some(text), reporter)
            });
        }
    });
    let side = |title: &'static str, differences: Vec<Difference>| {
        let none = differences
            .is_empty()
            .then(|| view! { <p class="soft">"Nothing."</p> });
        let items = differences
            .into_iter()
            .map(|difference| view! { <li>{difference.message}</li> });
        view! { <section aria-label=title><h2>{title}</h2>{none}<ul>{items.collect_view()}</ul></section> }
    };
    let sides = move || {
        let drift = inferred.answer.get()?.drift.clone()?;
        Some([
            side("In the data, but not in the model", drift.only_in_data),
            side("In the model, but not in the data", drift.only_in_model),
        ])
    };
    view! {
        <div class="toolbar"><ModelChoice /></div>
        <TaskStatus status=inferred.status />
        <p class="callout doubtful" hidden=move || !model.has_errors.get()>"The model has errors, so only its valid part is compared."</p>
        <div class="scroll drift" tabindex="0">{sides}</div>
    }
}
