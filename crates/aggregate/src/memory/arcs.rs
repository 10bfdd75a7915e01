//! The links between facts.

use std::ops::ControlFlow;

use kushi_graph::Graph;
use kushi_matcher::{Matcher, Search};
use kushi_pattern::Variable;
use kushi_query::{Link, Query};
use rustc_hash::FxHashSet;

use super::facts::{Facts, NO_FACT};
use super::lists::Lists;
use super::reader::resolved;
use super::selection::element;
use crate::centralities::FactGraph;
use crate::progress::Pace;
use crate::symmetry::{ends, is_symmetric};
use crate::{AggregateError, MAX_HELD, Progress, Stage};

/// A link seen from the fact that it leaves.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Arc {
    pub to: u32,
    pub matches: u64,
}

/// An edge that a measured variable takes between two facts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Witness {
    pub from: u32,
    pub to: u32,
    pub edge: u32,
}

pub(super) struct Arcs {
    pub directed: bool,
    /// For each fact, its arcs. An undirected pair is listed under only one of its facts.
    pub leaving: Lists<Arc>,
    /// For each named edge that is measured, the edges that it takes.
    pub witnesses: Vec<(Variable, Vec<Witness>)>,
}

impl Arcs {
    /// Searches from one fact at a time, so that it holds pairs and never all matches.
    pub fn find(
        graph: &Graph,
        query: &Query,
        link: &Link,
        facts: &Facts,
        progress: Progress<'_>,
    ) -> Result<Self, AggregateError> {
        let mut pace = Pace::start(progress, Stage::Linking)?;
        let (near, far) = ends(link);
        let search = Search {
            given: &[near],
            within: &[(far, &facts.nodes)],
            ..Search::new(&link.pattern)
        };
        let mut matcher = Matcher::new(graph, &search)?;
        let mut witnesses = measured_edges(query, link);
        let mut witnessed = FxHashSet::default();
        let (mut counts, mut met) = (vec![0_u64; facts.nodes.len()], Vec::new());
        let (mut leaving, mut held) = (Lists::new(), 0);
        for (&node, from) in facts.nodes.iter().zip(0..) {
            let report = &mut |_| pace.report(f64::from(from) / facts.nodes.len() as f64);
            matcher.for_each(&[node], report, |found| {
                let to = facts.numbers[found.node(far).index()];
                if to == from || to == NO_FACT {
                    return ControlFlow::Continue(());
                }
                met.extend((counts[to as usize] == 0).then_some(to));
                counts[to as usize] += 1;
                for (variable, list) in &mut witnesses {
                    let edge = element(found, *variable);
                    if held + witnessed.len() <= MAX_HELD && witnessed.insert((*variable, to, edge))
                    {
                        list.push(Witness { from, to, edge });
                    }
                }
                ControlFlow::Continue(())
            })?;
            held += met.len() + witnessed.len();
            if held > MAX_HELD {
                return Err(AggregateError::TooManyPairs);
            }
            if !witnessed.is_empty() {
                // Clearing costs the capacity, which one hub must not leave large for every fact.
                witnessed.clear();
                witnessed.shrink_to(256);
            }
            met.sort_unstable();
            leaving.push(met.drain(..).map(|to| Arc {
                to,
                matches: std::mem::take(&mut counts[to as usize]),
            }));
        }
        if !link.directed {
            leaving = undirected(&leaving, is_symmetric(link));
        }
        Ok(Self {
            directed: link.directed,
            leaving,
            witnesses,
        })
    }

    pub fn into_fact_graph(self) -> FactGraph {
        let mut pairs = Vec::with_capacity(self.leaving.item_count());
        self.leaving
            .entries()
            .for_each(|(from, arc)| pairs.push((from, arc.to)));
        FactGraph {
            facts: self.leaving.len(),
            directed: self.directed,
            pairs,
        }
    }
}

fn measured_edges(query: &Query, link: &Link) -> Vec<(Variable, Vec<Witness>)> {
    let names = query
        .link_measures()
        .filter_map(|measure| measure.variable());
    let mut variables = Vec::from_iter(names.map(|name| resolved(&link.pattern, name)));
    variables.sort_unstable();
    variables.dedup();
    variables
        .into_iter()
        .map(|variable| (variable, Vec::new()))
        .collect()
}

/// Makes one arc of the two between a pair. In a symmetric pattern, the matches one way are the
/// mirror images of those the other way.
fn undirected(leaving: &Lists<Arc>, is_symmetric: bool) -> Lists<Arc> {
    let mut merged = Lists::new();
    for from in 0..leaving.len() as u32 {
        merged.push(leaving[from].iter().filter_map(|&Arc { to, matches }| {
            let Ok(back) = leaving[to].binary_search_by_key(&from, |arc| arc.to) else {
                return Some(Arc { to, matches });
            };
            let back = leaving[to][back].matches;
            let matches = if is_symmetric {
                matches.max(back)
            } else {
                matches + back
            };
            (from < to).then_some(Arc { to, matches })
        }));
    }
    merged
}
