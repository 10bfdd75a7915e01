//! One line as SVG.

use std::fmt::{self, Display, Formatter};

use super::escape_xml;
use super::svg::{INK, Number, PAPER, Path};
use crate::diagram::Stroke;
use crate::face::{CAPTION, CAPTION_HEIGHT};
use crate::{Line, Point};

const STRONG: &str = "#465163";
const THIN: &str = "#8b95a5";

impl Line {
    /// One `<g>` element of the class `line`.
    pub fn svg(&self) -> impl Display {
        Svg(self)
    }
}

struct Svg<'a>(&'a Line);

impl Display for Svg<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Line { points, stroke, .. } = self.0;
        let (class, colour, width) = match stroke {
            Stroke::Thin => ("line thin", THIN, "1"),
            _ => ("line", STRONG, "1.3"),
        };
        write!(
            out,
            r#"<g class="{class}" fill="none" stroke="{colour}" stroke-width="{width}">"#
        )?;
        match stroke {
            Stroke::Double => {
                let [left, right] = [-2.0, 2.0].map(|by| shifted(points, by));
                write!(
                    out,
                    r#"<path class="total" d="{}{}"/>"#,
                    Path(&left),
                    Path(&right)
                )?;
            }
            Stroke::Implies => write!(
                out,
                r#"<path d="{}" stroke-dasharray="5 4"/>"#,
                Path(points)
            )?,
            _ => write!(out, r#"<path d="{}"/>"#, Path(points))?,
        }
        match stroke {
            Stroke::Arrow => head(out, points, "arrow", STRONG, 4.0)?,
            Stroke::Implies => head(out, points, "hollow", PAPER, 6.0)?,
            Stroke::Subset => subset_mark(out, points)?,
            Stroke::Plain | Stroke::Thin | Stroke::Double => {}
        }
        if let Some(rect) = self.0.caption_rect {
            for (index, text) in self.0.caption.iter().enumerate() {
                let y = rect.corners()[0].y + index as f64 * CAPTION_HEIGHT + 10.0;
                let (x, y, text) = (Number(rect.centre.x), Number(y), escape_xml(text));
                write!(
                    out,
                    r#"<text x="{x}" y="{y}" font-size="{}" text-anchor="middle" fill="{INK}" stroke="none">{text}</text>"#,
                    Number(CAPTION)
                )?;
            }
        }
        out.write_str("</g>")
    }
}

/// The route moved sideways, with its ends reaching a little under their shapes.
fn shifted(points: &[Point], by: f64) -> Vec<Point> {
    let last = points.len() - 1;
    let shift = |(index, &point): (usize, &Point)| {
        let along = (points[last.min(index + 1)] - points[index.saturating_sub(1)]).unit();
        let beyond = f64::from(index == last) - f64::from(index == 0);
        point + along.across() * by + along * (beyond * 3.0)
    };
    points.iter().enumerate().map(shift).collect()
}

fn head(
    out: &mut Formatter<'_>,
    points: &[Point],
    class: &str,
    fill: &str,
    half: f64,
) -> fmt::Result {
    let [.., before, tip] = *points else {
        return Ok(());
    };
    let along = (tip - before).unit();
    let (base, side) = (tip - along * 11.0, along.across() * half);
    let corners = [tip - along, base + side, base - side];
    write!(
        out,
        r#"<path class="{class}" d="{}Z" fill="{fill}"/>"#,
        Path(&corners)
    )
}

/// A ⊂ across the middle of the longest segment, open toward the superclass.
fn subset_mark(out: &mut Formatter<'_>, points: &[Point]) -> fmt::Result {
    let length = |ends: &[Point]| (ends[1] - ends[0]).length();
    let Some(&[a, b]) = points
        .windows(2)
        .max_by(|a, b| length(a).total_cmp(&length(b)))
    else {
        return Ok(());
    };
    let (middle, along) = ((a + b) * 0.5, (b - a).unit());
    let [right, left] = [6.0, -6.0].map(|side| middle + along.across() * side);
    let tip = left - along * 6.0;
    let [x, y, tip_x, tip_y] = [left.x, left.y, tip.x, tip.y].map(Number);
    let arm = Path(&[right - along * 6.0, right]);
    write!(
        out,
        r#"<path class="subset" d="{arm}A6 6 0 0 0 {x} {y}L{tip_x} {tip_y}"/>"#
    )
}
