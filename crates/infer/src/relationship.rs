//! Edge types as relationships between entities.

use std::collections::{BTreeMap, BTreeSet};

use kushi_graph::Direction;
use kushi_schema::Bounds;

use crate::attribute::{Attribute, attributes};
use crate::cover::{cover, drop_redundant};
use crate::hierarchy::Hierarchy;
use crate::summary::{Join, Reach, Scope, Summary, Tally};

/// The edges of one type from one entity to another. Where entities overlap, so may these.
pub struct Relationship {
    pub from: End,
    pub to: End,
    pub edges: u64,
    pub attributes: Vec<Attribute>,
}

/// One end of a relationship.
pub struct End {
    pub label: usize,
    /// The groups that the edges really have at this end.
    pub groups: BTreeSet<usize>,
    /// How many nodes have the label.
    pub nodes: u64,
    /// How many of those have none of the edges.
    pub without: u64,
    /// How many have more than one.
    pub several: u64,
}

impl End {
    /// How many of the edges each node at this end has, widened to 0, 1 or n.
    pub fn degree(&self) -> Bounds {
        Bounds {
            min: u32::from(self.without == 0),
            max: (self.several == 0).then_some(1),
        }
    }
}

/// Relationships that every edge of the type fits one of, each with an edge that fits no other.
pub fn relationships(
    summary: &Summary,
    hierarchy: &Hierarchy,
    edge_type: usize,
) -> Vec<Relationship> {
    let joins: Vec<_> = summary.joins(edge_type).collect();
    let all_edges = joins.iter().map(|(_, tally)| tally.count).sum();
    let end = |label, far, direction, groups: BTreeSet<usize>| {
        let reach = |&group| {
            summary.degrees.get(&Reach {
                group,
                edge_type,
                direction,
                label: far,
            })
        };
        let degrees = groups.iter().filter_map(reach);
        let (some, several) = degrees.fold((0, 0), |sum, it| (sum.0 + it.some, sum.1 + it.several));
        let nodes: u64 = hierarchy.sizes[label];
        End {
            label,
            nodes,
            without: nodes.saturating_sub(some),
            several,
            groups,
        }
    };
    let relationship = |((from, to), fitting): ((usize, usize), Vec<usize>)| {
        let fitting = fitting.iter().map(|&index| joins[index]);
        let tally: Tally = fitting.clone().map(|(_, tally)| tally).sum();
        let (starts, ends) = fitting.map(|(join, _)| (join.from, join.to)).unzip();
        Relationship {
            from: end(from, to, Direction::Out, starts),
            to: end(to, from, Direction::In, ends),
            edges: tally.count,
            attributes: attributes(summary, &tally, Scope::EdgeType(edge_type), all_edges),
        }
    };
    pairs(summary, hierarchy, &joins)
        .into_iter()
        .map(relationship)
        .collect()
}

/// Pairs of labels, each with the indexes of the joins that fit it.
fn pairs(
    summary: &Summary,
    hierarchy: &Hierarchy,
    joins: &[(Join, &Tally)],
) -> Vec<((usize, usize), Vec<usize>)> {
    let mut fitting = candidate_pairs(summary, hierarchy, joins);
    for (index, (join, _)) in joins.iter().enumerate() {
        for &from in hierarchy.labels[join.from]
            .iter()
            .filter(|&&from| hierarchy.leads(from))
        {
            for &to in &hierarchy.labels[join.to] {
                fitting
                    .entry((from, to))
                    .and_modify(|joins| joins.push(index));
            }
        }
    }
    let mut pairs: Vec<_> = fitting.into_iter().collect();
    pairs.sort_by_key(|&((from, to), _)| hierarchy.sizes[from] + hierarchy.sizes[to]);
    drop_redundant(&mut pairs, |(_, joins)| joins);
    pairs.sort_unstable();
    pairs
}

/// Covers the starts of the edges into each group, and then the ends of the edges out of each of
/// those labels. Covering both ends on their own would pair labels that no edge joins.
fn candidate_pairs(
    summary: &Summary,
    hierarchy: &Hierarchy,
    joins: &[(Join, &Tally)],
) -> BTreeMap<(usize, usize), Vec<usize>> {
    let mut starts = BTreeMap::<usize, Vec<usize>>::new();
    for (join, _) in joins {
        starts.entry(join.to).or_default().push(join.from);
    }
    let mut ends = BTreeMap::<usize, Vec<usize>>::new();
    for (group, starts) in starts {
        for from in cover(summary, hierarchy, &starts) {
            ends.entry(from).or_default().push(group);
        }
    }
    let pairs = ends.into_iter().flat_map(|(from, ends)| {
        cover(summary, hierarchy, &ends)
            .into_iter()
            .map(move |to| ((from, to), Vec::new()))
    });
    pairs.collect()
}
