//! Label sets, factored into parents and children.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::summary::Summary;
use crate::wording::unnameable;

/// The most levels that a model's hierarchy may have.
pub const MAX_DEPTH: usize = 32;

/// Which labels never occur without which.
///
/// A label that a model cannot name is in no group. One more label than the summary has,
/// [`Hierarchy::unlabelled`], stands for having none, so that every group has a label.
pub struct Hierarchy {
    /// The labels of each group, ascending.
    pub labels: Vec<Vec<usize>>,
    /// The groups of each label, ascending.
    pub groups: Vec<Vec<usize>>,
    /// The number of nodes of each label.
    pub sizes: Vec<u64>,
    /// For each label, the first of those that are on exactly the same nodes. It is their parent.
    leaders: Vec<usize>,
    /// For each leader, the other leaders that it occurs with, and on how many nodes.
    pub companions: Vec<BTreeMap<usize, u64>>,
    /// Ascending.
    pub ancestors: Vec<Vec<usize>>,
    pub parents: Vec<Vec<usize>>,
    pub children: Vec<Vec<usize>>,
}

/// A parent with some of its children.
pub struct Specialization {
    pub children: Vec<usize>,
    pub total: bool,
    pub disjoint: bool,
}

impl Hierarchy {
    pub fn of(summary: &Summary) -> Self {
        let count = summary.labels.len() + 1;
        let mut hierarchy = Self {
            labels: nameable_labels(summary),
            groups: vec![Vec::new(); count],
            sizes: vec![0; count],
            leaders: Vec::new(),
            companions: vec![BTreeMap::new(); count],
            ancestors: vec![Vec::new(); count],
            parents: vec![Vec::new(); count],
            children: vec![Vec::new(); count],
        };
        hierarchy.find_leaders(summary);
        hierarchy.count_companions(summary);
        hierarchy.link();
        hierarchy
    }

    /// The label that stands for having none.
    pub fn unlabelled(&self) -> usize {
        self.groups.len() - 1
    }

    /// Whether the label is on some node, and is the first of all that are on exactly those.
    pub fn leads(&self, label: usize) -> bool {
        self.leaders[label] == label && self.sizes[label] > 0
    }

    /// The labels that are entities, each parent followed by its children.
    pub fn entities(&self) -> Vec<usize> {
        let roots =
            (0..self.unlabelled()).filter(|&it| self.sizes[it] > 0 && self.parents[it].is_empty());
        let (mut order, mut pending) = (Vec::new(), roots.rev().collect::<Vec<_>>());
        while let Some(label) = pending.pop() {
            order.push(label);
            let children = self.children[label].iter().rev();
            pending.extend(children.filter(|&&child| self.parents[child].last() == Some(&label)));
        }
        order
    }

    /// Whether `label` is `ancestor` or inherits from it.
    pub fn is_a(&self, label: usize, ancestor: usize) -> bool {
        label == ancestor || self.ancestors[label].binary_search(&ancestor).is_ok()
    }

    /// One specialization of all the children, unless those that are on every node of the parent
    /// would hide how the others divide it.
    pub fn specializations(&self, parent: usize) -> Vec<Specialization> {
        let all = &self.children[parent];
        let (proper, twins): (Vec<_>, Vec<_>) = all.iter().partition(|&&child| self.leads(child));
        let sets = if proper.len() > 1 {
            vec![twins, proper]
        } else {
            vec![all.clone()]
        };
        let specialization = |children: Vec<usize>| {
            let memberships = children.iter().flat_map(|&child| &self.groups[child]);
            let covered = memberships.clone().collect::<FxHashSet<_>>().len();
            Specialization {
                total: covered == self.groups[parent].len(),
                disjoint: covered == memberships.count(),
                children,
            }
        };
        sets.into_iter()
            .filter(|set| !set.is_empty())
            .map(specialization)
            .collect()
    }

    fn find_leaders(&mut self, summary: &Summary) {
        for (group, labels) in self.labels.iter().enumerate() {
            for &label in labels {
                self.groups[label].push(group);
                self.sizes[label] += summary.groups[group].tally.count;
            }
        }
        let mut first = FxHashMap::default();
        let leader = |(label, groups): (usize, &'_ Vec<usize>)| match groups.is_empty() {
            true => label,
            false => *first.entry(groups.clone()).or_insert(label),
        };
        self.leaders = self.groups.iter().enumerate().map(leader).collect();
    }

    fn count_companions(&mut self, summary: &Summary) {
        for (labels, group) in self.labels.iter().zip(&summary.groups) {
            let leaders: Vec<_> = labels
                .iter()
                .copied()
                .filter(|&label| self.leads(label))
                .collect();
            for &label in &leaders {
                for &other in leaders.iter().filter(|&&other| other != label) {
                    *self.companions[label].entry(other).or_default() += group.tally.count;
                }
            }
        }
    }

    fn link(&mut self) {
        let mut order: Vec<_> = (0..self.groups.len()).collect();
        order.sort_by_key(|&label| Reverse(self.sizes[label]));
        let mut depths = vec![0; order.len()];
        for label in order {
            let ancestors = self.find_ancestors(label, &depths);
            let indirect: FxHashSet<_> = ancestors
                .iter()
                .flat_map(|&it| &self.ancestors[it])
                .collect();
            self.parents[label] = ancestors
                .iter()
                .copied()
                .filter(|it| !indirect.contains(it))
                .collect();
            depths[label] = ancestors
                .iter()
                .map(|&it| depths[it] + 1)
                .max()
                .unwrap_or(0);
            self.ancestors[label] = ancestors;
        }
        for (label, parents) in self.parents.iter().enumerate() {
            for &parent in parents {
                self.children[parent].push(label);
            }
        }
    }

    /// Needs every larger label to be linked. The last level is kept free for a leader's followers.
    fn find_ancestors(&self, label: usize, depths: &[usize]) -> Vec<usize> {
        let leader = self.leaders[label];
        if leader != label {
            let mut ancestors = self.ancestors[leader].clone();
            ancestors.insert(ancestors.partition_point(|&it| it < leader), leader);
            return ancestors;
        }
        let companions = self.companions[label].iter();
        let constant = companions.filter(|&(_, &shared)| shared == self.sizes[label]);
        constant
            .map(|(&other, _)| other)
            .filter(|&other| depths[other] + 1 < MAX_DEPTH)
            .collect()
    }
}

fn nameable_labels(summary: &Summary) -> Vec<Vec<usize>> {
    let nameable: Vec<_> = summary
        .labels
        .iter()
        .map(|name| unnameable(name).is_none())
        .collect();
    let of_group = |labels: &[usize]| {
        let labels: Vec<_> = labels
            .iter()
            .copied()
            .filter(|&label| nameable[label])
            .collect();
        if labels.is_empty() {
            vec![nameable.len()]
        } else {
            labels
        }
    };
    summary
        .groups
        .iter()
        .map(|group| of_group(&group.labels))
        .collect()
}
