//! How the loaded graph stands to the chosen rule, with each violation drawn.

use std::sync::Arc;

use kushi_jobs::rules::{Exhibit, Findings, Reading};
use kushi_pattern::Literal;
use leptos::prelude::*;

use super::checks::Checks;
use super::export::ExportMenu;
use super::state::Builder;
use crate::data::{GraphChip, GraphState};
use crate::picture::{Picture, Sketch, SketchEdge, SketchNode};
use crate::widgets::{Glyph, Icon, grouped};
use crate::worker::{Task, TaskStatus};

/// How many violations are drawn at a time.
const PAGE: usize = 12;

#[derive(Clone, PartialEq)]
enum Standing {
    /// There is nothing to check, for this reason.
    Idle(&'static str),
    Pending,
    Known(Arc<Findings>),
}

#[component]
pub fn Results(builder: Builder, checks: Checks) -> impl IntoView {
    let graph = expect_context::<GraphState>();
    let standing = Memo::new(move |_| {
        let (document, rule) = (builder.document.get(), builder.rule.get());
        let Some(declaration) = builder
            .chosen
            .get()
            .and_then(|it| document.declarations().get(it))
        else {
            return Standing::Idle("What breaks a rule is shown here.");
        };
        Standing::Idle(match () {
            _ if declaration.is_intact && rule.pattern.nodes.is_empty() => {
                "Draw the pattern that the rule is about."
            }
            _ if declaration.is_intact && rule.conclusions.is_empty() => {
                "Add a conclusion: what must hold wherever the pattern occurs."
            }
            _ if !declaration.is_valid => "The rule has an error, which is listed under its text.",
            _ if graph.loaded.read().is_none() => {
                "Load a graph to see whether the rule holds in it."
            }
            _ => return checks.of(&rule).map_or(Standing::Pending, Standing::Known),
        })
    });
    let lacking = move || {
        let lacking = builder.survey.answer.get()?.lacking(&builder.rule.read());
        let text = format!("The graph has no {}.", lacking.join(" and no "));
        (!lacking.is_empty()).then(|| view! { <p class="callout doubtful">{text}</p> })
    };
    let findings = move || match standing.get() {
        Standing::Known(findings) => Some(findings),
        _ => None,
    };
    let count = move || findings().map(|it| it.violations);
    let verdict = move || findings().map(|it| verdict(&it));
    let is_stopped = move || checks.task.status.progress.read().is_none();
    let body = move |standing| match standing {
        Standing::Idle(reason) => view! { <p class="empty">{reason}</p> }.into_any(),
        Standing::Pending => view! {
            <p class="empty" hidden=move || !is_stopped()>
                <button on:click=move |_| checks.resume()>"Check again"</button>
            </p>
        }
        .into_any(),
        Standing::Known(findings) => view! { <Violations findings /> }.into_any(),
    };
    let export = Task::<()>::default();
    view! {
        <div class="toolbar">
            <p class="verdict" role="status" aria-label="Verdict" data-violations=count>{verdict}</p>
            <span class="spacer"></span>
            <GraphChip />
            <ExportMenu builder task=export />
        </div>
        <TaskStatus status=checks.task.status />
        <TaskStatus status=export.status />
        <TaskStatus status=builder.survey.status />
        {lacking}
        <div class="scroll findings" tabindex="0" role="region" aria-label="Violations">{move || body(standing.get())}</div>
    }
}

fn verdict(findings: &Findings) -> AnyView {
    let matches = amount(findings.matches, "match", "matches");
    let (class, glyph, word, counts) = match findings.violations {
        0 => (
            "good",
            Glyph::Check,
            "Holds",
            format!("no violation in {matches}"),
        ),
        count => {
            let violations = amount(count, "violation", "violations");
            (
                "bad",
                Glyph::Alert,
                "Fails",
                format!("{violations} in {matches}"),
            )
        }
    };
    view! { <strong class=class><Icon glyph /> {word}</strong> " " <span>{counts}</span> }
        .into_any()
}

fn amount(count: u64, one: &str, many: &str) -> String {
    match count {
        1 => format!("1 {one}"),
        u64::MAX => format!("at least {} {many}", grouped(count)),
        _ => format!("{} {many}", grouped(count)),
    }
}

#[component]
fn Violations(findings: Arc<Findings>) -> impl IntoView {
    if findings.violations == 0 {
        let text = match findings.matches {
            0 => {
                "Nothing in the graph fits the pattern and the premises, so nothing can break the rule."
            }
            _ => "Every match meets the conclusions.",
        };
        return view! { <p class="empty">{text}</p> }.into_any();
    }
    let (total, undrawn) = (findings.exhibits.len(), findings.undrawn());
    let shown = RwSignal::new(PAGE);
    let rest = (undrawn > 0).then(|| {
        let count = amount(undrawn, "more violation is", "more violations are");
        format!("{count} not drawn. Export lists more.")
    });
    let card = move |index: usize| card(&findings.exhibits[index], index + 1);
    view! {
        <ol class="violations">
            <For each=move || 0..shown.get().min(total) key=|index| *index children=card />
        </ol>
        <p class="more">
            <button hidden=move || total <= shown.get() on:click=move |_| *shown.write() += PAGE>"Show more"</button>
            <small hidden=move || shown.get() < total>{rest}</small>
        </p>
    }
    .into_any()
}

fn card(exhibit: &Exhibit, number: usize) -> AnyView {
    let failing = match &exhibit.failing {
        Literal::False => view! { "This must never occur" }.into_any(),
        literal => view! { <code>{literal.to_string()}</code> " does not hold" }.into_any(),
    };
    let orders = (exhibit.orders > 1).then(|| {
        let title = "The same nodes and edges break the rule in this many orders";
        view! { <small title=title>{format!("in {} orders", exhibit.orders)}</small> }
    });
    let reading = |reading: &Reading| {
        let value = reading
            .value
            .clone()
            .unwrap_or_else(|| "missing".to_owned());
        fact(reading.property.to_string(), value, reading.is_blamed)
    };
    let is_identity = matches!(exhibit.failing, Literal::Identity { .. });
    let nodes = exhibit
        .nodes
        .iter()
        .filter(|node| is_identity && node.is_blamed);
    let ids = nodes.map(|node| fact(node.variables.join(", "), format!("node {}", node.id), true));
    view! {
        <li>
            <header><p>{failing}</p> {orders}</header>
            <Picture label=format!("Violation {number}") sketch=sketch(exhibit) />
            <dl>{ids.chain(exhibit.readings.iter().map(reading)).collect_view()}</dl>
        </li>
    }
    .into_any()
}

fn fact(name: String, value: String, is_blamed: bool) -> AnyView {
    view! { <div class:blamed=is_blamed><dt>{name}</dt> " " <dd>{value}</dd></div> }.into_any()
}

fn sketch(exhibit: &Exhibit) -> Sketch {
    let nodes = exhibit.nodes.iter().map(|node| SketchNode {
        label: format!("{}:{}", node.variables.join(","), node.labels.join(":"))
            .trim_end_matches(':')
            .to_owned(),
        caption: node.caption.clone(),
        marked: node.is_blamed,
    });
    let edges = exhibit.edges.iter().map(|edge| SketchEdge {
        from: edge.from,
        to: edge.to,
        label: edge.edge_type.clone(),
        marked: edge.is_blamed,
    });
    Sketch {
        nodes: nodes.collect(),
        edges: edges.collect(),
    }
}
