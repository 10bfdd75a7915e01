//! What inherits from what: a child from its parent, and a member from its union.

use kushi_text::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cycles::Components;
use super::{Report, shown};
use crate::syntax::MAX_DEPTH;
use crate::{Block, Entity, Model, Name};

/// The blocks that each entity inherits from.
#[derive(Default)]
pub struct Hierarchy<'m> {
    /// By the span of the heir's name, since a binary relationship may have an entity's name.
    parents: FxHashMap<Span, Vec<&'m Block>>,
}

impl<'m> Hierarchy<'m> {
    pub fn of(model: &'m Model) -> Self {
        let mut hierarchy = Self::default();
        if links(model).next().is_none() {
            return hierarchy;
        }
        let blocks: FxHashMap<_, _> = model
            .entity_blocks()
            .map(|block| (&block.name.text, block))
            .collect();
        for (child, parent) in links(model) {
            if let (Some(child), Some(parent)) = (blocks.get(&child.text), blocks.get(&parent.text))
            {
                hierarchy
                    .parents
                    .entry(child.name.span)
                    .or_default()
                    .push(parent);
            }
        }
        hierarchy
    }

    /// All that the block with that name inherits from, nearest first.
    pub fn ancestors(&self, declared: &Name) -> Vec<&'m Block> {
        let (mut found, mut seen) = (Vec::<&Block>::new(), FxHashSet::default());
        let (mut heir, mut next) = (Some(declared.span), 0);
        while let Some(span) = heir {
            let parents = self.parents.get(&span).into_iter().flatten();
            found.extend(parents.filter(|parent| seen.insert(parent.name.span)));
            heir = found.get(next).map(|block| block.name.span);
            next += 1;
        }
        found
    }
}

/// Each child with its parent and each member with its union.
pub(super) fn links(model: &Model) -> impl Iterator<Item = (&Name, &Name)> {
    let specializations = model
        .specializations
        .iter()
        .map(|it| (&it.children, &it.parent));
    let unions = model
        .unions
        .iter()
        .map(|union| (&union.members, &union.block.name));
    specializations
        .chain(unions)
        .flat_map(|(heirs, parent)| heirs.iter().map(move |heir| (heir, parent)))
}

pub(super) fn hierarchies_are_acyclic_and_shallow(model: &mut Model, report: &mut Report) {
    let components =
        Components::of(links(model).map(|(heir, parent)| (&*heir.text, &*parent.text)));
    let (mut cut, mut last_links) = (FxHashSet::default(), FxHashMap::default());
    let mut parents = FxHashMap::<&str, Vec<_>>::default();
    for (heir, parent) in links(model) {
        match components.cycle(&heir.text, &parent.text) {
            Some(group) => {
                cut.insert(heir.span);
                last_links.insert(group, heir.span);
            }
            None => parents
                .entry(&heir.text)
                .or_default()
                .push((heir.span, &*parent.text)),
        }
    }
    for (group, span) in last_links {
        let fault = if components.groups[group].len() == 1 {
            "inherits from itself"
        } else {
            "inherit from each other in a cycle"
        };
        let hint = "Nothing can be its own ancestor. Remove this line.";
        report.error(span, format!("{} {fault}", components.listed(group)), hint);
    }
    let mut depths = FxHashMap::<&str, usize>::default();
    for &heir in components.groups.iter().flatten() {
        for &(span, parent) in parents.get(heir).into_iter().flatten() {
            let depth = 1 + depths.get(parent).copied().unwrap_or(0);
            if depth > MAX_DEPTH {
                let message =
                    format!("this hierarchy is deeper than the limit of {MAX_DEPTH} levels");
                report.error(span, message, "Merge some of its levels.");
                cut.insert(span);
            } else {
                let deepest = depths.entry(heir).or_default();
                *deepest = depth.max(*deepest);
            }
        }
    }
    if !cut.is_empty() {
        remove_links(model, &cut);
    }
}

pub(super) fn children_redeclare_nothing(model: &mut Model, report: &mut Report) {
    let hierarchy = Hierarchy::of(model);
    let parents: FxHashMap<_, _> = hierarchy
        .parents
        .values()
        .flatten()
        .map(|it| (it.name.span, it))
        .collect();
    let declared: FxHashSet<_> = parents
        .into_iter()
        .flat_map(|(span, parent)| {
            parent
                .attributes
                .iter()
                .map(move |it| (span, &*it.name.text))
        })
        .collect();
    for block in model
        .entity_blocks()
        .filter(|block| !block.attributes.is_empty())
    {
        let ancestors = hierarchy.ancestors(&block.name);
        for name in block.attributes.iter().map(|attribute| &attribute.name) {
            if let Some(ancestor) = ancestors
                .iter()
                .find(|it| declared.contains(&(it.name.span, &*name.text)))
            {
                let (heir, ancestor) = (shown(&block.name.text), shown(&ancestor.name.text));
                let message = format!(
                    "{heir} already inherits {} from {ancestor}",
                    shown(&name.text)
                );
                report.warning(
                    name.span,
                    message,
                    "Remove it here, or both declarations must hold.",
                );
            }
        }
    }
}

/// A union that loses all its members stays as an entity, because other blocks may name it.
fn remove_links(model: &mut Model, heirs: &FxHashSet<Span>) {
    model.specializations.retain_mut(|specialization| {
        specialization
            .children
            .retain(|child| !heirs.contains(&child.span));
        !specialization.children.is_empty()
    });
    let emptied = model.unions.extract_if(.., |union| {
        union.members.retain(|member| !heirs.contains(&member.span));
        union.members.is_empty()
    });
    model
        .entities
        .extend(emptied.map(|union| Entity { block: union.block }));
    model.entities.sort_by_key(|entity| entity.block.span);
}
