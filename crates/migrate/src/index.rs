//! From a key to the position of its row, in bounded memory.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use kushi_sql::Scratch;
use kushi_value::Value;
use rustc_hash::FxHashMap;
use twox_hash::XxHash3_128;

use crate::Result;

/// The values of a key. One integer stands for itself, and keeps its order; any other key is known
/// by a digest of 127 bits, which no two keys of a real database share.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Key(u64, u64);

/// How many more entries all the indexes together may keep in memory.
pub(crate) type Allowance = Rc<Cell<usize>>;

/// Keys that count up as their rows do, as most do, take one entry together. Once the allowance
/// is spent, further keys go to a temporary file.
pub(crate) struct Index {
    runs: Vec<Run>,
    scattered: FxHashMap<Key, u64>,
    spilled: Option<Scratch>,
    highest: Option<Key>,
    allowance: Allowance,
}

struct Run {
    first: u64,
    length: u64,
    row: u64,
}

impl Key {
    pub fn of<'a>(values: impl ExactSizeIterator<Item = &'a Value>) -> Self {
        let (mut bytes, is_single) = (Bytes(Vec::new()), values.len() == 1);
        for value in values {
            match value {
                Value::Int(int) if is_single => {
                    return Self::position(int.cast_unsigned() ^ 1 << 63);
                }
                value => {
                    bytes.0.reserve(64);
                    value.hash(&mut bytes);
                }
            }
        }
        let digest = XxHash3_128::oneshot(&bytes.0);
        Self((digest >> 64) as u64 | 1 << 63, digest as u64)
    }

    pub fn position(row: u64) -> Self {
        Self(0, row)
    }

    fn wide(self) -> u128 {
        u128::from(self.0) << 64 | u128::from(self.1)
    }
}

impl Index {
    pub fn new(allowance: &Allowance) -> Self {
        let allowance = Rc::clone(allowance);
        Self {
            runs: Vec::new(),
            scattered: FxHashMap::default(),
            spilled: None,
            highest: None,
            allowance,
        }
    }

    /// Adds a key, unless it is there already. Says whether it was new.
    pub fn add(&mut self, key: Key, row: u64) -> Result<bool> {
        let is_highest = self.highest < Some(key);
        if !is_highest && self.get(key)?.is_some() {
            return Ok(false);
        }
        self.highest = self.highest.max(Some(key));
        let may_run = is_highest && key.0 == 0;
        match self.runs.last_mut() {
            Some(run)
                if may_run && key.1 - run.first == run.length && row == run.row + run.length =>
            {
                run.length += 1
            }
            _ if self.allowance.get() == 0 => {
                let scratch = self.spilled.take().map_or_else(Scratch::new, Ok)?;
                self.spilled.insert(scratch).set(key.wide(), row)?;
            }
            _ => {
                self.allowance.update(|entries| entries - 1);
                match may_run {
                    true => self.runs.push(Run {
                        first: key.1,
                        length: 1,
                        row,
                    }),
                    false => drop(self.scattered.insert(key, row)),
                }
            }
        }
        Ok(true)
    }

    pub fn get(&self, key: Key) -> Result<Option<u64>> {
        if key.0 == 0
            && let Some(run) =
                self.runs[..self.runs.partition_point(|run| run.first <= key.1)].last()
            && key.1 - run.first < run.length
        {
            return Ok(Some(run.row + (key.1 - run.first)));
        }
        Ok(match (self.scattered.get(&key), &self.spilled) {
            (None, Some(spilled)) => spilled.get(key.wide())?,
            (row, _) => row.copied(),
        })
    }
}

impl Drop for Index {
    fn drop(&mut self) {
        self.allowance
            .update(|entries| entries + self.runs.len() + self.scattered.len());
    }
}

/// Collects what a value's `Hash` writes, which differs for any two values.
struct Bytes(Vec<u8>);

impl Hasher for Bytes {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        XxHash3_128::oneshot(&self.0) as u64
    }
}
