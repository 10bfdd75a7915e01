//! A picture of a few nodes and the edges between them.

mod sketch;

use kushi_diagram::{Arrangement, Rect, Route};
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use sketch::{MOST_EDGES, MOST_NODES, arrowhead, clipped, path};
pub use sketch::{Sketch, SketchEdge, SketchNode};

use crate::widgets::{Glyph, IconButton, counted};

const MARGIN: f64 = 16.0;
const ZOOM_STEP: f64 = 1.4;

/// Draws `sketch`, or as much of it as stays legible.
#[component]
pub fn Picture(
    /// What a screen reader calls it.
    #[prop(into)]
    label: String,
    #[prop(into)] sketch: Signal<Sketch>,
    /// Gets the index of a node that the user picks.
    #[prop(optional, into)]
    on_select: Option<Callback<usize>>,
) -> impl IntoView {
    let zoom = RwSignal::new(1.0_f64);
    let scale = move |factor: f64| zoom.update(|zoom| *zoom = (*zoom * factor).clamp(1.0, 12.0));
    let shown = Memo::new(move |_| sketch.read().legible_part());
    let omission = move || {
        let whole = sketch.read();
        (whole.nodes.len() > MOST_NODES || whole.edges.len() > MOST_EDGES).then(|| {
            let (nodes, edges) = (
                counted(whole.nodes.len(), "node"),
                counted(whole.edges.len(), "edge"),
            );
            format!(
                "Showing {} of {nodes} and {} of {edges}",
                shown.read().nodes.len(),
                shown.read().edges.len()
            )
        })
    };
    let drawing = move || {
        let shown = shown.read();
        shown
            .arrange()
            .map(|arrangement| draw(&shown, &arrangement, zoom, on_select))
    };
    view! {
        <figure class="picture" aria-label=label>
            <div class="scroll" tabindex="0">{drawing}</div>
            <figcaption>
                <small>{omission}</small>
                <IconButton glyph=Glyph::Plus label="Zoom in" on:click=move |_| scale(ZOOM_STEP) />
                <IconButton glyph=Glyph::Minus label="Zoom out" on:click=move |_| scale(1.0 / ZOOM_STEP) />
                <IconButton glyph=Glyph::Fit label="Fit" on:click=move |_| zoom.set(1.0) />
            </figcaption>
        </figure>
    }
}

fn draw(
    sketch: &Sketch,
    arrangement: &Arrangement,
    zoom: RwSignal<f64>,
    on_select: Option<Callback<usize>>,
) -> AnyView {
    let bounds = arrangement.bounds.grown(MARGIN);
    let ([corner, _], size) = (bounds.corners(), bounds.size);
    // A picture shrinks to fit, but only zooming enlarges it.
    let extent =
        move |natural: f64| move || format!("calc(min(100%, {natural}px) * {})", zoom.get());
    let edges = sketch
        .edges
        .iter()
        .zip(&arrangement.routes)
        .map(|(edge, route)| draw_edge(edge, route));
    let nodes = sketch
        .nodes
        .iter()
        .zip(&arrangement.boxes)
        .zip(sketch.hues())
        .enumerate();
    let nodes = nodes.map(|(index, ((node, &place), hue))| {
        draw_node(
            node,
            place,
            hue,
            on_select.map(|on_select| move || on_select.run(index)),
        )
    });
    view! {
        <svg
            viewBox=format!("{} {} {} {}", corner.x, corner.y, size.width, size.height)
            style:width=extent(size.width)
            style:height=extent(size.height)
        >
            {edges.collect_view()}
            {nodes.collect_view()}
        </svg>
    }
    .into_any()
}

fn draw_node(
    node: &SketchNode,
    place: Rect,
    hue: u32,
    select: Option<impl Fn() + Copy + 'static>,
) -> AnyView {
    let ([corner, _], centre) = (place.corners(), place.centre);
    let press = move |event: KeyboardEvent| {
        if let ("Enter" | " ", Some(select)) = (event.key().as_str(), select) {
            event.prevent_default();
            select();
        }
    };
    let spread = if node.label.is_empty() || node.caption.is_empty() {
        0.0
    } else {
        7.0
    };
    view! {
        <g
            class="node"
            class:marked=node.marked
            style=format!("--hue: {hue}")
            role=select.map(|_| "button")
            tabindex=select.map(|_| "0")
            aria-label=select.map(|_| format!("{} {}", node.label, node.caption))
            on:click=move |_| select.iter().for_each(|select| select())
            on:keydown=press
        >
            <rect x=corner.x y=corner.y width=place.size.width height=place.size.height rx="10" />
            <text class="label" x=centre.x y=centre.y - spread>{clipped(&node.label)}</text>
            <text x=centre.x y=centre.y + spread>{clipped(&node.caption)}</text>
        </g>
    }
    .into_any()
}

fn draw_edge(edge: &SketchEdge, route: &Route) -> AnyView {
    let label = route.label.map(|place| {
        let [corner, _] = place.corners();
        view! {
            <rect x=corner.x y=corner.y width=place.size.width height=place.size.height rx="4" />
            <text x=place.centre.x y=place.centre.y>{clipped(&edge.label)}</text>
        }
    });
    view! {
        <g class="edge" class:marked=edge.marked>
            <path d=path(&route.points) />
            <path class="head" d=arrowhead(&route.points) />
            {label}
        </g>
    }
    .into_any()
}
