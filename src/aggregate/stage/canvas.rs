//! Paints marks on a canvas.

use std::f64::consts::{FRAC_PI_2, TAU};

use kushi_chart::{Anchor, Mark, Shape, Text};
use kushi_diagram::{FONT_FAMILY, Point, Size};
use leptos::prelude::window;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

pub struct Canvas(CanvasRenderingContext2d);

impl Canvas {
    /// `element`, emptied, with a pixel for each of the screen's over `size`.
    pub fn cleared(element: &HtmlCanvasElement, size: Size) -> Option<Self> {
        let density = window().device_pixel_ratio();
        let [width, height] = [size.width, size.height].map(|side| (side * density).round() as u32);
        if (element.width(), element.height()) != (width, height) {
            element.set_width(width);
            element.set_height(height);
        }
        let context: CanvasRenderingContext2d = element.get_context("2d").ok()??.unchecked_into();
        context
            .set_transform(density, 0.0, 0.0, density, 0.0, 0.0)
            .ok()?;
        context.clear_rect(0.0, 0.0, size.width + 1.0, size.height + 1.0);
        context.set_line_join("round");
        Some(Self(context))
    }

    pub fn paint(&self, marks: &[Mark]) {
        let (context, mut before) = (&self.0, None);
        for Mark {
            shape,
            colour,
            opacity,
        } in marks
        {
            if before.replace(colour) != Some(colour) {
                let colour = colour.to_string();
                context.set_fill_style_str(&colour);
                context.set_stroke_style_str(&colour);
            }
            context.set_global_alpha(*opacity);
            // A shape that the browser refuses is left out, and the others are still painted.
            let _ = self.trace(shape);
        }
    }

    fn trace(&self, shape: &Shape) -> Result<(), JsValue> {
        let context = &self.0;
        let stroke = |width: &f64| {
            context.set_line_width(*width);
            context.stroke();
        };
        context.begin_path();
        match shape {
            Shape::Disc(Point { x, y }, radius) => {
                context.arc(*x, *y, *radius, 0.0, TAU)?;
                context.fill();
            }
            Shape::Arc {
                centre,
                radius,
                share,
                width,
            } => {
                context.arc(
                    centre.x,
                    centre.y,
                    *radius,
                    -FRAC_PI_2,
                    share * TAU - FRAC_PI_2,
                )?;
                stroke(width);
            }
            Shape::Curve([from, via, to], width) => {
                context.move_to(from.x, from.y);
                context.quadratic_curve_to(via.x, via.y, to.x, to.y);
                stroke(width);
            }
            Shape::Polygon(points) => {
                points
                    .iter()
                    .for_each(|point| context.line_to(point.x, point.y));
                context.fill();
            }
            Shape::Box(rect, 0.0) => {
                let [low, _] = rect.corners();
                context.fill_rect(low.x, low.y, rect.size.width, rect.size.height);
            }
            Shape::Box(rect, corner) => {
                let [low, _] = rect.corners();
                context.round_rect_with_f64(
                    low.x,
                    low.y,
                    rect.size.width,
                    rect.size.height,
                    *corner,
                )?;
                context.fill();
            }
            Shape::Text(text) => {
                context.save();
                let written = self.write(text);
                context.restore();
                written?;
            }
        }
        Ok(())
    }

    fn write(&self, text: &Text) -> Result<(), JsValue> {
        let (context, weight) = (&self.0, if text.bold { "bold" } else { "normal" });
        context.set_font(&format!("{weight} {:.1}px {FONT_FAMILY}", text.size));
        context.set_text_align(match text.anchor {
            Anchor::Start => "left",
            Anchor::Middle => "center",
            Anchor::End => "right",
        });
        context.translate(text.at.x, text.at.y)?;
        if text.turned {
            context.rotate(-FRAC_PI_2)?;
        }
        if let Some(halo) = text.halo {
            context.set_stroke_style_str(&halo.to_string());
            context.set_line_width(3.0);
            context.stroke_text(&text.words, 0.0, 0.0)?;
        }
        context.fill_text(&text.words, 0.0, 0.0)
    }
}
