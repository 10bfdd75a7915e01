//! A finished picture: shapes and lines in their places.

use kushi_text::Span;

use crate::face::Face;
use crate::layout::Outline;
use crate::{Layout, LineKey, Point, Rect};

/// A model, drawn.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagram {
    /// No two overlap.
    pub shapes: Vec<Shape>,
    /// None runs through a shape that it does not join.
    pub lines: Vec<Line>,
    pub(crate) layout: Layout,
}

/// A rectangle, diamond, oval or circle, with its text.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    /// Distinct within the diagram: `entity:Member`, `attribute:Member/address/city`.
    pub id: String,
    /// Distinct too, and the same from one edit to the next, also when the shape is renamed.
    pub serial: u32,
    /// What it stands for.
    pub kind: ShapeKind,
    /// Its name.
    pub label: String,
    /// The rectangle around it.
    pub rect: Rect,
    /// The text that it comes from.
    pub span: Span,
    /// Its name in that text.
    pub name_span: Span,
    /// The entity, relationship or union that it is the main shape of.
    pub subject: Option<String>,
    /// The shape that it is an attribute or a part of.
    pub(crate) owner: Option<usize>,
    pub(crate) face: Face,
    /// The name of each attribute that is listed inside.
    pub(crate) row_spans: Vec<Span>,
}

/// What a shape stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShapeKind {
    /// A rectangle.
    Entity,
    /// A double rectangle.
    WeakEntity,
    /// A diamond in a rectangle.
    AssociativeEntity,
    /// The rectangle of a union.
    Union,
    /// A diamond.
    Relationship,
    /// A double diamond.
    IdentifyingRelationship,
    /// An oval, underlined if it is part of a key.
    Attribute,
    /// A double oval.
    MultivaluedAttribute,
    /// An oval with ovals of its own.
    CompositeAttribute,
    /// A relationship's attributes in the compact notation.
    AttributeList,
    /// A circle marked d or o.
    Specialization,
    /// A circle marked U.
    UnionCircle,
    /// A node label in the graph notation.
    Label,
    /// An edge type in the graph notation, on the line between two labels.
    EdgeType,
}

/// A line between two shapes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Line {
    /// Distinct within the diagram, and the same from one edit to the next.
    pub key: LineKey,
    /// The index of the shape where it starts.
    pub from: usize,
    /// The index of the shape where it ends.
    pub to: usize,
    /// From the border of the one to the border of the other.
    pub points: Vec<Point>,
    /// Its cardinality and its role, a line each.
    pub caption: Vec<String>,
    /// Where those stand: clear of all shapes and other captions.
    pub caption_rect: Option<Rect>,
    pub(crate) stroke: Stroke,
}

/// How a line is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Stroke {
    #[default]
    Plain,
    /// The line to an attribute.
    Thin,
    Double,
    Arrow,
    /// With the mark ⊂, open toward its start.
    Subset,
    /// Dashed with a hollow head: nodes with the one label carry the other too.
    Implies,
}

impl Diagram {
    /// The rectangle around everything, if there is anything.
    pub fn bounds(&self) -> Option<Rect> {
        let captions = self.lines.iter().filter_map(|line| line.caption_rect);
        let rects = self.shapes.iter().map(|shape| shape.rect).chain(captions);
        let bends = self
            .lines
            .iter()
            .flat_map(|line| line.points.iter().copied());
        Rect::around(rects.flat_map(Rect::corners).chain(bends))
    }

    /// The shape of the innermost item that a cursor at this byte of the text is in.
    pub fn shape_at_offset(&self, offset: usize) -> Option<&Shape> {
        let around = self
            .shapes
            .iter()
            .filter(|shape| shape.span.touches(offset));
        around.min_by_key(|shape| (!shape.name_span.touches(offset), shape.span.range().len()))
    }

    /// The shapes with `query` in their name or in an attribute that they list, in any case.
    /// Whole names come first, and attributes after other shapes.
    pub fn search(&self, query: &str) -> Vec<&Shape> {
        let query = query.trim().to_lowercase();
        let holds = |name: &String| name.to_lowercase().contains(&query);
        let is_found = |shape: &&Shape| {
            let is_named = !matches!(
                shape.kind,
                ShapeKind::Specialization | ShapeKind::UnionCircle | ShapeKind::AttributeList
            );
            (is_named && holds(&shape.label)) || shape.face.rows.iter().any(|row| holds(&row.name))
        };
        let mut found: Vec<&Shape> = self
            .shapes
            .iter()
            .filter(|_| !query.is_empty())
            .filter(is_found)
            .collect();
        found.sort_by_cached_key(|shape| {
            (shape.label.to_lowercase() != query, shape.owner.is_some())
        });
        found
    }

    /// For each shape, whether it is the given one, one of its relationships or circles, an entity
    /// at their other ends, or an attribute of any of those. An attribute stands for its owner.
    pub fn neighbourhood(&self, serial: u32) -> Vec<bool> {
        let mut inside = vec![false; self.shapes.len()];
        let found = self.shapes.iter().position(|shape| shape.serial == serial);
        let Some(centre) = std::iter::successors(found, |&it| self.shapes[it].owner).last() else {
            return inside;
        };
        inside[centre] = true;
        let is_box = |shape: usize| self.shapes[shape].kind.is_box();
        for _ in 0..2 {
            let before = inside.clone();
            for line in &self.lines {
                for (near, far) in [(line.from, line.to), (line.to, line.from)] {
                    inside[far] |= before[near] && (near == centre || !is_box(near));
                }
            }
        }
        for (index, shape) in self.shapes.iter().enumerate() {
            if let Some(owner) = shape.owner {
                inside[index] = inside[owner];
            }
        }
        inside
    }
}

impl Shape {
    /// The name in the text of what is drawn at a point of the shape: a listed attribute's, or else
    /// its own.
    pub fn name_span_at(&self, point: Point) -> Span {
        let rows = self.rect.corners()[0].y + self.face.header_height(self.kind) + 4.0;
        let row = (point.y >= rows).then(|| ((point.y - rows) / crate::face::ROW_HEIGHT) as usize);
        *row.and_then(|row| self.row_spans.get(row))
            .unwrap_or(&self.name_span)
    }

    /// Whether the two give the same SVG.
    pub fn looks_like(&self, other: &Self) -> bool {
        (self.kind, self.rect, &self.face) == (other.kind, other.rect, &other.face)
    }

    pub(crate) fn outline(&self) -> Outline {
        use ShapeKind::*;
        match self.kind {
            Relationship | IdentifyingRelationship => Outline::Diamond,
            Attribute | MultivaluedAttribute | CompositeAttribute | Specialization
            | UnionCircle => Outline::Ellipse,
            Entity | WeakEntity | AssociativeEntity | Union | AttributeList | Label | EdgeType => {
                Outline::Rectangle
            }
        }
    }
}

impl Line {
    /// Whether the two give the same SVG.
    pub fn looks_like(&self, other: &Self) -> bool {
        (self.stroke, &self.points, &self.caption, self.caption_rect)
            == (
                other.stroke,
                &other.points,
                &other.caption,
                other.caption_rect,
            )
    }
}

impl ShapeKind {
    /// The kind's word in JSON, and its class in SVG.
    pub fn name(self) -> &'static str {
        match self {
            Self::Entity => "entity",
            Self::WeakEntity => "weak-entity",
            Self::AssociativeEntity => "associative-entity",
            Self::Union => "union",
            Self::Relationship => "relationship",
            Self::IdentifyingRelationship => "identifying-relationship",
            Self::Attribute => "attribute",
            Self::MultivaluedAttribute => "multivalued-attribute",
            Self::CompositeAttribute => "composite-attribute",
            Self::AttributeList => "attribute-list",
            Self::Specialization => "specialization",
            Self::UnionCircle => "union-circle",
            Self::Label => "label",
            Self::EdgeType => "edge-type",
        }
    }

    /// Whether it is something that relationships join.
    pub(crate) fn is_box(self) -> bool {
        matches!(
            self,
            Self::Entity | Self::WeakEntity | Self::AssociativeEntity | Self::Union | Self::Label
        )
    }
}
