//! The places of a pattern's variables: first its nodes, then its named edges.

use std::ops::{BitAnd, BitOr, Sub};

use kushi_pattern::MAX_VARIABLES;

/// The node or edge in each slot. A slot that no step has bound yet holds anything.
pub(crate) type Bound = [u32; MAX_VARIABLES];

/// A set of slots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Slots(u32);

impl Slots {
    pub fn one(slot: usize) -> Self {
        Self(1 << slot)
    }

    pub fn has(self, slot: usize) -> bool {
        self.0 >> slot & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn first(self) -> Option<usize> {
        (!self.is_empty()).then(|| self.0.trailing_zeros() as usize)
    }

    /// The slot, if there is exactly one.
    pub fn only(self) -> Option<usize> {
        self.first().filter(|_| self.0.is_power_of_two())
    }

    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let slot = self.first()?;
            self.0 &= self.0 - 1;
            Some(slot)
        })
    }
}

impl FromIterator<usize> for Slots {
    fn from_iter<I: IntoIterator<Item = usize>>(slots: I) -> Self {
        slots
            .into_iter()
            .map(Self::one)
            .fold(Self::default(), Self::bitor)
    }
}

impl BitOr for Slots {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Slots {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Slots {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
