//! What lies over the picture: rings around selected and found shapes, and counts of violations.

use std::collections::{HashMap, HashSet};

use kushi_diagram::{Point, Rect, Shape, text_width};
use leptos::prelude::*;

use super::viewer::Viewer;
use crate::widgets::{counted, grouped};

/// No more of the shapes that a search finds are ringed.
const MOST_RINGS: usize = 300;

#[component]
pub fn Marks(viewer: Viewer, badges: Signal<Vec<(String, u64)>>) -> impl IntoView {
    let rects = move |serials: HashSet<u32>| {
        let diagram = viewer.picture.diagram();
        let shapes = diagram
            .shapes
            .iter()
            .filter(|shape| serials.contains(&shape.serial));
        Vec::from_iter(shapes.map(|shape| shape.rect))
    };
    let found = Memo::new(move |_| {
        rects(
            viewer
                .found
                .read()
                .iter()
                .copied()
                .take(MOST_RINGS)
                .collect(),
        )
    });
    let selected = Memo::new(move |_| rects(viewer.selected.get().into_iter().collect()));
    let counts = Memo::new(move |_| {
        let (diagram, badges) = (viewer.picture.diagram(), badges.get());
        let mut badges: HashMap<String, u64> =
            badges.into_iter().filter(|badge| badge.1 > 0).collect();
        // Several shapes can share a subject, and the count is that of them all.
        let badge =
            |shape: &Shape| Some((shape.rect, badges.remove_entry(shape.subject.as_ref()?)?));
        Vec::from_iter(diagram.shapes.iter().filter_map(badge))
    });
    view! {
        {move || found.get().into_iter().map(|rect| ring("found", rect)).collect_view()}
        {move || selected.get().into_iter().map(|rect| ring("selected", rect)).collect_view()}
        {move || counts.get().into_iter().map(|(rect, (name, count))| badge(rect, name, count)).collect_view()}
    }
}

fn ring(class: &'static str, rect: Rect) -> impl IntoView {
    let rect = rect.grown(4.0);
    let Point { x, y } = rect.corners()[0];
    view! { <rect class=class x=x y=y width=rect.size.width height=rect.size.height rx="6" /> }
}

fn badge(rect: Rect, name: String, count: u64) -> impl IntoView {
    let [low, high] = rect.corners();
    let (text, violations) = (
        grouped(count),
        counted(usize::try_from(count).unwrap_or(usize::MAX), "violation"),
    );
    let width = text_width(&text, 12.0) + 14.0;
    view! {
        <g class="violations" role="img" aria-label=format!("{name}: {violations}") transform=format!("translate({} {})", high.x - 6.0, low.y)>
            <rect x=-width / 2.0 y="-10" width=width height="20" rx="10" />
            <text y="4">{text}</text>
        </g>
    }
}
