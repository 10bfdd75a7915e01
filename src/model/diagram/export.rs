//! The diagram as a file.

use js_sys::Promise;
use kushi_diagram::{Diagram, Size};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

use super::picture::Picture;
use crate::browser::{download, download_blob};
use crate::shell::Notices;
use crate::widgets::{Menu, MenuItem};

/// A PNG has twice the diagram's pixels each way, as far as browsers' canvases allow.
const DENSITY: f64 = 2.0;
const LONGEST_SIDE: f64 = 16_000.0;
const MOST_PIXELS: f64 = 64e6;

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
            match rasterised(&diagram).await {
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

async fn rasterised(diagram: &Diagram) -> Result<Blob, JsValue> {
    let image = HtmlImageElement::new()?;
    let svg = String::from(js_sys::encode_uri_component(&diagram.to_svg()));
    image.set_src(&format!("data:image/svg+xml;charset=utf-8,{svg}"));
    JsFuture::from(image.decode()).await?;

    let Size { width, height } = diagram.page().size;
    let scale = DENSITY
        .min(LONGEST_SIDE / width.max(height))
        .min((MOST_PIXELS / (width * height)).sqrt());
    let [width, height] = [width, height].map(|side| (side * scale).ceil());
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas
        .get_context("2d")?
        .ok_or(JsValue::NULL)?
        .unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    let encoded = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            let _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    JsFuture::from(encoded).await?.dyn_into()
}
