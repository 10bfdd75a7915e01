//! Which shapes and lines stand for a model. Nothing here knows where they go.

mod attributes;
mod chen;
mod figure;
mod graph;

use kushi_eer::Model;

use figure::Figure;

/// The way in which a model is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Notation {
    /// Rectangles, diamonds and ovals, as in Elmasri and Navathe.
    #[default]
    Chen,
    /// The same, with the attributes listed inside each box.
    Compact,
    /// The labels and edge types that the database will hold.
    Graph,
}

impl Notation {
    /// Every notation.
    pub const ALL: [Self; 3] = [Self::Chen, Self::Compact, Self::Graph];

    /// The word for the notation on the command line and in storage.
    pub fn name(self) -> &'static str {
        match self {
            Self::Chen => "chen",
            Self::Compact => "compact",
            Self::Graph => "graph",
        }
    }

    pub(crate) fn figure(self, model: &Model) -> Figure {
        match self {
            Self::Chen => chen::figure(model, chen::Attributes::Ovals),
            Self::Compact => chen::figure(model, chen::Attributes::Listed),
            Self::Graph => graph::figure(model),
        }
    }
}
