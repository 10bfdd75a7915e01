//! Where the graph breaks the chosen model.

use std::collections::BTreeMap;
use std::sync::Arc;

use kushi_check::{Element, Example, Report, Verdict};
use kushi_jobs::{Check, ListViolations};
use leptos::prelude::*;

use super::inspector::Inspected;
use super::subject::{ModelChoice, Subject};
use crate::model::{DiagramPane, ModelState};
use crate::shell::{Navigation, View};
use crate::widgets::{Axis, Menu, MenuItem, Split, counted, grouped};
use crate::worker::{Task, TaskStatus};

#[component]
pub(super) fn CheckPane(subject: Subject) -> impl IntoView {
    let model = expect_context::<ModelState>();
    let (report, export) = (Task::<Report>::default(), Task::<()>::default());
    let subject = StoredValue::new(subject);
    let check = move || {
        let check = Check {
            model: model.shelf.text.get().to_string(),
            strict: model.strict.get(),
        };
        Some(check).filter(|_| !model.has_errors.get())
    };
    let shown = expect_context::<Navigation>().view;
    Effect::new(move || {
        // A database is not audited anew for each key that is pressed in the Model view.
        if matches!(*subject.read_value(), Subject::Database { .. }) && shown.get() != View::Data {
            return;
        }
        match check() {
            Some(check) => report.start("Checking", |reporter| {
                subject.get_value().check(check, reporter)
            }),
            None => report.clear(),
        }
    });
    // The badges outlive the view's turn on show, so that they follow the model while it is edited.
    Effect::new(move || {
        model.badges.set(
            report
                .answer
                .get()
                .map(|report| badges(&report))
                .unwrap_or_default(),
        )
    });
    on_cleanup(move || model.badges.set(Vec::new()));

    let save = move |as_csv: bool| {
        if let Some(check) = check() {
            export.start("Listing the violations", |reporter| {
                subject
                    .get_value()
                    .download_violations(ListViolations { check, as_csv }, reporter)
            });
        }
    };
    let selected = RwSignal::new(None);
    let verdicts = move || {
        view! {
            <div class="toolbar">
                <ModelChoice />
                <label><input type="checkbox" bind:checked=model.strict />"Strict"</label>
                <span class="spacer"></span>
                <Menu label="Export violations">
                    <MenuItem label="CSV" on:click=move |_| save(true) />
                    <MenuItem label="JSON" on:click=move |_| save(false) />
                </Menu>
            </div>
            <TaskStatus status=report.status />
            <TaskStatus status=export.status />
            <Show when=move || model.has_errors.get()>
                <p class="empty">"The model has errors. Mend them in the Model view to check against it."</p>
            </Show>
            {move || report.answer.get().map(|report| verdicts(report, selected))}
        }
    };
    let diagram = move || {
        view! { <Inspected selected><DiagramPane document=model.document shelf=model.shelf badges=model.badges /></Inspected> }
    };
    view! { <Split name="data-check" axis=Axis::Row share=40 first=verdicts second=diagram /> }
}

fn badges(report: &Report) -> Vec<(String, u64)> {
    let mut counts = BTreeMap::new();
    for verdict in report.broken() {
        if let Some(subject) = &verdict.subject {
            *counts.entry(subject.clone()).or_default() += verdict.violations;
        }
    }
    counts.into_iter().collect()
}

fn verdicts(report: Arc<Report>, selected: RwSignal<Option<Element>>) -> impl IntoView {
    let (broken, all) = (report.broken().count(), report.rules.len());
    let headline = match report.violations() {
        0 => format!(
            "The graph fits the model: {} checked, none broken.",
            counted(all, "rule")
        ),
        count => format!(
            "{} in {broken} of {}.",
            counted(count as usize, "violation"),
            counted(all, "rule")
        ),
    };
    let holding = report
        .rules
        .iter()
        .filter(|verdict| verdict.violations == 0);
    let holding = holding.map(|verdict| view! { <li>{verdict.meaning.clone()}</li> });
    view! {
        <p class="callout" class:good=broken == 0 class:bad=broken != 0 role="status">{headline}</p>
        <div class="scroll verdicts">
            {report.broken().map(|verdict| broken_rule(verdict, broken <= 5, selected)).collect_view()}
            <details>
                <summary><span class="badge good">{grouped((all - broken) as u64)}</span>"Rules that hold"</summary>
                <ul class="soft">{holding.collect_view()}</ul>
            </details>
        </div>
    }
}

fn broken_rule(
    verdict: &Verdict,
    open: bool,
    selected: RwSignal<Option<Element>>,
) -> impl IntoView + use<> {
    let example = |example: &Example| {
        let (message, offender) = (
            example.message.clone(),
            example.bindings.first().and_then(|binding| binding.element),
        );
        match offender {
            Some(_) => view! { <li><button class="plain link" on:click=move |_| selected.set(offender)>{message}</button></li> }.into_any(),
            None => view! { <li>{message}</li> }.into_any(),
        }
    };
    let unlisted = Some(verdict.unlisted()).filter(|count| *count > 0);
    view! {
        <details open=open && verdict.violations <= 10>
            <summary>
                <span class="badge bad">{grouped(verdict.violations)}</span>
                <span>{verdict.name.clone()} <small>{verdict.meaning.clone()}</small></span>
            </summary>
            <ul>
                {verdict.examples.iter().map(example).collect_view()}
                {unlisted.map(|count| view! { <li class="soft">{format!("and {} more, which the export lists", grouped(count))}</li> })}
            </ul>
        </details>
    }
}
