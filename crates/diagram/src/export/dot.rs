//! A diagram as Graphviz DOT. Nodes are numbered, so a user's text appears only in labels.

use super::svg::Number;
use super::svg_shape::colours;
use super::xml::{escape_xml, legal};
use crate::diagram::Stroke;
use crate::face::Underline;
use crate::layout::Outline;
use crate::{Diagram, Layout, Line, Shape, ShapeKind};

impl Diagram {
    /// A graph that `dot` lays out in its own way, and that `neato -n` draws with these positions.
    pub fn to_dot(&self) -> String {
        let mut dot = String::from(
            "digraph model {\n  node [fontname=\"Arial\", fontsize=12, style=filled];\n  \
             edge [fontname=\"Arial\", fontsize=11, arrowhead=none];\n",
        );
        if self.layout == Layout::Organic {
            dot += "  overlap=false;\n";
        }
        for (index, shape) in self.shapes.iter().enumerate() {
            dot += &format!("  n{index} [{}];\n", node(shape));
        }
        for line in &self.lines {
            dot += &format!("  n{} -> n{}{};\n", line.from, line.to, edge(line));
        }
        dot + "}\n"
    }
}

fn node(shape: &Shape) -> String {
    let form = match (shape.kind, shape.outline()) {
        (ShapeKind::AssociativeEntity, _) => "Msquare",
        (ShapeKind::Specialization | ShapeKind::UnionCircle, _) => "circle, width=0.4, margin=0",
        (ShapeKind::Label | ShapeKind::EdgeType, _) => "box, style=\"rounded,filled\", height=0.3",
        (_, Outline::Rectangle) => "box",
        (_, Outline::Diamond) => "diamond, margin=0",
        (_, Outline::Ellipse) => "ellipse, height=0.3, margin=0.03",
    };
    let double = if shape.face.double {
        ", peripheries=2"
    } else {
        ""
    };
    let (fill, stroke) = colours(shape.kind);
    let fill = if fill.len() == 7 { fill } else { "white" };
    let (label, x, y) = (
        label(shape),
        Number(shape.rect.centre.x),
        Number(-shape.rect.centre.y),
    );
    format!(
        "label={label}, shape={form}{double}, fillcolor=\"{fill}\", color=\"{stroke}\", pos=\"{x},{y}\""
    )
}

fn label(shape: &Shape) -> String {
    let face = &shape.face;
    if face.rows.is_empty() && face.underline == Underline::None {
        return quoted(format!("{} {}", face.title.join("\n"), face.note).trim_end());
    }
    let title = (!face.title.is_empty())
        .then(|| marked(&shape.label, face.underline, &face.note) + "<br/>");
    let rows = face.rows.iter().map(|row| {
        "&nbsp;".repeat(row.depth * 3)
            + &marked(&row.name, row.underline, &row.note)
            + "<br align=\"left\"/>"
    });
    format!("<{}>", String::from_iter(title.into_iter().chain(rows)))
}

/// A name in an HTML-like label. Graphviz has no dashed underline, so a partial key is italic too.
fn marked(name: &str, underline: Underline, note: &str) -> String {
    let escaped = |text: &str| {
        escape_xml(&crate::lettering::clipped(text))
            .to_string()
            .replace('\\', "\\\\")
    };
    let (name, note) = (escaped(name), escaped(note));
    let name = match underline {
        Underline::None => name,
        Underline::Solid => format!("<u>{name}</u>"),
        Underline::Dashed => format!("<u><i>{name}</i></u>"),
    };
    if note.is_empty() {
        name
    } else {
        format!("{name} {note}")
    }
}

fn edge(line: &Line) -> String {
    let style = match line.stroke {
        Stroke::Plain | Stroke::Thin => None,
        Stroke::Double => Some("color=\"black:invis:black\""),
        Stroke::Arrow => Some("arrowhead=normal"),
        Stroke::Subset => Some("arrowhead=curve"),
        Stroke::Implies => Some("arrowhead=empty, style=dashed"),
    };
    let label =
        (!line.caption.is_empty()).then(|| format!("label={}", quoted(&line.caption.join("\n"))));
    match Vec::from_iter(style.map(String::from).into_iter().chain(label)).join(", ") {
        none if none.is_empty() => none,
        attributes => format!(" [{attributes}]"),
    }
}

/// A label in quotes. Graphviz reads both backslash escapes and XML entities there.
fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' => quoted += "\\\"",
            '\\' => quoted += "\\\\",
            '\n' => quoted += "\\n",
            '&' => quoted += "&amp;",
            _ => quoted.push(legal(character)),
        }
    }
    quoted + "\""
}
