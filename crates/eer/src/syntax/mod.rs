//! What a text says, block by block, before any name is looked up.
//!
//! Parsing never gives up: a faulty line keeps what was read of it, and the next line starts afresh.

mod blocks;
mod items;
mod lexer;
mod terms;

use kushi_text::{Diagnostic, Span};

use crate::{Attribute, Name, Participant};
pub use blocks::parse;
pub use lexer::{Kind, Token, word_length};

/// How deep composite attributes nest, and how deep specializations and unions do.
pub const MAX_DEPTH: usize = 32;

/// A parsed text. Each list is in the order of the text.
#[derive(Clone, Debug, Default)]
pub struct Syntax {
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    pub blocks: Vec<BlockSyntax>,
    pub groups: Vec<Group>,
    pub faults: Vec<Diagnostic>,
}

impl Syntax {
    /// The block that a cursor at `offset` is in. An unclosed one reaches as far as its group does.
    pub fn block_at(&self, offset: usize) -> Option<&BlockSyntax> {
        let block =
            self.blocks[..self.blocks.partition_point(|it| it.span.start <= offset)].last()?;
        (offset <= block.span.end || self.groups_at(offset).next().is_some()).then_some(block)
    }

    /// The groups that a cursor at `offset` is in.
    pub fn groups_at(&self, offset: usize) -> impl Iterator<Item = &Group> {
        let opened = self
            .groups
            .iter()
            .take_while(move |group| group.inside.start <= offset);
        opened.filter(move |group| offset <= group.inside.end)
    }

    /// Whether a fault starts within `span`.
    pub fn is_faulty(&self, span: Span) -> bool {
        let next = self
            .faults
            .partition_point(|fault| fault.span.start < span.start);
        self.faults
            .get(next)
            .is_some_and(|fault| fault.span.start < span.end)
    }
}

/// What stands between `{` and `}`, or between `[` and `]`.
#[derive(Clone, Copy, Debug)]
pub struct Group {
    /// From after the opening sign up to the closing one, or up to what came in its place.
    pub inside: Span,
    pub closed: bool,
}

/// The keyword that starts a block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BlockKind {
    #[default]
    Entity,
    Relationship,
    Associative,
    Specialization,
    Union,
}

impl BlockKind {
    pub const ALL: [Self; 5] = [
        Self::Entity,
        Self::Relationship,
        Self::Associative,
        Self::Specialization,
        Self::Union,
    ];

    pub fn from_keyword(word: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|kind| kind.keyword().eq_ignore_ascii_case(word))
    }

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Entity => "ent",
            Self::Relationship => "rel",
            Self::Associative => "aent",
            Self::Specialization => "spe",
            Self::Union => "union",
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Entity => "entity",
            Self::Relationship => "relationship",
            Self::Associative => "associative entity",
            Self::Specialization => "specialization",
            Self::Union => "union",
        }
    }

    pub fn has_participants(self) -> bool {
        matches!(self, Self::Relationship | Self::Associative)
    }

    /// Whether other blocks can refer to a block of this kind.
    pub fn declares_entity(self) -> bool {
        matches!(self, Self::Entity | Self::Associative | Self::Union)
    }
}

/// One block as it is written.
#[derive(Clone, Debug, Default)]
pub struct BlockSyntax {
    pub kind: BlockKind,
    pub keyword: Span,
    pub name: Option<Name>,
    pub doc: Option<String>,
    pub span: Span,
    /// With a union's members among them, since only the names of the entities tell those apart.
    pub attributes: Vec<Attribute>,
    pub keys: Vec<Vec<Name>>,
    pub participants: Vec<Participant>,
    pub parent: Option<Parent>,
    pub children: Vec<Name>,
    /// The items that did not parse, in order. Nothing more is said of them.
    pub broken: Vec<Span>,
}

/// The first line of a specialization.
#[derive(Clone, Debug)]
pub struct Parent {
    pub name: Name,
    pub span: Span,
    pub total: bool,
    pub disjoint: bool,
}

/// Whether the attribute is a name and nothing else, as a union's member is.
pub fn is_bare(attribute: &Attribute) -> bool {
    let Attribute {
        optional,
        types,
        multivalued,
        key,
        parts,
        ..
    } = attribute;
    !optional && types.is_empty() && multivalued.is_none() && !key && parts.is_none()
}

/// The attributes with all their parts, in the order of the text.
pub fn with_parts(attributes: &[Attribute]) -> Vec<&Attribute> {
    let mut all = Vec::with_capacity(attributes.len());
    for attribute in attributes {
        all.push(attribute);
        all.extend(with_parts(attribute.parts.as_deref().unwrap_or_default()));
    }
    all
}
