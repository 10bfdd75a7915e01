//! What must hold of attributes and keys.

use kushi_text::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::collisions::warn_of_case;
use super::{Hierarchy, Report, blocks_mut, repeated, shown};
use crate::{Attribute, Block, Model, Name};

pub(super) fn attributes_are_distinct_and_well_formed(model: &mut Model, report: &mut Report) {
    for block in blocks_mut(model) {
        check(&mut block.attributes, report);
    }
}

/// Checks one list of attributes, and their parts.
pub(super) fn check(attributes: &mut Vec<Attribute>, report: &mut Report) {
    if may_look_alike(attributes) {
        let repeats = repeated(attributes.iter().map(|attribute| &attribute.name));
        for Attribute { name, .. } in
            attributes.extract_if(.., |it| repeats.contains(&it.name.span))
        {
            let message = format!("the attribute {} is declared twice", shown(&name.text));
            report.error(name.span, message, "Remove or rename one of the two.");
        }
        warn_of_case(
            attributes.iter().map(|it| (&*it.name.text, it.name.span)),
            report,
        );
    }
    for attribute in attributes {
        let Some(parts) = &mut attribute.parts else {
            continue;
        };
        check(parts, report);
        let mut refuse = |message, hint| report.error(attribute.name.span, message, hint);
        if std::mem::take(&mut attribute.key) {
            let hint = "List the parts as plain attributes, and name them in a `key (a, b)` line.";
            refuse("a composite attribute cannot be a key", hint);
        }
        if attribute.multivalued.take().is_some() {
            refuse(
                "a composite attribute cannot be multivalued",
                "Make it a weak entity.",
            );
        }
        if !std::mem::take(&mut attribute.types).is_empty() {
            refuse(
                "a composite attribute has no type",
                "Give the types to its parts.",
            );
        }
    }
}

/// A key names attributes that are properties, its block's own or inherited, and each of them once.
pub(super) fn keys_name_attributes(model: &mut Model, report: &mut Report) {
    if model.blocks().all(|block| block.keys.is_empty()) {
        return;
    }
    let hierarchy = Hierarchy::of(model);
    let declared: Declared<'_> = model
        .blocks()
        .flat_map(|block| {
            block
                .attributes
                .iter()
                .map(|it| ((block.name.span, &*it.name.text), it))
        })
        .collect();
    let mut faulty = FxHashSet::default();
    for block in model.blocks().filter(|block| !block.keys.is_empty()) {
        let lineage: Vec<_> = std::iter::once(block)
            .chain(hierarchy.ancestors(&block.name))
            .collect();
        check_keys(block, &lineage, &declared, &mut faulty, report);
    }
    for block in blocks_mut(model) {
        block
            .keys
            .retain(|key| !key.iter().any(|name| faulty.contains(&name.span)));
    }
}

/// Every attribute, by the span of its block's name and its own name.
type Declared<'m> = FxHashMap<(Span, &'m str), &'m Attribute>;

fn check_keys(
    block: &Block,
    lineage: &[&Block],
    declared: &Declared<'_>,
    faulty: &mut FxHashSet<Span>,
    report: &mut Report,
) {
    let attributes = || lineage.iter().flat_map(|block| &block.attributes);
    let starred = block.attributes.iter().filter(|attribute| attribute.key);
    let mut keys: FxHashSet<_> = starred
        .map(|attribute| vec![&*attribute.name.text])
        .collect();
    for key in &block.keys {
        let repeats = repeated(key.iter());
        for name in key {
            let found = lineage
                .iter()
                .find_map(|it| declared.get(&(it.name.span, &*name.text)).copied());
            let (fault, hint) = match found {
                None => {
                    let near = report.suggestion(name, attributes().map(|it| &*it.name.text));
                    (
                        "is not an attribute here",
                        near.unwrap_or("Declare it on a line of its own.".into()),
                    )
                }
                Some(attribute) if attribute.parts.is_some() => (
                    "is composite, so it cannot be in a key",
                    "List its parts as plain attributes.".into(),
                ),
                Some(_) if repeats.contains(&name.span) => {
                    ("is in this key twice", "Remove one of the two.".into())
                }
                Some(_) => continue,
            };
            report.error(name.span, format!("{} {fault}", shown(&name.text)), hint);
            faulty.insert(name.span);
        }
        if let (false, [first, ..], [.., last]) = (keys.insert(sorted(key)), &key[..], &key[..]) {
            report.warning(
                first.span.join(last.span),
                "this is a key already",
                "Remove this line.",
            );
            faulty.insert(first.span);
        }
    }
}

fn sorted(key: &[Name]) -> Vec<&str> {
    let mut names: Vec<_> = key.iter().map(|name| &*name.text).collect();
    names.sort_unstable();
    names
}

/// Clears the usual short list of ASCII names without building a table for it.
fn may_look_alike(attributes: &[Attribute]) -> bool {
    attributes.len() > 16
        || attributes.iter().enumerate().any(|(index, attribute)| {
            let name = &attribute.name.text;
            !name.is_ascii()
                || attributes[..index]
                    .iter()
                    .any(|it| it.name.text.eq_ignore_ascii_case(name))
        })
}
