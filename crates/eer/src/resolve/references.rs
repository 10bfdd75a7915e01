//! Looks up the names that blocks use, and sorts the blocks into a model.

use std::mem::take;

use kushi_text::Span;
use rustc_hash::FxHashSet;

use super::{Report, attributes, participants, repeated, shown};
use crate::syntax::{BlockKind, BlockSyntax, is_bare};
use crate::{Block, Entity, Model, Name, Relationship, Specialization, Union};

/// The model of the blocks, in which every name that is used is declared, and declared once.
pub(super) fn assemble(mut blocks: Vec<BlockSyntax>, report: &mut Report) -> Model {
    let names: Vec<_> = blocks
        .iter_mut()
        .map(|block| (block.kind, block.name.take()))
        .collect();
    let mut scope = Scope::new(&names, report);
    let mut model = Model::default();
    for (mut syntax, (kind, name)) in blocks.into_iter().zip(&names) {
        let mut block = Block {
            name: name.clone().unwrap_or(Name {
                text: String::new(),
                span: syntax.keyword,
            }),
            doc: syntax.doc.take(),
            span: syntax.span,
            attributes: take(&mut syntax.attributes),
            keys: take(&mut syntax.keys),
        };
        let declared = name
            .as_ref()
            .is_some_and(|name| !scope.repeats.contains(&name.span));
        match kind {
            BlockKind::Specialization => model
                .specializations
                .extend(scope.specialization(syntax, block.doc)),
            _ if !declared => {
                // The block is left out, but its own faults are still reported in this pass.
                syntax
                    .participants
                    .retain(|it| scope.knows(&it.entity, &syntax.broken));
                attributes::check(&mut block.attributes, scope.report);
            }
            BlockKind::Entity => model.entities.push(Entity { block }),
            BlockKind::Union => scope.union(block, &syntax, &mut model),
            BlockKind::Relationship | BlockKind::Associative => {
                scope.relationship(block, syntax, &mut model)
            }
        }
    }
    model
}

struct Scope<'a> {
    declarations: &'a [(BlockKind, Option<Name>)],
    entities: FxHashSet<&'a str>,
    relationships: Option<FxHashSet<&'a str>>,
    /// The declarations of names that are taken already.
    repeats: FxHashSet<Span>,
    report: &'a mut Report,
}

impl<'a> Scope<'a> {
    fn new(declarations: &'a [(BlockKind, Option<Name>)], report: &'a mut Report) -> Self {
        let (mut entities, mut repeats) = (FxHashSet::default(), FxHashSet::default());
        entities.reserve(declarations.len());
        for name in declared(declarations, true).filter(|name| !entities.insert(&*name.text)) {
            let hint = "Rename one of the two, or move its items into the other.";
            report.error(
                name.span,
                format!("{} is declared twice", shown(&name.text)),
                hint,
            );
            repeats.insert(name.span);
        }
        Self {
            declarations,
            entities,
            relationships: None,
            repeats,
            report,
        }
    }

    fn relationship(&mut self, block: Block, syntax: BlockSyntax, model: &mut Model) {
        let BlockSyntax {
            kind,
            mut participants,
            broken,
            ..
        } = syntax;
        let written = participants.len();
        participants.retain(|participant| self.knows(&participant.entity, &broken));
        let bare = block
            .attributes
            .iter()
            .filter(|attribute| is_bare(attribute));
        let mut entity_like = bare
            .map(|it| &it.name)
            .filter(|name| self.entities.contains(&*name.text));
        let add_cardinality = |name: &Name| {
            format!(
                "To make {} a participant, give it a cardinality such as `(0,n)`.",
                shown(&name.text)
            )
        };
        if written >= 2 {
            for name in entity_like {
                let message = format!("{} is an attribute here, not the entity", shown(&name.text));
                self.report
                    .warning(name.span, message, add_cardinality(name));
            }
        } else if broken.is_empty() {
            let message = format!(
                "{} needs at least two participants",
                shown(&block.name.text)
            );
            let hint = entity_like.next().map(add_cardinality);
            let hint = hint.unwrap_or("Add a line such as `Book (0,n)` for each.".to_owned());
            self.report.error(block.name.span, message, hint);
        }
        let associative = kind == BlockKind::Associative;
        let mut relationship = Relationship {
            block,
            associative,
            participants,
        };
        // With a participant missing or half typed, its shape is not yet the one that is meant.
        let whole = written == relationship.participants.len()
            && !relationship
                .participants
                .iter()
                .any(|it| is_broken(&it.entity, &broken));
        let mut unheard = Report::default();
        let report = if whole {
            &mut *self.report
        } else {
            &mut unheard
        };
        if relationship.participants.len() >= 2 && participants::check(&mut relationship, report) {
            model.relationships.push(relationship);
        } else if associative {
            model.entities.push(Entity {
                block: relationship.block,
            });
        } else {
            attributes::check(&mut relationship.block.attributes, self.report);
        }
    }

    fn union(&mut self, mut block: Block, syntax: &BlockSyntax, model: &mut Model) {
        let named = block.attributes.extract_if(.., |it| {
            is_bare(it) && self.entities.contains(&*it.name.text)
        });
        let mut members: Vec<Name> = named.map(|attribute| attribute.name).collect();
        self.remove_repeats(&mut members, "member");
        for name in block
            .attributes
            .iter()
            .filter(|it| is_bare(it))
            .map(|it| &it.name)
        {
            if name.text.starts_with(char::is_uppercase)
                && let Some(hint) = self.suggestion(name)
            {
                let message = format!(
                    "{} names no entity, so it is an attribute",
                    shown(&name.text)
                );
                self.report.warning(name.span, message, hint);
            }
        }
        if !members.is_empty() {
            return model.unions.push(Union { block, members });
        }
        if syntax.broken.is_empty() {
            let message = format!("{} has no members", shown(&block.name.text));
            self.report
                .error(block.name.span, message, "Name an entity on each line.");
        }
        model.entities.push(Entity { block });
    }

    fn specialization(
        &mut self,
        syntax: BlockSyntax,
        doc: Option<String>,
    ) -> Option<Specialization> {
        let BlockSyntax {
            keyword,
            span,
            parent,
            mut children,
            broken,
            ..
        } = syntax;
        let place = parent.as_ref().map_or(keyword, |parent| parent.name.span);
        match children.len() {
            0 if broken.is_empty() => {
                let hint = "Write the parent, as in `Staff (t,d)`, and then one child a line.";
                self.report
                    .error(place, "this specialization has no children", hint);
            }
            1 if broken.is_empty() => {
                let hint = "Add another child. With one, disjoint means nothing, and total makes every parent that child.";
                self.report
                    .warning(place, "this specialization has only one child", hint);
            }
            _ => {}
        }
        children.retain(|child| self.knows(child, &broken));
        self.remove_repeats(&mut children, "child");
        let parent = parent.filter(|parent| self.knows(&parent.name, &broken))?;
        let (total, disjoint) = (parent.total, parent.disjoint);
        (!children.is_empty()).then_some(Specialization {
            doc,
            span,
            parent: parent.name,
            total,
            disjoint,
            children,
        })
    }

    /// Whether `name` is an entity's. If not, that is reported, unless its line is faulty anyway.
    fn knows(&mut self, name: &Name, broken: &[Span]) -> bool {
        if self.entities.contains(&*name.text) {
            return true;
        }
        if !is_broken(name, broken) {
            let all = || {
                declared(self.declarations, false)
                    .map(|name| &*name.text)
                    .collect()
            };
            let hint = if self
                .relationships
                .get_or_insert_with(all)
                .contains(&*name.text)
            {
                "It is a relationship. Declare it with `aent` to use it as an entity.".to_owned()
            } else {
                self.suggestion(name)
                    .unwrap_or("Declare it in an `ent` block.".to_owned())
            };
            self.report.error(
                name.span,
                format!("unknown entity {}", shown(&name.text)),
                hint,
            );
        }
        false
    }

    fn suggestion(&mut self, name: &Name) -> Option<String> {
        self.report.suggestion(
            name,
            declared(self.declarations, true).map(|name| &*name.text),
        )
    }

    fn remove_repeats(&mut self, names: &mut Vec<Name>, noun: &str) {
        let repeats = repeated(names.iter());
        for name in names.extract_if(.., |name| repeats.contains(&name.span)) {
            let message = format!("the {noun} {} is listed twice", shown(&name.text));
            self.report
                .error(name.span, message, "Remove one of the two.");
        }
    }
}

/// The names of the blocks that can be referred to, or of those that cannot.
fn declared(
    declarations: &[(BlockKind, Option<Name>)],
    entities: bool,
) -> impl Iterator<Item = &Name> {
    let chosen = declarations
        .iter()
        .filter(move |(kind, _)| kind.declares_entity() == entities);
    chosen.filter_map(|(_, name)| name.as_ref())
}

fn is_broken(name: &Name, broken: &[Span]) -> bool {
    let next = broken.partition_point(|item| item.end < name.span.end);
    broken
        .get(next)
        .is_some_and(|item| item.start <= name.span.start)
}
