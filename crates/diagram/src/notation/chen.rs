//! The Chen notation and the compact one, which differ only in how they show attributes.

use kushi_eer::{Block, Model, Name, Participant, Relationship, Specialization, Union};
use kushi_text::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::Keys;
use super::figure::{Figure, Slope};
use crate::ShapeKind;
use crate::diagram::Stroke;
use crate::layout::Role;
use crate::lettering::{clipped, wrapped};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Attributes {
    Ovals,
    Listed,
}

pub(super) fn figure(model: &Model, attributes: Attributes) -> Figure {
    let mut chen = Chen {
        figure: Figure::default(),
        attributes,
        weak: weak_entities(model),
        boxes: FxHashMap::default(),
    };
    for entity in &model.entities {
        let is_weak = chen.weak.contains(&*entity.block.name.text);
        chen.add_box(
            &entity.block,
            if is_weak {
                ShapeKind::WeakEntity
            } else {
                ShapeKind::Entity
            },
        );
    }
    for relationship in model.relationships.iter().filter(|it| it.associative) {
        chen.add_box(&relationship.block, ShapeKind::AssociativeEntity);
    }
    for union in &model.unions {
        chen.add_box(&union.block, ShapeKind::Union);
    }
    for relationship in &model.relationships {
        chen.add_relationship(relationship);
    }
    for specialization in &model.specializations {
        chen.add_specialization(specialization);
    }
    for union in &model.unions {
        chen.add_union(union);
    }
    chen.figure
}

/// The names of the entities that are weak in some relationship.
pub(super) fn weak_entities(model: &Model) -> FxHashSet<&str> {
    let participants = model.relationships.iter().flat_map(|it| &it.participants);
    participants
        .filter(|it| it.weak)
        .map(|it| &*it.entity.text)
        .collect()
}

struct Chen<'m> {
    figure: Figure,
    attributes: Attributes,
    weak: FxHashSet<&'m str>,
    boxes: FxHashMap<&'m str, usize>,
}

impl<'m> Chen<'m> {
    fn add_box(&mut self, block: &'m Block, kind: ShapeKind) {
        let name = &*block.name.text;
        let id = format!("entity:{}", clipped(name));
        let shape = self
            .figure
            .add(id, kind, &block.name, block.span, Role::Box);
        self.figure.stand_for(shape, block);
        self.boxes.insert(name, shape);
        let keys = Keys {
            several: &block.keys,
            partial: self.weak.contains(name),
        };
        self.figure.shapes[shape].face.double = keys.partial;
        match self.attributes {
            Attributes::Ovals => self.figure.add_ovals(shape, &block.attributes, keys),
            Attributes::Listed => self.figure.add_rows(shape, &block.attributes, keys),
        }
    }

    fn add_relationship(&mut self, relationship: &Relationship) {
        let ends = relationship.participants.iter();
        let ends: Vec<_> = ends
            .filter_map(|it| Some((it, self.find(&it.entity)?)))
            .collect();
        let block = &relationship.block;
        let own_box = self.find(&block.name).filter(|_| relationship.associative);
        let shape = own_box.unwrap_or_else(|| {
            let role = if ends.len() == 2 {
                Role::Bead
            } else {
                Role::Box
            };
            self.add_diamond(relationship, role)
        });
        for (index, &(participant, end)) in ends.iter().enumerate() {
            let slope = match ends[..] {
                _ if own_box.is_some() => Slope::Up,
                [(first, _), (second, _)]
                    if (seniority(second) > seniority(first)) == (index == 1) =>
                {
                    Slope::Up
                }
                [_, _] => Slope::Down,
                _ if participant.cardinality.max == Some(1) => Slope::Up,
                _ => Slope::Down,
            };
            let stroke = if participant.target {
                Stroke::Arrow
            } else {
                Stroke::Plain
            };
            let mut caption = vec![format!("({})", participant.cardinality)];
            caption.extend(
                participant
                    .role
                    .iter()
                    .flat_map(|role| wrapped(&role.text, 10.0)),
            );
            self.figure.join([shape, end], stroke, slope, caption);
        }
        if own_box.is_none() {
            self.add_diamond_attributes(shape, block);
        }
    }

    fn add_diamond(&mut self, relationship: &Relationship, role: Role) -> usize {
        let block = &relationship.block;
        let identifies = relationship.participants.iter().any(|it| it.weak);
        let kind = if identifies {
            ShapeKind::IdentifyingRelationship
        } else {
            ShapeKind::Relationship
        };
        let id = format!("relationship:{}", clipped(&block.name.text));
        let shape = self.figure.add(id, kind, &block.name, block.span, role);
        self.figure.stand_for(shape, block);
        self.figure.shapes[shape].face.double = identifies;
        shape
    }

    fn add_diamond_attributes(&mut self, owner: usize, block: &Block) {
        let keys = Keys {
            several: &block.keys,
            partial: false,
        };
        if self.attributes == Attributes::Ovals {
            self.figure.add_ovals(owner, &block.attributes, keys);
        } else if let [first, .., last] | [first @ last] = &block.attributes[..] {
            let id = format!("attributes:{}", self.figure.path(owner));
            let (kind, span) = (ShapeKind::AttributeList, first.span.join(last.span));
            let name = Name {
                text: String::new(),
                span: first.name.span,
            };
            let list = self
                .figure
                .add(id, kind, &name, span, Role::Satellite { owner });
            self.figure.add_rows(list, &block.attributes, keys);
            self.figure
                .join([owner, list], Stroke::Thin, Slope::Down, Vec::new());
        }
    }

    fn add_specialization(&mut self, specialization: &Specialization) {
        let Specialization {
            parent,
            children,
            span,
            ..
        } = specialization;
        let letter = if specialization.disjoint { "d" } else { "o" };
        let circle = self.add_circle(ShapeKind::Specialization, letter, parent, *span);
        let stroke = if specialization.total {
            Stroke::Double
        } else {
            Stroke::Plain
        };
        self.join(circle, parent, stroke, Slope::FirmlyUp);
        for child in children {
            self.join(circle, child, Stroke::Subset, Slope::FirmlyDown);
        }
    }

    fn add_union(&mut self, union: &Union) {
        let block = &union.block;
        let circle = self.add_circle(ShapeKind::UnionCircle, "U", &block.name, block.span);
        self.join(circle, &block.name, Stroke::Subset, Slope::FirmlyDown);
        for member in &union.members {
            self.join(circle, member, Stroke::Plain, Slope::FirmlyUp);
        }
    }

    fn add_circle(&mut self, kind: ShapeKind, letter: &str, of: &Name, span: Span) -> usize {
        let id = format!("{}:{}", kind.name(), clipped(&of.text));
        let name = Name {
            text: letter.to_owned(),
            span: of.span,
        };
        self.figure.add(id, kind, &name, span, Role::Box)
    }

    fn join(&mut self, circle: usize, name: &Name, stroke: Stroke, slope: Slope) {
        if let Some(end) = self.find(name) {
            self.figure.join([circle, end], stroke, slope, Vec::new());
        }
    }

    fn find(&self, name: &Name) -> Option<usize> {
        self.boxes.get(&*name.text).copied()
    }
}

/// Owners belong above weak entities, and the one above the many.
fn seniority(participant: &Participant) -> (bool, bool, bool) {
    (
        !participant.weak,
        participant.cardinality.max == Some(1),
        !participant.target,
    )
}
