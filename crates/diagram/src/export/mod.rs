//! A diagram as text for other programs.

mod dot;
mod json;
mod svg;
mod svg_line;
mod svg_shape;
mod xml;

pub use xml::escape_xml;
