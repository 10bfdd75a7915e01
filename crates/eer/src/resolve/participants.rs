//! What must hold of a relationship's participants, roles and arrows.

use rustc_hash::FxHashMap;

use super::{Report, repeated, shown};
use crate::{Model, Relationship};

/// Mends what can be mended, and says whether the relationship then has a meaning.
pub(super) fn check(relationship: &mut Relationship, report: &mut Report) -> bool {
    if relationship.is_node() {
        return repeated_entities_have_roles(relationship, report);
    }
    edges_have_no_composites(relationship, report);
    edges_point_one_way(relationship, report);
    !relationship.is_self_relationship() || ends_can_be_told_apart(relationship, report)
}

/// A name may be declared again for another pair of entities, or for the other direction.
pub(super) fn relationships_are_not_repeated(model: &mut Model, report: &mut Report) {
    let mut earlier = FxHashMap::<_, Vec<_>>::default();
    let repeats = repeated(
        model
            .relationships
            .iter()
            .map(|relationship| &relationship.block.name),
    );
    if repeats.is_empty() {
        return;
    }
    for relationship in model
        .relationships
        .iter()
        .filter(|relationship| !relationship.is_node())
    {
        let ([first, second], name) = (&relationship.participants[..], &relationship.block.name)
        else {
            continue;
        };
        let (one, other) = (&first.entity.text, &second.entity.text);
        let target = [first, second]
            .into_iter()
            .find(|it| it.target)
            .map(|it| &it.entity.text);
        let alike = earlier
            .entry((&name.text, one.min(other), one.max(other)))
            .or_default();
        let overlaps = |&&(_, pointed): &&(_, Option<_>)| {
            pointed.is_none() || target.is_none() || pointed == target
        };
        let Some(&(leader, _)) = alike.iter().find(overlaps) else {
            alike.push((one, target));
            continue;
        };
        let how = if leader == one {
            "for the same entities"
        } else {
            "in reverse"
        };
        let hint = "One declaration covers both directions, unless it has `->`. Remove or rename this one.";
        report.warning(
            name.span,
            format!("{} is declared again {how}", shown(&name.text)),
            hint,
        );
    }
}

fn edges_have_no_composites(relationship: &mut Relationship, report: &mut Report) {
    for composite in relationship
        .block
        .attributes
        .extract_if(.., |it| it.parts.is_some())
    {
        let message = "a binary relationship cannot have a composite attribute";
        let hint = "List the parts as plain attributes, or declare the relationship with `aent`.";
        report.error(composite.name.span, message, hint);
    }
}

fn edges_point_one_way(relationship: &mut Relationship, report: &mut Report) {
    if let [first, second] = &mut relationship.participants[..]
        && first.target
        && second.target
    {
        let hint = "Keep one `->`, or none to allow either direction.";
        report.error(
            second.span,
            "an edge cannot point at both of its ends",
            hint,
        );
        first.target = false;
    }
}

fn ends_can_be_told_apart(relationship: &mut Relationship, report: &mut Report) -> bool {
    let name = &relationship.block.name;
    let [first, second] = &mut relationship.participants[..] else {
        return false;
    };
    if first.target || second.target {
        if let Some(role) = first.role.take().or(second.role.take()) {
            let hint = "Keep the `->` for one edge type, or the roles for one edge type each.";
            report.error(
                role.span,
                "a self-relationship cannot have both roles and an arrow",
                hint,
            );
        }
        return true;
    }
    let hint = "Name a role after each cardinality, or put `->` before one participant.";
    let (span, message) = match (&first.role, &second.role) {
        (Some(one), Some(other)) if one.text != other.text => return true,
        (Some(_), Some(role)) => (
            role.span,
            format!("the role {} is used twice", shown(&role.text)),
        ),
        (None, None) => (
            name.span,
            format!(
                "the self-relationship {} has neither roles nor an arrow",
                shown(&name.text)
            ),
        ),
        (None, Some(_)) => (first.span, "this participant needs a role too".to_owned()),
        (Some(_), None) => (second.span, "this participant needs a role too".to_owned()),
    };
    report.error(span, message, hint);
    false
}

fn repeated_entities_have_roles(relationship: &Relationship, report: &mut Report) -> bool {
    let mut by_entity = FxHashMap::<&str, Vec<_>>::default();
    for participant in &relationship.participants {
        by_entity
            .entry(&participant.entity.text)
            .or_default()
            .push(participant);
    }
    let before = report.diagnostics.len();
    let hint =
        "Name a different role after each of its cardinalities. The roles become the edge types.";
    for (entity, turns) in by_entity.into_iter().filter(|(_, turns)| turns.len() > 1) {
        if let Some(participant) = turns.iter().rfind(|participant| participant.role.is_none()) {
            let message = format!(
                "{} takes part more than once, so it needs roles",
                shown(entity)
            );
            report.error(participant.span, message, hint);
        }
        for span in repeated(
            turns
                .iter()
                .filter_map(|participant| participant.role.as_ref()),
        ) {
            report.error(span, format!("{} has this role twice", shown(entity)), hint);
        }
    }
    report.diagnostics.len() == before
}
