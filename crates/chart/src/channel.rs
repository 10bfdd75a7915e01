//! What size, colour and width follow.

use std::cmp::Reverse;

use kushi_query::{Answer, Group, GroupLink, KeyPart};
use kushi_value::Value;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::colour::{CATEGORIES, Tint};
use crate::layout::Layout;
use crate::legend::Key;
use crate::number::round_below;

const COUNT: &str = "count";
const PAIRS: &str = "pairs";
const MATCHES: &str = "matches";
const CLUSTER: &str = "cluster";
const NONE: &str = "none";

/// What a group's size can follow: its count, and each measure that is a number.
pub fn size_choices(answer: &Answer) -> Vec<String> {
    let rows = answer.groups.iter().map(|group| &group.measures);
    numeric(&[COUNT], &answer.group_measures, rows)
}

/// What a link's width can follow: its pairs, its matches, and each measure that is a number.
pub fn width_choices(answer: &Answer) -> Vec<String> {
    let rows = answer.links.iter().map(|link| &link.measures);
    numeric(&[PAIRS, MATCHES], &answer.link_measures, rows)
}

/// What a group's colour can follow: a dimension, what its size can, its cluster, or nothing.
pub fn colour_choices(answer: &Answer) -> Vec<String> {
    let dimensions = answer.dimensions.iter().map(|it| it.name.clone());
    let cluster = (!answer.links.is_empty()).then(|| CLUSTER.to_owned());
    dimensions
        .chain(size_choices(answer))
        .chain(cluster)
        .chain([NONE.to_owned()])
        .collect()
}

fn numeric<'a>(
    always: &[&str],
    names: &[String],
    rows: impl Iterator<Item = &'a Vec<Option<Value>>> + Clone,
) -> Vec<String> {
    let measures = names.iter().enumerate().filter(|(index, name)| {
        !always.contains(&name.as_str()) && rows.clone().any(|row| number(row, *index).is_some())
    });
    let always = always.iter().map(|name| (*name).to_owned());
    always
        .chain(measures.map(|(_, name)| name.clone()))
        .collect()
}

fn number(measures: &[Option<Value>], index: usize) -> Option<f64> {
    measures
        .get(index)?
        .as_ref()?
        .view()
        .as_f64()
        .filter(|it| it.is_finite())
}

/// A number for each group, or for each link.
#[derive(Clone, Debug, PartialEq)]
pub struct Channel {
    pub name: String,
    pub values: Vec<Option<f64>>,
    pub least: f64,
    pub most: f64,
}

impl Channel {
    pub fn of_groups(answer: &Answer, name: &str) -> Self {
        let index = answer.group_measures.iter().position(|it| it == name);
        let index = index.filter(|_| size_choices(answer).iter().any(|it| it == name));
        let value = |group: &Group| match index {
            Some(index) => number(&group.measures, index),
            None => Some(group.count as f64),
        };
        Self::new(
            index.map_or(COUNT, |_| name),
            answer.groups.iter().map(value).collect(),
        )
    }

    /// Links within a group have a value only if `loops`. They would dwarf the others.
    pub fn of_links(answer: &Answer, name: &str, loops: bool) -> Self {
        let name = if width_choices(answer).iter().any(|it| it == name) {
            name
        } else {
            PAIRS
        };
        let index = answer.link_measures.iter().position(|it| it == name);
        let value = |link: &GroupLink| match index {
            _ if link.from == link.to && !loops => None,
            Some(index) => number(&link.measures, index),
            None if name == MATCHES => Some(link.matches as f64),
            None => Some(link.pairs as f64),
        };
        Self::new(name, answer.links.iter().map(value).collect())
    }

    fn new(name: &str, values: Vec<Option<f64>>) -> Self {
        let known = || values.iter().flatten().copied();
        Self {
            name: name.to_owned(),
            least: known().reduce(f64::min).unwrap_or_default(),
            most: known().reduce(f64::max).unwrap_or_default(),
            values,
        }
    }

    /// From 0 to 1, in proportion to the value unless some are negative.
    pub fn share_of(&self, value: f64) -> f64 {
        between(self.least.min(0.0), self.most, value)
    }

    pub fn share(&self, index: usize) -> f64 {
        self.values[index].map_or(0.0, |value| self.share_of(value))
    }

    /// A few round values for a legend, from small to large, whose shares are at most `limit`.
    pub fn samples(&self, limit: f64) -> Vec<f64> {
        let low = self.least.min(0.0);
        let high = low * (1.0 - limit.min(1.0)) + self.most * limit.min(1.0);
        let mut samples = if low < 0.0 || high <= 0.0 {
            vec![low, high]
        } else {
            [20.0, 4.0, 1.0]
                .map(|part| round_below(high / part))
                .to_vec()
        };
        // Half a fact would puzzle.
        if self
            .values
            .iter()
            .flatten()
            .all(|value| value.fract() == 0.0)
        {
            samples.retain(|sample| sample.fract() == 0.0);
        }
        samples.dedup();
        samples
    }
}

/// Where `value` lies from `low` to `high`. The halves cannot overflow.
pub fn between(low: f64, high: f64, value: f64) -> f64 {
    if high > low {
        (value / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0)
    } else {
        1.0
    }
}

/// A tint for each group, and its explanation.
pub struct Colouring {
    pub name: String,
    pub tints: Vec<Tint>,
    pub key: Option<Key>,
    /// The dimension whose values the legend names, every one of them.
    pub dimension: Option<usize>,
}

impl Colouring {
    pub fn new(answer: &Answer, layout: &Layout, name: &str) -> Self {
        let is_offered = colour_choices(answer).iter().any(|it| it == name);
        let name = if is_offered {
            name.to_owned()
        } else {
            automatic(answer, layout)
        };
        let groups = &answer.groups;
        if let Some(dimension) = answer.dimensions.iter().position(|it| it.name == name) {
            let titles = groups
                .iter()
                .map(|group| part(group, dimension).map(KeyPart::title));
            let mut colouring = Self::categories(answer, name, titles.collect());
            colouring.dimension =
                Some(dimension).filter(|_| !colouring.tints.contains(&Tint::Neutral));
            return colouring;
        }
        match name.as_str() {
            NONE => {
                let tints = vec![Tint::Category(0); groups.len()];
                Self {
                    name,
                    tints,
                    key: None,
                    dimension: None,
                }
            }
            CLUSTER => {
                let title =
                    |hub: &Option<usize>| Some(format!("around {}", groups[(*hub)?].title()));
                Self::categories(answer, name, layout.hubs.iter().map(title).collect())
            }
            _ => {
                let Channel {
                    values,
                    least,
                    most,
                    ..
                } = Channel::of_groups(answer, &name);
                let level = |value| Tint::Level(between(least, most, value));
                let tints = values
                    .iter()
                    .map(|it| it.map_or(Tint::Neutral, level))
                    .collect();
                Self {
                    name,
                    tints,
                    key: Some(Key::Ramp(least, most)),
                    dimension: None,
                }
            }
        }
    }

    /// The categories with the most facts get colours.
    fn categories(answer: &Answer, name: String, titles: Vec<Option<String>>) -> Self {
        let mut facts: FxHashMap<&str, u64> = FxHashMap::default();
        for (group, title) in answer.groups.iter().zip(&titles) {
            if let Some(title) = title {
                *facts.entry(title).or_default() += group.count;
            }
        }
        let mut ranked: Vec<&str> = facts.keys().copied().collect();
        ranked.sort_unstable_by_key(|title| (Reverse(facts[title]), *title));
        ranked.truncate(CATEGORIES);
        let tint = |title: &Option<String>| {
            let rank = ranked.iter().position(|it| Some(*it) == title.as_deref());
            rank.map_or(Tint::Neutral, Tint::Category)
        };
        let tints: Vec<Tint> = titles.iter().map(tint).collect();
        let named = (0..)
            .zip(&ranked)
            .map(|(rank, it)| (Tint::Category(rank), (*it).to_owned()));
        let other = tints
            .contains(&Tint::Neutral)
            .then(|| (Tint::Neutral, "other".to_owned()));
        let key = Some(Key::Swatches(named.chain(other).collect()));
        Self {
            name,
            tints,
            key,
            dimension: None,
        }
    }
}

/// A dimension that nothing else shows, or a second measure, or whatever else a few colours tell.
fn automatic(answer: &Answer, layout: &Layout) -> String {
    let is_column = |dimension| {
        layout
            .grid
            .as_ref()
            .is_some_and(|it| it.dimension == dimension)
    };
    let values = |dimension| {
        let parts = answer.groups.iter().map(|group| part(group, dimension));
        Some(parts.collect::<Option<FxHashSet<_>>>()?.len())
    };
    let few = (0..answer.dimensions.len())
        .filter(|&dimension| !is_column(dimension))
        .filter_map(|dimension| Some((values(dimension)?, dimension)))
        .filter(|(values, _)| (2..=2 * CATEGORIES).contains(values));
    let has_clusters = layout
        .hubs
        .iter()
        .enumerate()
        .filter(|(at, hub)| Some(*at) == **hub)
        .count()
        > 1;
    let measure = size_choices(answer)
        .into_iter()
        .skip(1)
        .find(|it| *it != layout.sizes.name);
    let (groups, is_grid) = (answer.groups.len(), layout.grid.is_some());
    match (few.min(), measure) {
        (Some((values, dimension)), _) if values < groups && !is_grid => {
            answer.dimensions[dimension].name.clone()
        }
        (_, Some(measure)) => measure,
        (Some((values, dimension)), _) if values <= CATEGORIES || values < groups => {
            answer.dimensions[dimension].name.clone()
        }
        _ if has_clusters && !is_grid => CLUSTER.to_owned(),
        _ => NONE.to_owned(),
    }
}

/// A group's values in a dimension, unless only a drill into another group adds it.
pub fn part(group: &Group, dimension: usize) -> Option<&KeyPart> {
    group.key.iter().find(|part| part.dimension == dimension)
}
