//! A model's diagram: layout, SVG and DOT.
