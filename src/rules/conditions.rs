//! The premises and conclusions, each a sentence of menus.

use std::sync::Arc;

use kushi_builder::conditions::{Row, blank_condition, new_conditions};
use kushi_builder::{Choice, Clause, Edit, Group, Refusal};
use kushi_pattern::Literal;
use leptos::prelude::*;

use super::picker::{Choices, Picker, Reader, focus_last};
use super::state::Builder;
use crate::widgets::{Glyph, Icon, IconButton, Menu, MenuItem};

#[component]
pub fn Conditions(builder: Builder) -> impl IntoView {
    view! {
        <ClauseList builder clause=Clause::When />
        <ClauseList builder clause=Clause::Then />
    }
}

/// A clause's keyword, which is also its class, and the word for one of its conditions.
fn words(clause: Clause) -> (&'static str, &'static str) {
    match clause {
        Clause::When => ("when", "premise"),
        Clause::Then => ("then", "conclusion"),
    }
}

#[component]
fn ClauseList(builder: Builder, clause: Clause) -> impl IntoView {
    let (keyword, noun) = words(clause);
    let (hint, after): (_, fn()) = match clause {
        Clause::When => ("always", || {
            focus_last(".when li .subject select");
        }),
        Clause::Then => ("nothing yet", || {
            focus_last(".then li .subject select");
        }),
    };
    let count = Memo::new(move |_| clause.of(&builder.rule.read()).len());
    let groups =
        Memo::new(move |_| new_conditions(&builder.rule.get(), clause, &builder.lexicon.get()));
    let blank = move |_| {
        if blank_condition(&builder.rule.get(), clause).is_some_and(|edit| builder.apply(edit)) {
            request_animation_frame(after);
        }
    };
    view! {
        <section class=format!("clause {keyword}") aria-label=format!("The {noun}s")>
            <header>
                <h3>{keyword}</h3>
                <small>{move || (count.get() == 0).then_some(hint)}</small>
                <Show when=move || !builder.rule.read().pattern.nodes.is_empty()>
                    <Menu label=format!("Add a {noun}")>
                        <Choices builder groups after />
                        <MenuItem label="Another property" on:click=blank />
                    </Menu>
                </Show>
            </header>
            <ul>
                <For each=move || 0..count.get() key=|index| *index let:index>
                    <Condition builder clause index />
                </For>
            </ul>
        </section>
    }
}

#[component]
fn Condition(builder: Builder, clause: Clause, index: usize) -> impl IntoView {
    let (keyword, noun) = words(clause);
    let name = format!("{noun} {}", index + 1);
    let menu = move |list: fn(&Row) -> Vec<Group>| {
        Memo::new(move |_| with_row(builder, clause, index, list).unwrap_or_default())
    };
    let reader = move |read: fn(&Row, &str) -> Result<Edit, Refusal>| -> Option<Reader> {
        Some(Arc::new(move |text| {
            with_row(builder, clause, index, |row| read(row, text)).unwrap_or(Err(Refusal::Gone))
        }))
    };
    let is_false = move || clause.of(&builder.rule.read()).get(index) == Some(&Literal::False);
    let member = move |Choice { text, edit, .. }| {
        let remove = move |_| {
            builder.apply(edit.clone());
        };
        let label = format!("Remove {text}");
        view! { <button class="member" aria-label=label on:click=remove>{text} <Icon glyph=Glyph::Close /></button> }
    };
    let members = move || {
        let members = with_row(builder, clause, index, |row| row.members());
        members.into_iter().flatten().map(member).collect_view()
    };
    let remove = move |_| {
        builder.apply(Edit::RemoveCondition(clause, index));
        focus_last(&format!(".{keyword} .menu > button"));
    };
    let never = match clause {
        Clause::When => "never",
        Clause::Then => "This must never occur",
    };
    let [subject, verb, object] =
        ["Subject", "Test", "Object"].map(|part| format!("{part} of {name}"));
    view! {
        <li>
            <p hidden=move || !is_false()>{never}</p>
            <div hidden=is_false>
                <span class="subject">
                    <Picker builder label=subject groups=menu(|row| row.subjects()) typed=reader(|row, text| row.typed_subject(text)) />
                </span>
                <span class="verb"><Picker builder label=verb groups=menu(|row| row.verbs()) /></span>
                {members}
                <Picker builder label=object groups=menu(|row| row.objects()) typed=reader(|row, text| row.typed_object(text)) />
            </div>
            <IconButton glyph=Glyph::Close label=format!("Remove {name}") on:click=remove />
        </li>
    }
}

fn with_row<T>(
    builder: Builder,
    clause: Clause,
    index: usize,
    ask: impl FnOnce(&Row) -> T,
) -> Option<T> {
    let (rule, lexicon) = (builder.rule.get(), builder.lexicon.get());
    Row::new(&rule, clause, index, &lexicon).as_ref().map(ask)
}
