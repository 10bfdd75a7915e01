//! What a picture shows, and its geometry.

use kushi_diagram::{Arrangement, BoxLink, Layout, Point, Size, arrange};

/// More than this cannot be read, and would hold up the page.
pub const MOST_NODES: usize = 100;
/// See [`MOST_NODES`].
pub const MOST_EDGES: usize = 150;
const LONGEST_TEXT: usize = 22;

/// The nodes and edges of a picture.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sketch {
    /// The most important first, since a large sketch loses its last.
    pub nodes: Vec<SketchNode>,
    /// Loops and parallel edges are welcome.
    pub edges: Vec<SketchEdge>,
}

/// A node of a picture.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SketchNode {
    /// What kind of node it is. Nodes with the same label have the same colour.
    pub label: String,
    /// Which one it is.
    pub caption: String,
    /// Whether it stands out.
    pub marked: bool,
}

/// An arrow of a picture.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SketchEdge {
    /// The index of the node that it leaves.
    pub from: usize,
    /// The index of the node that it enters.
    pub to: usize,
    /// What is written on it.
    pub label: String,
    /// Whether it stands out.
    pub marked: bool,
}

impl Sketch {
    pub(super) fn legible_part(&self) -> Self {
        let nodes: Vec<_> = self.nodes.iter().take(MOST_NODES).cloned().collect();
        let edges = self
            .edges
            .iter()
            .filter(|edge| edge.from.max(edge.to) < nodes.len());
        Self {
            edges: edges.take(MOST_EDGES).cloned().collect(),
            nodes,
        }
    }

    pub(super) fn arrange(&self) -> Option<Arrangement> {
        let size = |node: &SketchNode| {
            Size::new(
                24.0 + width(&node.caption, 12.0).max(width(&node.label, 10.0)),
                38.0,
            )
        };
        let link = |edge: &SketchEdge| BoxLink {
            from: edge.from,
            to: edge.to,
            label: (!edge.label.is_empty())
                .then(|| Size::new(8.0 + width(&edge.label, 10.0), 16.0)),
        };
        let boxes: Vec<_> = self.nodes.iter().map(size).collect();
        let links: Vec<_> = self.edges.iter().map(link).collect();
        arrange(&boxes, &links, Layout::Organic).ok()
    }

    /// A hue for each node. Steps of the golden angle keep any number of labels apart.
    pub(super) fn hues(&self) -> Vec<u32> {
        let mut labels: Vec<&str> = self.nodes.iter().map(|node| node.label.as_str()).collect();
        labels.sort_unstable();
        labels.dedup();
        let rank =
            |node: &SketchNode| labels.partition_point(|label| *label < node.label.as_str()) as u32;
        self.nodes
            .iter()
            .map(|node| (185 + rank(node) * 137) % 360)
            .collect()
    }
}

pub fn clipped(text: &str) -> String {
    match text.chars().nth(LONGEST_TEXT) {
        Some(_) => text.chars().take(LONGEST_TEXT - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// The `d` of a line through the points.
pub fn path(points: &[Point]) -> String {
    let points: Vec<_> = points
        .iter()
        .map(|point| format!("{:.1} {:.1}", point.x, point.y))
        .collect();
    format!("M{}", points.join("L"))
}

/// The `d` of a triangle whose tip is the last point.
pub fn arrowhead(points: &[Point]) -> Option<String> {
    let tip = *points.last()?;
    let back = points
        .iter()
        .rev()
        .map(|&point| point - tip)
        .find(|step| step.length() > 0.5)?;
    let back = back * (8.0 / back.length());
    let side = Point::new(-back.y, back.x) * 0.42;
    Some(path(&[tip, tip + back + side, tip + back - side]) + "Z")
}

/// The picture's font has a fixed pitch, so a text's width is known without measuring it.
fn width(text: &str, font_size: f64) -> f64 {
    let ems = |character: char| {
        if character < '\u{1100}' || character == '…' {
            0.61
        } else {
            1.2
        }
    };
    clipped(text).chars().map(ems).sum::<f64>() * font_size
}
