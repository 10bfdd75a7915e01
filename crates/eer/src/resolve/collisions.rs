//! What must hold of the labels and edge types that stand for a model.

use std::borrow::Cow;

use kushi_text::Span;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Report, blocks_mut, remove_relationships, shown};
use crate::{Attribute, Connection, ConnectionKind, Label, LabelKind, Mapping, Model};

/// The most characters that Neo4j allows in a label or an edge type.
const MAX_TOKEN_LENGTH: usize = 16_383;

/// Where two collide, a name that is written wins over one that is derived.
pub(super) fn labels_and_edge_types_are_distinct(model: &mut Model, report: &mut Report) {
    let Mapping {
        mut labels,
        mut connections,
    } = Mapping::of(model);
    let mut losers = FxHashSet::default();
    labels.sort_by_key(|label| matches!(label.kind, LabelKind::Nary | LabelKind::Composite));
    distinct_labels(&labels, &mut losers, report);
    connections.sort_by_key(|connection| connection.derived);
    distinct_edge_types(&connections, &mut losers, report);
    let written = labels
        .iter()
        .filter(|label| label.kind != LabelKind::Composite);
    let labels = written.map(|label| (&*label.name, label.source.span));
    warn_of_case(labels.filter(|(_, span)| !losers.contains(span)), report);
    let written = connections.iter().filter(|connection| !connection.derived);
    warn_of_case(
        written.map(|connection| (&*connection.edge_type, connection.source.span)),
        report,
    );
    if !losers.is_empty() {
        remove_relationships(model, &losers);
        blocks_mut(model).for_each(|block| remove_composites(&mut block.attributes, &losers));
    }
}

/// Warns of each name that an earlier one spells in another case.
pub(super) fn warn_of_case<'a>(names: impl Iterator<Item = (&'a str, Span)>, report: &mut Report) {
    let capacity = names.size_hint().1.unwrap_or(0);
    let mut first = FxHashMap::with_capacity_and_hasher(capacity, FxBuildHasher);
    for (name, span) in names {
        let is_folded = name
            .bytes()
            .all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
        let folded = if is_folded {
            Cow::from(name)
        } else {
            name.to_lowercase().into()
        };
        let earlier = *first.entry(folded).or_insert(name);
        if earlier != name {
            let message = format!("{} and {} differ only by case", shown(name), shown(earlier));
            report.warning(
                span,
                message,
                "They are two different names. Spell them alike, or further apart.",
            );
        }
    }
}

fn distinct_labels(labels: &[Label<'_>], losers: &mut FxHashSet<Span>, report: &mut Report) {
    let mut first = FxHashMap::with_capacity_and_hasher(labels.len(), FxBuildHasher);
    for label in labels {
        let earlier: &Label<'_> = first.entry(&*label.name).or_insert(label);
        if !std::ptr::eq(earlier, label) && !losers.contains(&label.block.name.span) {
            let (one, other) = (described(label), described(earlier));
            let message = format!(
                "{one} and {other} both map to the label {}",
                shown(&label.name)
            );
            report.error(label.source.span, message, "Rename one of the two.");
            losers.insert(label.source.span);
        }
    }
}

fn distinct_edge_types(
    connections: &[Connection<'_>],
    losers: &mut FxHashSet<Span>,
    report: &mut Report,
) {
    if !connections.iter().any(|connection| connection.derived) {
        return;
    }
    let mut first = FxHashMap::with_capacity_and_hasher(connections.len(), FxBuildHasher);
    for connection in connections {
        let (source, edge_type) = (connection.source, &*connection.edge_type);
        if losers.contains(&source.span) || losers.contains(&connection.block.name.span) {
            continue;
        }
        let earlier: &Connection<'_> = first.entry(edge_type).or_insert(connection);
        let (message, hint) = if connection.derived && earlier.source.span != source.span {
            let (one, other) = (origin(connection), origin(earlier));
            (
                format!(
                    "{one} and {other} both map to the edge type {}",
                    shown(edge_type)
                ),
                "Rename one of the two.",
            )
        } else if edge_type.chars().count() > MAX_TOKEN_LENGTH {
            let message =
                format!("its edge type is over Neo4j's limit of {MAX_TOKEN_LENGTH} characters");
            (message, "Shorten the names that it is made of.")
        } else {
            continue;
        };
        report.error(source.span, message, hint);
        losers.insert(source.span);
    }
}

fn described(label: &Label<'_>) -> String {
    let name = shown(&label.source.text);
    match label.kind {
        LabelKind::Entity => format!("the entity {name}"),
        LabelKind::Associative => format!("the associative entity {name}"),
        LabelKind::Nary => format!("the n-ary relationship {name}"),
        LabelKind::Union => format!("the union {name}"),
        LabelKind::Composite => {
            format!("the composite {name} of {}", shown(&label.block.name.text))
        }
    }
}

fn origin(connection: &Connection<'_>) -> String {
    let (name, block) = (
        shown(&connection.source.text),
        shown(&connection.block.name.text),
    );
    match connection.kind {
        ConnectionKind::Composite => format!("the composite {name} of {block}"),
        _ if connection.source.span == connection.block.name.span => {
            format!("the relationship {name}")
        }
        _ => format!("the role {name} in {block}"),
    }
}

fn remove_composites(attributes: &mut Vec<Attribute>, names: &FxHashSet<Span>) {
    attributes.retain(|attribute| !names.contains(&attribute.name.span));
    for parts in attributes
        .iter_mut()
        .filter_map(|attribute| attribute.parts.as_mut())
    {
        remove_composites(parts, names);
    }
}
