//! The diagram as a file.

use kushi_diagram::Diagram;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::picture::Picture;
use crate::browser::{download, download_blob, rasterised};
use crate::shell::Notices;
use crate::widgets::{Menu, MenuItem};

#[component]
pub fn ExportMenu(picture: Picture) -> impl IntoView {
    let notices = expect_context::<Notices>();
    let name = move |extension: &str| {
        let name = picture.shelf.map(|shelf| shelf.name.get());
        format!("{}.{extension}", name.as_deref().unwrap_or("diagram"))
    };
    let diagram = move || {
        let diagram = Some(picture.diagram()).filter(|it| !it.shapes.is_empty());
        if diagram.is_none() {
            notices.inform("There is no diagram to export.");
        }
        diagram
    };
    let text = move |extension, media_type, write: fn(&Diagram) -> String| {
        if let Some(diagram) = diagram() {
            download(&name(extension), media_type, write(&diagram).as_bytes());
        }
    };
    let png = move |_| {
        let (Some(diagram), name) = (diagram(), name("png")) else {
            return;
        };
        spawn_local(async move {
            match rasterised(&diagram.to_svg(), diagram.page().size).await {
                Ok(blob) => download_blob(&name, &blob),
                Err(_) => notices
                    .error("The browser could not make a PNG of this diagram. Export SVG instead."),
            }
        });
    };
    view! {
        <Menu label="Export">
            <MenuItem label="SVG" detail="Sharp at any size" on:click=move |_| text("svg", "image/svg+xml", Diagram::to_svg) />
            <MenuItem label="PNG" detail="For slides and chats" on:click=png />
            <MenuItem label="DOT" detail="For Graphviz" on:click=move |_| text("dot", "text/vnd.graphviz", Diagram::to_dot) />
        </Menu>
    }
}
