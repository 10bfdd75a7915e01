//! A resolved model: what is valid in a text, with every name known.

use kushi_schema::{Bounds, ValueType};
use kushi_text::Span;

/// The valid part of a text. Every participant, parent, child and member names an entity, an
/// associative entity or a union of the same model, and no two of those share a name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Model {
    /// The `ent` blocks, in the order of the text, as are the other lists.
    pub entities: Vec<Entity>,
    /// The `rel` and `aent` blocks. Binary relationships may share a name.
    pub relationships: Vec<Relationship>,
    /// The `spe` blocks.
    pub specializations: Vec<Specialization>,
    /// The `union` blocks.
    pub unions: Vec<Union>,
}

impl Model {
    /// The blocks of the entities, the relationships and the unions, in that order.
    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        let entities = self.entities.iter().map(|entity| &entity.block);
        let relationships = self
            .relationships
            .iter()
            .map(|relationship| &relationship.block);
        entities
            .chain(relationships)
            .chain(self.unions.iter().map(|union| &union.block))
    }

    /// The blocks that can be a participant, a parent, a child or a member.
    pub(crate) fn entity_blocks(&self) -> impl Iterator<Item = &Block> {
        let entities = self.entities.iter().map(|entity| &entity.block);
        let associative = self
            .relationships
            .iter()
            .filter(|relationship| relationship.associative);
        let unions = self.unions.iter().map(|union| &union.block);
        entities
            .chain(associative.map(|relationship| &relationship.block))
            .chain(unions)
    }
}

/// A name where it is written.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Name {
    /// The name in NFC, without quotes.
    pub text: String,
    /// The name in the text, with its quotes.
    pub span: Span,
}

impl Name {
    /// A name that stands in no text, for a model that is built to be printed.
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            span: Span::default(),
        }
    }
}

/// What entities, relationships and unions have in common.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Block {
    /// The declared name.
    pub name: Name,
    /// The `///` comment before the block.
    pub doc: Option<String>,
    /// The block from its keyword to its closing brace.
    pub span: Span,
    /// The attributes, in the order of the text.
    pub attributes: Vec<Attribute>,
    /// The `key (a, b)` lines. A starred attribute is a key too, and is not repeated here.
    pub keys: Vec<Vec<Name>>,
}

/// An entity: a label in the graph.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entity {
    /// Its name and attributes.
    pub block: Block,
}

/// One attribute.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attribute {
    /// The declared name.
    pub name: Name,
    /// The `///` comment before it.
    pub doc: Option<String>,
    /// The whole item.
    pub span: Span,
    /// Whether it has a `?`.
    pub optional: bool,
    /// The types that it may have. With none, any value will do.
    pub types: Vec<ValueType>,
    /// The bounds of a multivalued attribute.
    pub multivalued: Option<Bounds>,
    /// Whether it has a `*`.
    pub key: bool,
    /// The parts of a composite attribute, which may be composite themselves.
    pub parts: Option<Vec<Attribute>>,
}

/// A relationship or an associative entity.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Relationship {
    /// Its name and attributes.
    pub block: Block,
    /// Whether it is an `aent`.
    pub associative: bool,
    /// At least two.
    pub participants: Vec<Participant>,
}

impl Relationship {
    /// Whether the graph holds it as a node, and not as an edge.
    pub fn is_node(&self) -> bool {
        self.associative || self.participants.len() > 2
    }

    /// Whether it is an edge between two nodes of one entity.
    pub fn is_self_relationship(&self) -> bool {
        matches!(&self.participants[..], [first, second]
            if !self.associative && first.entity.text == second.entity.text)
    }

    /// The participants that own the weak ones, or none if none is weak.
    pub fn owners(&self) -> impl Iterator<Item = &Participant> {
        let identifying = self.participants.iter().any(|participant| participant.weak);
        self.participants
            .iter()
            .filter(move |participant| identifying && !participant.weak)
    }
}

/// One entity's part in a relationship.
#[derive(Clone, Debug, PartialEq)]
pub struct Participant {
    /// The entity, associative entity or union that takes part.
    pub entity: Name,
    /// The `///` comment before it.
    pub doc: Option<String>,
    /// The whole item.
    pub span: Span,
    /// The bounds as written, which look across.
    pub cardinality: Bounds,
    /// Whether it has a `w`.
    pub weak: bool,
    /// Whether it has a `->`.
    pub target: bool,
    /// The name after the bounds.
    pub role: Option<Name>,
}

/// A parent and its children. Specializations form no cycle.
#[derive(Clone, Debug, PartialEq)]
pub struct Specialization {
    /// The `///` comment before the block.
    pub doc: Option<String>,
    /// The block from its keyword to its closing brace.
    pub span: Span,
    /// The entity that is specialised.
    pub parent: Name,
    /// Whether every parent is one of the children.
    pub total: bool,
    /// Whether a parent is at most one of the children.
    pub disjoint: bool,
    /// At least one.
    pub children: Vec<Name>,
}

/// A union: one more label on its members.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Union {
    /// Its name and attributes.
    pub block: Block,
    /// At least one.
    pub members: Vec<Name>,
}
