//! An SVG picture as a PNG.

use js_sys::Promise;
use kushi_diagram::Size;
use leptos::prelude::document;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

/// A PNG has twice the picture's pixels each way, as far as browsers' canvases allow.
const DENSITY: f64 = 2.0;
const LONGEST_SIDE: f64 = 16_000.0;
const MOST_PIXELS: f64 = 64e6;

/// The PNG of an SVG document of this size.
pub async fn rasterised(svg: &str, size: Size) -> Result<Blob, JsValue> {
    let image = HtmlImageElement::new()?;
    let svg = String::from(js_sys::encode_uri_component(svg));
    image.set_src(&format!("data:image/svg+xml;charset=utf-8,{svg}"));
    JsFuture::from(image.decode()).await?;

    let Size { width, height } = size;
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
