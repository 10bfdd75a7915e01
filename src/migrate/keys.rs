//! Adding a foreign key that the database never declared.

use kushi_plan::{Edit, Reference};
use leptos::prelude::*;
use web_sys::SubmitEvent;

use super::tables::Editor;

/// Chooses a key of some table, and a column of this table for each of that key's.
#[component]
pub fn NewKey(editor: Editor) -> impl IntoView {
    let catalogue = editor.migration.catalogue.get_untracked()?;
    let own: Vec<String> = catalogue
        .table(&editor.table.read_value())?
        .columns
        .iter()
        .map(|it| it.name.clone())
        .collect();
    let first = own.first()?.clone();
    let keys = catalogue.tables.iter().flat_map(|table| {
        table.keys().map(|key| Reference {
            columns: vec![first.clone(); key.len()],
            table: table.name.clone(),
            to: key.clone(),
        })
    });
    let keys: Vec<Reference> = keys.collect();
    let options = keys.iter().enumerate().map(|(index, key)| {
        view! { <option value=index>{format!("{} ({})", key.table, key.to.join(", "))}</option> }
    });
    let options = options.collect_view();

    let draft = RwSignal::new(None::<Reference>);
    let choose = move |event| {
        draft.set(
            event_target_value(&event)
                .parse()
                .ok()
                .and_then(|index: usize| keys.get(index).cloned()),
        )
    };
    let columns = move || {
        let draft_now = draft.get()?;
        let column = |(index, (to, chosen)): (usize, (String, String))| {
            let option = |name: &String| view! { <option value=name.clone() prop:selected=*name == chosen>{name.clone()}</option> };
            let pick = move |event| {
                draft
                    .write()
                    .iter_mut()
                    .for_each(|draft| draft.columns[index] = event_target_value(&event))
            };
            view! { <label>{format!("{to} is in")}<select on:change=pick>{own.iter().map(option).collect_view()}</select></label> }
        };
        let selects = draft_now
            .to
            .into_iter()
            .zip(draft_now.columns)
            .enumerate()
            .map(column)
            .collect_view();
        Some(view! { {selects} <button>"Add"</button> })
    };
    let add = move |event: SubmitEvent| {
        event.prevent_default();
        draft.get().map(|key| editor.apply(Edit::AddKey(key)));
    };
    Some(view! {
        <form on:submit=add>
            <select aria-label="Add a foreign key" on:change=choose>
                <option value="">"Add a foreign key to…"</option>
                {options}
            </select>
            {columns}
        </form>
    })
}
