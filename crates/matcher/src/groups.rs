//! A step's candidates, hashed on the properties that its equalities read.

use kushi_graph::Graph;
use kushi_pattern::MAX_VARIABLES;

use crate::Tally;
use crate::condition::{Condition, all_hold};
use crate::slots::{Bound, Slots};
use crate::step::{Shortcut, Step};
use crate::trie::{ROOT, Trie};

const NONE: u32 = u32::MAX;

/// A tree with a level for each equality: first those of the premises, then of the conclusions.
#[derive(Default)]
pub(crate) struct Groups {
    /// The candidates. Their order is kept within each group.
    pub members: Vec<u32>,
    /// What was bound when they were gathered.
    built_for: Option<Bound>,
    trie: Trie,
    /// One for each branch of the trie.
    groups: Vec<Group>,
    /// For each member, the position of the next that agrees with it on the premises.
    next: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Group {
    /// The position of the first member, and their number, at the premises' last level.
    first: u32,
    size: u32,
    /// At the last level of all, the members that pass the conclusions about themselves alone.
    passing: u32,
}

impl Groups {
    /// Whether the members were gathered when `anchors` held what they hold now.
    #[inline]
    pub fn is_current(&self, anchors: Slots, bound: &Bound) -> bool {
        self.built_for
            .as_ref()
            .is_some_and(|then| anchors.iter().all(|slot| then[slot] == bound[slot]))
    }

    /// Hashes `members`.
    pub fn build(&mut self, graph: &Graph, step: &Step, bound: &mut Bound) {
        self.reset(bound);
        let counts_conclusions = matches!(step.shortcut, Shortcut::Group(_));
        for position in (0..self.members.len()).rev() {
            let member = self.members[position];
            let Some(found) = self.insert(graph, &step.premises, ROOT, member) else {
                continue;
            };
            let group = &mut self.groups[found as usize];
            self.next[position] = std::mem::replace(&mut group.first, position as u32);
            group.size += 1;
            bound[step.slot] = member;
            let mut own = step
                .conclusions
                .iter()
                .filter(|it| it.slots().only().is_some());
            if counts_conclusions
                && own.all(|conclusion| conclusion.holds(graph, bound))
                && let Some(last) = self.insert(graph, &step.conclusions, found, member)
            {
                self.groups[last as usize].passing += 1;
            }
        }
    }

    /// Fills `out` with the members that satisfy the equalities among the step's premises.
    pub fn select(&self, graph: &Graph, step: &Step, bound: &Bound, out: &mut Vec<u32>) {
        out.clear();
        let group = self.find(graph, &step.premises, ROOT, bound);
        let mut position = group.map_or(NONE, |group| self.groups[group as usize].first);
        while position != NONE {
            out.push(self.members[position as usize]);
            position = self.next[position as usize];
        }
    }

    /// Counts the step's matches without visiting them. The members must ascend.
    pub fn tally(&self, graph: &Graph, step: &Step, bound: &mut Bound) -> Tally {
        let Some(group) = self.find(graph, &step.premises, ROOT, bound) else {
            return Tally::default();
        };
        let last = self.find(graph, &step.conclusions, group, bound);
        let mut matches = self.groups[group as usize].size as usize;
        let mut passing = last.map_or(0, |last| self.groups[last as usize].passing as usize);
        // The groups know nothing of identity. So the few elements that an identity names are taken
        // out of them and judged alone, and all the others differ from those.
        let mut named = Tally::default();
        let mut seen = [NONE; MAX_VARIABLES];
        for condition in step.premises.iter().chain(&step.conclusions) {
            let Condition::Identity(_, other, _) = *condition else {
                continue;
            };
            let element = bound[other];
            bound[step.slot] = element;
            let by_value = |conditions: &[Condition]| {
                conditions
                    .iter()
                    .all(|it| matches!(it, Condition::Identity(..)) || it.holds(graph, bound))
            };
            if seen.contains(&element)
                || !by_value(&step.premises)
                || self.members.binary_search(&element).is_err()
            {
                continue;
            }
            seen[other] = element;
            matches -= 1;
            passing -= usize::from(by_value(&step.conclusions));
            if all_hold(&step.premises, graph, bound) {
                named = named + Tally::one(all_hold(&step.conclusions, graph, bound));
            }
        }
        let needs_identity = step
            .conclusions
            .iter()
            .any(|it| matches!(it, Condition::Identity(.., true)));
        named + Tally::of(matches, if needs_identity { 0 } else { passing })
    }

    fn reset(&mut self, bound: &Bound) {
        self.trie.reset(self.members.len());
        self.groups.clear();
        self.groups.push(Group::EMPTY);
        self.next.clear();
        self.next.resize(self.members.len(), NONE);
        self.built_for = Some(*bound);
    }

    #[inline]
    fn insert(
        &mut self,
        graph: &Graph,
        conditions: &[Condition],
        from: u32,
        member: u32,
    ) -> Option<u32> {
        conditions
            .iter()
            .filter_map(Condition::join)
            .try_fold(from, |group, (own, _)| {
                let code = own.code(graph, member).filter(|&code| code.equals(code))?;
                let child = self.trie.grow(group, code);
                self.groups.resize(self.trie.len(), Group::EMPTY);
                Some(child)
            })
    }

    #[inline]
    fn find(
        &self,
        graph: &Graph,
        conditions: &[Condition],
        from: u32,
        bound: &Bound,
    ) -> Option<u32> {
        conditions
            .iter()
            .filter_map(Condition::join)
            .try_fold(from, |group, (_, other)| {
                self.trie
                    .child(group, other.code(graph, bound[other.slot])?)
            })
    }
}

impl Group {
    const EMPTY: Self = Self {
        first: NONE,
        size: 0,
        passing: 0,
    };
}
