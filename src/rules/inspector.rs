//! The controls for the selected node or edge.

use std::sync::Arc;

use kushi_builder::{Edit, shapes};
use kushi_pattern::Variable;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::picker::{Choices, Picker, Reader, TextField, focus_last};
use super::state::Builder;
use crate::widgets::{Glyph, IconButton, Menu};

/// Moves the focus to the inspector's first list.
pub fn focus() {
    focus_last(".inspector .kind > :first-child select");
}

#[component]
pub fn Inspector(builder: Builder) -> impl IntoView {
    let hint = move || {
        let text = match builder.rule.read().pattern.nodes.len() {
            0 => "Add a node, or double-click the canvas.",
            _ => "Drag from a node's rim to draw an edge. Select a node or an edge to change it.",
        };
        view! { <small>{text}</small> }
    };
    let back = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            focus_last(".canvas [aria-pressed=true]");
        }
    };
    let controls = move |part| {
        let remove = move |_| {
            builder.apply(Edit::Remove(part));
            focus_last(".canvas");
        };
        let name = Signal::derive(move || {
            let rule = builder.rule.read();
            let name = rule.pattern.variables().find(|it| it.1 == part);
            name.map(|(name, _)| name.to_owned()).unwrap_or_default()
        });
        let (noun, own) = match part {
            Variable::Node(node) => ("Node", view! { <NodeControls builder node /> }.into_any()),
            Variable::Edge(edge) => ("Edge", view! { <EdgeControls builder edge /> }.into_any()),
        };
        view! {
            <h3>{noun}</h3>
            <TextField builder label="Variable" class="variable" placeholder="name" text=name edit=move |name| Edit::Name(part, name) />
            {own}
            <span class="spacer"></span>
            <IconButton glyph=Glyph::Trash label=format!("Delete the {}", noun.to_lowercase()) on:click=remove />
        }
    };
    view! {
        <div class="inspector" role="group" aria-label="Selection" on:keydown=back>
            <Show when=move || builder.selected.get().is_none()>{hint}</Show>
            <For each=move || builder.selected.get() key=|part| *part children=controls />
        </div>
    }
}

#[component]
fn NodeControls(builder: Builder, node: usize) -> impl IntoView {
    let pattern = move || builder.rule.get().pattern;
    let count = Memo::new(move |_| pattern().nodes.get(node).map_or(0, |it| it.labels.len()));
    let label = move |position: usize| {
        let groups =
            Memo::new(move |_| shapes::labels(&pattern(), node, position, &builder.lexicon.get()));
        let typed: Reader =
            Arc::new(move |text| Ok(shapes::relabel(&pattern(), node, position, named(text))));
        let label = match position {
            0 => "Label".to_owned(),
            _ => format!("Label {}", position + 1),
        };
        view! { <Picker builder label groups typed=Some(typed) /> }
    };
    let groups = Memo::new(move |_| shapes::new_edges(&pattern(), node, &builder.lexicon.get()));
    view! {
        <span class="kind"><For each=move || 0..=count.get() key=|position| *position children=label /></span>
        <Menu label="Add an edge"><Choices builder groups after=focus /></Menu>
    }
}

#[component]
fn EdgeControls(builder: Builder, edge: usize) -> impl IntoView {
    let pattern = move || builder.rule.get().pattern;
    let groups = Memo::new(move |_| shapes::edge_types(&pattern(), edge, &builder.lexicon.get()));
    let typed: Reader = Arc::new(move |text| Ok(Edit::Type(edge, named(text))));
    let is_loose = move || pattern().edges.get(edge).is_some_and(|it| !it.directed);
    let direct = move |_| {
        builder.apply(Edit::Direct(edge, is_loose()));
    };
    let reverse = move |_| {
        builder.apply(Edit::Reverse(edge));
    };
    view! {
        <span class="kind"><Picker builder label="Type" groups typed=Some(typed) /></span>
        <button class="quiet" disabled=is_loose on:click=reverse>"Reverse"</button>
        <label><input type="checkbox" prop:checked=is_loose on:change=direct /> "Either way"</label>
    }
}

fn named(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|it| !it.is_empty())
}
