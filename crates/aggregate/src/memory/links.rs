//! The links between facts, summed into links between groups.

use kushi_graph::Graph;
use kushi_query::{GroupLink, Link, Query};

use super::arcs::{Arcs, Witness};
use super::grouping::Grouping;
use super::lists::{Lists, Seen};
use super::measures::Gauge;
use super::reader::resolved;
use crate::progress::Pace;
use crate::{AggregateError, MAX_HELD, MAX_LINKS, Progress, Stage};

pub(super) fn sum(
    graph: &Graph,
    query: &Query,
    arcs: &Arcs,
    grouping: &Grouping,
    progress: Progress<'_>,
) -> Result<Vec<GroupLink>, AggregateError> {
    let mut links = count(arcs, grouping, &mut Pace::start(progress, Stage::Linking)?)?;
    let Some(Link { pattern, .. }) = query.link.as_ref().filter(|_| !arcs.witnesses.is_empty())
    else {
        return Ok(links);
    };
    let mut pace = Pace::start(progress, Stage::Measuring)?;
    let mut edges = Vec::new();
    for (variable, witnesses) in &arcs.witnesses {
        edges.push((
            *variable,
            edges_of_links(witnesses, arcs.directed, grouping, &links, &mut pace)?,
        ));
    }
    let mut seen = Seen::new(graph.edge_count());
    for (done, measure) in query.link_measures().enumerate() {
        let variable = measure.variable().map(|name| resolved(pattern, name));
        let mut gauge = Gauge::new(graph, pattern, measure);
        for (_, edges) in edges.iter().filter(|(it, _)| Some(*it) == variable) {
            for (link, number) in links.iter_mut().zip(0..) {
                pace.step(edges[number].len(), done, query.measures.len())?;
                seen.next_round();
                let distinct = edges[number]
                    .iter()
                    .copied()
                    .filter(|&edge| seen.is_new(edge));
                link.measures.push(gauge.of(distinct)?);
            }
        }
    }
    Ok(links)
}

fn count(
    arcs: &Arcs,
    grouping: &Grouping,
    pace: &mut Pace<'_>,
) -> Result<Vec<GroupLink>, AggregateError> {
    let group_count = grouping.facts.len();
    let is_in = |fact: u32, group: u32| grouping.groups[fact].binary_search(&group).is_ok();
    let (mut sums, mut met) = (vec![(0, 0); group_count], Vec::new());
    let mut rows: Vec<((u32, u32), (u64, u64))> = Vec::new();
    for from in 0..group_count as u32 {
        for &fact in &grouping.facts[from] {
            pace.step(arcs.leaving[fact].len() + 1, from as usize, group_count)?;
            for arc in &arcs.leaving[fact] {
                for &to in &grouping.groups[arc.to] {
                    // A pair whose facts are both in both groups is met from each, and counts once.
                    if !arcs.directed && to < from && is_in(fact, to) && is_in(arc.to, from) {
                        continue;
                    }
                    let (pairs, matches) = &mut sums[to as usize];
                    met.extend((*pairs == 0).then_some(to));
                    *pairs += 1;
                    *matches += arc.matches;
                }
            }
        }
        let row = |to: u32| {
            (
                oriented(from, to, arcs.directed),
                std::mem::take(&mut sums[to as usize]),
            )
        };
        rows.extend(met.drain(..).map(row));
        // An undirected link has up to two rows.
        if rows.len() > 2 * MAX_LINKS {
            return Err(AggregateError::TooManyLinks);
        }
    }
    rows.sort_unstable_by_key(|&((from, to), _)| u64::from(from) << 32 | u64::from(to));
    let links = Vec::from_iter(rows.chunk_by(|a, b| a.0 == b.0).map(|rows| GroupLink {
        from: rows[0].0.0,
        to: rows[0].0.1,
        pairs: rows.iter().map(|(_, (pairs, _))| pairs).sum(),
        matches: rows.iter().map(|(_, (_, matches))| matches).sum(),
        measures: Vec::new(),
    }));
    match links.len() > MAX_LINKS {
        true => Err(AggregateError::TooManyLinks),
        false => Ok(links),
    }
}

/// For each link, the edges that witness it, perhaps one twice.
fn edges_of_links(
    witnesses: &[Witness],
    directed: bool,
    grouping: &Grouping,
    links: &[GroupLink],
    pace: &mut Pace<'_>,
) -> Result<Lists, AggregateError> {
    let mut entries = Vec::with_capacity(witnesses.len());
    for witness in witnesses {
        for &from in &grouping.groups[witness.from] {
            let others = &grouping.groups[witness.to];
            pace.step(others.len(), 0, 1)?;
            entries.extend(others.iter().filter_map(|&to| {
                let ends = oriented(from, to, directed);
                let link = links.binary_search_by_key(&ends, |link| (link.from, link.to));
                Some((link.ok()? as u32, witness.edge))
            }));
            if entries.len() > MAX_HELD {
                return Err(AggregateError::TooManyPairs);
            }
        }
    }
    Ok(Lists::gather(links.len(), entries.iter().copied()))
}

#[inline]
fn oriented(from: u32, to: u32, directed: bool) -> (u32, u32) {
    if directed || from <= to {
        (from, to)
    } else {
        (to, from)
    }
}
