//! The list of the file's rules, and the name of the chosen one.

use kushi_builder::Edit;
use leptos::html::Button;
use leptos::prelude::*;
use web_sys::Element;

use super::checks::Checks;
use super::picker::{TextField, focus_last};
use super::state::Builder;
use super::templates::NewRule;
use crate::widgets::{Glyph, IconButton, grouped};

/// A button for each rule, with its verdict.
#[component]
pub fn RuleList(builder: Builder, checks: Checks) -> impl IntoView {
    let count = Memo::new(move |_| builder.document.read().declarations().len());
    let button = move |index: usize| {
        let declaration = Memo::new(move |_| {
            let document = builder.document.read();
            let declaration = document.declarations().get(index)?;
            Some((declaration.rule.clone(), declaration.is_valid))
        });
        let name = move || {
            declaration
                .get()
                .map(|(rule, _)| rule.name.replace('_', " "))
        };
        let verdict = move || {
            let (rule, is_valid) = declaration.get()?;
            let (class, text) = match is_valid {
                false => ("badge doubtful", "draft".to_owned()),
                true => match checks.of(&rule)?.violations {
                    0 => ("badge good", "holds".to_owned()),
                    count => ("badge bad", grouped(count)),
                },
            };
            Some(view! { <span class=class>{text}</span> })
        };
        let current = move || (builder.chosen.get() == Some(index)).then_some("true");
        let element = NodeRef::<Button>::new();
        Effect::new(move || {
            if let (Some(button), Some(_)) = (element.get(), current()) {
                reveal(&button);
            }
        });
        view! {
            <button node_ref=element class="quiet" title=name aria-current=current on:click=move |_| builder.choose(index)>
                <span>{name}</span> " " {verdict}
            </button>
        }
    };
    view! {
        <div class="toolbar rule-list">
            <NewRule builder />
            <div role="group" aria-label="Rules of the file">
                <For each=move || 0..count.get() key=|index| *index children=button />
            </div>
        </div>
    }
}

#[component]
pub fn RuleHeading(builder: Builder) -> impl IntoView {
    let name = Signal::derive(move || builder.rule.get().name);
    let about = Signal::derive(move || builder.rule.read().documentation.join(" "));
    let remove = move |_| {
        focus_last(".rule-list > button");
        builder.remove_rule();
    };
    view! {
        <div class="heading">
            <TextField builder label="Name of the rule" class="name" placeholder="Name" text=name edit=Edit::Rename />
            <IconButton glyph=Glyph::Trash label="Delete the rule" on:click=remove />
            <TextField builder label="Description of the rule" class="about" placeholder="Say what the rule is for" text=about edit=Edit::Describe />
        </div>
    }
}

/// Scrolls a button's row sideways until it shows, and leaves the page where it is.
fn reveal(button: &Element) -> Option<()> {
    let row = button.parent_element()?;
    let (inner, outer) = (
        button.get_bounding_client_rect(),
        row.get_bounding_client_rect(),
    );
    let hidden = (inner.right() - outer.right())
        .max(0.0)
        .min(inner.left() - outer.left());
    row.set_scroll_left(row.scroll_left() + hidden as i32);
    Some(())
}
