//! The drawing of the pattern, on which nodes are added, moved and joined.

mod gestures;
mod marks;

use kushi_builder::{Scene, Viewport, shapes};
use kushi_diagram::{Rect, Size};
use leptos::html::Div;
use leptos::prelude::*;

use super::inspector;
use super::picker::Choices;
use super::state::Builder;
use crate::browser::SizeWatch;
use crate::editor::Command;
use crate::widgets::{Glyph, IconButton, Menu};
use gestures::{Drag, Stage};

#[component]
pub fn Canvas(builder: Builder) -> impl IntoView {
    let (frame, drag) = (NodeRef::<Div>::new(), RwSignal::new(None::<Drag>));
    let window = RwSignal::new(Size::new(600.0, 300.0));
    let watch = StoredValue::new_local(None);
    Effect::new(move || {
        let resized = move |size| {
            window.try_set(size);
        };
        watch.set_value(
            frame
                .get()
                .and_then(|it| SizeWatch::new(it.into(), resized)),
        );
    });

    let scene = Memo::new(move |_| {
        let mut places = builder.places.get();
        if let Some(drag) = drag.get() {
            drag.displace(&mut places);
        }
        Scene::new(&builder.rule.read(), &places)
    });
    // The view keeps still while the user draws, and is centred anew for each arrangement.
    let bounds = Memo::new(move |_| {
        let places = builder.places.get();
        Scene::new(&builder.rule.read(), &places).bounds
    });
    let subject = Memo::new(move |_| (builder.shelf.chosen.get(), builder.chosen.get()));
    let framing = Memo::new(move |last: Option<&(Viewport, _)>| {
        let (bounds, window, subject) = (bounds.get(), window.get(), subject.get());
        let viewport = match last {
            Some((viewport, shown)) if *shown == subject && builder.is_placed() => {
                viewport.following(bounds, window)
            }
            _ => Viewport::fitting(bounds, window),
        };
        (viewport, subject)
    });
    let viewport = Memo::new(move |_| framing.read().0);
    let stage = Stage {
        builder,
        frame,
        scene,
        viewport,
        drag,
    };

    let groups = Memo::new(move |_| shapes::new_nodes(&builder.lexicon.get()));
    view! {
        <div class="tools">
            <Menu label="Add a node"><Choices builder groups after=inspector::focus /></Menu>
            <span class="spacer"></span>
            <IconButton glyph=Glyph::Undo label="Undo the last change" on:click=move |_| builder.run(Command::Undo) />
            <IconButton glyph=Glyph::Redo label="Redo the change" on:click=move |_| builder.run(Command::Redo) />
            <IconButton glyph=Glyph::Fit label="Arrange the nodes" on:click=move |_| builder.place(&[]) />
        </div>
        <div
            class="canvas"
            class:dragging=move || drag.read().is_some()
            node_ref=frame
            role="group"
            aria-label="Pattern"
            tabindex="-1"
            on:pointerdown=move |event| stage.press(&event)
            on:pointermove=move |event| stage.slide(&event)
            on:pointerup=move |event| stage.release(&event)
            on:pointercancel=move |_| drag.set(None)
            on:dblclick=move |event| stage.add_node(&event)
        >
            <svg viewBox=move || view_box(viewport.get().seen)>
                <marks::Marks stage />
            </svg>
        </div>
    }
}

fn view_box(seen: Rect) -> String {
    let ([corner, _], size) = (seen.corners(), seen.size);
    format!(
        "{} {} {} {}",
        corner.x.round(),
        corner.y.round(),
        size.width,
        size.height
    )
}
