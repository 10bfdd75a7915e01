//! The links between facts.

use std::ops::ControlFlow;

use kushi_graph::{Graph, NodeId};
use kushi_matcher::{Matcher, Search};
use kushi_pattern::Variable;
use kushi_query::{Link, Query};
use rustc_hash::FxHashSet;

use super::facts::{Facts, NO_FACT};
use super::hop::Hop;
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

/// The arcs of the facts so far, and the matches from the next fact.
struct Found<'a> {
    facts: &'a Facts,
    leaving: Lists<Arc>,
    witnesses: Vec<(Variable, Vec<Witness>)>,
    /// How many arcs and witnesses the facts so far have.
    held: usize,
    counts: Vec<u64>,
    /// The facts whose count is not 0.
    met: Vec<u32>,
    witnessed: FxHashSet<(Variable, u32, u32)>,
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
        let mut found = Found::new(query, link, facts);
        let count = facts.nodes.len();
        if let Some(hop) = Hop::new(graph, link) {
            for (done, &node) in facts.nodes.iter().enumerate() {
                hop.for_each(node, |far, edge| found.add(far, hop.is_named, |_| edge.0));
                pace.step(found.met.len() + 1, done, count)?;
                found.next_fact()?;
            }
        } else {
            let (near, far) = ends(link);
            let search = Search {
                given: &[near],
                within: &[(far, &facts.nodes)],
                ..Search::new(&link.pattern)
            };
            let mut matcher = Matcher::new(graph, &search)?;
            for (done, &node) in facts.nodes.iter().enumerate() {
                let report = &mut |_| pace.report(done as f64 / count as f64);
                matcher.for_each(&[node], report, |it| {
                    found.add(it.node(far), true, |variable| element(it, variable));
                    ControlFlow::Continue(())
                })?;
                found.next_fact()?;
            }
        }
        let Found {
            mut leaving,
            witnesses,
            ..
        } = found;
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

impl<'a> Found<'a> {
    fn new(query: &Query, link: &Link, facts: &'a Facts) -> Self {
        Self {
            facts,
            leaving: Lists::new(),
            witnesses: measured_edges(query, link),
            held: 0,
            counts: vec![0; facts.nodes.len()],
            met: Vec::new(),
            witnessed: FxHashSet::default(),
        }
    }

    /// Adds a way to `far`. Unless it `is_distinct`, it is the same match as any earlier way there.
    #[inline]
    fn add(&mut self, far: NodeId, is_distinct: bool, edge_of: impl Fn(Variable) -> u32) {
        let (from, to) = (self.leaving.len() as u32, self.facts.numbers[far.index()]);
        if to == from || to == NO_FACT {
            return;
        }
        let count = &mut self.counts[to as usize];
        if *count == 0 {
            self.met.push(to);
        }
        *count = if is_distinct { *count + 1 } else { 1 };
        for (variable, list) in &mut self.witnesses {
            let edge = edge_of(*variable);
            let has_room = self.held + self.witnessed.len() <= MAX_HELD;
            if has_room && self.witnessed.insert((*variable, to, edge)) {
                list.push(Witness { from, to, edge });
            }
        }
    }

    #[inline]
    fn next_fact(&mut self) -> Result<(), AggregateError> {
        self.held += self.met.len() + self.witnessed.len();
        if self.held > MAX_HELD {
            return Err(AggregateError::TooManyPairs);
        }
        if !self.witnessed.is_empty() {
            // Clearing costs the capacity, which one hub must not leave large for every fact.
            self.witnessed.clear();
            self.witnessed.shrink_to(256);
        }
        self.met.sort_unstable();
        self.leaving.push(self.met.drain(..).map(|to| Arc {
            to,
            matches: std::mem::take(&mut self.counts[to as usize]),
        }));
        Ok(())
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
