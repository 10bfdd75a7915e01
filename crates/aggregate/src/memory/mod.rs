//! Aggregating a graph in memory.
//!
//! The matches are found once and kept as rows of ids. Each later step is a pass over those rows
//! with plain arrays, so time and memory are linear in the matches.

mod arcs;
mod facts;
mod grouping;
mod hop;
mod links;
mod lists;
mod measures;
mod open;
mod ranks;
mod reader;
mod selection;
mod subgraphs;

use kushi_graph::Graph;
use kushi_query::{Answer, Query};

use self::arcs::Arcs;
use self::facts::Facts;
use self::grouping::Grouping;
use crate::centralities::{FactGraph, Scores};
use crate::{AggregateError, Memo, Progress};

/// An answer, with what it takes to [`open`](Self::open) its groups.
#[derive(Debug)]
pub struct Aggregation {
    /// The aggregated graph.
    pub answer: Answer,
    query: Query,
    facts: Facts,
    grouping: Grouping,
    fact_graph: FactGraph,
    scores: Scores,
}

/// Answers `query` on `graph`.
pub fn aggregate(
    graph: &Graph,
    query: &Query,
    memo: &mut Memo,
    progress: Progress<'_>,
) -> Result<Aggregation, AggregateError> {
    query.validate()?;
    let facts = Facts::find(graph, query, progress)?;
    let (grouping, groups) = Grouping::new(graph, query, &facts, progress)?;
    let mut answer = Answer {
        facts: facts.nodes.len() as u64,
        groups,
        ..Answer::empty(query)
    };
    let mut fact_graph = FactGraph::default();
    if let Some(link) = &query.link {
        let arcs = Arcs::find(graph, query, link, &facts, progress)?;
        answer.links = links::sum(graph, query, &arcs, &grouping, progress)?;
        fact_graph = arcs.into_fact_graph();
    }
    let scores = memo.scores(&fact_graph, query, progress)?;
    subgraphs::count(graph, &facts, &grouping, &mut answer.groups);
    measures::add(
        graph,
        query,
        &facts,
        &grouping,
        &scores,
        &mut answer.groups,
        progress,
    )?;
    Ok(Aggregation {
        answer,
        query: query.clone(),
        facts,
        grouping,
        fact_graph,
        scores,
    })
}
