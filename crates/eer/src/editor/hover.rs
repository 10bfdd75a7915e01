//! What the thing under the cursor means, in words.

use kushi_text::{Hover, Span};

use super::{Editor, Mention, Usage};
use crate::spelling::Spelling;
use crate::syntax::{BlockKind, BlockSyntax, Parent};
use crate::wording::{list, list_of, one_of, quantity};
use crate::{Attribute, Mapping, Participant};

impl<'a> Editor<'a> {
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let block = self.syntax.block_at(offset)?;
        let participant = block.participants.iter().find(|it| it.span.touches(offset));
        let parent = block
            .parent
            .as_ref()
            .filter(|parent| parent.span.touches(offset));
        // The meaning of a line that does not parse would be a guess.
        let participant =
            participant.filter(|participant| !self.syntax.is_faulty(participant.span));
        let parent = parent.filter(|parent| !self.syntax.is_faulty(parent.span));
        let mut hover = match (self.mention_at(offset), participant, parent) {
            (Some(mention), ..) => self.mention(mention)?,
            (_, Some(it), _) => titled(it.span, Spelling::Plain.participant(it), []),
            (_, _, Some(it)) => titled(
                it.span,
                Spelling::Plain.parent(&it.name, it.total, it.disjoint),
                [],
            ),
            _ if block.keyword.touches(offset) => {
                let meaning = keyword_meaning(block.kind).to_owned();
                titled(
                    block.keyword,
                    block.kind.noun().into(),
                    block.doc.iter().cloned().chain([meaning]),
                )
            }
            _ => self.attribute_at(block, offset)?,
        };
        if let Some(participant) = participant {
            hover.paragraphs.extend(participant.doc.clone());
            hover.paragraphs.extend(participation(block, participant));
        }
        if let Some(parent) = parent {
            hover.paragraphs.extend(block.doc.clone());
            hover.paragraphs.extend(specialization(block, parent));
        }
        Some(hover)
    }

    fn mention(&self, mention: Mention<'a>) -> Option<Hover> {
        let Mention { name, block, usage } = mention;
        let block = match usage {
            Usage::Entity => self.entities.get(&*name.text)?,
            Usage::Relationship => block,
            Usage::Role(participant) => {
                let title = format!("role {} of {}", name.text, participant.entity.text);
                return Some(titled(name.span, title, []));
            }
            Usage::Attribute(attribute) => {
                return Some(self.attribute(name.span, attribute, block));
            }
            Usage::KeyPart => {
                return Some(self.attribute(name.span, self.key_attribute(mention)?, block));
            }
        };
        let mut hover = titled(
            name.span,
            format!("{} {}", block.kind.noun(), name.text),
            block.doc.clone(),
        );
        let attributes = block
            .attributes
            .iter()
            .filter(|attribute| !self.is_member(block, attribute));
        let names: Vec<_> = attributes.map(|attribute| &*attribute.name.text).collect();
        hover
            .paragraphs
            .extend((!names.is_empty()).then(|| format!("Attributes: {}.", names.join(", "))));
        hover
            .paragraphs
            .extend(self.in_the_graph(block.name.as_ref()?.span, Some(block.span)));
        Some(hover)
    }

    /// The attribute whose type, bounds or star the cursor is on.
    fn attribute_at(&self, block: &'a BlockSyntax, offset: usize) -> Option<Hover> {
        self.mentions(block)
            .into_iter()
            .find_map(|mention| match mention.usage {
                Usage::Attribute(it) if it.parts.is_none() && it.span.touches(offset) => {
                    Some(self.attribute(it.span, it, block))
                }
                _ => None,
            })
    }

    fn attribute(&self, span: Span, attribute: &Attribute, block: &BlockSyntax) -> Hover {
        let value = match (&attribute.parts, attribute.multivalued) {
            (Some(_), _) => "a composite of its parts".to_owned(),
            (_, Some(size)) => list_of(size, &attribute.types),
            _ if attribute.types.is_empty() => "any value".to_owned(),
            _ => one_of(&attribute.types).into_owned(),
        };
        let may_be_absent =
            attribute.optional || attribute.multivalued.is_some_and(|size| size.min == 0);
        let presence = if may_be_absent {
            "Optional"
        } else {
            "Required"
        };
        let mut hover = titled(
            span,
            Spelling::Plain.attribute(attribute),
            attribute.doc.clone(),
        );
        hover.paragraphs.push(format!("{presence}: {value}."));
        if attribute.key {
            let key = match self.is_weak(block) {
                true => "A partial key: no two with the same owner have the same value.",
                false => "A key: no two have the same value.",
            };
            hover.paragraphs.push(key.to_owned());
        }
        hover
            .paragraphs
            .extend(self.in_the_graph(attribute.name.span, None));
        hover
    }

    fn is_weak(&self, block: &BlockSyntax) -> bool {
        let name = block
            .name
            .as_ref()
            .filter(|_| block.kind.declares_entity())
            .map(|name| &name.text);
        let mut participants = self
            .document
            .model()
            .relationships
            .iter()
            .flat_map(|it| &it.participants);
        participants.any(|participant| participant.weak && Some(&participant.entity.text) == name)
    }

    /// The label and the edge types that come of the name declared at `name`, or of its block's roles.
    fn in_the_graph(&self, name: Span, block: Option<Span>) -> Option<String> {
        let mapping = Mapping::of(self.document.model());
        let label = mapping
            .labels
            .iter()
            .find(|label| label.source.span == name);
        let own = mapping
            .connections
            .iter()
            .filter(|it| it.source.span == name || (!it.derived && Some(it.block.span) == block));
        let mut edge_types: Vec<_> = own.map(|connection| &*connection.edge_type).collect();
        edge_types.dedup();
        let edges = (!edge_types.is_empty()).then(|| list(&edge_types, "and"));
        let held = match (label.map(|label| &label.name), edges) {
            (Some(label), Some(edges)) => {
                format!("nodes labelled {label}, joined by {edges} edges")
            }
            (Some(label), None) => format!("nodes labelled {label}"),
            (None, edges) => format!("{} edges", edges?),
        };
        Some(format!("In the graph: {held}."))
    }
}

/// What a participant's cardinality, `w` and arrow say.
fn participation(block: &BlockSyntax, participant: &Participant) -> Vec<String> {
    let (entity, name) = (
        &participant.entity.text,
        block.name.as_ref().map_or("", |name| &name.text),
    );
    let others: Vec<_> = block
        .participants
        .iter()
        .filter(|other| other.span != participant.span)
        .collect();
    let mut bounds = participant.cardinality;
    bounds.min = bounds.min.max(u32::from(
        !participant.weak && others.iter().any(|other| other.weak),
    ));
    let (count, plural) = quantity(bounds);
    let nodes = if plural.is_empty() { "" } else { " nodes" };
    let cardinality = match (&others[..], &participant.role) {
        ([], _) => return Vec::new(),
        _ if block.kind == BlockKind::Associative || others.len() > 1 => {
            format!("Each {name} has {count} {entity}{nodes}.")
        }
        ([other, ..], _) if other.entity.text != *entity => {
            format!(
                "Each {} is joined by {name} to {count} {entity}{nodes}.",
                other.entity.text
            )
        }
        (_, Some(role)) => format!(
            "Each {entity} has {count} outgoing {} edge{plural}.",
            role.text
        ),
        _ => {
            let way = if participant.target {
                "outgoing"
            } else {
                "incoming"
            };
            format!("Each {entity} has {count} {way} {name} edge{plural}.")
        }
    };
    let owners: Vec<_> = others
        .iter()
        .filter(|other| !other.weak)
        .map(|other| &*other.entity.text)
        .collect();
    let weak = participant.weak.then(|| {
        format!(
            "{entity} is weak: each needs its {}, and its key is unique only under that owner.",
            list(&owners, "and")
        )
    });
    let target = participant
        .target
        .then(|| format!("The edges must point at {entity}."));
    [Some(cardinality), weak, target]
        .into_iter()
        .flatten()
        .collect()
}

fn specialization(block: &BlockSyntax, parent: &Parent) -> [String; 2] {
    let children: Vec<_> = block.children.iter().map(|child| &*child.text).collect();
    let (name, children) = (&parent.name.text, list(&children, "and"));
    let cover = match parent.total {
        true => format!("Total: each {name} is at least one of {children}."),
        false => format!("Partial: each {name} is free to be none of {children}."),
    };
    let overlap = match parent.disjoint {
        true => format!("Disjoint: no {name} is more than one of them."),
        false => format!("Overlapping: one {name} may be several of them."),
    };
    [cover, overlap]
}

fn keyword_meaning(kind: BlockKind) -> &'static str {
    match kind {
        BlockKind::Entity => {
            "A kind of thing, with one attribute a line. In the graph it is a label."
        }
        BlockKind::Relationship => {
            "A tie between entities. With two participants it is an edge, and with more a node."
        }
        BlockKind::Associative => {
            "A relationship that can take part in others. In the graph it is a node."
        }
        BlockKind::Specialization => {
            "A parent and its children. A child carries its parent's label, and so its rules."
        }
        BlockKind::Union => "One more label on each of its members.",
    }
}

fn titled(span: Span, title: String, paragraphs: impl IntoIterator<Item = String>) -> Hover {
    Hover {
        span,
        title,
        paragraphs: paragraphs.into_iter().collect(),
    }
}
