//! What the user chooses about a picture.

use kushi_diagram::Size;
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

/// A choice that is empty, or names what an answer lacks, is made automatically.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Style {
    /// One of [`size_choices`](crate::size_choices).
    pub size: String,
    /// One of [`colour_choices`](crate::colour_choices).
    pub colour: String,
    /// One of [`width_choices`](crate::width_choices).
    pub width: String,
    /// How groups are placed.
    pub arrangement: Option<Arrangement>,
    /// How many of the strongest links between groups are drawn.
    pub links: Option<usize>,
    /// What is drawn.
    pub layers: Layers,
}

/// A way to place groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Arrangement {
    /// Strongly linked groups lie close together.
    Network,
    /// Around an ellipse.
    Ring,
    /// A column for each value of one dimension, and a row for the rest of the key.
    Grid,
}

/// The layers of a chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Layers {
    /// The values of each dimension, tied to the groups that have them.
    pub values: bool,
    /// The groups and their links.
    pub groups: bool,
    /// Under each group, its subgraphs by label.
    pub subgraphs: bool,
    /// The data nodes of the opened group.
    pub data: bool,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    style: Style,
}

impl Default for Layers {
    fn default() -> Self {
        Self {
            values: false,
            groups: true,
            subgraphs: false,
            data: false,
        }
    }
}

impl Layers {
    /// What the other layers leave of `window` for the groups.
    pub fn room_for_groups(self, window: Size) -> Size {
        let beside = if self.data { 0.8 * window.height } else { 0.0 };
        let above = if self.values { 90.0 } else { 0.0 };
        Size::new(window.width - beside, window.height - above)
    }
}

impl Arrangement {
    /// Every arrangement.
    pub const ALL: [Self; 3] = [Self::Network, Self::Ring, Self::Grid];

    /// What the user calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Network => "network",
            Self::Ring => "ring",
            Self::Grid => "grid",
        }
    }
}

impl Style {
    /// The text that is kept with a query.
    pub fn stored(&self) -> String {
        let stored = Stored {
            version: VERSION,
            style: self.clone(),
        };
        serde_json::to_string(&stored).unwrap_or_default()
    }

    /// The style in a stored text, if this version can read it.
    pub fn restored(text: &str) -> Option<Self> {
        let stored: Stored = serde_json::from_str(text).ok()?;
        (stored.version == VERSION).then_some(stored.style)
    }
}
