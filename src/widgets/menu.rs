use std::sync::atomic::{AtomicUsize, Ordering};

use leptos::html::{Button, Div};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

use super::{Glyph, Icon};

/// A button that opens a list of [`MenuItem`]s.
#[component]
pub fn Menu(
    #[prop(into)] label: Signal<String>,
    /// A tooltip, where the label alone does not say what the menu is for.
    #[prop(optional, into)]
    title: Option<String>,
    children: Children,
) -> impl IntoView {
    static MENUS_MADE: AtomicUsize = AtomicUsize::new(0);
    let id = format!("menu-{}", MENUS_MADE.fetch_add(1, Ordering::Relaxed));
    let (button, list) = (NodeRef::<Button>::new(), NodeRef::<Div>::new());

    // A popover lies above every pane, so its place under the button is set here.
    let place = move |_| {
        if let (Some(button), Some(list)) = (button.get(), list.get()) {
            let anchor = button.get_bounding_client_rect();
            let place = format!("--left:{}px;--top:{}px", anchor.left(), anchor.bottom());
            let _ = list.set_attribute("style", &place);
        }
    };
    let step = move |event: KeyboardEvent| {
        let by = match event.key().as_str() {
            "ArrowDown" => 1,
            "ArrowUp" => -1,
            _ => return,
        };
        event.prevent_default();
        list.get().and_then(|list| move_focus(&list, by));
    };
    let close = move |_| drop(list.get().map(|list| list.hide_popover()));

    view! {
        <div class="menu" on:keydown=step>
            <button class="quiet" title=title node_ref=button popovertarget=id.clone() aria-haspopup="menu" on:click=place>
                <span>{label}</span>
                <Icon glyph=Glyph::Down />
            </button>
            <div id=id node_ref=list popover="auto" role="menu" aria-label=label on:click=close>
                {children()}
            </div>
        </div>
    }
}

/// One choice in a [`Menu`]. Give it an `on:click`.
#[component(transparent)]
pub fn MenuItem(
    #[prop(into)] label: String,
    /// A line of explanation under the label.
    #[prop(optional, into)]
    detail: String,
    /// Whether it is the one in use.
    #[prop(optional, into)]
    current: Signal<bool>,
) -> impl IntoView {
    view! {
        <button role="menuitem" aria-current=move || current.get().then_some("true")>
            {label}
            {(!detail.is_empty()).then(|| view! { <small>{detail}</small> })}
        </button>
    }
}

fn move_focus(list: &HtmlElement, by: i32) -> Option<()> {
    let items = list.query_selector_all("[role=menuitem]").ok()?;
    let focused = document().active_element().map(web_sys::Node::from);
    let at = (0..items.length()).find(|index| items.get(*index) == focused);
    let next = at.map_or(by.min(0), |at| at as i32 + by);
    let next = items.get(next.checked_rem_euclid(items.length() as i32)? as u32)?;
    next.unchecked_into::<HtmlElement>().focus().ok()
}
