//! The plan as a list of tables, each with the controls that change what it becomes.

use kushi_plan::{
    ColumnPlan, Edit, KeyPlan, Layout, Note, Plan, Reference, Role, Shape, Suggestion, TablePlan,
};
use leptos::prelude::*;
use web_sys::{Event, HtmlInputElement, HtmlSelectElement};

use super::keys::NewKey;
use super::state::Migration;
use crate::widgets::counted;

/// All that is shown of one table. An edit redraws only the tables whose entry it changes.
#[derive(Clone, Default, PartialEq)]
struct Entry {
    plan: Option<TablePlan>,
    size: String,
    types: Vec<String>,
    roles: Vec<(Reference, Role)>,
    notes: Vec<Note>,
    suggestions: Vec<Suggestion>,
}

#[component]
pub fn Tables(migration: Migration) -> impl IntoView {
    let entries = Memo::new(move |_| migration.with_layout(entries).unwrap_or_default());
    let names = move || {
        entries
            .read()
            .iter()
            .map(|(name, _)| name.clone())
            .collect::<Vec<_>>()
    };
    let table = move |name: String| {
        let table = StoredValue::new(name);
        let entry = Memo::new(move |_| {
            let entries = entries.read();
            let found = entries
                .iter()
                .find(|(name, _)| *name == *table.read_value());
            found.map(|(_, entry)| entry.clone()).unwrap_or_default()
        });
        view! { <Table editor=Editor { migration, table } entry /> }
    };
    view! { <For each=names key=String::clone children=table /> }
}

fn entries(layout: &Layout<'_>, plan: &Plan) -> Vec<(String, Entry)> {
    let (notes, suggestions) = (layout.notes(), layout.suggestions());
    let entries = layout.tables.iter().map(|laid| {
        let (table, name) = (laid.table, &laid.table.name);
        let rows = table
            .facts
            .as_ref()
            .map(|facts| counted(facts.rows as usize, "row"));
        let plan = plan.table(name).cloned();
        let declared = |column: &ColumnPlan| {
            Some(
                table.columns[table.position(&column.column)?]
                    .declared
                    .clone(),
            )
        };
        let entry = Entry {
            size: rows
                .unwrap_or_else(|| if table.is_view { "view" } else { "not read" }.to_owned()),
            types: plan
                .iter()
                .flat_map(|plan| &plan.columns)
                .map(|it| declared(it).unwrap_or_default())
                .collect(),
            roles: laid
                .links
                .iter()
                .map(|link| (link.key.reference.clone(), link.role))
                .collect(),
            notes: notes
                .iter()
                .filter(|it| it.table == *name)
                .cloned()
                .collect(),
            suggestions: suggestions
                .iter()
                .filter(|it| it.table == *name)
                .cloned()
                .collect(),
            plan,
        };
        (name.clone(), entry)
    });
    entries.collect()
}

/// Makes the controls of one table. A control whose edit is refused goes back to what it showed.
#[derive(Clone, Copy)]
pub struct Editor {
    pub migration: Migration,
    pub table: StoredValue<String>,
}

impl Editor {
    pub fn apply(self, edit: Edit) -> bool {
        self.migration.edit(&self.table.get_value(), edit)
    }

    fn name(self, label: String, name: String, edit: impl Fn(String) -> Edit + 'static) -> AnyView {
        let before = name.clone();
        let rename = move |event: Event| {
            if !self.apply(edit(event_target_value(&event))) {
                event_target::<HtmlInputElement>(&event).set_value(&before);
            }
        };
        view! { <input aria-label=label spellcheck="false" prop:value=name on:change=rename /> }
            .into_any()
    }

    fn switch(self, label: String, on: bool, edit: impl Fn(bool) -> Edit + 'static) -> AnyView {
        let flip = move |event: Event| {
            if !self.apply(edit(!on)) {
                event_target::<HtmlInputElement>(&event).set_checked(on);
            }
        };
        view! { <label><input type="checkbox" prop:checked=on on:change=flip />{label}</label> }
            .into_any()
    }
}

#[component]
fn Table(editor: Editor, entry: Memo<Entry>) -> impl IntoView {
    let table = editor.table.get_value();
    let open = RwSignal::new(false);
    let shape = Memo::new(move |_| {
        entry
            .read()
            .plan
            .as_ref()
            .map_or(Shape::Omitted, |plan| plan.shape)
    });
    let reshape = move |event: Event| {
        let select = event_target::<HtmlSelectElement>(&event);
        if !editor.apply(Edit::Shape(
            Shape::ALL[select.selected_index().max(0) as usize],
        )) {
            select.set_value(shape.get().noun());
        }
    };
    let option = move |choice: Shape| view! { <option value=choice.noun() prop:selected=move || shape.get() == choice>{choice.noun()}</option> };
    let name = move || {
        let plan = entry
            .get()
            .plan
            .filter(|plan| plan.shape.has_nodes() || plan.shape == Shape::Edges)?;
        Some(editor.name(format!("Name of {}", plan.table), plan.name, Edit::Rename))
    };
    let note = |note: Note| view! { <p class=if note.is_warning { "doubtful" } else { "soft" }>{with_code(&note.text)}</p> };
    let suggestion = move |Suggestion { reason, edit, .. }| {
        view! {
            <p class="soft">
                {with_code(&reason)} " "
                <button class="plain link" on:click=move |_| { editor.apply(edit.clone()); }>"Make it so"</button>
            </p>
        }
    };
    view! {
        <section class="plan-table" class:omitted=move || shape.get() == Shape::Omitted aria-label=table.clone()>
            <header>
                <button class="plain" aria-expanded=move || open.get().to_string() on:click=move |_| open.update(|open| *open = !*open)>
                    <b>{table.clone()}</b> " " <small>{move || entry.read().size.clone()}</small>
                </button>
                <select aria-label=format!("What {table} becomes") on:change=reshape>{Shape::ALL.map(option)}</select>
                {name}
            </header>
            {move || entry.get().notes.into_iter().map(note).collect_view()}
            {move || entry.get().suggestions.into_iter().map(suggestion).collect_view()}
            {move || open.get().then(|| details(editor, entry.get()))}
        </section>
    }
}

fn details(editor: Editor, entry: Entry) -> AnyView {
    let Some(plan) = entry.plan.filter(|plan| plan.shape != Shape::Omitted) else {
        return view! { <p class="soft">"It is left out."</p> }.into_any();
    };
    let column = move |(
        ColumnPlan {
            column,
            property,
            omitted,
        },
        declared,
    ): (ColumnPlan, String)| {
        let (kept, named) = (column.clone(), column.clone());
        view! {
            <li>
                {editor.switch(column.clone(), !omitted, move |on| Edit::OmitColumn(kept.clone(), !on))}
                <small>{declared}</small>
                {editor.name(format!("Property of {column}"), property, move |name| Edit::RenameColumn(named.clone(), name))}
            </li>
        }
    };
    let key = |key: KeyPlan| {
        let role = entry
            .roles
            .iter()
            .find(|(reference, _)| *reference == key.reference);
        key_row(editor, key, role.map(|(_, role)| *role))
    };
    let reverse = (plan.shape == Shape::Edges).then(|| {
        editor.switch("Reverse the edges".to_owned(), plan.reversed, |_| {
            Edit::Reverse
        })
    });
    view! {
        {reverse}
        <h3>"Columns"</h3>
        <ul>{plan.columns.into_iter().zip(entry.types).map(column).collect_view()}</ul>
        <h3>"Foreign keys"</h3>
        <ul>{plan.keys.into_iter().map(key).collect_view()}</ul>
        <NewKey editor />
    }
    .into_any()
}

fn key_row(editor: Editor, key: KeyPlan, role: Option<Role>) -> AnyView {
    let text = key.reference.to_string().replace(" -> ", " → ");
    let reference = StoredValue::new(key.reference);
    let follow = move |on| if on { Edit::AddKey } else { Edit::RemoveKey }(reference.get_value());
    let controls = match role {
        Some(Role::Edge) => vec![
            editor.switch("reversed".to_owned(), key.reversed, move |_| {
                Edit::ReverseKey(reference.get_value())
            }),
            editor.switch("weak".to_owned(), key.weak, move |on| {
                Edit::Weak(reference.get_value(), on)
            }),
            editor.name(format!("Edge type of {text}"), key.edge, move |name| {
                Edit::RenameEdge(reference.get_value(), name)
            }),
        ],
        Some(Role::Fold) => {
            let rename = move |name| Edit::RenameFold(reference.get_value(), name);
            vec![editor.name(
                format!("Property of {text}"),
                key.property.unwrap_or_default(),
                rename,
            )]
        }
        Some(Role::End | Role::Parent) | None => Vec::new(),
    };
    view! { <li>{editor.switch(text, !key.omitted, follow)}{controls}</li> }.into_any()
}

/// A remark as a sentence, with what stands between backticks set as code.
pub fn with_code(text: &str) -> AnyView {
    let mut letters = text.chars();
    let sentence: String = letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .chain(['.'])
        .collect();
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => part.to_owned().into_any(),
        _ => view! { <code>{part.to_owned()}</code> }.into_any(),
    };
    sentence
        .split('`')
        .enumerate()
        .map(part)
        .collect_view()
        .into_any()
}
