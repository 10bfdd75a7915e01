//! Centralities of the fact graph, kept from one query to the next.

use std::sync::Arc;

use kushi_centrality::{Centrality as Algorithm, Network};
use kushi_query::{Argument, Centrality, Query, Side};

use crate::progress::Pace;
use crate::{AggregateError, Progress, Stage};

/// The centralities of the last fact graph. Rolling up and drilling down do not change that graph,
/// so they cost no centrality again. It is safe to keep across graphs and queries.
#[derive(Debug, Default)]
pub struct Memo {
    graph: FactGraph,
    scores: Scores,
}

/// Facts, numbered from 0, and the pairs of them that are linked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct FactGraph {
    pub facts: usize,
    pub directed: bool,
    pub pairs: Vec<(u32, u32)>,
}

/// Some centralities, each with a score for each fact.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scores(pub Vec<(Centrality, Arc<[f64]>)>);

impl Scores {
    pub fn of(&self, centrality: Centrality) -> Option<&Arc<[f64]>> {
        let found = self.0.iter().find(|(known, _)| *known == centrality);
        found.map(|(_, scores)| scores)
    }
}

/// The centralities that `query` measures, each once.
pub(crate) fn measured(query: &Query) -> Vec<Centrality> {
    let mut all = Vec::new();
    for measure in &query.measures {
        if let Argument::Centrality(centrality) = measure.argument
            && !all.contains(&centrality)
        {
            all.push(centrality);
        }
    }
    all
}

impl Memo {
    pub(crate) fn scores(
        &mut self,
        graph: &FactGraph,
        query: &Query,
        progress: Progress<'_>,
    ) -> Result<Scores, AggregateError> {
        let wanted = measured(query);
        if !wanted.is_empty() && self.graph != *graph {
            (self.graph, self.scores) = (graph.clone(), Scores::default());
        }
        let mut network = None;
        let mut scores = Scores::default();
        for centrality in wanted {
            if self.scores.of(centrality).is_none() {
                let network = network.get_or_insert_with(|| {
                    Network::new(graph.facts, graph.pairs.iter().copied(), graph.directed)
                });
                let computed = compute(network, centrality, progress)?;
                self.scores.0.push((centrality, computed.into()));
            }
            (scores.0).extend(
                self.scores
                    .of(centrality)
                    .map(|it| (centrality, Arc::clone(it))),
            );
        }
        Ok(scores)
    }
}

fn compute(
    network: &Network,
    centrality: Centrality,
    progress: Progress<'_>,
) -> Result<Vec<f64>, AggregateError> {
    let mut pace = Pace::start(progress, Stage::Centrality(centrality))?;
    let report = &mut |done: u64, total: u64| pace.report(done as f64 / total.max(1) as f64);
    let algorithm = match centrality {
        Centrality::SampledBetweenness(sources) => {
            return Ok(network.sampled_betweenness(sources as usize, report)?);
        }
        Centrality::Degree(Side::Both) => Algorithm::Degree,
        Centrality::Degree(Side::In) => Algorithm::InDegree,
        Centrality::Degree(Side::Out) => Algorithm::OutDegree,
        Centrality::Closeness => Algorithm::Closeness,
        Centrality::Harmonic => Algorithm::Harmonic,
        Centrality::Betweenness => Algorithm::Betweenness,
        Centrality::PageRank => Algorithm::PageRank,
        Centrality::Eigenvector => Algorithm::Eigenvector,
    };
    Ok(network.centrality(algorithm, report)?)
}
