//! What statements returned: rows, and a picture of their nodes and edges.

use kushi_protocol::{Datum, Node, Relationship, Subgraph, Table};
use leptos::prelude::*;

use crate::picture::{Picture, Sketch, SketchEdge, SketchNode};
use crate::widgets::{Tabs, counted, grouped};

/// How many characters of a datum a cell holds.
const LONGEST_CELL: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Graph,
    Rows,
    Plan,
}

/// The results of a transaction, one statement at a time.
#[component]
pub fn Results(tables: Vec<Table>, idle: bool) -> impl IntoView {
    let Some(last) = tables.len().checked_sub(1) else {
        let advice = "Run a statement with Ctrl+Enter. Several, separated by semicolons, share one transaction.";
        return idle
            .then(|| view! { <p class="empty">{advice}</p> })
            .into_any();
    };
    let chosen = RwSignal::new(last.to_string());
    let options = (0..=last).map(|index| view! { <option value=index selected=index == last>"Statement " {index + 1}</option> });
    let chooser = (last > 0).then(|| {
        view! { <div class="toolbar"><select aria-label="Statement" bind:value=chosen>{options.collect_view()}</select></div> }
    });
    let result = move || {
        let table = tables.get(chosen.read().parse::<usize>().ok()?)?.clone();
        Some(view! { <StatementResult table /> })
    };
    view! { {chooser} {result} }.into_any()
}

#[component]
fn StatementResult(table: Table) -> impl IntoView {
    let subgraph = table.subgraph();
    let tabs = [
        (!subgraph.nodes.is_empty()).then_some((Form::Graph, "Graph")),
        table
            .summary
            .plan
            .is_some()
            .then_some((Form::Plan, "Query plan")),
        Some((Form::Rows, "Rows")),
    ];
    let tabs: Vec<_> = tabs.into_iter().flatten().collect();
    let form = RwSignal::new(tabs[0].0);
    let summary = summary(&table);
    let warning = |warning: &String| view! { <p class="callout doubtful">{warning.clone()}</p> };
    let warnings = table
        .summary
        .warnings
        .iter()
        .take(3)
        .map(warning)
        .collect_view();
    let body = move || match form.get() {
        Form::Graph => view! { <Graph subgraph=subgraph.clone() /> }.into_any(),
        Form::Plan => {
            view! { <pre class="scroll query-plan" tabindex="0">{table.summary.plan.clone()}</pre> }
                .into_any()
        }
        Form::Rows => rows(&table),
    };
    view! {
        <div class="toolbar">
            <Tabs label="Form of the result" tabs selected=form />
            <span class="spacer"></span>
            <small role="status">{summary}</small>
        </div>
        {warnings}
        {body}
    }
}

#[component]
fn Graph(subgraph: Subgraph) -> impl IntoView {
    let Subgraph {
        nodes,
        relationships,
    } = subgraph;
    let node = |node: &Node| SketchNode {
        label: node.labels.join(":"),
        caption: node.caption(),
        marked: false,
    };
    let edge = |(relationship, [from, to]): (Relationship, [usize; 2])| SketchEdge {
        from,
        to,
        label: relationship.edge_type,
        marked: false,
    };
    let sketch = Sketch {
        nodes: nodes.iter().map(node).collect(),
        edges: relationships.into_iter().map(edge).collect(),
    };
    let picked = RwSignal::new(None);
    let details = move || {
        let node: &Node = nodes.get(picked.get()?)?;
        Some(
            view! { <p class="callout details" tabindex="0"><code>{clip(node.to_string())}</code></p> },
        )
    };
    view! {
        <Picture label="The nodes and edges of the result" sketch on_select=move |index: usize| picked.set(Some(index)) />
        {details}
    }
}

fn rows(table: &Table) -> AnyView {
    if table.columns.is_empty() {
        return view! { <p class="empty">"Done. The statement returns no rows."</p> }.into_any();
    }
    let heading = |name: &String| view! { <th scope="col">{name.clone()}</th> };
    let cell = |datum: &Datum| view! { <td class:soft=*datum == Datum::Null>{clip(datum.to_string())}</td> };
    let row = |row: &Vec<Datum>| view! { <tr>{row.iter().map(cell).collect_view()}</tr> };
    view! {
        <div class="scroll" tabindex="0">
            <table class="rows results">
                <thead><tr>{table.columns.iter().map(heading).collect_view()}</tr></thead>
                <tbody>{table.rows.iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}

fn summary(table: &Table) -> String {
    let first = if table.truncated { "The first " } else { "" };
    let changes = table
        .summary
        .changes
        .iter()
        .map(|(name, count)| format!(" · {name}: {}", grouped(*count)));
    format!(
        "{first}{}{}",
        counted(table.rows.len(), "row"),
        changes.collect::<String>()
    )
}

fn clip(text: String) -> String {
    match text.char_indices().nth(LONGEST_CELL) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}
