//! Numbers for the sequences of values that candidates have.

use kushi_graph::ValueCode;
use rustc_hash::FxHashMap;

/// The branch of the empty sequence. It is no child, so it also stands for "none yet".
pub(crate) const ROOT: u32 = 0;

/// How long the root's array may grow for each candidate.
const SLOTS_PER_CANDIDATE: usize = 16;

/// A tree whose edges are values, and whose branches are numbered as they are added.
///
/// Under a key, nearly every candidate has a path of its own, and hashing would miss the cache at
/// each level. So the root's children lie in an array, and every branch holds its first child.
#[derive(Default)]
pub(crate) struct Trie {
    /// The root's children, by their value's number if that is below `numbered_below`.
    numbered: Vec<u32>,
    numbered_below: usize,
    /// For each branch, the first of its other children.
    eldest: Vec<Option<(ValueCode, u32)>>,
    younger: FxHashMap<(u32, ValueCode), u32>,
}

impl Trie {
    /// Leaves only the root, in a time that is linear in `candidates`.
    pub fn reset(&mut self, candidates: usize) {
        self.numbered.clear();
        self.numbered_below = candidates.saturating_mul(SLOTS_PER_CANDIDATE);
        self.eldest.clear();
        self.eldest.push(None);
        // Clearing costs the capacity, which one hub must not leave large for every later node.
        self.younger.clear();
        self.younger.shrink_to(candidates.max(128) * 8);
    }

    /// The number of branches.
    pub fn len(&self) -> usize {
        self.eldest.len()
    }

    #[inline]
    pub fn child(&self, parent: u32, code: ValueCode) -> Option<u32> {
        if let Some(slot) = self.slot(parent, code) {
            return self.numbered.get(slot).copied().filter(|&it| it != ROOT);
        }
        match self.eldest[parent as usize]? {
            (own, child) if own == code => Some(child),
            _ => self.younger.get(&(parent, code)).copied(),
        }
    }

    /// As [`Self::child`], but adds one that is missing.
    #[inline]
    pub fn grow(&mut self, parent: u32, code: ValueCode) -> u32 {
        let new = self.len() as u32;
        let child = if let Some(slot) = self.slot(parent, code) {
            if slot >= self.numbered.len() {
                self.numbered.resize(slot + 1, ROOT);
            }
            if self.numbered[slot] == ROOT {
                self.numbered[slot] = new;
            }
            self.numbered[slot]
        } else {
            match *self.eldest[parent as usize].get_or_insert((code, new)) {
                (own, child) if own == code => child,
                _ => *self.younger.entry((parent, code)).or_insert(new),
            }
        };
        if child == new {
            self.eldest.push(None);
        }
        child
    }

    #[inline]
    fn slot(&self, parent: u32, code: ValueCode) -> Option<usize> {
        code.number()
            .filter(|&number| parent == ROOT && number < self.numbered_below)
    }
}
