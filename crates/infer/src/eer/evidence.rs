//! The comments that say what a line rests on, and what it only just misses.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::attribute::Attribute;
use crate::hierarchy::{Hierarchy, Specialization};
use crate::relationship::End;
use crate::shape::Typing;
use crate::summary::Summary;
use crate::wording::{clause, counted, is_near_miss, number, percent};

/// `noun` is what has the attribute.
pub fn attribute(attribute: &Attribute, noun: &str) -> Vec<String> {
    [
        uniqueness(attribute, noun),
        presence(attribute, noun),
        types(attribute, noun),
    ]
    .into_iter()
    .flatten()
    .collect()
}

pub fn key(count: u64, noun: &str) -> String {
    format!(
        "{} distinct values on {}",
        number(count),
        counted(count, noun)
    )
}

/// `name` is that of the end's label.
pub fn degree(end: &End, name: &str) -> Vec<String> {
    let noun = format!("{name} node");
    let near_miss = |exceptions, nearly, fault| {
        is_near_miss(exceptions, end.nodes).then(|| {
            let (share, few) = (
                percent(end.nodes - exceptions, end.nodes),
                clause(exceptions, &noun, ["has", "have"]),
            );
            format!("{nearly} for {share}: {few} {fault}")
        })
    };
    // Where most nodes have no edge at all, few having several is no sign of a limit.
    let linked = end.nodes - end.without;
    let most =
        near_miss(end.several, "at most one", "more").filter(|_| is_near_miss(end.several, linked));
    near_miss(end.without, "at least one", "none")
        .into_iter()
        .chain(most)
        .collect()
}

/// `size` is the number of the parent's nodes.
pub fn specialization(
    summary: &Summary,
    size: u64,
    hierarchy: &Hierarchy,
    specialization: &Specialization,
) -> Vec<String> {
    let mut memberships = FxHashMap::<usize, usize>::default();
    for &group in specialization
        .children
        .iter()
        .flat_map(|&child| &hierarchy.groups[child])
    {
        *memberships.entry(group).or_default() += 1;
    }
    let nodes_with = |least: usize| -> u64 {
        let groups = memberships
            .iter()
            .filter(|&(_, &children)| children >= least);
        groups
            .map(|(&group, _)| summary.groups[group].tally.count)
            .sum()
    };
    let near_miss = |exceptions, all, nearly, fault| {
        let few = clause(exceptions, "node", ["is", "are"]);
        is_near_miss(exceptions, all).then(|| format!("nearly {nearly}: {few} {fault}"))
    };
    let total = near_miss(size - nodes_with(1), size, "total", "none of these");
    let smallest = specialization
        .children
        .iter()
        .map(|&child| hierarchy.sizes[child])
        .min();
    let disjoint = near_miss(
        nodes_with(2),
        smallest.unwrap_or(0),
        "disjoint",
        "more than one of these",
    );
    total.into_iter().chain(disjoint).collect()
}

fn uniqueness(attribute: &Attribute, noun: &str) -> Option<String> {
    let distinct = attribute.distinct?;
    match distinct.repeats() {
        0 => Some(key(distinct.among, noun)),
        repeats => is_near_miss(repeats, distinct.among).then(|| {
            let few = clause(repeats, noun, ["repeats", "repeat"]);
            format!(
                "{} distinct: {few} another's value",
                percent(distinct.values, distinct.among)
            )
        }),
    }
}

fn presence(attribute: &Attribute, noun: &str) -> Option<String> {
    let (present, all) = (attribute.shapes.count(), attribute.holders);
    let absent = all.checked_sub(present).filter(|&absent| absent > 0)?;
    Some(match is_near_miss(absent, all) {
        true => format!(
            "present on {}: {} it",
            percent(present, all),
            clause(absent, noun, ["lacks", "lack"])
        ),
        false => format!("present on {} of {}", number(present), counted(all, noun)),
    })
}

fn types(attribute: &Attribute, noun: &str) -> Option<String> {
    let is_plain = match attribute.shapes.typing() {
        Typing::Single(types) | Typing::List { items: types, .. } => types.iter().count() < 2,
        Typing::Untyped => false,
    };
    let mut forms: Vec<_> = attribute.shapes.forms().into_iter().collect();
    forms.sort_by_key(|&(_, count)| Reverse(count));
    let forms = forms
        .iter()
        .map(|&(form, count)| format!("{} on {}", form.described(), counted(count, noun)));
    (!is_plain).then(|| forms.collect::<Vec<_>>().join(", "))
}
