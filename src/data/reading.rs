//! How the files were read: the readers' warnings, and the guesses that the user can change.

use std::sync::Arc;

use kushi_formats::{ColumnGuess, EndGuess, Guess, Role};
use leptos::prelude::*;
use web_sys::SubmitEvent;

use super::{GraphState, LoadedGraph};
use crate::widgets::{Dialog, counted};

const TYPES: [&str; 6] = ["string", "int", "float", "bool", "date", "datetime"];

#[component]
pub(super) fn Reading(loaded: Arc<LoadedGraph>) -> impl IntoView {
    let warnings = (!loaded.warnings.is_empty()).then(|| {
        let items = loaded
            .warnings
            .iter()
            .map(|warning| view! { <li>{warning.clone()}</li> });
        view! {
            <details class="callout doubtful warnings" open=loaded.warnings.len() <= 3>
                <summary>{counted(loaded.warnings.len(), "warning")}</summary>
                <ul tabindex="0">{items.collect_view()}</ul>
            </details>
        }
    });
    let guesses = (!loaded.guesses.is_empty()).then(|| view! { <Guesses loaded /> });
    (warnings, guesses)
}

#[component]
fn Guesses(loaded: Arc<LoadedGraph>) -> impl IntoView {
    let graph = expect_context::<GraphState>();
    let open = RwSignal::new(false);
    let guesses: Vec<_> = loaded.guesses.iter().cloned().map(RwSignal::new).collect();
    let forms = guesses.iter().map(|&guess| form(guess)).collect_view();
    let summary = loaded.guesses.iter().map(|guess| {
        let role = if matches!(guess.role, Role::Nodes { .. }) {
            "nodes"
        } else {
            "edges"
        };
        format!("{} as {} {role}", guess.file, guess.name)
    });
    let summary = format!("Read {}.", summary.collect::<Vec<_>>().join(", "));
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        open.set(false);
        graph.reread(loaded.name.clone(), guesses.iter().map(Get::get).collect());
    };
    view! {
        <p class="callout">
            {summary} " "
            <button class="plain link" on:click=move |_| open.set(true)>"Change how the tables are read"</button>
        </p>
        <Dialog title="How the tables are read" open>
            <form class="guesses" on:submit=submit>
                {forms}
                <div class="actions"><button class="primary">"Read again"</button></div>
            </form>
        </Dialog>
    }
}

fn form(guess: RwSignal<Guess>) -> AnyView {
    let Guess {
        file,
        name,
        columns,
        ..
    } = guess.get_untracked();
    let names: Vec<String> = columns.iter().map(|column| column.name.clone()).collect();
    let end = |column: String| EndGuess {
        column,
        label: None,
    };
    let first_two = [names.first(), names.get(1).or(names.first())]
        .map(|name| end(name.cloned().unwrap_or_default()));
    let is_edges = Memo::new(move |_| matches!(guess.read().role, Role::Edges { .. }));
    let role = if is_edges.get_untracked() {
        "an edge"
    } else {
        "a node"
    };
    let role = choice(
        "Each row is",
        ["a node", "an edge"].map(String::from).into(),
        role,
        move |role| {
            let [from, to] = first_two.clone();
            guess.write().role = if role == "a node" {
                Role::Nodes { id: None }
            } else {
                Role::Edges { from, to }
            };
        },
    );
    let ids = move || {
        is_edges.track();
        match guess.get_untracked().role {
            Role::Nodes { id } => {
                let options = [String::new()].into_iter().chain(names.clone()).collect();
                vec![choice(
                    "Id column",
                    options,
                    &id.unwrap_or_default(),
                    move |id| {
                        guess.write().role = Role::Nodes {
                            id: Some(id).filter(|id| !id.is_empty()),
                        };
                    },
                )]
            }
            Role::Edges { from, to } => [("From", from), ("To", to)]
                .map(|(label, chosen)| {
                    choice(label, names.clone(), &chosen.column, move |column| {
                        if let Role::Edges { from, to } = &mut guess.write().role {
                            *(if label == "From" { from } else { to }) = end(column);
                        }
                    })
                })
                .into(),
        }
    };
    let column = move |(index, ColumnGuess { name, value_type })| {
        let mut types: Vec<String> = TYPES.map(String::from).into();
        types.extend(Some(value_type.clone()).filter(|it| !TYPES.contains(&it.as_str())));
        choice(
            &format!("Type of {name}"),
            types,
            &value_type,
            move |chosen| {
                let columns: &mut Vec<ColumnGuess> = &mut guess.write().columns;
                let column: &mut ColumnGuess = &mut columns[index];
                column.value_type = chosen;
            },
        )
    };
    view! {
        <fieldset>
            <legend>{file}</legend>
            {role}
            <label>"Label or type" <input required value=name on:input=move |event| guess.write().name = event_target_value(&event) /></label>
            {ids}
            {columns.into_iter().enumerate().map(column).collect_view()}
        </fieldset>
    }
    .into_any()
}

fn choice(
    label: &str,
    options: Vec<String>,
    chosen: &str,
    choose: impl Fn(String) + 'static,
) -> AnyView {
    let option = |text: String| view! { <option value=text.clone() selected=text == chosen>{text.clone()}</option> };
    view! {
        <label>
            {label.to_owned()}
            <select on:change=move |event| choose(event_target_value(&event))>{options.into_iter().map(option).collect_view()}</select>
        </label>
    }
    .into_any()
}
