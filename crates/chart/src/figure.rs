//! What the chart and the matrix have in common.

use std::ops::Range;

use kushi_diagram::{Camera, Point, Rect, Size};
use kushi_query::Answer;

use crate::{Description, Legend, Mark, Theme};

/// A picture that is painted in three passes, so that a page can spread the links over frames.
/// Shapes grow with the zoom and text does not, so zooming in makes room for more of it.
pub trait Figure {
    /// What it shows.
    fn answer(&self) -> &Answer;

    /// What a camera has to show for all of it to be seen.
    fn bounds(&self) -> Rect;

    /// What lies behind the links.
    fn backdrop(&self, view: View) -> Vec<Mark>;

    /// How many links are drawn.
    fn shown_links(&self) -> usize;

    /// Some of those, counted from the strongest.
    fn links(&self, view: View, ranks: Range<usize>) -> Vec<Mark>;

    /// What lies before the links.
    fn foreground(&self, view: View) -> Vec<Mark>;

    /// What goes over all that to single out `targets`.
    fn highlight(&self, view: View, targets: &[Target]) -> Vec<Mark>;

    /// What is at a place in the window.
    fn target_at(&self, view: View, place: Point) -> Option<Target>;

    /// The groups that a click on `target` selects.
    fn groups_of(&self, target: Target) -> Vec<usize>;

    /// What a tooltip says of `target`.
    fn describe(&self, target: Target) -> Option<Description>;

    /// What its sizes, colours and widths mean when it is seen at `scale`.
    fn legend(&self, scale: f64) -> Legend;
}

/// How a figure is looked at.
#[derive(Clone, Copy, Debug)]
pub struct View {
    /// Which part is in the window.
    pub camera: Camera,
    /// The window's size.
    pub window: Size,
    /// The colours.
    pub theme: &'static Theme,
}

/// A thing in a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// An index into the answer's groups.
    Group(usize),
    /// An index into the answer's links.
    Link(usize),
    /// A value of a dimension.
    Value(usize),
    /// An index into the opened group's nodes.
    Node(usize),
}

impl View {
    /// Where a point of the figure is in the window.
    pub(crate) fn place(self, point: Point) -> Point {
        point * self.camera.scale + self.camera.shift
    }

    /// The whole window.
    pub(crate) fn frame(self) -> Rect {
        Rect::new(
            Point::new(self.window.width, self.window.height) * 0.5,
            self.window,
        )
    }

    /// Whether anything within `reach` of the box around `places` is in the window.
    pub(crate) fn shows(self, places: &[Point], reach: f64) -> bool {
        Rect::around(places.iter().copied())
            .is_some_and(|it| it.grown(reach).overlaps(self.frame()))
    }
}
