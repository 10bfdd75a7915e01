//! One dimension's values as small numbers that sort as the values do.

use kushi_value::{Value, ValueKey};
use rustc_hash::FxHashMap;

use super::facts::Facts;
use super::reader::Reader;
use crate::AggregateError;
use crate::progress::Pace;

/// Ranks count from 1, and the missing value has the last.
pub(super) struct Ranks {
    /// The rank of each row's value.
    pub of_rows: Vec<u32>,
    values: Vec<ValueKey>,
}

impl Ranks {
    /// Only one element of each seed is turned into a value.
    pub fn new(
        reader: &Reader<'_>,
        facts: &Facts,
        pace: &mut Pace<'_>,
    ) -> Result<Self, AggregateError> {
        let column = facts.column(reader.variable);
        let (mut numbers, mut keys) = (FxHashMap::default(), Vec::new());
        let mut of_rows = Vec::with_capacity(facts.row_count());
        for row in 0..facts.row_count() as u32 {
            pace.step(1, 0, 1)?;
            let seed = reader.seed(facts.row(row)[column]);
            of_rows.push(*numbers.entry(seed).or_insert_with(|| {
                keys.push(reader.grow(seed).map(|value| value.view().key()));
                keys.len() as u32 - 1
            }));
        }
        let count = keys.len();
        let mut present = Vec::from_iter(
            keys.into_iter()
                .enumerate()
                .filter_map(|(at, key)| Some((key?, at))),
        );
        present.sort_unstable();
        let (mut values, mut ranks) = (Vec::new(), vec![None; count]);
        for (key, number) in present {
            if values.last() != Some(&key) {
                values.push(key);
            }
            ranks[number] = Some(values.len() as u32);
        }
        let missing = values.len() as u32 + 1;
        of_rows
            .iter_mut()
            .for_each(|it| *it = ranks[*it as usize].unwrap_or(missing));
        Ok(Self { of_rows, values })
    }

    /// The rank of `value`, unless no row can have it.
    pub fn rank(&self, value: Option<&Value>) -> Option<u32> {
        let index = match value {
            Some(value) => self.values.binary_search(&value.view().key()).ok()?,
            None => self.values.len(),
        };
        Some(index as u32 + 1)
    }

    pub fn value(&self, rank: u32) -> Option<Value> {
        (self.values.get(rank as usize - 1)).map(|key| key.value().clone())
    }
}
