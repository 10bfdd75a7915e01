//! The graph's labels and edge types, and a table of each.

use std::sync::Arc;

use kushi_check::Element;
use kushi_jobs::{Cell, PAGE_ROWS, Page, Row, Rows, Scope, Tally};
use leptos::prelude::*;

use super::inspector::Inspected;
use super::{GraphState, LoadedGraph};
use crate::widgets::{Axis, Split, counted, grouped};
use crate::worker::{Task, TaskStatus};

#[component]
pub(super) fn Browse(loaded: Arc<LoadedGraph>) -> impl IntoView {
    let commonest = loaded
        .overview
        .labels
        .iter()
        .max_by_key(|label| label.count);
    let scope = commonest.map_or(Scope::Nodes, |label| Scope::Label(label.name.clone()));
    let request = RwSignal::new(Rows {
        scope,
        ..Rows::default()
    });
    let selected = RwSignal::new(None);
    let scopes = move || view! { <Scopes loaded request /> };
    let table = move || view! { <Inspected selected><Table request selected /></Inspected> };
    view! { <Split name="data-scopes" axis=Axis::Row share=17 first=scopes second=table /> }
}

#[component]
fn Scopes(loaded: Arc<LoadedGraph>, request: RwSignal<Rows>) -> impl IntoView {
    let overview = &loaded.overview;
    let entry = move |scope: Scope, name: &str, count: usize| {
        let own = scope.clone();
        let current = move || (request.read().scope == own).then_some("true");
        let choose = move |_| {
            let search = request.read().search.clone();
            request.set(Rows {
                scope: scope.clone(),
                search,
                ..Rows::default()
            });
        };
        view! {
            <button aria-current=current on:click=choose>
                <span>{name.to_owned()}</span>
                <small>{grouped(count as u64)}</small>
            </button>
        }
    };
    let entries = |tallies: &[Tally], scope: fn(String) -> Scope| {
        tallies
            .iter()
            .map(|tally| entry(scope(tally.name.clone()), &tally.name, tally.count))
            .collect_view()
    };
    view! {
        <div class="scroll choices" role="group" aria-label="Labels and edge types">
            <h3>"Nodes"</h3>
            {entry(Scope::Nodes, "All nodes", overview.nodes)}
            {entries(&overview.labels, Scope::Label)}
            {(overview.unlabelled > 0).then(|| entry(Scope::Unlabelled, "Without a label", overview.unlabelled))}
            {(overview.edges > 0).then(|| view! { <h3>"Edges"</h3> })}
            {entries(&overview.edge_types, Scope::EdgeType)}
        </div>
    }
}

#[component]
fn Table(request: RwSignal<Rows>, selected: RwSignal<Option<Element>>) -> impl IntoView {
    let worker = expect_context::<GraphState>().worker;
    let page = Task::<Page>::default();
    Effect::new(move || {
        let request = request.get();
        page.start("Searching", |reporter| worker.ask(request, reporter));
    });
    let total = Memo::new(move |_| page.answer.get().map_or(0, |page| page.total));
    let offset = move || request.read().offset;
    let extent = move || match total.get() {
        total if total <= PAGE_ROWS => counted(total, "row"),
        total => {
            let [first, last, total] =
                [offset() + 1, total.min(offset() + PAGE_ROWS), total].map(|n| grouped(n as u64));
            format!("{first}–{last} of {total}")
        }
    };
    let search = move |event| {
        request
            .update(|request| (request.search, request.offset) = (event_target_value(&event), 0));
    };
    let table = move |page: Arc<Page>| {
        let of_edges = page
            .rows
            .first()
            .is_some_and(|row| matches!(row.element, Element::Edge(_)));
        let headings = page.columns.iter().enumerate().map(|(column, name)| {
            let first = page
                .rows
                .iter()
                .find_map(|row| row.cells.get(column)?.as_ref());
            heading(
                name.clone(),
                first.is_some_and(|cell| cell.is_number),
                request,
            )
        });
        view! {
            <div class="scroll">
                <table class="rows">
                    <thead>
                        <tr>
                            <th class="soft">"<id>"</th>
                            <th class="soft">{if of_edges { "<ends>" } else { "<labels>" }}</th>
                            {headings.collect_view()}
                        </tr>
                    </thead>
                    <tbody>{page.rows.iter().map(|row| table_row(row.clone(), selected)).collect_view()}</tbody>
                </table>
                {page.rows.is_empty().then(|| view! { <p class="empty">"Nothing matches."</p> })}
            </div>
        }
    };
    view! {
        <div class="toolbar">
            <input type="search" aria-label="Search the rows" placeholder="Search any value" on:input=search />
            <span class="spacer"></span>
            <span class="soft" role="status">{extent}</span>
            <button disabled=move || offset() == 0 on:click=move |_| request.write().offset -= PAGE_ROWS>"Previous"</button>
            <button disabled=move || total.get() <= offset() + PAGE_ROWS on:click=move |_| request.write().offset += PAGE_ROWS>"Next"</button>
        </div>
        <TaskStatus status=page.status />
        {move || page.answer.get().map(table)}
    }
}

fn heading(name: String, is_number: bool, request: RwSignal<Rows>) -> impl IntoView {
    let column = name.clone();
    let downwards = Signal::derive(move || {
        let order = request.read().order.clone();
        order
            .filter(|(sorted, _)| *sorted == column)
            .map(|(_, downwards)| downwards)
    });
    let column = name.clone();
    let sort = move |_| {
        let order = Some((column.clone(), downwards.get() == Some(false)));
        request.update(|request| (request.order, request.offset) = (order, 0));
    };
    let state = move || {
        downwards
            .get()
            .map(|downwards| if downwards { "descending" } else { "ascending" })
    };
    view! { <th aria-sort=state class:number=is_number><button class="plain" on:click=sort>{name}</button></th> }
}

fn table_row(row: Row, selected: RwSignal<Option<Element>>) -> impl IntoView {
    let element = Some(row.element);
    let cell = |cell: Option<Cell>| {
        let Cell { text, is_number } = cell.clone().unwrap_or_default();
        view! { <td class:number=is_number class:blank=cell.is_some() && text.is_empty()>{text.clone()}</td> }
    };
    view! {
        <tr class="selectable" class:selected=move || selected.get() == element on:click=move |_| selected.set(element)>
            <td><button class="plain link">{row.id}</button></td>
            <td class="soft">{row.outline}</td>
            {row.cells.into_iter().map(cell).collect_view()}
        </tr>
    }
}
