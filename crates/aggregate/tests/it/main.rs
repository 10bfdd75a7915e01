//! The engine in memory, and its exports.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

mod answers;
mod exports;
mod naive;
mod properties;
mod random;

use std::ops::ControlFlow;

use kushi_aggregate::{AggregateError, Aggregation, Memo, aggregate};
use kushi_graph::Graph;
use kushi_query::{Answer, Query};

fn run(graph: &Graph, query: &Query) -> Result<Aggregation, AggregateError> {
    aggregate(graph, query, &mut Memo::default(), &mut |_, _| {
        ControlFlow::Continue(())
    })
}

/// The answer to a query with these clauses.
#[track_caller]
fn answer(graph: &Graph, clauses: &str) -> Answer {
    run(graph, &random::query(clauses)).unwrap().answer
}

fn graph(script: &str) -> Graph {
    kushi_formats::load([("graph.cypher", script)])
        .unwrap()
        .graph
}

fn papers() -> Graph {
    graph(include_str!("../../../../tests/cases/papers.cypher"))
}
