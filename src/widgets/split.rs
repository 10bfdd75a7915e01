use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, PointerEvent};

use crate::browser::setting;

/// The least share, in percent, that either side keeps.
const LEAST_SHARE: u8 = 12;

/// Which way the two sides of a [`Split`] lie.
#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    /// Side by side, except on a phone, where they are stacked.
    Row,
    /// One above the other.
    Column,
}

/// Two panes with a divider that the pointer and the arrow keys move.
#[component]
pub fn Split(
    /// The name of the setting that remembers the divider's place.
    name: &'static str,
    axis: Axis,
    /// The first pane's share at first, in percent.
    share: u8,
    #[prop(into)] first: ViewFnOnce,
    #[prop(into)] second: ViewFnOnce,
) -> impl IntoView {
    let share = setting(name, share);
    let frame = NodeRef::<Div>::new();
    let resize = move |percent: f64| {
        share.set((percent.round() as u8).clamp(LEAST_SHARE, 100 - LEAST_SHARE))
    };

    let grab = move |event: PointerEvent| {
        event.prevent_default();
        let _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id());
    };
    let drag = move |event: PointerEvent| {
        let divider = event_target::<Element>(&event);
        let Some(frame) = frame
            .get()
            .filter(|_| divider.has_pointer_capture(event.pointer_id()))
        else {
            return;
        };
        let frame = frame.get_bounding_client_rect();
        resize(if divider.client_height() > divider.client_width() {
            100.0 * (f64::from(event.client_x()) - frame.left()) / frame.width()
        } else {
            100.0 * (f64::from(event.client_y()) - frame.top()) / frame.height()
        });
    };
    let nudge = move |event: KeyboardEvent| match event.key().as_str() {
        "ArrowLeft" | "ArrowUp" => resize(f64::from(share.get()) - 2.0),
        "ArrowRight" | "ArrowDown" => resize(f64::from(share.get()) + 2.0),
        _ => {}
    };

    view! {
        <div class="split" class:row=axis == Axis::Row node_ref=frame>
            <div class="pane" style:flex-basis=move || format!("{}%", share.get())>{first.run()}</div>
            <div
                class="divider"
                role="separator"
                tabindex="0"
                aria-label="Resize the panes"
                aria-orientation=if axis == Axis::Row { "vertical" } else { "horizontal" }
                aria-valuenow=move || share.get()
                on:pointerdown=grab
                on:pointermove=drag
                on:keydown=nudge
            ></div>
            <div class="pane">{second.run()}</div>
        </div>
    }
}
