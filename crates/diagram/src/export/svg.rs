//! A diagram as plain SVG.
//!
//! Colours are presentation attributes, which every program reads and any style sheet overrides.

use std::fmt::{self, Display};

use crate::{Diagram, FONT_FAMILY, Point, Rect};

pub(super) const PAPER: &str = "#fff";
pub(super) const INK: &str = "#1b2430";
pub(super) const FAINT_INK: &str = "#5b6675";

/// The empty space around an exported picture.
const MARGIN: f64 = 20.0;

impl Diagram {
    /// The part of the plane that [`Self::to_svg`] shows.
    pub fn page(&self) -> Rect {
        self.bounds().unwrap_or_default().grown(MARGIN)
    }

    /// A whole SVG document, on white.
    pub fn to_svg(&self) -> String {
        let page = self.page();
        let corner = page.corners()[0];
        let [x, y, width, height] =
            [corner.x, corner.y, page.size.width, page.size.height].map(Number);
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{x} {y} {width} {height}\" font-family=\"{FONT_FAMILY}\">\n\
             <rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"{PAPER}\"/>\n"
        );
        svg.extend(self.lines.iter().map(|line| format!("{}\n", line.svg())));
        svg.extend(self.shapes.iter().map(|shape| format!("{}\n", shape.svg())));
        svg + "</svg>\n"
    }
}

/// A length or coordinate, written to a tenth of a pixel.
pub(super) struct Number(pub f64);

impl Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i64;
        let sign = if tenths < 0 { "-" } else { "" };
        match (tenths.abs() / 10, tenths.abs() % 10) {
            (whole, 0) => write!(out, "{sign}{whole}"),
            (whole, tenth) => write!(out, "{sign}{whole}.{tenth}"),
        }
    }
}

/// Path data that runs through the points.
pub(super) struct Path<'a>(pub &'a [Point]);

impl Display for Path<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(index, point)| {
            let command = if index == 0 { 'M' } else { 'L' };
            write!(out, "{command}{} {}", Number(point.x), Number(point.y))
        })
    }
}
