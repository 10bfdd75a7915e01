//! From a model to the flat list of rules that it demands of a graph.

mod edges;
mod labels;
mod properties;

use std::collections::hash_map::Entry;

use kushi_schema::{Demand, Nodes, Rule, Schema};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::{Connection, Label, Mapping, Model, Name, Specialization, Union};

/// Whether a graph may hold labels and edge types that the model does not know.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strictness {
    /// Every node has a label of the model, and every edge a type of it.
    #[default]
    Strict,
    /// Other nodes and edges are left alone.
    Open,
}

/// All that `model` demands of a graph.
pub fn lower(model: &Model, strictness: Strictness) -> Schema {
    let mapping = Mapping::of(model);
    let mut lowering = Lowering::new(model, &mapping);
    for (subject, source) in sources(model, &mapping) {
        lowering.subject = Some(subject);
        match source {
            Source::Label(label) => lowering.node_properties(label),
            Source::Connection(connection) => lowering.connection(connection),
            Source::Specialization(specialization) => lowering.specialization(specialization),
            Source::Union(union) => lowering.union(union),
        }
    }
    if strictness == Strictness::Strict {
        lowering.subject = None;
        lowering.strict_mode(&mapping);
    }
    let mut rules = lowering.rules;
    number_repeated_names(&mut rules);
    Schema { rules }
}

/// A part of a model that gives rules.
enum Source<'a> {
    Label(&'a Label<'a>),
    Connection(&'a Connection<'a>),
    Specialization(&'a Specialization),
    Union(&'a Union),
}

/// The parts of the model with their subjects, those of one subject together.
fn sources<'a>(model: &'a Model, mapping: &'a Mapping<'a>) -> Vec<(&'a str, Source<'a>)> {
    let subject = |name: &'a Name| name.text.as_str();
    let mut sources = Vec::with_capacity(mapping.labels.len() + mapping.connections.len());
    sources.extend(
        mapping
            .labels
            .iter()
            .map(|it| (subject(&it.block.name), Source::Label(it))),
    );
    let connections = mapping.connections.iter();
    sources.extend(connections.map(|it| (subject(&it.block.name), Source::Connection(it))));
    let specializations = model.specializations.iter();
    sources.extend(specializations.map(|it| (subject(&it.parent), Source::Specialization(it))));
    sources.extend(
        model
            .unions
            .iter()
            .map(|it| (subject(&it.block.name), Source::Union(it))),
    );
    let mut ranks = FxHashMap::with_capacity_and_hasher(sources.len(), FxBuildHasher);
    sources.sort_by_cached_key(|&(subject, _)| {
        let next = ranks.len();
        *ranks.entry(subject).or_insert(next)
    });
    sources
}

struct Lowering<'a> {
    /// The members of each union that has no attributes.
    implied: FxHashMap<&'a str, &'a [Name]>,
    /// The connections of each edge type.
    by_edge_type: FxHashMap<&'a str, Vec<&'a Connection<'a>>>,
    /// The connections at which each label is weak.
    weak: FxHashMap<&'a str, Vec<&'a Connection<'a>>>,
    /// The connections from each relationship's node to its participants.
    participants: FxHashMap<&'a str, Vec<&'a Connection<'a>>>,
    subject: Option<&'a str>,
    rules: Vec<Rule>,
}

impl<'a> Lowering<'a> {
    fn new(model: &'a Model, mapping: &'a Mapping<'a>) -> Self {
        let implied = model
            .unions
            .iter()
            .filter(|union| union.block.attributes.is_empty());
        let attributes: usize = model.blocks().map(|block| block.attributes.len()).sum();
        let connections = mapping.connections.len();
        let mut lowering = Self {
            implied: implied
                .map(|union| (&*union.block.name.text, &*union.members))
                .collect(),
            by_edge_type: FxHashMap::with_capacity_and_hasher(connections, FxBuildHasher),
            weak: FxHashMap::default(),
            participants: FxHashMap::default(),
            subject: None,
            rules: Vec::with_capacity(2 * attributes + 3 * connections),
        };
        for connection in &mapping.connections {
            lowering
                .by_edge_type
                .entry(&connection.edge_type)
                .or_default()
                .push(connection);
            for end in [&connection.from, &connection.to]
                .into_iter()
                .filter(|end| end.weak)
            {
                lowering
                    .weak
                    .entry(&end.label)
                    .or_default()
                    .push(connection);
            }
            if connection.kind == crate::ConnectionKind::Participant {
                lowering
                    .participants
                    .entry(&connection.from.label)
                    .or_default()
                    .push(connection);
            }
        }
        lowering
    }

    /// Adds a rule whose name and meaning are those pieces put together.
    fn add(&mut self, name: &[&str], meaning: &[&str], demand: Demand) {
        let subject = self.subject.map(str::to_owned);
        self.rules.push(Rule {
            name: name.concat(),
            subject,
            meaning: meaning.concat(),
            demand,
        });
    }

    /// The nodes that count as carrying `label`.
    fn nodes(&self, label: &str) -> Nodes {
        match self.implied.contains_key(label) {
            true => Nodes {
                labels: self.with_members([label]),
            },
            false => Nodes::labelled(label),
        }
    }

    /// The labels, and after them those of the members of any implied union among them.
    fn with_members<'n>(&'n self, labels: impl IntoIterator<Item = &'n str>) -> Vec<String> {
        let mut seen = FxHashSet::default();
        let mut found: Vec<&str> = labels
            .into_iter()
            .filter(|&label| seen.insert(label))
            .collect();
        let mut next = 0;
        while let Some(&label) = found.get(next) {
            let members = self.implied.get(label).copied().unwrap_or_default();
            found.extend(
                members
                    .iter()
                    .map(|member| &*member.text)
                    .filter(|&name| seen.insert(name)),
            );
            next += 1;
        }
        found.into_iter().map(str::to_owned).collect()
    }
}

/// Names are put together from the user's, so two can come out alike: `a.b` + `c` and `a` + `b.c`.
fn number_repeated_names(rules: &mut [Rule]) {
    loop {
        let mut counts = FxHashMap::with_capacity_and_hasher(rules.len(), FxBuildHasher);
        let mut repeats = Vec::new();
        for (index, rule) in rules.iter().enumerate() {
            match counts.entry(rule.name.as_str()) {
                Entry::Vacant(entry) => drop(entry.insert(1_usize)),
                Entry::Occupied(mut entry) => {
                    *entry.get_mut() += 1;
                    repeats.push((index, *entry.get()));
                }
            }
        }
        if repeats.is_empty() {
            return;
        }
        for (index, number) in repeats {
            rules[index].name += &format!(" #{number}");
        }
    }
}
