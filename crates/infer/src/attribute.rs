//! Properties as the attributes of entities and relationships.

use std::collections::BTreeMap;

use crate::cover::cover;
use crate::hierarchy::Hierarchy;
use crate::shape::Shapes;
use crate::summary::{Scope, Summary, Tally, alphabetical};

/// One property of all the nodes of an entity, or all the edges of a relationship.
pub struct Attribute {
    pub name: String,
    pub shapes: Shapes,
    /// How many nodes or edges could have it.
    pub holders: u64,
    /// Known if it was a candidate for a key.
    pub distinct: Option<Distinct>,
}

/// How many distinct values there are, among how many.
#[derive(Clone, Copy)]
pub struct Distinct {
    pub values: u64,
    pub among: u64,
}

/// What one label adds to its ancestors.
#[derive(Default)]
pub struct Entity {
    /// Keys first, and then in alphabetical order.
    pub attributes: Vec<Attribute>,
    /// Inherited attributes that are optional in every parent, and always present here.
    pub required: Vec<String>,
    /// Inherited attributes that are keys only here.
    pub keys: Vec<String>,
}

impl Attribute {
    pub fn is_required(&self) -> bool {
        self.shapes.count() >= self.holders
    }

    pub fn is_key(&self) -> bool {
        self.distinct.is_some_and(|it| it.repeats() == 0)
    }
}

impl Distinct {
    pub fn repeats(self) -> u64 {
        self.among.saturating_sub(self.values)
    }
}

/// Every property of `tally`, which is all or part of `scope`, whose size is `among`.
pub fn attributes(summary: &Summary, tally: &Tally, scope: Scope, among: u64) -> Vec<Attribute> {
    let attribute = |(name, shapes): (&String, &Shapes)| Attribute {
        name: name.clone(),
        shapes: shapes.clone(),
        holders: tally.count,
        distinct: (summary.distinct.get(&(scope, name.clone())))
            .map(|&values| Distinct { values, among }),
    };
    let mut attributes: Vec<_> = tally.properties.iter().map(attribute).collect();
    attributes.sort_by(|a, b| {
        b.is_key()
            .cmp(&a.is_key())
            .then_with(|| alphabetical(&a.name, &b.name))
    });
    attributes
}

/// The entity of each label of the hierarchy.
pub fn entities(summary: &Summary, hierarchy: &Hierarchy) -> Vec<Entity> {
    let owners = owners(summary, hierarchy);
    let tally = |label| match hierarchy.leads(label) {
        true => summary.tally_of_groups(&hierarchy.groups[label]),
        false => Tally::default(),
    };
    let tallies: Vec<_> = (0..hierarchy.groups.len()).map(tally).collect();
    let entity = |(label, tally): (usize, &Tally)| {
        let mut entity = Entity::default();
        for attribute in attributes(summary, tally, Scope::Label(label), tally.count) {
            let owns = |label: &usize| owners[&*attribute.name].binary_search(label).is_ok();
            if owns(&label) {
                entity.attributes.push(attribute);
            } else if hierarchy.ancestors[label].iter().any(owns) {
                let mut parents = hierarchy.parents[label]
                    .iter()
                    .map(|&parent| &tallies[parent]);
                if attribute.is_required() && !parents.any(|it| always_has(it, &attribute.name)) {
                    entity.required.push(attribute.name.clone());
                }
                if attribute.is_key()
                    && is_key_by_design(summary, hierarchy, label, &attribute.name)
                {
                    entity.keys.push(attribute.name);
                }
            }
        }
        entity
    };
    tallies.iter().enumerate().map(entity).collect()
}

/// The labels that declare each property.
fn owners<'s>(summary: &'s Summary, hierarchy: &Hierarchy) -> BTreeMap<&'s str, Vec<usize>> {
    let mut groups = BTreeMap::<&str, Vec<usize>>::new();
    for (index, group) in summary.groups.iter().enumerate() {
        for property in group.tally.properties.keys() {
            groups.entry(property).or_default().push(index);
        }
    }
    let covered = |(property, groups): (_, Vec<_>)| (property, cover(summary, hierarchy, &groups));
    groups.into_iter().map(covered).collect()
}

fn always_has(tally: &Tally, property: &str) -> bool {
    tally
        .properties
        .get(property)
        .is_some_and(|shapes| shapes.count() >= tally.count)
}

/// A few of a parent's nodes may well differ by chance. A child's values count as a key if as
/// many nodes, drawn at random from any ancestor, would have had several repeats.
fn is_key_by_design(
    summary: &Summary,
    hierarchy: &Hierarchy,
    label: usize,
    property: &str,
) -> bool {
    const REPEATS_EXPECTED: f64 = 3.0;
    hierarchy.ancestors[label].iter().all(|&ancestor| {
        let among = hierarchy.sizes[ancestor];
        let share = hierarchy.sizes[label] as f64 / among as f64;
        let values = summary
            .distinct
            .get(&(Scope::Label(ancestor), property.to_owned()));
        values.is_none_or(|&values| {
            Distinct { values, among }.repeats() as f64 * share * share >= REPEATS_EXPECTED
        })
    })
}
