//! What an editor asks of a text. Names are taken from the syntax, so half-typed ones count too.

mod complete;
mod highlight;
mod hover;
mod rename;

use kushi_text::lexical::is_space;
use kushi_text::{Analysis, Span};
use rustc_hash::FxHashMap;

use crate::resolve::Hierarchy;
use crate::syntax::{BlockKind, BlockSyntax, Kind, Syntax, is_bare, with_parts};
use crate::{Attribute, Document, Name, Participant};

/// A document with its syntax.
pub struct Editor<'a> {
    document: &'a Document,
    text: &'a str,
    syntax: &'a Syntax,
    /// The first block that declares each entity, associative entity and union.
    entities: FxHashMap<&'a str, &'a BlockSyntax>,
}

/// A name where it stands.
#[derive(Clone, Copy)]
pub struct Mention<'a> {
    pub name: &'a Name,
    block: &'a BlockSyntax,
    usage: Usage<'a>,
}

#[derive(Clone, Copy)]
enum Usage<'a> {
    /// An entity's name, in its own header or in another block.
    Entity,
    /// The name in a `rel` header.
    Relationship,
    Role(&'a Participant),
    Attribute(&'a Attribute),
    /// An attribute's name in a `key` line.
    KeyPart,
}

impl<'a> Editor<'a> {
    pub fn new(document: &'a Document, syntax: &'a Syntax) -> Self {
        let declaring = syntax
            .blocks
            .iter()
            .rev()
            .filter(|block| block.kind.declares_entity());
        let entities = declaring
            .filter_map(|block| Some((&*block.name.as_ref()?.text, block)))
            .collect();
        Self {
            document,
            text: document.text(),
            syntax,
            entities,
        }
    }

    pub fn indent_level(&self, offset: usize) -> usize {
        let first = self.text.len() - self.text[offset..].trim_start_matches(is_space).len();
        let is_last_line = first == self.text.len();
        self.syntax
            .groups_at(first)
            .filter(|group| first < group.inside.end || is_last_line)
            .count()
    }

    pub fn definition(&self, offset: usize) -> Option<Span> {
        self.declaration(self.mention_at(offset)?)
    }

    pub fn mention_at(&self, offset: usize) -> Option<Mention<'a>> {
        let mentions = self.mentions(self.syntax.block_at(offset)?);
        mentions
            .into_iter()
            .find(|mention| mention.name.span.touches(offset))
    }

    fn declaration(&self, mention: Mention<'a>) -> Option<Span> {
        let declared = match mention.usage {
            Usage::Entity => self.entities.get(&*mention.name.text)?.name.as_ref()?,
            Usage::KeyPart => &self.key_attribute(mention)?.name,
            Usage::Relationship | Usage::Role(_) | Usage::Attribute(_) => mention.name,
        };
        Some(declared.span)
    }

    /// Every name in a block, in the order of the text.
    fn mentions(&self, block: &'a BlockSyntax) -> Vec<Mention<'a>> {
        let mut mentions = Vec::new();
        let mut add = |name, usage| mentions.push(Mention { name, block, usage });
        if let Some(name) = &block.name {
            add(
                name,
                if block.kind.declares_entity() {
                    Usage::Entity
                } else {
                    Usage::Relationship
                },
            );
        }
        for attribute in &block.attributes {
            if self.is_member(block, attribute) {
                add(&attribute.name, Usage::Entity);
            } else {
                let all = with_parts(std::slice::from_ref(attribute));
                all.into_iter()
                    .for_each(|it| add(&it.name, Usage::Attribute(it)));
            }
        }
        for participant in &block.participants {
            add(&participant.entity, Usage::Entity);
            participant
                .role
                .iter()
                .for_each(|role| add(role, Usage::Role(participant)));
        }
        let parent = block.parent.iter().map(|parent| &parent.name);
        parent
            .chain(&block.children)
            .for_each(|name| add(name, Usage::Entity));
        block
            .keys
            .iter()
            .flatten()
            .for_each(|name| add(name, Usage::KeyPart));
        mentions.sort_by_key(|mention| mention.name.span);
        mentions
    }

    fn is_member(&self, block: &BlockSyntax, attribute: &Attribute) -> bool {
        block.kind == BlockKind::Union
            && is_bare(attribute)
            && self.entities.contains_key(&*attribute.name.text)
    }

    fn key_attribute(&self, part: Mention<'a>) -> Option<&'a Attribute> {
        let attributes = self.attributes_of(part.block, &Hierarchy::of(self.document.model()));
        attributes
            .into_iter()
            .find(|attribute| attribute.name.text == part.name.text)
    }

    /// A block's own attributes, and then those that it inherits.
    fn attributes_of(
        &self,
        block: &'a BlockSyntax,
        hierarchy: &Hierarchy<'a>,
    ) -> Vec<&'a Attribute> {
        let own = block
            .attributes
            .iter()
            .filter(|attribute| !self.is_member(block, attribute));
        let ancestors = block.name.iter().flat_map(|name| hierarchy.ancestors(name));
        own.chain(ancestors.flat_map(|ancestor| &ancestor.attributes))
            .collect()
    }

    /// The kind of the token before the one at `index`.
    fn kind_before(&self, index: usize) -> Kind {
        self.syntax.tokens[..index]
            .last()
            .map_or(Kind::LineBreak, |token| token.kind)
    }
}
