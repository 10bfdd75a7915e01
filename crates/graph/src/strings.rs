//! Many strings in one allocation.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::ids::next_id;

/// Strings by number.
#[derive(Clone, Debug, Default)]
pub(crate) struct Strings {
    text: String,
    ends: Vec<usize>,
}

/// Distinct strings by number, and numbers by string.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interner {
    strings: Strings,
    /// Each number beside its string's hash, so that growing and missing never touch the text.
    numbers: HashTable<(u32, u32)>,
}

impl Strings {
    pub fn push(&mut self, text: &str) -> u32 {
        let number = next_id(self.ends.len());
        self.text.push_str(text);
        self.ends.push(self.text.len());
        number
    }

    #[inline]
    pub fn get(&self, number: u32) -> &str {
        let index = number as usize;
        let start = index
            .checked_sub(1)
            .map_or(0, |previous| self.ends[previous]);
        &self.text[start..self.ends[index]]
    }

    pub fn shrink_to_fit(&mut self) {
        self.text.shrink_to_fit();
        self.ends.shrink_to_fit();
    }
}

impl Interner {
    pub fn intern(&mut self, text: &str) -> u32 {
        let hash = short_hash(text);
        self.find_hashed(text, hash).unwrap_or_else(|| {
            let number = self.strings.push(text);
            (self.numbers).insert_unique(widen(hash), (number, hash), |&(_, hash)| widen(hash));
            number
        })
    }

    pub fn find(&self, text: &str) -> Option<u32> {
        self.find_hashed(text, short_hash(text))
    }

    #[inline]
    pub fn get(&self, number: u32) -> &str {
        self.strings.get(number)
    }

    pub fn len(&self) -> u32 {
        self.strings.ends.len() as u32
    }

    pub fn shrink_to_fit(&mut self) {
        self.strings.shrink_to_fit();
    }

    fn find_hashed(&self, text: &str, hash: u32) -> Option<u32> {
        let same = |&(number, other): &(u32, u32)| other == hash && self.get(number) == text;
        self.numbers
            .find(widen(hash), same)
            .map(|&(number, _)| number)
    }
}

fn short_hash(text: &str) -> u32 {
    FxBuildHasher.hash_one(text) as u32
}

/// The table reads both the lowest and the highest bits.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
