//! Which facts, and which of their matches, each group has.

use kushi_graph::Graph;
use kushi_query::{Drill, Group, KeyPart, Query};
use rustc_hash::FxHashMap;

use super::facts::Facts;
use super::lists::Lists;
use super::ranks::Ranks;
use super::reader::Reader;
use crate::progress::Pace;
use crate::{AggregateError, Progress, Stage};

/// A key is spelled as each part's ranks, ascending, and this. Keys then sort as their values do.
const END: u32 = 0;

#[derive(Debug)]
pub(super) struct Grouping {
    /// For each group, its rows. Those of one fact lie together.
    pub rows: Lists,
    /// For each group, its facts, ascending.
    pub facts: Lists,
    /// For each fact, its groups, ascending. Only `by each` gives it several.
    pub groups: Lists,
}

/// Spells keys, and numbers them as they come.
struct Keys {
    ranks: Vec<Ranks>,
    /// How many of `ranks` every key has.
    common: usize,
    /// For the key of a drilled group, the dimension that it gains.
    drills: FxHashMap<Vec<u32>, usize>,
    numbers: FxHashMap<Vec<u32>, u32>,
    key: Vec<u32>,
    part: Vec<u32>,
}

impl Grouping {
    /// Also gives the groups, with their keys and counts.
    pub fn new(
        graph: &Graph,
        query: &Query,
        facts: &Facts,
        progress: Progress<'_>,
    ) -> Result<(Self, Vec<Group>), AggregateError> {
        let mut pace = Pace::start(progress, Stage::Grouping)?;
        let mut keys = Keys::new(graph, query, facts, &mut pace)?;
        let mut of_rows = vec![0; facts.row_count()];
        for fact in 0..facts.nodes.len() {
            let rows = &facts.rows[fact as u32];
            for unit in rows.chunks(if query.each { 1 } else { rows.len() }) {
                pace.step(unit.len(), fact, facts.nodes.len())?;
                let number = keys.number(unit);
                unit.iter().for_each(|&row| of_rows[row as usize] = number);
            }
        }

        let mut sorted = Vec::from_iter(&keys.numbers);
        sorted.sort_unstable();
        let mut places = vec![0; sorted.len()];
        for (&(_, &number), place) in sorted.iter().zip(0..) {
            places[number as usize] = place;
        }
        let group_of = |row: u32| places[of_rows[row as usize] as usize];
        let (mut groups, mut own) = (Lists::new(), Vec::new());
        for fact in 0..facts.nodes.len() as u32 {
            own.extend(facts.rows[fact].iter().map(|&row| group_of(row)));
            own.sort_unstable();
            own.dedup();
            groups.push(own.drain(..));
        }
        let grouping = Self {
            rows: Lists::gather(
                sorted.len(),
                facts.rows.entries().map(|(_, row)| (group_of(row), row)),
            ),
            facts: Lists::gather(
                sorted.len(),
                groups.entries().map(|(fact, group)| (group, fact)),
            ),
            groups,
        };
        let group = |((key, _), group): (&(&Vec<u32>, _), u32)| Group {
            key: keys.parts(key),
            count: grouping.facts[group].len() as u64,
            ..Group::default()
        };
        let groups = sorted.iter().zip(0..).map(group).collect();
        Ok((grouping, groups))
    }
}

impl Keys {
    fn new(
        graph: &Graph,
        query: &Query,
        facts: &Facts,
        pace: &mut Pace<'_>,
    ) -> Result<Self, AggregateError> {
        let expressions = query.key_expressions();
        let ranks = (expressions.iter())
            .map(|it| Ranks::new(&Reader::new(graph, &query.pattern, it), facts, pace))
            .collect::<Result<Vec<_>, _>>()?;
        let dimension = |expression| expressions.iter().position(|&it| it == expression);
        let mut drills = FxHashMap::default();
        for Drill { key, into } in &query.drills {
            let parts = key.iter().map(|(expression, values)| {
                let ranks = &ranks[dimension(expression)?];
                let part = values.iter().map(|value| ranks.rank(value.as_ref()));
                let mut part: Vec<u32> = part.collect::<Option<_>>()?;
                part.sort_unstable();
                part.dedup();
                part.push(END);
                Some(part)
            });
            let spelled = parts
                .collect::<Option<Vec<_>>>()
                .map(|parts| parts.concat());
            drills.extend(spelled.zip(dimension(into)));
        }
        Ok(Self {
            ranks,
            common: query.dimensions.len(),
            drills,
            numbers: FxHashMap::default(),
            key: Vec::new(),
            part: Vec::new(),
        })
    }

    /// The number of the key that `rows` have together.
    #[inline]
    fn number(&mut self, rows: &[u32]) -> u32 {
        self.key.clear();
        (0..self.common).for_each(|dimension| self.spell(dimension, rows));
        while let Some(&dimension) = self.drills.get(&self.key) {
            self.spell(dimension, rows);
        }
        self.numbers.get(&self.key).copied().unwrap_or_else(|| {
            let number = self.numbers.len() as u32;
            self.numbers.insert(self.key.clone(), number);
            number
        })
    }

    #[inline]
    fn spell(&mut self, dimension: usize, rows: &[u32]) {
        let ranks = &self.ranks[dimension].of_rows;
        if let [row] = *rows {
            return self.key.extend([ranks[row as usize], END]);
        }
        self.part
            .extend(rows.iter().map(|&row| ranks[row as usize]));
        self.part.sort_unstable();
        self.part.dedup();
        self.key.append(&mut self.part);
        self.key.push(END);
    }

    fn parts(&self, key: &[u32]) -> Vec<KeyPart> {
        let mut spelled = 0;
        let part = |(index, part): (usize, &[u32])| {
            let dimension = match index < self.common {
                true => index,
                false => self.drills[&key[..spelled]],
            };
            spelled += part.len();
            let ranks = part.iter().filter(|&&rank| rank != END);
            let values = ranks
                .map(|&rank| self.ranks[dimension].value(rank))
                .collect();
            KeyPart { dimension, values }
        };
        key.split_inclusive(|&rank| rank == END)
            .enumerate()
            .map(part)
            .collect()
    }
}
