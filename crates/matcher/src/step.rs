//! One step of a plan.

use crate::condition::Condition;
use crate::link::Link;
use crate::slots::Slots;

/// Binds one slot. A plan lists its steps so that each is followed by its subtree.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub slot: usize,
    pub source: Source,
    /// The number of steps in its subtree, itself included.
    pub size: usize,
    /// The slots of its ancestors, and its own.
    pub known: Slots,
    /// The links to known nodes along which some edge must run.
    pub adjacent: Vec<Link>,
    /// The links whose edge is known, and must agree with the known ends.
    pub incident: Vec<Link>,
    /// The literals whose last slot this is, seen from it.
    pub premises: Vec<Condition>,
    pub conclusions: Vec<Condition>,
    pub shortcut: Shortcut,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Source {
    /// The caller's node of this index.
    Given(usize),
    /// The whole domain.
    Scan,
    /// The part of the domain that the premises' equalities select, by hashing.
    Join,
    /// What another slot holds.
    Same(usize),
    /// The nodes that all of the step's `adjacent` links lead to.
    Neighbours,
    /// The edges of a link at its known ends.
    Edges(Link),
    /// The ends of the edge in that slot.
    Ends(usize),
}

/// How a subtree is counted without running all of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shortcut {
    None,
    /// Its count depends on this node alone, or on nothing, and is remembered.
    Remember(Option<usize>),
    /// It is one step whose candidates depend only on these slots, and are counted by their values.
    Group(Slots),
}

impl Step {
    /// Whether its literals tell candidates apart only by equality to what is bound already.
    pub fn is_decided_by_equality(&self) -> bool {
        self.premises
            .iter()
            .chain(&self.conclusions)
            .all(|condition| {
                matches!(condition, Condition::Identity(..))
                    || condition.join().is_some()
                    || condition.slots().only().is_some()
            })
    }
}
