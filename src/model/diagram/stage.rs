//! The window on the diagram.

use kushi_diagram::{Camera, FONT_FAMILY, Notation};
use leptos::html::Div;
use leptos::prelude::*;
use leptos::svg::G;
use web_sys::Element;

use super::canvas::Canvas;
use super::gestures::{Gesture, ZOOM_STEP, press_key, turn_wheel};
use super::marks::Marks;
use super::viewer::Viewer;
use crate::browser::{SizeWatch, measured};
use crate::widgets::{Glyph, IconButton};

/// Below this scale text is a smudge, and is not drawn.
const LEGIBLE: f64 = 0.2;

#[component]
pub fn Stage(viewer: Viewer, badges: Signal<Vec<(String, u64)>>) -> impl IntoView {
    let (stage, lines, shapes) = (
        NodeRef::<Div>::new(),
        NodeRef::<G>::new(),
        NodeRef::<G>::new(),
    );
    Effect::new(move |canvas: Option<Option<Canvas>>| {
        let (lines, shapes) = (lines.get()?, shapes.get()?);
        let mut canvas = canvas
            .flatten()
            .unwrap_or_else(|| Canvas::new(lines.into(), shapes.into()));
        let (diagram, focus) = (viewer.picture.diagram(), viewer.focus.get());
        measured("kushi:patch", || canvas.show(diagram, focus));
        Some(canvas)
    });
    Effect::new(move |_| SizeWatch::new(stage.get()?.into(), move |size| viewer.resize(size)));

    let gesture = StoredValue::new(Gesture::default());
    let on_stage = move |act: &dyn Fn(&Element)| drop(stage.get_untracked().inspect(|it| act(it)));
    let transform = Memo::new(move |_| {
        let Camera { scale, shift } = viewer.camera.get();
        format!("translate({} {}) scale({scale})", shift.x, shift.y)
    });
    let is_distant = Memo::new(move |_| viewer.camera.get().scale < LEGIBLE);

    view! {
        <div class="diagram-frame">
            <div
                class="diagram-stage"
                role="application"
                tabindex="0"
                aria-label="Diagram. Arrow keys pan, plus and minus zoom, 0 fits, F focuses."
                node_ref=stage
                on:pointerdown=move |event| on_stage(&|it| gesture.write_value().press(viewer, it, &event))
                on:pointermove=move |event| on_stage(&|it| gesture.write_value().slide(viewer, it, &event))
                on:pointerup=move |event| gesture.write_value().release(viewer, &event)
                on:pointercancel=move |event| gesture.write_value().release(viewer, &event)
                on:wheel=move |event| on_stage(&|it| turn_wheel(viewer, it, &event))
                on:dblclick=move |_| viewer.focus_on(viewer.selected.get())
                on:keydown=move |event| press_key(viewer, &event)
            >
                <svg class="drawing" class:distant=is_distant font-family=FONT_FAMILY aria-hidden="true">
                    <g transform=transform>
                        <g node_ref=lines></g>
                        <g node_ref=shapes></g>
                    </g>
                </svg>
                <svg class="marks">
                    <g transform=transform>
                        <Marks viewer badges />
                    </g>
                </svg>
            </div>
            <Absence viewer />
            <div class="diagram-zoom" role="group" aria-label="Zoom">
                <IconButton glyph=Glyph::Minus label="Zoom out" on:click=move |_| viewer.zoom(1.0 / ZOOM_STEP) />
                <button class="quiet" title="Actual size" on:click=move |_| viewer.zoom(1.0 / viewer.camera.get().scale)>
                    {move || format!("{}%", (viewer.camera.get().scale * 100.0).round())}
                </button>
                <IconButton glyph=Glyph::Plus label="Zoom in" on:click=move |_| viewer.zoom(ZOOM_STEP) />
                <IconButton glyph=Glyph::Fit label="Fit to the window" on:click=move |_| viewer.fit() />
            </div>
        </div>
    }
}

/// Says why there is no picture.
#[component]
fn Absence(viewer: Viewer) -> impl IntoView {
    let reason = Memo::new(move |_| match viewer.picture.drawn.get() {
        Ok(diagram) if diagram.shapes.is_empty() => {
            Some("Write an entity, such as ent Book { title }, to see it here.".to_owned())
        }
        Ok(_) => None,
        Err(error) => Some(match viewer.picture.notation.get() {
            Notation::Chen => {
                format!("Too large to draw: {error}. The compact notation needs fewer.")
            }
            _ => format!("Too large to draw: {error}."),
        }),
    });
    move || {
        reason
            .get()
            .map(|reason| view! { <p class="empty" role="status">{reason}</p> })
    }
}
