//! The labels and edge types that stand for a model in a graph. Every derived name is made here.

use std::borrow::Cow;

use kushi_schema::Bounds;
use rustc_hash::FxHashMap;

use crate::{Attribute, Block, Model, Name, Participant, Relationship};

/// How a graph holds a model.
#[derive(Clone, Debug, Default)]
pub struct Mapping<'m> {
    /// Every label: those of entities, relationships and unions, each followed by its composites'.
    pub labels: Vec<Label<'m>>,
    /// Every pair of labels that an edge type joins. Several may have one edge type.
    pub connections: Vec<Connection<'m>>,
}

/// A label, and the attributes of its nodes.
#[derive(Clone, Debug)]
pub struct Label<'m> {
    /// The label.
    pub name: Cow<'m, str>,
    /// What it stands for.
    pub kind: LabelKind,
    /// The name in the text that gives rise to it.
    pub source: &'m Name,
    /// The block that it comes from.
    pub block: &'m Block,
    /// Its attributes. Those with parts are not properties, but have labels of their own.
    pub attributes: &'m [Attribute],
}

/// What a label stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelKind {
    /// An entity.
    Entity,
    /// An associative entity.
    Associative,
    /// A relationship of three or more participants.
    Nary,
    /// A union.
    Union,
    /// A composite attribute.
    Composite,
}

/// Edges of one type between two labels.
#[derive(Clone, Debug)]
pub struct Connection<'m> {
    /// The edges' type.
    pub edge_type: Cow<'m, str>,
    /// What they stand for.
    pub kind: ConnectionKind,
    /// Whether Kushi made up the edge type, which nothing else may then use.
    pub derived: bool,
    /// One end: the start of a directed edge, a composite's owner, or a relationship's node.
    pub from: End<'m>,
    /// The other end.
    pub to: End<'m>,
    /// Whether the edges must point from `from` to `to`.
    pub directed: bool,
    /// The name in the text that gives rise to the edge type.
    pub source: &'m Name,
    /// The block that it comes from.
    pub block: &'m Block,
    /// The edges' attributes.
    pub attributes: &'m [Attribute],
}

/// What edges stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConnectionKind {
    /// A binary relationship.
    Binary,
    /// One role of a self-relationship.
    Role,
    /// One participant of an n-ary relationship or an associative entity.
    Participant,
    /// The tie of a composite attribute to its owner.
    Composite,
}

/// One end of a connection.
#[derive(Clone, Debug)]
pub struct End<'m> {
    /// The label of the nodes at this end.
    pub label: Cow<'m, str>,
    /// How many of the edges each of those nodes has. Unlike a cardinality, it does not look across.
    pub degree: Bounds,
    /// Whether those nodes are weak, and owned through these edges.
    pub weak: bool,
}

const ONE: Bounds = Bounds {
    min: 1,
    max: Some(1),
};

impl<'m> Mapping<'m> {
    /// The labels and edge types of `model`.
    pub fn of(model: &'m Model) -> Self {
        let mut mapping = Self {
            labels: Vec::with_capacity(model.entities.len()),
            connections: Vec::with_capacity(model.relationships.len()),
        };
        for entity in &model.entities {
            mapping.add_block(&entity.block, LabelKind::Entity);
        }
        for relationship in &model.relationships {
            mapping.add_relationship(relationship);
        }
        for union in &model.unions {
            mapping.add_block(&union.block, LabelKind::Union);
        }
        mapping
    }

    fn add_block(&mut self, block: &'m Block, kind: LabelKind) {
        let (source, attributes) = (&block.name, &block.attributes);
        self.add_label(Label {
            name: Cow::from(&source.text),
            kind,
            source,
            block,
            attributes,
        });
    }

    fn add_label(&mut self, owner: Label<'m>) {
        self.labels.push(owner.clone());
        for composite in owner.attributes {
            let Some(attributes) = &composite.parts else {
                continue;
            };
            let (source, block) = (&composite.name, owner.block);
            let name = Cow::from(format!("{}_{}", owner.name, source.text));
            let degree = Bounds {
                min: u32::from(!composite.optional),
                ..ONE
            };
            self.connections.push(Connection {
                edge_type: format!("has_{name}").to_lowercase().into(),
                kind: ConnectionKind::Composite,
                derived: true,
                from: End {
                    label: owner.name.clone(),
                    degree,
                    weak: false,
                },
                to: End {
                    label: name.clone(),
                    degree: ONE,
                    weak: false,
                },
                directed: false,
                source,
                block,
                attributes: &[],
            });
            self.add_label(Label {
                name,
                kind: LabelKind::Composite,
                source,
                block,
                attributes,
            });
        }
    }

    fn add_relationship(&mut self, relationship: &'m Relationship) {
        let (block, participants) = (&relationship.block, &relationship.participants[..]);
        match participants {
            _ if relationship.is_node() => self.add_node(relationship),
            [first, second]
                if relationship.is_self_relationship() && !first.target && !second.target =>
            {
                for participant in participants {
                    let source = participant.role.as_ref().unwrap_or(&block.name);
                    let ends = (
                        end(participant, participant.cardinality),
                        end(participant, Bounds::ANY),
                    );
                    self.connections
                        .push(written(ConnectionKind::Role, source, block, ends, true));
                }
            }
            [first, second] => {
                let (from, to) = if first.target {
                    (second, first)
                } else {
                    (first, second)
                };
                let ends = (
                    end(from, at_least(to, from.weak)),
                    end(to, at_least(from, to.weak)),
                );
                let kind = ConnectionKind::Binary;
                self.connections
                    .push(written(kind, &block.name, block, ends, to.target));
            }
            _ => {}
        }
    }

    fn add_node(&mut self, relationship: &'m Relationship) {
        let block = &relationship.block;
        let name = &block.name.text;
        let (kind, derived_type) = match relationship.associative {
            true => (
                LabelKind::Associative,
                format!("associated_to_{name}").to_lowercase(),
            ),
            false => (LabelKind::Nary, format!("connected_to_{name}")),
        };
        self.add_block(block, kind);
        let identifying = relationship.owners().next().is_some();
        let mut turns = FxHashMap::<&str, usize>::default();
        for participant in &relationship.participants {
            *turns.entry(&participant.entity.text).or_default() += 1;
        }
        for participant in &relationship.participants {
            let role = participant
                .role
                .as_ref()
                .filter(|_| turns[&*participant.entity.text] > 1);
            let degree = at_least(participant, identifying && !participant.weak);
            self.connections.push(Connection {
                edge_type: role
                    .map_or_else(|| derived_type.clone().into(), |role| Cow::from(&role.text)),
                kind: ConnectionKind::Participant,
                derived: role.is_none(),
                from: End {
                    label: name.into(),
                    degree,
                    weak: false,
                },
                to: end(
                    participant,
                    Bounds {
                        min: u32::from(participant.weak),
                        max: None,
                    },
                ),
                directed: participant.target,
                source: role.unwrap_or(&block.name),
                block,
                attributes: &[],
            });
        }
    }
}

impl<'m> Label<'m> {
    /// The `key (a, b)` lines that concern its nodes.
    pub fn keys(&self) -> &'m [Vec<Name>] {
        if self.kind == LabelKind::Composite {
            &[]
        } else {
            &self.block.keys
        }
    }
}

impl<'m> Connection<'m> {
    /// The `key (a, b)` lines that concern its edges.
    pub fn keys(&self) -> &'m [Vec<Name>] {
        match self.kind {
            ConnectionKind::Binary | ConnectionKind::Role => &self.block.keys,
            ConnectionKind::Participant | ConnectionKind::Composite => &[],
        }
    }
}

/// A connection whose edge type is written in the text, and whose edges have the block's attributes.
fn written<'m>(
    kind: ConnectionKind,
    source: &'m Name,
    block: &'m Block,
    (from, to): (End<'m>, End<'m>),
    directed: bool,
) -> Connection<'m> {
    let (edge_type, attributes) = (Cow::from(&source.text), &block.attributes);
    Connection {
        edge_type,
        kind,
        derived: false,
        from,
        to,
        directed,
        source,
        block,
        attributes,
    }
}

fn end(participant: &Participant, degree: Bounds) -> End<'_> {
    End {
        label: Cow::from(&participant.entity.text),
        degree,
        weak: participant.weak,
    }
}

/// A weak node has an owner, whatever the owner's minimum says.
fn at_least(participant: &Participant, owner: bool) -> Bounds {
    let written = participant.cardinality;
    Bounds {
        min: written.min.max(u32::from(owner)),
        ..written
    }
}
