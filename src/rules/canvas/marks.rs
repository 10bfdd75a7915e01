//! A scene as SVG. Nodes and edges keep their elements, and so the focus, while they change.

use kushi_builder::{Arrow, Clause, Disc, Tag, Tie};
use kushi_pattern::Variable;
use leptos::prelude::*;

use super::gestures::Stage;

#[component]
pub fn Marks(stage: Stage) -> impl IntoView {
    let scene = stage.scene;
    let loose = move || {
        let (curve, end) = stage.loose_edge()?;
        let ghost = end
            .err()
            .map(|at| view! { <circle cx=at.x cy=at.y r="36" /> });
        Some(
            view! { <g class="loose">{ghost} <path d=curve.path(true) /> <path class="head" d=curve.head() /></g> },
        )
    };
    view! {
        <g aria-hidden="true">{move || scene.read().ties.iter().map(tie).collect_view()}</g>
        <g><For each=move || 0..scene.read().discs.len() key=|index| *index children=move |index| node(stage, index) /></g>
        <g><For each=move || 0..scene.read().arrows.len() key=|index| *index children=move |index| edge(stage, index) /></g>
        {loose}
    }
}

fn is_selected(stage: Stage, part: Variable) -> &'static str {
    match stage.builder.selected.get() == Some(part) {
        true => "true",
        false => "false",
    }
}

fn node(stage: Stage, index: usize) -> AnyView {
    let part = Variable::Node(index);
    let disc: Memo<Disc> = Memo::new(move |_| {
        stage
            .scene
            .read()
            .discs
            .get(index)
            .cloned()
            .unwrap_or_default()
    });
    let is_target = move || stage.loose_edge().is_some_and(|(_, end)| end == Ok(index));
    let spread = move || if disc.read().name.is_empty() { 0 } else { -7 };
    view! {
        <g
            class="disc"
            class:target=is_target
            role="button"
            tabindex="0"
            aria-label=move || disc.get().title
            aria-pressed=move || is_selected(stage, part)
            transform=move || disc.with(|it| format!("translate({} {})", it.centre.x, it.centre.y))
            on:keydown=move |event| stage.key(part, &event)
        >
            <circle class="halo" r=move || disc.read().reach() />
            <circle class="body" r=move || disc.read().radius />
            <g class="grip" transform=move || format!("rotate(-45) translate({}) rotate(45)", disc.read().radius + 5.0)>
                <circle r="8" />
                <path d="M-4 0h8M0 -4v8" />
            </g>
            <text class="label" y=spread>{move || disc.get().label}</text>
            <text class="name" y="11">{move || disc.get().name}</text>
        </g>
    }
    .into_any()
}

fn edge(stage: Stage, index: usize) -> AnyView {
    let part = Variable::Edge(index);
    let arrow: Memo<Option<Arrow>> =
        Memo::new(move |_| stage.scene.read().arrows.get(index).cloned());
    let line = move || arrow.get().map(|it| it.curve.path(it.directed));
    view! {
        <g
            class="arrow"
            role="button"
            tabindex="0"
            aria-label=move || arrow.get().map(|it| it.title)
            aria-pressed=move || is_selected(stage, part)
            on:click=move |_| stage.builder.select(Some(part))
            on:keydown=move |event| stage.key(part, &event)
        >
            <path class="halo" d=line />
            <path d=line />
            <path class="head" d=move || arrow.get().filter(|it| it.directed).map(|it| it.curve.head()) />
            {move || arrow.get().map(|it| tag(&it.tag))}
        </g>
    }
    .into_any()
}

fn tie(tie: &Tie) -> AnyView {
    let class = match tie.clause {
        Clause::When => "tie when",
        Clause::Then => "tie then",
    };
    view! { <g class=class><path d=tie.curve.map(|it| it.path(false)) /> {tag(&tie.tag)}</g> }
        .into_any()
}

fn tag(Tag { text, place }: &Tag) -> AnyView {
    let ([corner, _], size) = (place.corners(), place.size);
    view! {
        <rect x=corner.x y=corner.y width=size.width height=size.height rx=size.height / 2.0 />
        <text x=place.centre.x y=place.centre.y>{text.clone()}</text>
    }
    .into_any()
}
