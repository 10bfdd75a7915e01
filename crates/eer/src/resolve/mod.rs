//! From blocks as they are written to a model, less whatever has no meaning.
//!
//! Each validation is named for what must hold. It reports what breaks that and takes it out of the
//! model, so that the later ones can rely on it and one fault gives one diagnostic.

mod attributes;
mod collisions;
mod cycles;
mod hierarchy;
mod ownership;
mod participants;
mod references;

use kushi_text::lexical::excerpt;
use kushi_text::{Diagnostic, Span, nearest};
use rustc_hash::FxHashSet;

use crate::syntax::BlockSyntax;
use crate::{Entity, Model, Name};
pub use hierarchy::Hierarchy;

const VALIDATIONS: [fn(&mut Model, &mut Report); 10] = [
    attributes::attributes_are_distinct_and_well_formed,
    hierarchy::hierarchies_are_acyclic_and_shallow,
    hierarchy::children_redeclare_nothing,
    attributes::keys_name_attributes,
    ownership::weak_participants_are_few,
    ownership::weak_entities_do_not_own_each_other,
    ownership::weak_entities_have_one_owner,
    ownership::partial_keys_are_not_parts,
    collisions::labels_and_edge_types_are_distinct,
    participants::relationships_are_not_repeated,
];

/// The valid part of `blocks`. What is wrong with the rest is added to `diagnostics`.
pub fn resolve(blocks: Vec<BlockSyntax>, diagnostics: &mut Vec<Diagnostic>) -> Model {
    let mut report = Report::default();
    let mut model = references::assemble(blocks, &mut report);
    for validation in VALIDATIONS {
        validation(&mut model, &mut report);
    }
    diagnostics.append(&mut report.diagnostics);
    model
}

/// The diagnostics so far.
#[derive(Default)]
struct Report {
    diagnostics: Vec<Diagnostic>,
    searches: usize,
}

impl Report {
    /// A search reads every name, so a text of nothing but unknown names must not get one each.
    const MAX_SEARCHES: usize = 100;

    fn error(&mut self, span: Span, message: impl Into<String>, hint: impl Into<String>) {
        self.diagnostics
            .push(Diagnostic::error(span, message, hint));
    }

    fn warning(&mut self, span: Span, message: impl Into<String>, hint: impl Into<String>) {
        self.diagnostics
            .push(Diagnostic::warning(span, message, hint));
    }

    /// The hint that names the candidate nearest to `name`.
    fn suggestion<'a>(
        &mut self,
        name: &Name,
        candidates: impl Iterator<Item = &'a str>,
    ) -> Option<String> {
        self.searches += 1;
        let near =
            (self.searches <= Self::MAX_SEARCHES).then(|| nearest(&name.text, candidates))??;
        Some(format!("Did you mean {}?", shown(near)))
    }
}

/// A name as a message shows it.
fn shown(name: &str) -> String {
    format!("`{}`", excerpt(name))
}

/// The spans of the names that an earlier one in `names` already spells.
fn repeated<'a>(names: impl Iterator<Item = &'a Name>) -> FxHashSet<Span> {
    let mut seen = FxHashSet::default();
    names
        .filter(|name| !seen.insert(name.text.as_str()))
        .map(|name| name.span)
        .collect()
}

/// Takes out relationships by the span of their name. An associative entity stays as an entity,
/// because other blocks may name it.
fn remove_relationships(model: &mut Model, names: &FxHashSet<Span>) {
    let removed = model
        .relationships
        .extract_if(.., |it| names.contains(&it.block.name.span));
    let kept = removed.filter(|relationship| relationship.associative);
    model.entities.extend(kept.map(|relationship| Entity {
        block: relationship.block,
    }));
    model.entities.sort_by_key(|entity| entity.block.span);
}

fn blocks_mut(model: &mut Model) -> impl Iterator<Item = &mut crate::Block> {
    let entities = model.entities.iter_mut().map(|entity| &mut entity.block);
    let relationships = model
        .relationships
        .iter_mut()
        .map(|relationship| &mut relationship.block);
    entities
        .chain(relationships)
        .chain(model.unions.iter_mut().map(|union| &mut union.block))
}
