//! What is written on a shape, and how large that makes it.

use crate::lettering::{text_width, wrapped};
use crate::{ShapeKind, Size};

/// The font size of everything but the names of boxes.
pub(crate) const SMALL: f64 = 12.0;
/// The font size of the names of boxes, which are bold.
pub(crate) const LARGE: f64 = 14.0;
/// The font size of cardinalities and roles.
pub(crate) const CAPTION: f64 = 11.0;
pub(crate) const LINE_HEIGHT: f64 = 16.0;
pub(crate) const CAPTION_HEIGHT: f64 = 13.0;
pub(crate) const ROW_HEIGHT: f64 = 18.0;
pub(crate) const PADDING: f64 = 10.0;
/// The space between a name and its note.
pub(crate) const NOTE_GAP: f64 = 3.0;
/// How much further in each level of a composite attribute stands.
pub(crate) const INDENT: f64 = 12.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Face {
    /// The name, a line each.
    pub title: Vec<String>,
    /// What follows the name in a lighter colour.
    pub note: String,
    pub underline: Underline,
    pub double: bool,
    /// The attributes that are listed inside.
    pub rows: Vec<Row>,
    pub tooltip: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    pub depth: usize,
    pub name: String,
    pub note: String,
    pub underline: Underline,
}

/// How a name is marked as part of a key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Underline {
    #[default]
    None,
    Solid,
    /// For a partial key.
    Dashed,
}

impl Face {
    pub fn titled(kind: ShapeKind, name: &str) -> Self {
        let title = match kind {
            ShapeKind::AttributeList => Vec::new(),
            ShapeKind::Relationship | ShapeKind::IdentifyingRelationship => wrapped(name, 8.0),
            ShapeKind::Label | ShapeKind::EdgeType => wrapped(name, 20.0),
            _ => wrapped(name, 11.0),
        };
        Self {
            title,
            ..Self::default()
        }
    }

    /// The size of a shape with this face, in even numbers so that its borders are whole.
    pub fn size(&self, kind: ShapeKind) -> Size {
        let bold = if kind.is_box() { LARGE * 1.1 } else { SMALL };
        let widths = self.title.iter().map(|line| text_width(line, bold));
        let width = widths.fold(0.0, f64::max) + self.note_width();
        let height = self.title.len() as f64 * LINE_HEIGHT;
        let rim = if self.double { 8.0 } else { 0.0 };
        let (width, height) = match kind {
            _ if !self.rows.is_empty() => {
                let mark = if kind == ShapeKind::AssociativeEntity {
                    40.0
                } else {
                    0.0
                };
                let widest = self
                    .rows
                    .iter()
                    .map(Row::width)
                    .fold(width + mark, f64::max);
                let least = if kind.is_box() { 104.0 } else { 0.0 };
                let rows = self.rows.len() as f64 * ROW_HEIGHT + 8.0;
                (
                    (widest + 2.0 * PADDING).max(least) + rim,
                    self.header_height(kind) + rows + rim,
                )
            }
            ShapeKind::Specialization | ShapeKind::UnionCircle => (28.0, 28.0),
            ShapeKind::EdgeType => (width + 16.0, height + 6.0),
            ShapeKind::Relationship
            | ShapeKind::IdentifyingRelationship
            | ShapeKind::AssociativeEntity => {
                // The corners of the text just touch the sides of the diamond.
                let tall = (height * 2.0 + 18.0).max(width * 0.62);
                let wide = ((width + 8.0) / (1.0 - (height - 3.0) / tall)).max(88.0);
                (wide + rim * 2.4, tall + rim * 1.2)
            }
            _ if kind.is_box() => ((width + 28.0).max(96.0) + rim, height + 26.0 + rim),
            _ if self.title.len() > 1 => (width * 1.25 + 16.0 + rim, height * 1.4 + 4.0 + rim),
            _ => ((width * 1.12 + 20.0).max(52.0) + rim, 26.0 + rim),
        };
        let even = |length: f64| (length / 2.0).ceil() * 2.0;
        Size::new(even(width), even(height))
    }

    /// The height of the part above the rows.
    pub fn header_height(&self, kind: ShapeKind) -> f64 {
        match self.title.len() {
            0 => 0.0,
            lines => lines as f64 * LINE_HEIGHT + if kind.is_box() { 14.0 } else { 6.0 },
        }
    }

    pub fn note_width(&self) -> f64 {
        match self.note.is_empty() {
            true => 0.0,
            false => NOTE_GAP + text_width(&self.note, SMALL),
        }
    }
}

impl Row {
    fn width(&self) -> f64 {
        let note = if self.note.is_empty() {
            0.0
        } else {
            14.0 + text_width(&self.note, SMALL)
        };
        self.depth as f64 * INDENT + text_width(&self.name, SMALL) + note
    }
}

/// The size of a cardinality or role of these lines, if there are any.
pub(crate) fn caption_size(lines: &[String]) -> Option<Size> {
    let width = lines
        .iter()
        .map(|line| text_width(line, CAPTION))
        .reduce(f64::max)?;
    Some(Size::new(
        width.ceil() + 2.0,
        lines.len() as f64 * CAPTION_HEIGHT,
    ))
}
