//! Pictures of an aggregated graph.
//!
//! A [`Layout`] places the groups of an answer, and a [`Style`] says what size, colour and width
//! follow. A [`Chart`] or a [`Matrix`] turns them into [`Mark`]s, which the page paints on a canvas
//! and [`to_svg`] writes to a file. Nothing here knows a graph or a browser.

mod axis;
mod channel;
mod colour;
mod description;
mod figure;
mod graph;
mod layout;
mod legend;
mod mark;
mod matrix;
mod number;
mod order;
mod style;
mod svg;
mod table;

use std::sync::Arc;

use kushi_diagram::Size;
use kushi_query::Answer;

pub use channel::{colour_choices, size_choices, width_choices};
pub use colour::{Colour, Theme};
pub use description::{Description, summary};
pub use figure::{Figure, Target, View};
pub use graph::Chart;
pub use layout::Layout;
pub use legend::Legend;
pub use mark::{Anchor, Mark, Shape, Text};
pub use matrix::Matrix;
pub use style::{Arrangement, Layers, Style};
pub use svg::{Svg, to_svg};
pub use table::Table;

/// The answer as an SVG file, in the default style.
pub fn svg(answer: &Answer) -> String {
    let (answer, style) = (Arc::new(answer.clone()), Style::default());
    let layout = Layout::new(&answer, &style, Size::new(1200.0, 720.0));
    to_svg(&Chart::new(answer, Arc::new(layout), &style, None), "").text
}
