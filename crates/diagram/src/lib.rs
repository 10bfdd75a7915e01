//! A model's diagram.
//!
//! A [`Notation`] turns a model into shapes and lines, a [`Layout`] places them, and the
//! [`Diagram`] that results is written as SVG, DOT or JSON. [`draw`] does that once, and a
//! [`Drawing`] does it again after each edit. [`arrange`] offers the layout for any other graph.

mod camera;
mod diagram;
mod drawing;
mod export;
mod face;
mod geometry;
mod layout;
mod lettering;
mod notation;

pub use camera::Camera;
pub use diagram::{Diagram, Line, Shape, ShapeKind};
pub use drawing::{Drawing, MAX_LINES, MAX_SHAPES, RestoreError, TooLarge, draw};
pub use export::escape_xml;
pub use geometry::{Point, Rect, Size};
pub use layout::{Arrangement, BoxLink, Layout, LineKey, Route, arrange};
pub use lettering::{FONT_FAMILY, text_width};
pub use notation::Notation;
