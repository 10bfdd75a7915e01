//! The window on the chart or the matrix: three canvases, a tooltip and the legend.

mod canvas;
mod display;
mod gestures;

use std::sync::Arc;

use kushi_chart::{Figure, Target, Theme, View};
use kushi_diagram::Size;
use leptos::html::{self, Div};
use leptos::prelude::*;

use super::controls::LinkSlider;
use super::exploration::Exploration;
use super::selection::Described;
use crate::browser::{SizeWatch, measured};
use crate::widgets::{Glyph, IconButton};
use canvas::Canvas;
pub use display::{Display, Showing};
use gestures::{Gesture, ZOOM_STEP, double_click, press_key, turn_wheel};

/// How many links are painted in one frame. The strongest come first, and the rest follow.
const LINKS_PER_FRAME: usize = 1_000;

#[component]
pub fn Stage(exploration: Exploration, display: Display) -> impl IntoView {
    let stage = NodeRef::<Div>::new();
    let [behind, before, above] = [(); 3].map(|()| NodeRef::<html::Canvas>::new());
    // The style sheet gives the stage a colour that tells the theme, and a transition that tells of a change.
    let read_theme = move || {
        let style = window()
            .get_computed_style(&*stage.get_untracked()?)
            .ok()??;
        let is_dark = style.get_property_value("color").ok()? == "rgb(255, 255, 255)";
        let theme = if is_dark { &Theme::DARK } else { &Theme::LIGHT };
        display
            .theme
            .maybe_update(|it| std::mem::replace(it, theme) != theme);
        Some(())
    };
    let resize = move |size: Size| {
        if size.width > 0.0 && size.height > 0.0 {
            read_theme();
            display
                .window
                .maybe_update(|it| std::mem::replace(it, size) != size);
        }
    };
    Effect::new(move |_| SizeWatch::new(stage.get()?.into(), resize));

    let paintings = StoredValue::new(0u64);
    Effect::new(move |_| {
        let view = display.view();
        let behind = Canvas::cleared(&behind.get()?, view.window)?;
        let before = Canvas::cleared(&before.get()?, view.window)?;
        *paintings.write_value() += 1;
        let figure = display.figure.get()?;
        measured("kushi:paint", || {
            behind.paint(&figure.backdrop(view));
            before.paint(&figure.foreground(view));
            Painting {
                canvas: behind,
                figure,
                view,
                number: paintings.get_value(),
                paintings,
            }
            .go_on(0);
        });
        Some(())
    });
    let targets = Memo::new(move |_| {
        let chosen = exploration.selection.get().into_iter().map(Target::Group);
        Vec::from_iter(chosen.chain(display.hovered.get().map(|it| it.0)))
    });
    Effect::new(move |_| {
        let view = display.view();
        let above = Canvas::cleared(&above.get()?, view.window)?;
        above.paint(&display.figure.get()?.highlight(view, &targets.read()));
        Some(())
    });

    let legend = Memo::new(move |_| {
        let (figure, view) = (display.figure.get()?, display.view());
        Some(
            figure
                .legend(view.camera.scale)
                .svg(view.window.width - 12.0, view.theme)
                .text,
        )
    });
    let is_empty = move || {
        exploration
            .answered()
            .is_some_and(|it| it.answer.groups.is_empty())
    };
    let gesture = StoredValue::new(Gesture::default());
    view! {
        <div class="aggregate-frame">
            <div
                class="aggregate-stage"
                class:pointing=move || display.hovered.read().is_some()
                role="application"
                tabindex="0"
                aria-label="Picture. Arrow keys pan, plus and minus zoom, 0 fits, N and P select the next and the previous group."
                node_ref=stage
                on:pointerdown=move |event| gesture.write_value().press(&event)
                on:pointermove=move |event| gesture.write_value().slide(display, &event)
                on:pointerup=move |event| gesture.write_value().release(&event)
                on:pointercancel=move |event| gesture.write_value().release(&event)
                on:pointerleave=move |_| display.hovered.set(None)
                on:click=move |event| gesture.read_value().click(exploration, display, &event)
                on:dblclick=move |event| double_click(exploration, display, &event)
                on:wheel=move |event| turn_wheel(display, &event)
                on:keydown=move |event| press_key(exploration, display, &event)
                on:transitionend=move |_| read_theme().unwrap_or_default()
            >
                <canvas node_ref=behind></canvas>
                <canvas node_ref=before></canvas>
                <canvas node_ref=above></canvas>
            </div>
            <Show when=is_empty>
                <p class="empty">"No node of this graph matches the query."</p>
            </Show>
            <Tooltip display />
        </div>
        <div class="aggregate-legend" role="group" aria-label="Legend" tabindex="0" inner_html=move || legend.get().unwrap_or_default()></div>
        <div class="toolbar aggregate-zoom">
            <LinkSlider exploration display />
            <span class="spacer"></span>
            <IconButton glyph=Glyph::Minus label="Zoom out" on:click=move |_| display.zoom(1.0 / ZOOM_STEP) />
            <IconButton glyph=Glyph::Plus label="Zoom in" on:click=move |_| display.zoom(ZOOM_STEP) />
            <IconButton glyph=Glyph::Fit label="Fit to the window" on:click=move |_| display.steer(|_| None) />
        </div>
    }
}

#[component]
fn Tooltip(display: Display) -> impl IntoView {
    move || {
        let ((target, at), window) = (display.hovered.get()?, display.window.get());
        let description = display.figure.get()?.describe(target)?;
        let side = |at: f64, length: f64, near, far| match at < length / 2.0 {
            true => format!("{near}:{}px", at + 14.0),
            false => format!("{far}:{}px", length - at + 14.0),
        };
        let place = [
            side(at.x, window.width, "left", "right"),
            side(at.y, window.height, "top", "bottom"),
        ];
        Some(
            view! { <div class="aggregate-card" role="tooltip" style=place.join(";")><Described description /></div> },
        )
    }
}

/// The links of a figure on their way to a canvas.
struct Painting {
    canvas: Canvas,
    figure: Arc<dyn Figure + Send + Sync>,
    view: View,
    number: u64,
    /// How many paintings were started. All but the last are given up.
    paintings: StoredValue<u64>,
}

impl Painting {
    fn go_on(self, from: usize) {
        if self.paintings.try_get_value() != Some(self.number) {
            return;
        }
        let to = (from + LINKS_PER_FRAME).min(self.figure.shown_links());
        self.canvas.paint(&self.figure.links(self.view, from..to));
        if to < self.figure.shown_links() {
            request_animation_frame(move || self.go_on(to));
        }
    }
}
