//! Marks as plain SVG: no style sheet, script or outside reference. The only place that writes any.

use std::f64::consts::TAU;
use std::fmt::{self, Display, Formatter};

use kushi_diagram::{Camera, FONT_FAMILY, Point, Size, escape_xml};

use crate::mark::{clipped, rectangle};
use crate::{Anchor, Figure, Mark, Shape, Text, Theme, View, summary};

const HEADING: f64 = 56.0;
/// A narrower page would squeeze the heading and the legend.
const NARROWEST: f64 = 560.0;

/// An SVG document.
#[derive(Clone, Debug, PartialEq)]
pub struct Svg {
    /// Its markup.
    pub text: String,
    /// Its size in pixels.
    pub size: Size,
}

/// The whole figure on white, between a heading and its legend. An empty `title` gives way to the
/// names of the dimensions.
pub fn to_svg(figure: &dyn Figure, title: &str) -> Svg {
    let (theme, bounds, answer) = (&Theme::LIGHT, figure.bounds(), figure.answer());
    let (width, bottom) = (
        bounds.size.width.max(NARROWEST),
        HEADING + bounds.size.height,
    );
    let shift = Point::new(width / 2.0, HEADING + bounds.size.height / 2.0) - bounds.centre;
    let view = View {
        camera: Camera { scale: 1.0, shift },
        window: Size::new(width, bottom),
        theme,
    };
    let (legend, legend_height) = figure.legend(1.0).marks(width, bottom, theme);
    let size = Size::new(width, bottom + legend_height);

    let names = Vec::from_iter(answer.dimensions.iter().map(|it| it.name.as_str())).join(", ");
    let (title, subtitle) = match (title, names.as_str()) {
        ("", "") => ("All facts".to_owned(), summary(answer)),
        ("", names) => (format!("By {names}"), summary(answer)),
        (title, "") => (title.to_owned(), summary(answer)),
        (title, names) => (title.to_owned(), format!("By {names}: {}", summary(answer))),
    };
    let line = |words: &str, y: f64, size: f64| {
        Text::new(clipped(words, size, 0.9 * width), Point::new(16.0, y), size)
            .anchored(Anchor::Start)
    };
    let mut marks =
        vec![Shape::Box(rectangle(0.0, 0.0, width, size.height), 0.0).in_colour(theme.paper)];
    marks.extend(figure.backdrop(view));
    marks.extend(figure.links(view, 0..figure.shown_links()));
    marks.extend(figure.foreground(view));
    marks.push(line(&title, 22.0, 17.0).bold().in_colour(theme.ink));
    marks.push(line(&subtitle, 43.0, 12.0).in_colour(theme.soft));
    marks.extend(legend);
    Svg::new(size, &title, &marks)
}

impl Svg {
    pub(crate) fn new(size: Size, title: &str, marks: &[Mark]) -> Self {
        let size = Size::new(size.width.ceil(), size.height.ceil());
        let (Size { width, height }, title) = (size, escape_xml(title));
        let mut text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"{FONT_FAMILY}\">\n<title>{title}</title>\n"
        );
        text.extend(marks.iter().map(|mark| format!("{}\n", Element(mark))));
        Self {
            text: text + "</svg>\n",
            size,
        }
    }
}

struct Element<'a>(&'a Mark);

impl Display for Element<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Mark {
            shape,
            colour,
            opacity,
        } = self.0;
        let fade = if *opacity < 1.0 {
            format!(r#" opacity="{opacity:.2}""#)
        } else {
            String::new()
        };
        let fill = format!(r#"fill="{colour}"{fade}"#);
        let stroke = |width: &f64| {
            format!(r#"fill="none" stroke="{colour}" stroke-width="{width:.1}"{fade}"#)
        };
        let circle = |Point { x, y }: Point, radius: f64, paint: &str| {
            format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" {paint}/>"#)
        };
        match shape {
            Shape::Disc(centre, radius) => f.write_str(&circle(*centre, *radius, &fill)),
            Shape::Arc {
                centre,
                radius,
                share,
                width,
            } if *share > 0.99 => f.write_str(&circle(*centre, *radius, &stroke(width))),
            Shape::Arc {
                centre,
                radius,
                share,
                width,
            } => {
                let on = |turn: f64| pair(*centre + Point::new(turn.sin(), -turn.cos()) * *radius);
                let (from, to, long) = (on(0.0), on(share * TAU), u8::from(*share > 0.5));
                let paint = stroke(width);
                write!(
                    f,
                    r#"<path d="M{from}A{radius:.1} {radius:.1} 0 {long} 1 {to}" {paint}/>"#
                )
            }
            Shape::Curve(points, width) => {
                let [from, via, to] = points.map(pair);
                write!(f, r#"<path d="M{from}Q{via} {to}" {}/>"#, stroke(width))
            }
            Shape::Polygon(points) => {
                let points = Vec::from_iter(points.iter().copied().map(pair)).join(" ");
                write!(f, r#"<polygon points="{points}" {fill}/>"#)
            }
            Shape::Box(rect, corner) => {
                let ([Point { x, y }, _], Size { width, height }) = (rect.corners(), rect.size);
                write!(
                    f,
                    r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{corner:.1}" {fill}/>"#
                )
            }
            Shape::Text(text) => write_text(f, text, &fill),
        }
    }
}

fn write_text(f: &mut Formatter<'_>, text: &Text, fill: &str) -> fmt::Result {
    let (Point { x, y }, size) = (text.at, text.size);
    write!(
        f,
        r#"<text x="{x:.1}" y="{y:.1}" font-size="{size:.1}" {fill}"#
    )?;
    match text.anchor {
        Anchor::Start => {}
        Anchor::Middle => f.write_str(r#" text-anchor="middle""#)?,
        Anchor::End => f.write_str(r#" text-anchor="end""#)?,
    }
    if text.bold {
        f.write_str(r#" font-weight="bold""#)?;
    }
    if text.turned {
        write!(f, r#" transform="rotate(-90 {x:.1} {y:.1})""#)?;
    }
    if let Some(halo) = text.halo {
        write!(
            f,
            r#" stroke="{halo}" stroke-width="3" stroke-linejoin="round" paint-order="stroke""#
        )?;
    }
    write!(f, ">{}</text>", escape_xml(&text.words))
}

fn pair(Point { x, y }: Point) -> String {
    format!("{x:.1},{y:.1}")
}
