//! Counts of matches, which add over alternatives and multiply over independent parts.

use std::ops::{Add, Mul};

/// The matches whose premises hold, split by whether their conclusions do.
///
/// Each count is exact, except that one too large for 64 bits stays at `u64::MAX`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// Those in which every conclusion holds.
    pub satisfied: u64,
    /// The others.
    pub violations: u64,
}

impl Tally {
    /// All the matches.
    pub fn matches(self) -> u64 {
        self.satisfied.saturating_add(self.violations)
    }

    pub(crate) fn one(satisfied: bool) -> Self {
        Self::of(1, satisfied.into())
    }

    pub(crate) fn of(matches: usize, satisfied: usize) -> Self {
        Self {
            satisfied: satisfied as u64,
            violations: (matches - satisfied) as u64,
        }
    }
}

impl Add for Tally {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            satisfied: self.satisfied.saturating_add(other.satisfied),
            violations: self.violations.saturating_add(other.violations),
        }
    }
}

impl Mul for Tally {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let by_self = self.violations.saturating_mul(other.matches());
        let by_other_alone = self.satisfied.saturating_mul(other.violations);
        Self {
            satisfied: self.satisfied.saturating_mul(other.satisfied),
            violations: by_self.saturating_add(by_other_alone),
        }
    }
}
