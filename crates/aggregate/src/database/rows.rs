//! Reading the rows of the statements.

use kushi_protocol::Datum;
use kushi_query::{Answer, Function, Group, GroupLink, KeyPart, LabelCount, Measure, Query};
use kushi_value::{Value, ValueKey};
use rustc_hash::FxHashMap;

use crate::AggregateError::{self, Inconsistent};
use crate::centralities::FactGraph;
use crate::summary::not_a_number;

type Read<T> = Result<T, AggregateError>;

/// A group's key, which sorts as groups do.
type Key = Vec<Vec<Item>>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Item {
    Value(ValueKey),
    Missing,
}

/// The index of the group that has each key.
pub(super) struct Numbers(FxHashMap<Key, u32>);

impl Numbers {
    fn of(&self, datum: &Datum) -> Read<u32> {
        self.0.get(&key(datum)?).copied().ok_or(Inconsistent)
    }
}

/// Gives `answer` its facts and groups.
pub(super) fn groups(query: &Query, rows: Vec<Vec<Datum>>, answer: &mut Answer) -> Read<Numbers> {
    let mut groups = Vec::new();
    for row in rows {
        let [own, size, firsts, subgraph, values] = columns(row)?;
        let own = key(&own)?;
        let mut subgraph: Vec<_> = subgraph
            .items()
            .iter()
            .map(label_count)
            .collect::<Read<_>>()?;
        subgraph.sort_by(|a, b| a.label.cmp(&b.label));
        answer.facts += count(&firsts)?;
        let group = Group {
            key: parts(query, &own)?,
            count: count(&size)?,
            measures: measures(query.group_measures(), &values)?,
            subgraph,
        };
        groups.push((own, group));
    }
    groups.sort_by(|a, b| a.0.cmp(&b.0));
    let keys: Vec<Key>;
    (keys, answer.groups) = groups.into_iter().unzip();
    let numbers = FxHashMap::from_iter(keys.into_iter().zip(0..));
    match numbers.len() == answer.groups.len() {
        true => Ok(Numbers(numbers)),
        false => Err(Inconsistent),
    }
}

pub(super) fn links(
    query: &Query,
    rows: Vec<Vec<Datum>>,
    numbers: &Numbers,
) -> Read<Vec<GroupLink>> {
    let directed = query.link.as_ref().is_some_and(|link| link.directed);
    let link = |row| {
        let [source, target, pairs, matches, values] = columns(row)?;
        let (from, to) = (numbers.of(&source)?, numbers.of(&target)?);
        let (from, to) = if directed || from <= to {
            (from, to)
        } else {
            (to, from)
        };
        Ok(GroupLink {
            from,
            to,
            pairs: count(&pairs)?,
            matches: count(&matches)?,
            measures: measures(query.link_measures(), &values)?,
        })
    };
    let mut links: Vec<GroupLink> = rows.into_iter().map(link).collect::<Read<_>>()?;
    links.sort_by_key(|link| (link.from, link.to));
    Ok(links)
}

/// The fact graph, and the facts of each group.
pub(super) fn fact_graph(
    rows: Vec<Vec<Datum>>,
    numbers: &Numbers,
    directed: bool,
) -> Read<(FactGraph, Vec<Vec<u32>>)> {
    let mut rows: Vec<[Datum; 3]> = rows.into_iter().map(columns).collect::<Read<_>>()?;
    // Sampling picks facts by number, and must pick the same on every run.
    rows.sort_by(|[a, ..], [b, ..]| a.as_str().cmp(&b.as_str()));
    let facts = FxHashMap::from_iter(rows.iter().map(|[id, ..]| id.as_str()).zip(0_u32..));
    let (mut pairs, mut members) = (Vec::new(), vec![Vec::new(); numbers.0.len()]);
    for ([_, keys, sources], fact) in rows.iter().zip(0..) {
        for key in keys.items() {
            members[numbers.of(key)? as usize].push(fact);
        }
        for source in sources.items() {
            pairs.push((*facts.get(&source.as_str()).ok_or(Inconsistent)?, fact));
        }
    }
    Ok((
        FactGraph {
            facts: rows.len(),
            directed,
            pairs,
        },
        members,
    ))
}

fn columns<const N: usize>(row: Vec<Datum>) -> Read<[Datum; N]> {
    row.try_into().map_err(|_| Inconsistent)
}

fn count(datum: &Datum) -> Read<u64> {
    (datum.as_integer().and_then(|it| it.try_into().ok())).ok_or(Inconsistent)
}

fn label_count(datum: &Datum) -> Read<LabelCount> {
    let [label, total, distinct] = datum.items() else {
        return Err(Inconsistent);
    };
    Ok(LabelCount {
        label: label.as_str().ok_or(Inconsistent)?.to_owned(),
        count: count(total)?,
        distinct: count(distinct)?,
    })
}

fn key(datum: &Datum) -> Read<Key> {
    let item = |wrapped: &Datum| {
        let value = match wrapped.items() {
            [] => return Ok(Item::Missing),
            [value] => value.clone().into_value().ok_or(Inconsistent)?,
            _ => Value::Float(f64::NAN),
        };
        Ok(Item::Value(value.view().key()))
    };
    let part = |part: &Datum| {
        let mut items: Vec<Item> = part.items().iter().map(item).collect::<Read<_>>()?;
        items.sort();
        Ok(items)
    };
    datum.items().iter().map(part).collect()
}

/// A part beyond the dimensions is what the drill into the parts before it added.
fn parts(query: &Query, key: &Key) -> Read<Vec<KeyPart>> {
    let expressions = query.key_expressions();
    let item = |value: &Option<Value>| {
        value
            .as_ref()
            .map_or(Item::Missing, |it| Item::Value(it.view().key()))
    };
    let drilled = |index: usize| {
        let drill = query.drills.iter().find(|drill| {
            let parts = drill.key.iter().map(|(_, values)| {
                let mut items = Vec::from_iter(values.iter().map(item));
                items.sort();
                items.dedup();
                items
            });
            Vec::from_iter(parts) == key[..index]
        })?;
        expressions.iter().position(|&it| *it == drill.into)
    };
    let part = |(index, items): (usize, &Vec<Item>)| {
        let values = items.iter().map(|item| match item {
            Item::Value(key) => Some(key.value().clone()),
            Item::Missing => None,
        });
        let dimension = (index < query.dimensions.len())
            .then_some(index)
            .or_else(|| drilled(index));
        Ok(KeyPart {
            dimension: dimension.ok_or(Inconsistent)?,
            values: values.collect(),
        })
    };
    key.iter().enumerate().map(part).collect()
}

fn measures<'a>(
    measures: impl Iterator<Item = &'a Measure>,
    values: &Datum,
) -> Read<Vec<Option<Value>>> {
    let read = |(measure, datum): (&Measure, &Datum)| {
        let item = |index: usize| datum.items().get(index)?.clone().into_value();
        match (item(0), item(1)) {
            (_, Some(unusable)) => Err(not_a_number(measure, unusable.view())),
            (Some(Value::List(mut items)), _) if measure.function == Function::Collect => {
                items.sort_by(|a, b| a.view().sort_order(b.view()));
                Ok(Some(Value::List(items)))
            }
            (value, _) => Ok(value),
        }
    };
    measures.zip(values.items()).map(read).collect()
}
