//! One node or edge: its neighbourhood as a picture, and its properties.

use std::sync::Arc;

use kushi_check::Element;
use kushi_jobs::{Details, Inspect, Subgraph};
use kushi_protocol::{Node, Relationship};
use leptos::prelude::*;

use super::GraphState;
use crate::picture::{Picture, Sketch, SketchEdge, SketchNode};
use crate::widgets::{Glyph, IconButton, counted, grouped};
use crate::worker::{Task, TaskStatus};

/// Shows `children`, and beside them the selected element, if there is one.
#[component]
pub(super) fn Inspected(selected: RwSignal<Option<Element>>, children: Children) -> impl IntoView {
    let worker = expect_context::<GraphState>().worker;
    let details = Task::<(Element, Details)>::default();
    Effect::new(move || match selected.get() {
        Some(element) => details.start("Looking", |reporter| async move {
            Ok((element, worker.ask(Inspect(element), reporter).await?))
        }),
        None => details.clear(),
    });
    view! {
        <div class="inspected">
            <div class="pane">{children()}</div>
            <aside class="pane" aria-label="Details" hidden=move || selected.read().is_none()>
                <TaskStatus status=details.status />
                {move || details.answer.get().map(|answer| inspector(answer, selected))}
            </aside>
        </div>
    }
}

fn inspector(
    answer: Arc<(Element, Details)>,
    selected: RwSignal<Option<Element>>,
) -> impl IntoView {
    let (element, details) = &*answer;
    let sketch = sketch_of(&details.neighbourhood, *element);
    let ids = details
        .neighbourhood
        .nodes
        .iter()
        .map(|node| node.id.parse().ok().map(Element::Node));
    let nodes: Vec<Option<Element>> = ids.collect();
    let degree = |(kind, count): &(String, usize)| view! { <span class="badge">{format!("{kind} {}", grouped(*count as u64))}</span> };
    let property = |[key, value, kind]: [String; 3]| {
        view! { <tr><th scope="row">{key}</th><td class:blank=value.is_empty()>{value.clone()}</td><td class="soft">{kind}</td></tr> }
    };
    let left_out = Some(details.edges_left_out).filter(|count| *count > 0);
    view! {
        <div class="toolbar">
            <h2>{details.names.join(", ")}</h2>
            <span class="soft">{details.id.clone()}</span>
            <span class="spacer"></span>
            <IconButton glyph=Glyph::Close label="Close the details" on:click=move |_| selected.set(None) />
        </div>
        <Picture label="Neighbourhood" sketch on_select=move |index: usize| selected.set(nodes.get(index).copied().flatten()) />
        <div class="facts" tabindex="0">
            <p>
                {details.degrees.iter().map(degree).collect_view()}
                <small>{left_out.map(|count| format!("{} not drawn", counted(count, "edge")))}</small>
            </p>
            <table class="rows"><tbody>{details.properties.iter().cloned().map(property).collect_view()}</tbody></table>
        </div>
    }
}

fn sketch_of(subgraph: &Subgraph, marked: Element) -> Sketch {
    let node = |node: &Node| SketchNode {
        label: node.labels.join(":"),
        caption: node.caption(),
        marked: node.id.parse().map(Element::Node) == Ok(marked),
    };
    let place = |id: &str| subgraph.nodes.iter().position(|node| node.id == id);
    let edge = |edge: &Relationship| {
        Some(SketchEdge {
            from: place(&edge.start)?,
            to: place(&edge.end)?,
            label: edge.edge_type.clone(),
            marked: edge.id.parse().map(Element::Edge) == Ok(marked),
        })
    };
    Sketch {
        nodes: subgraph.nodes.iter().map(node).collect(),
        edges: subgraph.edges.iter().filter_map(edge).collect(),
    }
}
