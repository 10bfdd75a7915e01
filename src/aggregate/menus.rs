//! The query as menus, with a row for each clause.

use kushi_jobs::aggregate::{Clause, Edit};
use kushi_pattern::Comparison;
use leptos::prelude::*;
use web_sys::{Event, HtmlSelectElement, SubmitEvent};

use super::exploration::Exploration;
use crate::widgets::{Glyph, IconButton};

/// Each clause's keyword, its heading, and what its menu does.
const ROWS: [(&str, &str, &str); 7] = [
    ("facts", "Facts", "Choose the facts"),
    ("match", "Subgraph", "Add a neighbour"),
    ("where", "Where", "Add a condition"),
    ("by", "Group by", "Add a dimension"),
    ("hierarchy", "Levels", "Add a level"),
    ("link", "Link", "Choose the link"),
    ("measure", "Measure", "Add a measure"),
];

#[component]
pub fn Menus(exploration: Exploration) -> impl IntoView {
    // While the text has a fault, the menus stay as they were, switched off.
    let clauses = Memo::new(move |before: Option<&Vec<Clause>>| {
        match (exploration.survey.answer.get(), exploration.query.get()) {
            (Some(catalogue), Some(query)) => catalogue.clauses(&query),
            _ => before.cloned().unwrap_or_default(),
        }
    });
    let row = move |(name, heading, action): (&'static str, &'static str, &'static str)| {
        let clause = Memo::new(move |_| clauses.read().iter().find(|it| it.name == name).cloned());
        let item = move |(words, removal): (String, Option<Edit>)| {
            let label = format!("Remove {words}");
            let button = removal.map(|edit| view! { <IconButton glyph=Glyph::Close label on:click=move |_| exploration.edit(&edit) /> });
            view! { <span class="query-item"><code title=words.clone()>{words.clone()}</code>{button}</span> }
        };
        let items = move || {
            clause
                .get()
                .map(|it| it.items.into_iter().map(item).collect_view())
        };
        let choices = move || clause.get().map(|it| it.choices).unwrap_or_default();
        let options = Signal::derive(move || {
            choices()
                .into_iter()
                .map(|it| (it.section, it.label))
                .collect()
        });
        let pick = move |index: usize| {
            if let Some(choice) = choices().get(index) {
                exploration.edit(&choice.edit);
            }
        };
        let words = if action.starts_with("Add") {
            "Add…"
        } else {
            "Choose…"
        };
        let menu = match name {
            "where" => view! { <NewCondition exploration label=action /> }.into_any(),
            _ => view! { <Picker words label=action options on_pick=pick /> }.into_any(),
        };
        view! {
            <div class="query-row" role="group" aria-label=heading>
                <span class="soft">{heading}</span>
                <div>{items}{menu}{(name == "by").then(|| view! { <Each exploration /> })}</div>
            </div>
        }
    };
    view! {
        <div class="scroll">
            <fieldset class="query-menus" aria-label="Query" disabled=move || exploration.query.read().is_none()>
                {ROWS.map(row)}
            </fieldset>
        </div>
    }
}

/// A list that does something when an entry is picked, and then shows `words` again.
#[component]
pub fn Picker(
    words: &'static str,
    label: &'static str,
    /// The heading and the words of each entry.
    options: Signal<Vec<(String, String)>>,
    #[prop(into)] on_pick: Callback<(usize,)>,
) -> impl IntoView {
    let entries = move || {
        let numbered = Vec::from_iter(options.get().into_iter().enumerate());
        let section = |same: &[(usize, (String, String))]| {
            let entries = same
                .iter()
                .map(|(index, it)| view! { <option value=*index>{it.1.clone()}</option> });
            match same[0].1.0.clone() {
                heading if heading.is_empty() => entries.collect_view().into_any(),
                heading => {
                    view! { <optgroup label=heading>{entries.collect_view()}</optgroup> }.into_any()
                }
            }
        };
        numbered
            .chunk_by(|a, b| a.1.0 == b.1.0)
            .map(section)
            .collect_view()
    };
    let pick = move |event: Event| {
        let list = event_target::<HtmlSelectElement>(&event);
        let index = list.value().parse();
        list.set_value("");
        if let Ok(index) = index {
            on_pick.run((index,));
        }
    };
    view! {
        <select class="picker" aria-label=label title=label disabled=move || options.read().is_empty() on:change=pick>
            <option value="">{words}</option>
            {entries}
        </select>
    }
}

#[component]
fn Each(exploration: Exploration) -> impl IntoView {
    let is = move |test: fn(&kushi_query::Query) -> bool| {
        exploration.query.read().as_ref().is_some_and(test)
    };
    view! {
        <label title="Count a fact under each of its values, and not once under their exact set">
            <input
                type="checkbox"
                prop:checked=move || is(|query| query.each)
                disabled=move || is(|query| query.dimensions.is_empty())
                on:change=move |event| exploration.edit(&Edit::Each(event_target_checked(&event)))
            />
            "each value"
        </label>
    }
}

#[component]
fn NewCondition(exploration: Exploration, label: &'static str) -> impl IntoView {
    let terms = exploration.terms;
    let (chosen, sign, typed) = (
        RwSignal::new(None),
        RwSignal::new(String::new()),
        RwSignal::new(String::new()),
    );
    let term = move || {
        terms
            .read()
            .iter()
            .find(|it| Some(&it.expression) == chosen.read().as_ref())
            .cloned()
    };
    let options = Signal::derive(move || {
        terms
            .read()
            .iter()
            .map(|it| (String::new(), it.expression.to_string()))
            .collect()
    });
    let pick = move |index: usize| {
        chosen.set(terms.read().get(index).map(|it| it.expression.clone()));
        sign.set(Comparison::Equal.sign().to_owned());
        typed.set(String::new());
    };
    let add = move |event: SubmitEvent| {
        event.prevent_default();
        let comparison = Comparison::ALL
            .into_iter()
            .find(|it| it.sign() == *sign.read());
        if let (Some(term), Some(comparison)) = (term(), comparison) {
            chosen.set(None);
            exploration.edit(&Edit::Where(term.compared(comparison, &typed.get())));
        }
    };
    let form = move || {
        let term = term()?;
        Some(view! {
            <form class="query-condition" on:submit=add>
                <code>{term.expression.to_string()}</code>
                <select aria-label="Comparison" on:change=move |event| sign.set(event_target_value(&event))>
                    {Comparison::ALL.map(|it| view! { <option>{it.sign()}</option> })}
                </select>
                <input aria-label="Value" list="query-values" required bind:value=typed />
                <datalist id="query-values">
                    {term.values.iter().map(|value| view! { <option value=value.to_string()></option> }).collect_view()}
                </datalist>
                <button>"Add"</button>
                <IconButton glyph=Glyph::Close label="Add no condition" on:click=move |_| chosen.set(None) />
            </form>
        })
    };
    view! { <Picker words="Add…" label options on_pick=pick /> {form} }
}
