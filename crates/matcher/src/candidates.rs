//! The elements that the graph's structure allows a step to bind.

use kushi_graph::{EdgeId, Graph, NodeId};

use crate::condition::keep;
use crate::link::Link;
use crate::problem::Problem;
use crate::slots::Bound;
use crate::step::{Source, Step};

/// When one list is this many times longer than another, searching it beats walking it.
const SEARCH_RATIO: usize = 12;

/// Fills `out` from the step's source, with no element twice. Nodes ascend. A join gives its whole
/// domain, to be hashed.
#[inline]
pub(crate) fn gather(
    problem: &Problem<'_>,
    step: &Step,
    bound: &Bound,
    given: &[NodeId],
    out: &mut Vec<u32>,
) {
    let (graph, domain) = (problem.graph, &problem.domains[step.slot]);
    out.clear();
    match step.source {
        Source::Scan | Source::Join => return out.extend_from_slice(&domain.members),
        Source::Given(index) => out.push(given[index].0),
        Source::Same(slot) => {
            out.extend(
                domain
                    .members
                    .binary_search(&bound[slot])
                    .ok()
                    .map(|_| bound[slot]),
            );
        }
        Source::Neighbours => neighbours(graph, step, bound, out),
        Source::Edges(link) => edges(graph, step, &link, bound, out),
        Source::Ends(edge) => {
            let (start, end) = graph.ends(EdgeId(bound[edge]));
            out.push(start.min(end).0);
            if start != end {
                out.push(start.max(end).0);
            }
        }
    }
    domain.filter(out);
}

/// Drops the candidates that lack a link which their source did not vouch for.
#[inline]
pub(crate) fn verify_links(
    graph: &Graph,
    step: &Step,
    bound: &mut Bound,
    candidates: &mut Vec<u32>,
) {
    for link in &step.incident {
        let edge = link.slot.expect("an incident link is named");
        keep(candidates, |candidate| {
            bound[step.slot] = candidate;
            link.fits(graph, bound[edge], bound, step.known)
        });
    }
    if !matches!(step.source, Source::Neighbours) {
        for link in &step.adjacent {
            keep_adjacent(graph, link, step.slot, bound, candidates);
        }
    }
}

#[inline]
fn neighbours(graph: &Graph, step: &Step, bound: &Bound, out: &mut Vec<u32>) {
    let around = |link: &Link| {
        let anchor = link.other_end(step.slot);
        link.around(graph, anchor, bound[anchor])
    };
    let degree = |index: &usize| {
        around(&step.adjacent[*index])
            .map(|it| it.len())
            .sum::<usize>()
    };
    let shortest = match step.adjacent.len() {
        1 => 0,
        count => (0..count).min_by_key(degree).unwrap_or_default(),
    };
    let link = &step.adjacent[shortest];
    around(link).for_each(|run| out.extend(run.nodes.iter().map(|node| node.0)));
    if !link.directed || link.edge_type.is_none() {
        out.sort_unstable();
    }
    out.dedup();
    for (_, link) in step
        .adjacent
        .iter()
        .enumerate()
        .filter(|&(index, _)| index != shortest)
    {
        keep_adjacent(graph, link, step.slot, bound, out);
    }
}

#[inline]
fn edges(graph: &Graph, step: &Step, link: &Link, bound: &Bound, out: &mut Vec<u32>) {
    if let Some(anchor) = (link.ends() & step.known)
        .only()
        .filter(|_| link.from != link.to)
    {
        let node = bound[anchor];
        let mut runs = link.around(graph, anchor, node);
        out.extend(
            runs.next()
                .iter()
                .flat_map(|run| run.edges)
                .map(|edge| edge.0),
        );
        for reverse in runs {
            out.extend(
                reverse
                    .iter()
                    .filter(|(far, _)| far.0 != node)
                    .map(|(_, edge)| edge.0),
            );
        }
    } else {
        let (from, to) = (bound[link.from], bound[link.to]);
        link.between(graph, from, to, |run| {
            out.extend(run.iter().map(|edge| edge.0))
        });
    }
}

/// `candidates` for the node in `slot` ascend.
fn keep_adjacent(
    graph: &Graph,
    link: &Link,
    slot: usize,
    bound: &Bound,
    candidates: &mut Vec<u32>,
) {
    let anchor = link.other_end(slot);
    let node = bound[anchor];
    match link.sorted_around(graph, anchor, node) {
        Some(sorted) if sorted.len() > candidates.len() * SEARCH_RATIO => {
            // The anchor is a hub, so a candidate's own list is most likely the shorter.
            keep(candidates, |candidate| {
                let own = link.sorted_around(graph, slot, candidate);
                own.is_some_and(|own| own.binary_search(&NodeId(node)).is_ok())
            });
        }
        Some(sorted) => intersect(candidates, sorted),
        None if link.from == slot => keep(candidates, |it| link.count_between(graph, it, node) > 0),
        None => keep(candidates, |it| link.count_between(graph, node, it) > 0),
    }
}

/// Merges without a branch on the comparison.
fn intersect(candidates: &mut Vec<u32>, sorted: &[NodeId]) {
    let (mut left, mut right, mut kept) = (0, 0, 0);
    while left < candidates.len() && right < sorted.len() {
        let (candidate, other) = (candidates[left], sorted[right].0);
        candidates[kept] = candidate;
        kept += usize::from(candidate == other);
        left += usize::from(candidate <= other);
        right += usize::from(other <= candidate);
    }
    candidates.truncate(kept);
}
