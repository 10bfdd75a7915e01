//! One shape as SVG, drawn around the origin and moved into place.

use std::fmt::{self, Display, Formatter};

use super::escape_xml;
use super::svg::{FAINT_INK, INK, Number, PAPER, Path};
use crate::face::{INDENT, LARGE, LINE_HEIGHT, NOTE_GAP, PADDING, ROW_HEIGHT, SMALL, Underline};
use crate::layout::Outline;
use crate::{Point, Shape, ShapeKind, text_width};

/// The space between the two lines of a double outline.
const RIM: f64 = 4.0;

impl Shape {
    /// One `<g>` element of the class `shape`, with the shape's serial in `data-shape`.
    pub fn svg(&self) -> impl Display {
        Svg(self)
    }
}

/// The fill and the stroke.
pub(super) fn colours(kind: ShapeKind) -> (&'static str, &'static str) {
    use ShapeKind::*;
    match kind {
        Entity | WeakEntity | AssociativeEntity | Union | Label => ("#e4ecfb", "#36558f"),
        Relationship | IdentifyingRelationship | EdgeType => ("#fdf0d8", "#a06d1c"),
        Attribute | MultivaluedAttribute | CompositeAttribute | AttributeList => (PAPER, "#7c8797"),
        Specialization | UnionCircle => (PAPER, "#465163"),
    }
}

struct Svg<'a>(&'a Shape);

impl Display for Svg<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Shape {
            kind,
            serial,
            rect,
            face,
            owner,
            ..
        } = self.0;
        let ((fill, stroke), class) = (colours(*kind), kind.name());
        let [x, y] = [rect.centre.x, rect.centre.y].map(Number);
        let width = if owner.is_some() { "1" } else { "1.4" };
        write!(
            out,
            r#"<g class="shape {class}" data-shape="{serial}" transform="translate({x} {y})" fill="{fill}" stroke="{stroke}" stroke-width="{width}" font-size="{}">"#,
            Number(SMALL)
        )?;
        if let Some(tooltip) = &face.tooltip {
            write!(out, "<title>{}</title>", escape_xml(tooltip))?;
        }
        let mut half = rect.size.half();
        self.outline(out, half, "outline")?;
        if face.double {
            half = match self.0.outline() {
                Outline::Diamond => half * (1.0 - RIM * half.length() / (half.x * half.y)),
                _ => half - Point::new(RIM, RIM),
            };
            self.outline(out, half, "inner")?;
        }
        if face.rows.is_empty() {
            self.diamond_mark(out, Point::default(), half)?;
            self.title(out, 0.0)?;
        } else {
            self.table(out, half)?;
        }
        out.write_str("</g>")
    }
}

impl Svg<'_> {
    fn outline(&self, out: &mut Formatter<'_>, half: Point, class: &str) -> fmt::Result {
        let [x, y, width, height] = [half.x, half.y, half.x * 2.0, half.y * 2.0].map(Number);
        match self.0.outline() {
            Outline::Ellipse => write!(out, r#"<ellipse class="{class}" rx="{x}" ry="{y}"/>"#),
            Outline::Diamond => write!(
                out,
                r#"<path class="{class}" d="M-{x} 0L0 -{y}L{x} 0L0 {y}Z"/>"#
            ),
            Outline::Rectangle => {
                let radius = Number(self.corner_radius());
                write!(
                    out,
                    r#"<rect class="{class}" x="-{x}" y="-{y}" width="{width}" height="{height}" rx="{radius}"/>"#
                )
            }
        }
    }

    fn corner_radius(&self) -> f64 {
        match self.0.kind {
            ShapeKind::Label | ShapeKind::EdgeType => 6.0,
            _ => 1.0,
        }
    }

    /// The diamond that marks an associative entity.
    fn diamond_mark(&self, out: &mut Formatter<'_>, centre: Point, half: Point) -> fmt::Result {
        if self.0.kind != ShapeKind::AssociativeEntity {
            return Ok(());
        }
        let (fill, stroke) = colours(ShapeKind::Relationship);
        let corners = [(-half.x, 0.0), (0.0, -half.y), (half.x, 0.0), (0.0, half.y)];
        let corners = corners.map(|(x, y)| centre + Point::new(x, y));
        write!(
            out,
            r#"<path class="diamond" d="{}Z" fill="{fill}" stroke="{stroke}" stroke-linejoin="round"/>"#,
            Path(&corners)
        )
    }

    /// The name, centred on the height `middle`.
    fn title(&self, out: &mut Formatter<'_>, middle: f64) -> fmt::Result {
        let Shape { face, kind, .. } = self.0;
        for (index, line) in face.title.iter().enumerate() {
            let lines_below = face.title.len() - 1 - index;
            let y = middle + (index as f64 - lines_below as f64) / 2.0 * LINE_HEIGHT + 4.4;
            write!(
                out,
                r#"<text y="{}" text-anchor="middle" fill="{INK}" stroke="none""#,
                Number(y)
            )?;
            if kind.is_box() || matches!(kind, ShapeKind::Specialization | ShapeKind::UnionCircle) {
                write!(out, r#" font-size="{}" font-weight="bold""#, Number(LARGE))?;
            }
            write!(out, ">{}", escape_xml(line))?;
            let mut note_width = 0.0;
            if lines_below == 0 && !face.note.is_empty() {
                let (gap, note) = (Number(NOTE_GAP), escape_xml(&face.note));
                write!(
                    out,
                    r#"<tspan class="note" dx="{gap}" fill="{FAINT_INK}">{note}</tspan>"#
                )?;
                note_width = face.note_width();
            }
            out.write_str("</text>")?;
            let left = -(text_width(line, SMALL) + note_width) / 2.0;
            underline(out, face.underline, Point::new(left, y), line)?;
        }
        Ok(())
    }

    fn table(&self, out: &mut Formatter<'_>, half: Point) -> fmt::Result {
        let header = self.0.face.header_height(self.0.kind);
        let top = header - half.y;
        if header > 0.0 {
            let radius = self.corner_radius();
            let [x, y, r, wall, floor] =
                [half.x, top, radius, half.y - radius, half.x - radius].map(Number);
            write!(
                out,
                r#"<path class="rows" d="M-{x} {y}H{x}V{wall}q0 {r} -{r} {r}H-{floor}q-{r} 0 -{r} -{r}Z" fill="{PAPER}"/>"#
            )?;
            let middle = top - header / 2.0;
            self.diamond_mark(
                out,
                Point::new(PADDING + 6.0 - half.x, middle),
                Point::new(9.0, 6.0),
            )?;
            self.title(out, middle)?;
        }
        for (index, row) in self.0.face.rows.iter().enumerate() {
            let at = Point::new(
                PADDING - half.x + row.depth as f64 * INDENT,
                top + index as f64 * ROW_HEIGHT + 17.0,
            );
            let (x, y, name) = (Number(at.x), Number(at.y), escape_xml(&row.name));
            write!(
                out,
                r#"<text x="{x}" y="{y}" fill="{INK}" stroke="none">{name}</text>"#
            )?;
            underline(out, row.underline, at, &row.name)?;
            if !row.note.is_empty() {
                let (x, note) = (Number(half.x - PADDING), escape_xml(&row.note));
                write!(
                    out,
                    r#"<text class="note" x="{x}" y="{y}" text-anchor="end" fill="{FAINT_INK}" stroke="none">{note}</text>"#
                )?;
            }
        }
        Ok(())
    }
}

/// A line under `text`, whose baseline starts at `start`.
fn underline(out: &mut Formatter<'_>, style: Underline, start: Point, text: &str) -> fmt::Result {
    let (class, dashes) = match style {
        Underline::None => return Ok(()),
        Underline::Solid => ("key", ""),
        Underline::Dashed => ("key partial", r#" stroke-dasharray="3 2""#),
    };
    let [x, y, width] = [start.x, start.y + 2.6, text_width(text, SMALL)].map(Number);
    write!(
        out,
        r#"<path class="{class}" d="M{x} {y}h{width}" stroke="{INK}" stroke-width="1"{dashes}/>"#
    )
}
