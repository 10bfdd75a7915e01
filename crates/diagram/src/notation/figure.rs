//! Shapes and lines before they have places.

use kushi_eer::{Block, Name};
use kushi_text::Span;
use rustc_hash::FxHashMap;

use crate::diagram::Stroke;
use crate::face::{Face, caption_size};
use crate::layout::{Link, Role};
use crate::{Line, Rect, Shape, ShapeKind};

#[derive(Default)]
pub(crate) struct Figure {
    pub shapes: Vec<Shape>,
    /// One for each shape.
    pub roles: Vec<Role>,
    pub lines: Vec<Line>,
    /// One for each line.
    pub links: Vec<Link>,
    /// How often each id has been asked for.
    uses: FxHashMap<String, usize>,
}

/// Where the end of a line belongs, seen from its start.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Slope {
    Down,
    Up,
    /// Down, in the organic layout too.
    FirmlyDown,
    /// Up, in the organic layout too.
    FirmlyUp,
}

impl Figure {
    /// Adds a shape. Its id gets a number if it is taken.
    pub(super) fn add(
        &mut self,
        mut id: String,
        kind: ShapeKind,
        name: &Name,
        span: Span,
        role: Role,
    ) -> usize {
        while let Some(uses) = self.uses.get_mut(&id) {
            *uses += 1;
            id = format!("{id}#{uses}");
        }
        self.uses.insert(id.clone(), 1);
        self.roles.push(role);
        self.shapes.push(Shape {
            id,
            serial: 0,
            kind,
            label: name.text.clone(),
            rect: Rect::default(),
            span,
            name_span: name.span,
            subject: None,
            owner: match role {
                Role::Satellite { owner } => Some(owner),
                Role::Box | Role::Bead => None,
            },
            face: Face::titled(kind, &name.text),
            row_spans: Vec::new(),
        });
        self.shapes.len() - 1
    }

    /// Makes a shape the main one of a block.
    pub(super) fn stand_for(&mut self, shape: usize, block: &Block) {
        self.shapes[shape].subject = Some(block.name.text.clone());
        self.shapes[shape].face.tooltip.clone_from(&block.doc);
    }

    /// Adds a line with a caption near its end, unless both ends are one shape.
    pub(super) fn join(
        &mut self,
        [from, to]: [usize; 2],
        stroke: Stroke,
        slope: Slope,
        caption: Vec<String>,
    ) {
        if from == to {
            return;
        }
        self.links.push(Link {
            from,
            to,
            label: caption_size(&caption),
            rises: matches!(slope, Slope::Up | Slope::FirmlyUp),
            hierarchical: matches!(slope, Slope::FirmlyDown | Slope::FirmlyUp),
        });
        self.lines.push(Line {
            from,
            to,
            caption,
            stroke,
            ..Line::default()
        });
    }
}
