//! Drawing a model once, or again and again as it is edited.

use kushi_eer::Model;
use serde::{Deserialize, Serialize};

use crate::layout::{Memory, Node, StoredPlace, place};
use crate::{Diagram, Layout, Notation, Point};

/// The most shapes that a diagram can have.
pub const MAX_SHAPES: usize = 20_000;
/// The most lines that a diagram can have.
pub const MAX_LINES: usize = 25_000;

/// The version of what [`Drawing::save`] writes.
const VERSION: u32 = 1;

/// Draws a model afresh. The same model gives the same diagram.
pub fn draw(model: &Model, notation: Notation, layout: Layout) -> Result<Diagram, TooLarge> {
    Drawing::new(notation, layout).update(model)
}

/// A diagram that follows a model through its edits. What did not change stays where it is.
#[derive(Clone, Debug, Default)]
pub struct Drawing {
    notation: Notation,
    layout: Layout,
    memory: Memory,
}

/// A diagram is past [`MAX_SHAPES`] or [`MAX_LINES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the diagram would have {shapes} shapes and {lines} lines, and the limit is {MAX_SHAPES} shapes and {MAX_LINES} lines"
)]
pub struct TooLarge {
    /// How many shapes it would have.
    pub shapes: usize,
    /// How many lines it would have.
    pub lines: usize,
}

/// Why saved positions cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RestoreError {
    /// They have a later version.
    #[error(
        "the positions of the shapes were saved by a newer Kushi (version {0} of their format)"
    )]
    Newer(u32),
    /// They are not what [`Drawing::save`] writes.
    #[error("the saved positions of the shapes are damaged")]
    Damaged,
}

#[derive(Serialize, Deserialize)]
struct Saved<Places> {
    version: u32,
    #[serde(default)]
    places: Places,
}

impl Drawing {
    /// A drawing of nothing yet.
    pub fn new(notation: Notation, layout: Layout) -> Self {
        Self {
            notation,
            layout,
            memory: Memory::default(),
        }
    }

    /// The drawing that [`Self::save`] wrote.
    pub fn restore(notation: Notation, layout: Layout, saved: &str) -> Result<Self, RestoreError> {
        let head: Saved<serde::de::IgnoredAny> =
            serde_json::from_str(saved).map_err(|_| RestoreError::Damaged)?;
        if head.version > VERSION {
            return Err(RestoreError::Newer(head.version));
        }
        let saved = serde_json::from_str::<Saved<Vec<StoredPlace>>>(saved).ok();
        let memory = saved.and_then(|saved| Memory::from_places(saved.places));
        Ok(Self {
            notation,
            layout,
            memory: memory.ok_or(RestoreError::Damaged)?,
        })
    }

    /// Draws the model as it is now.
    pub fn update(&mut self, model: &Model) -> Result<Diagram, TooLarge> {
        let figure = self.notation.figure(model);
        let (mut shapes, mut lines) = (figure.shapes, figure.lines);
        TooLarge::check(shapes.len(), lines.len())?;
        let nodes = shapes.iter().zip(figure.roles).map(|(shape, role)| Node {
            key: if shape.owner.is_some() {
                &shape.label
            } else {
                &shape.id
            },
            size: shape.face.size(shape.kind),
            outline: shape.outline(),
            role,
        });
        let placed = place(
            &Vec::from_iter(nodes),
            &figure.links,
            self.layout,
            &mut self.memory,
        );
        for (index, shape) in shapes.iter_mut().enumerate() {
            (shape.serial, shape.rect) = (placed.serials[index], placed.rects[index]);
        }
        for (index, (line, points)) in lines.iter_mut().zip(placed.routes).enumerate() {
            (line.key, line.points, line.caption_rect) =
                (placed.line_keys[index], points, placed.labels[index]);
        }
        Ok(Diagram {
            shapes,
            lines,
            layout: self.layout,
        })
    }

    /// Moves the shape with this serial by `step`, from the next update on. Its attributes and
    /// relationships follow, and what lies in its way makes room.
    pub fn drag(&mut self, serial: u32, step: Point) {
        self.memory.drag(serial, step);
    }

    /// Whether a shape has been dragged.
    pub fn has_dragged_shapes(&self) -> bool {
        self.memory.has_pins()
    }

    /// The position of every shape, as JSON with a version.
    pub fn save(&self) -> String {
        let saved = Saved {
            version: VERSION,
            places: self.memory.to_places(),
        };
        serde_json::to_string(&saved).unwrap_or_default()
    }
}

impl TooLarge {
    pub(crate) fn check(shapes: usize, lines: usize) -> Result<(), Self> {
        match shapes > MAX_SHAPES || lines > MAX_LINES {
            true => Err(Self { shapes, lines }),
            false => Ok(()),
        }
    }
}
