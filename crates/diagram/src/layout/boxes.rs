//! The layout for any graph: sized boxes and links in, positions and routes out.

use super::scene::number_parallels;
use super::{Layout, Link, Memory, Node, Outline, Role, place};
use crate::{Point, Rect, Size, TooLarge};

/// A link between two boxes, or from a box to itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoxLink {
    /// The index of the box where it starts, which the layered layout puts higher.
    pub from: usize,
    /// The index of the box where it ends.
    pub to: usize,
    /// The size of a label that sits on the line.
    pub label: Option<Size>,
}

/// Boxes and links laid out, each in the order given.
#[derive(Clone, Debug, PartialEq)]
pub struct Arrangement {
    /// No two overlap.
    pub boxes: Vec<Rect>,
    /// None runs through a box that it does not join, or through another link's label.
    pub routes: Vec<Route>,
    /// The rectangle around everything.
    pub bounds: Rect,
}

/// The way that a link takes.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    /// From the border of the first box to the border of the second, passing under the label.
    pub points: Vec<Point>,
    /// Where its label is, clear of all boxes and other labels.
    pub label: Option<Rect>,
}

/// Lays out a graph. The same input gives the same result.
///
/// # Panics
///
/// If a link names a box that is not there.
pub fn arrange(boxes: &[Size], links: &[BoxLink], layout: Layout) -> Result<Arrangement, TooLarge> {
    TooLarge::check(boxes.len(), links.len())?;
    let node = |size: Size, role| {
        let sound = |length: f64| if length > 2.0 { length.min(1e5) } else { 2.0 };
        let size = Size::new(sound(size.width), sound(size.height));
        Node {
            key: "",
            size,
            outline: Outline::Rectangle,
            role,
        }
    };
    let mut nodes: Vec<Node> = boxes.iter().map(|&size| node(size, Role::Box)).collect();
    let mut pieces = Vec::new();
    let mut beads = Vec::new();
    let lanes = number_parallels(links.iter().map(|link| [link.from, link.to]));
    for (&BoxLink { from, to, label }, (_, parallels)) in links.iter().zip(lanes) {
        assert!(
            from.max(to) < boxes.len(),
            "a link names a box that is not there"
        );
        let is_plain = label.is_none() && from != to && parallels == 1;
        beads.push((!is_plain).then_some(nodes.len()));
        if is_plain {
            pieces.push(Link {
                from,
                to,
                ..Link::default()
            });
        } else {
            let bead = nodes.len();
            let bend = if from == to { 24.0 } else { 2.0 };
            nodes.push(node(label.unwrap_or(Size::new(bend, bend)), Role::Bead));
            pieces.push(Link {
                from,
                to: bead,
                ..Link::default()
            });
            pieces.push(Link {
                from: bead,
                to,
                ..Link::default()
            });
        }
    }
    let placement = place(&nodes, &pieces, layout, &mut Memory::default());
    let mut rects = placement.rects;
    let corners = rects.iter().flat_map(|rect| rect.corners());
    let bounds = Rect::around(corners.chain(placement.routes.iter().flatten().copied()));
    let mut pieces = placement.routes.into_iter();
    let route = |(link, bead): (&BoxLink, Option<usize>)| Route {
        points: pieces
            .by_ref()
            .take(1 + usize::from(bead.is_some()))
            .flatten()
            .collect(),
        label: link.label.and(bead).map(|bead| rects[bead]),
    };
    let routes = links.iter().zip(beads).map(route).collect();
    rects.truncate(boxes.len());
    Ok(Arrangement {
        boxes: rects,
        routes,
        bounds: bounds.unwrap_or_default(),
    })
}
