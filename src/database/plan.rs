//! A plan and its verdict, on the page.

use kushi_protocol::{Applied, BrokenRule, Offender, Plan, RuleChange};
use leptos::prelude::*;

use crate::widgets::{counted, grouped};

/// How many entries of one list are shown.
const MOST_SHOWN: usize = 500;

/// How an apply ended, with the violations that stopped it.
#[component]
pub fn Verdict(applied: Applied, removal: bool, on_offender: Callback<String>) -> impl IntoView {
    let sentence = match applied {
        Applied::Unchanged if removal => "Kushi has nothing installed in this database.",
        Applied::Unchanged => "Nothing to change. The database enforces this model already.",
        Applied::Ready => {
            "The data satisfies the model, so the plan can be applied. Nothing has been changed yet."
        }
        Applied::Changed if removal => "Removed all that Kushi installed.",
        Applied::Changed => "Applied. The database now enforces the model.",
        Applied::Stopped(_) => {
            "The data breaks the model, so nothing was changed. Mend the data or the model."
        }
        Applied::Overtaken(_) => {
            "The model is now enforced, but data written during the apply breaks it."
        }
    };
    let broken = match applied {
        Applied::Stopped(broken) | Applied::Overtaken(broken) => broken,
        _ => Vec::new(),
    };
    let tone = if broken.is_empty() {
        "callout good"
    } else {
        "callout bad"
    };
    let heading = counted(broken.len(), "broken rule");
    view! {
        <p class=tone role="status">{sentence}</p>
        {section(heading, true, broken, move |rule| broken_rule(rule, on_offender))}
    }
}

/// The rules that come and go, and the steps that it takes.
#[component]
pub fn PlanDetails(plan: Plan) -> impl IntoView {
    let change = |sign: &'static str, tone: &'static str| {
        move |RuleChange { rule, meaning }| {
            view! { <code class=tone>{sign} " " {rule}</code> <p class="soft">{meaning}</p> }
                .into_any()
        }
    };
    let rules =
        |changes: &[RuleChange], fate: &str| format!("{} {fate}", counted(changes.len(), "rule"));
    view! {
        {plan.warning.map(|warning| view! { <p class="callout doubtful">{warning}</p> })}
        {section(counted(plan.steps.len(), "step"), false, plan.steps, IntoAny::into_any)}
        {section(rules(&plan.removed, "to remove"), true, plan.removed, change("−", "bad"))}
        {section(rules(&plan.added, "to add"), true, plan.added, change("+", "good"))}
        {(plan.kept > 0).then(|| view! { <p class="kept soft">{counted(plan.kept, "rule")} " kept"</p> })}
    }
}

fn broken_rule(broken: BrokenRule, on_offender: Callback<String>) -> AnyView {
    let rest = broken
        .violations
        .saturating_sub(broken.examples.len() as u64);
    let offender = |Offender { id, description }| {
        view! {
            <button class="quiet offender" title="Show it in the console" on:click=move |_| on_offender.run(id.clone())>
                {description}
            </button>
        }
    };
    view! {
        <code>{broken.rule}</code> " " <span class="badge bad">{grouped(broken.violations)}</span>
        <p class="soft">{broken.meaning}</p>
        {broken.examples.into_iter().map(offender).collect_view()}
        {more(rest)}
    }
    .into_any()
}

fn section<T>(
    heading: String,
    open: bool,
    items: Vec<T>,
    render: impl Fn(T) -> AnyView,
) -> Option<AnyView> {
    let rest = items.len().saturating_sub(MOST_SHOWN) as u64;
    (!items.is_empty()).then(|| {
        let items = items.into_iter().take(MOST_SHOWN).map(|item| view! { <li>{render(item)}</li> });
        view! { <details open=open><summary>{heading}</summary> <ul>{items.collect_view()}</ul> {more(rest)}</details> }.into_any()
    })
}

fn more(rest: u64) -> Option<impl IntoView> {
    (rest > 0).then(|| view! { <small class="more">"and " {grouped(rest)} " more"</small> })
}
