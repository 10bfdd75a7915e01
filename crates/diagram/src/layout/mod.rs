//! Places nodes and routes the links between them. It knows sizes, and nothing of notations.
//!
//! The guarantees hold by construction: a node is put on the [`board`] only where it is free, and
//! a line or label that a node lands on is taken off and found a new way.

mod board;
mod boxes;
mod buckets;
mod fresh;
mod labels;
mod memory;
mod route;
mod satellites;
mod scene;
mod settle;

use serde::{Deserialize, Serialize};

pub use boxes::{Arrangement, BoxLink, Route, arrange};
pub(crate) use memory::{Memory, StoredPlace};
pub(crate) use scene::place;

use crate::{Point, Rect, Size};

/// How shapes are arranged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Layout {
    /// What is related lies close together, in any direction.
    #[default]
    Organic,
    /// In rows, with links running from the top down.
    Layered,
}

impl Layout {
    /// Every layout.
    pub const ALL: [Self; 2] = [Self::Organic, Self::Layered];

    /// The word for the layout on the command line and in storage.
    pub fn name(self) -> &'static str {
        match self {
            Self::Organic => "organic",
            Self::Layered => "layered",
        }
    }
}

/// Something to place.
pub(crate) struct Node<'a> {
    /// What it is known by from one layout to the next, among the nodes of the same owner.
    pub key: &'a str,
    pub size: Size,
    pub outline: Outline,
    pub role: Role,
}

/// How a node finds its place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// It is part of the skeleton that the [`Layout`] arranges.
    Box,
    /// It sits between the boxes that its first two links lead to, which may be the same box.
    Bead,
    /// It lies beside its owner, an earlier node, and its first link comes from there.
    Satellite { owner: usize },
}

/// The border at which a node's lines end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Outline {
    #[default]
    Rectangle,
    Diamond,
    Ellipse,
}

/// A line to route between two different nodes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Link {
    pub from: usize,
    pub to: usize,
    /// A label that stands beside the line, near `to`.
    pub label: Option<Size>,
    /// Whether `to` belongs above `from`, and not below.
    pub rises: bool,
    /// Whether that matters in the organic layout too.
    pub hierarchical: bool,
}

/// Where everything is, in the order of the nodes and links given.
pub(crate) struct Placement {
    /// For each node a number that outlasts edits and renaming.
    pub serials: Vec<u32>,
    pub rects: Vec<Rect>,
    pub line_keys: Vec<LineKey>,
    pub routes: Vec<Vec<Point>>,
    pub labels: Vec<Option<Rect>>,
}

/// The serials of a line's ends, and its number among the lines between the two.
pub type LineKey = [u32; 3];

impl Outline {
    /// Below 1 for a step from the centre that stays inside, and 1 on the border.
    fn gauge(self, size: Size, step: Point) -> f64 {
        let half = size.half();
        let (x, y) = (step.x.abs() / half.x, step.y.abs() / half.y);
        match self {
            Self::Rectangle => x.max(y),
            Self::Diamond => x + y,
            Self::Ellipse => (x * x + y * y).sqrt(),
        }
    }
}

impl Link {
    fn other_end(self, node: usize) -> usize {
        if self.from == node {
            self.to
        } else {
            self.from
        }
    }
}
