//! The geometry as JSON.

use serde::Serialize;

use crate::{Diagram, Line, Rect, Shape};

#[derive(Serialize)]
struct JsonDiagram<'a> {
    shapes: Vec<JsonShape<'a>>,
    lines: Vec<JsonLine<'a>>,
}

#[derive(Serialize)]
struct JsonShape<'a> {
    id: &'a str,
    kind: &'a str,
    label: &'a str,
    #[serde(flatten)]
    rect: JsonRect,
}

#[derive(Serialize)]
struct JsonLine<'a> {
    from: &'a str,
    to: &'a str,
    points: Vec<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    caption: Option<JsonCaption>,
}

#[derive(Serialize)]
struct JsonCaption {
    text: String,
    #[serde(flatten)]
    rect: JsonRect,
}

#[derive(Serialize)]
struct JsonRect {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
}

impl Diagram {
    /// The shapes and lines as JSON, with `x` and `y` at a shape's centre.
    pub fn to_json(&self) -> String {
        let diagram = JsonDiagram {
            shapes: self.shapes.iter().map(json_shape).collect(),
            lines: self.lines.iter().map(|line| self.json_line(line)).collect(),
        };
        serde_json::to_string(&diagram).unwrap_or_default() + "\n"
    }

    fn json_line(&self, line: &Line) -> JsonLine<'_> {
        let tenths = |at: f64| (at * 10.0).round() / 10.0;
        JsonLine {
            from: &self.shapes[line.from].id,
            to: &self.shapes[line.to].id,
            points: line
                .points
                .iter()
                .map(|it| [it.x, it.y].map(tenths))
                .collect(),
            caption: line.caption_rect.map(|rect| JsonCaption {
                text: line.caption.join("\n"),
                rect: json_rect(rect),
            }),
        }
    }
}

fn json_shape(shape: &Shape) -> JsonShape<'_> {
    JsonShape {
        id: &shape.id,
        kind: shape.kind.name(),
        label: &shape.label,
        rect: json_rect(shape.rect),
    }
}

fn json_rect(Rect { centre, size }: Rect) -> JsonRect {
    JsonRect {
        x: centre.x,
        y: centre.y,
        width: size.width,
        height: size.height,
    }
}
