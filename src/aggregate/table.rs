//! The groups or the links as a table that sorts by any column.

use std::sync::Arc;

use kushi_chart::Table;
use leptos::prelude::*;

use super::exploration::Exploration;
use super::stage::Showing;
use crate::widgets::grouped;

const PAGE_ROWS: usize = 100;

#[component]
pub fn AnswerTable(exploration: Exploration, showing: RwSignal<Showing>) -> impl IntoView {
    move || {
        let (answer, of_groups) = (
            exploration.answered()?.answer.clone(),
            showing.get() == Showing::Groups,
        );
        let table = Arc::new(if of_groups {
            Table::of_groups(answer)
        } else {
            Table::of_links(answer)
        });
        Some(view! { <Rows exploration table of_groups /> })
    }
}

#[component]
fn Rows(exploration: Exploration, table: Arc<Table>, of_groups: bool) -> impl IntoView {
    let (headings, table) = (StoredValue::new(table.headings()), StoredValue::new(table));
    let (order, first) = (RwSignal::new((usize::MAX, false)), RwSignal::new(0));
    let rows = Memo::new(move |_| table.read_value().sorted(order.get().0, order.get().1));
    let heading = move |(column, (name, is_number)): (usize, (String, bool))| {
        let sort = move |_| {
            order.update(|it| *it = (column, if it.0 == column { !it.1 } else { is_number }));
            first.set(0);
        };
        let state = move || {
            (order.get().0 == column).then(|| {
                if order.get().1 {
                    "descending"
                } else {
                    "ascending"
                }
            })
        };
        view! { <th class:number=is_number aria-sort=state><button class="quiet" on:click=sort>{name}</button></th> }
    };
    let row = move |&index: &usize| {
        let (cells, headings) = (table.read_value().row(index), headings.get_value());
        let label = format!("Select {}", cells[0]);
        let choice = of_groups.then(|| {
            let is_chosen = move || exploration.selection.read().contains(&index);
            let toggle = move |_| exploration.select(vec![index], true);
            view! { <td><input type="checkbox" aria-label=label prop:checked=is_chosen on:change=toggle /></td> }
        });
        let cell = |(text, (_, is_number)): (String, (String, bool))| view! { <td class:number=is_number>{text}</td> };
        view! { <tr>{choice}{cells.into_iter().zip(headings).map(cell).collect_view()}</tr> }
    };
    let count = move || rows.read().len();
    let end = move || (first.get() + PAGE_ROWS).min(count());
    let range = move || {
        let [from, to, all] = [first.get() + 1, end(), count()].map(|it| grouped(it as u64));
        format!("{from} to {to} of {all}")
    };
    view! {
        <div class="pane">
            <div class="scroll">
                <table class="rows aggregate-table" aria-label=if of_groups { "Groups" } else { "Links" }>
                    <thead>
                        <tr>
                            {of_groups.then(|| view! { <th aria-label="Selected"></th> })}
                            {headings.get_value().into_iter().enumerate().map(heading).collect_view()}
                        </tr>
                    </thead>
                    <tbody>{move || rows.read()[first.get()..end()].iter().map(row).collect_view()}</tbody>
                </table>
            </div>
            <div class="toolbar" hidden=move || count() <= PAGE_ROWS>
                <button disabled=move || first.get() == 0 on:click=move |_| first.update(|it| *it = it.saturating_sub(PAGE_ROWS))>"Previous"</button>
                <button disabled=move || end() == count() on:click=move |_| first.set(end())>"Next"</button>
                <small>{range}</small>
            </div>
        </div>
    }
}
