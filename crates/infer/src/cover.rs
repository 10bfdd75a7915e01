//! Which entities something belongs to, given the groups that it was seen in.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::hierarchy::Hierarchy;
use crate::summary::Summary;

/// A few labels such that each of the distinct `groups` has one, ascending.
///
/// A label with few nodes outside the groups is preferred, and then a general one. So what all
/// children have goes to their parent, and what only one has stays with it.
pub fn cover(summary: &Summary, hierarchy: &Hierarchy, groups: &[usize]) -> Vec<usize> {
    let mut within = BTreeMap::<usize, (u64, Vec<usize>)>::new();
    for &group in groups {
        for &label in hierarchy.labels[group]
            .iter()
            .filter(|&&label| hierarchy.leads(label))
        {
            let (nodes, groups) = within.entry(label).or_default();
            *nodes += summary.groups[group].tally.count;
            groups.push(group);
        }
    }
    let mut candidates: Vec<_> = within.into_iter().collect();
    candidates.sort_by_key(|&(label, (nodes, _))| {
        let share = (u128::from(nodes) << 64) / u128::from(hierarchy.sizes[label]);
        Reverse((share, nodes))
    });
    let mut covered = rustc_hash::FxHashSet::default();
    candidates.retain(|(_, (_, groups))| {
        let before = covered.len();
        covered.extend(groups.iter().copied());
        covered.len() > before
    });
    candidates.sort_by_key(|&(label, _)| hierarchy.sizes[label]);
    drop_redundant(&mut candidates, |(_, (_, groups))| groups);
    let mut labels: Vec<_> = candidates.into_iter().map(|(label, _)| label).collect();
    labels.sort_unstable();
    labels
}

/// Drops, from the first on, each set whose members are all in other sets that remain.
pub fn drop_redundant<T>(sets: &mut Vec<T>, members: impl Fn(&T) -> &Vec<usize>) {
    let mut counts = FxHashMap::<usize, usize>::default();
    for &member in sets.iter().flat_map(&members) {
        *counts.entry(member).or_default() += 1;
    }
    sets.retain(|set| {
        let needed = members(set).iter().any(|member| counts[member] == 1);
        if !needed {
            for &member in members(set) {
                *counts.entry(member).or_default() -= 1;
            }
        }
        needed
    });
}
