//! The few shapes that every picture is made of, in pixels of the window.

use kushi_diagram::{Point, Rect, Size, text_width};

use crate::Colour;

/// A shape in one colour.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    /// Its outline.
    pub shape: Shape,
    /// Its colour.
    pub colour: Colour,
    /// From 0 to 1.
    pub opacity: f64,
}

/// What a [`Mark`] covers.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// A filled circle, by its centre and radius.
    Disc(Point, f64),
    /// A line along a circle, clockwise from the top.
    Arc {
        /// The circle's centre.
        centre: Point,
        /// The circle's radius.
        radius: f64,
        /// How much of the circle, from 0 to 1.
        share: f64,
        /// The line's width.
        width: f64,
    },
    /// A quadratic Bézier curve, and its width.
    Curve([Point; 3], f64),
    /// A filled polygon.
    Polygon(Vec<Point>),
    /// A filled rectangle, and the radius of its corners.
    Box(Rect, f64),
    /// One line of text.
    Text(Text),
}

/// One line of text in [`kushi_diagram::FONT_FAMILY`].
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    /// The words.
    pub words: String,
    /// A point on its baseline.
    pub at: Point,
    /// Which part of it is at that point.
    pub anchor: Anchor,
    /// The font size.
    pub size: f64,
    /// Whether it is bold.
    pub bold: bool,
    /// Whether it runs upward.
    pub turned: bool,
    /// An outline that parts it from the lines behind it.
    pub halo: Option<Colour>,
}

/// A part of a line of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    /// Where it starts.
    Start,
    /// Its middle.
    Middle,
    /// Where it ends.
    End,
}

impl Shape {
    pub(crate) fn line(from: Point, to: Point, width: f64) -> Self {
        Self::Curve([from, (from + to) * 0.5, to], width)
    }

    pub(crate) fn circle(centre: Point, radius: f64, width: f64) -> Self {
        Self::Arc {
            centre,
            radius,
            share: 1.0,
            width,
        }
    }

    pub(crate) fn in_colour(self, colour: Colour) -> Mark {
        self.faint(colour, 1.0)
    }

    pub(crate) fn faint(self, colour: Colour, opacity: f64) -> Mark {
        Mark {
            shape: self,
            colour,
            opacity,
        }
    }
}

impl Text {
    /// The text whose letters are centred on `middle`, in height and in width.
    pub(crate) fn new(words: impl Into<String>, middle: Point, size: f64) -> Self {
        Self {
            words: words.into(),
            at: middle + Point::new(0.0, 0.35 * size),
            anchor: Anchor::Middle,
            size,
            bold: false,
            turned: false,
            halo: None,
        }
    }

    pub(crate) fn anchored(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    pub(crate) fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub(crate) fn on(self, paper: Colour) -> Self {
        Self {
            halo: Some(paper),
            ..self
        }
    }

    /// Turned about the middle of its letters.
    pub(crate) fn turned(self) -> Self {
        let drop = 0.35 * self.size;
        Self {
            at: self.at + Point::new(drop, -drop),
            turned: true,
            ..self
        }
    }

    pub(crate) fn in_colour(self, colour: Colour) -> Mark {
        Shape::Text(self).in_colour(colour)
    }
}

/// `words`, cut with an ellipsis to at most `width` at a font size.
pub fn clipped(words: &str, size: f64, width: f64) -> String {
    let (mut used, mut end) = (0.0, 0);
    for (at, letter) in words.char_indices() {
        if used + size <= width {
            end = at;
        }
        used += text_width(letter.encode_utf8(&mut [0; 4]), size);
        if used > width {
            return format!("{}…", &words[..end]);
        }
    }
    words.to_owned()
}

/// The rectangle with that top left corner.
pub fn rectangle(left: f64, top: f64, width: f64, height: f64) -> Rect {
    Rect::new(
        Point::new(left + width / 2.0, top + height / 2.0),
        Size::new(width, height),
    )
}

/// Whether `point` is inside `rect`.
pub fn holds(rect: Rect, point: Point) -> bool {
    rect.overlaps(Rect::new(point, Size::default()))
}
