//! Centralities against their definitions, and against igraph and networkx.

mod edges;
mod naive;
mod peers;

use std::ops::ControlFlow;

use kushi_centrality::{Centrality, Network};

const ALL: [Centrality; 8] = [
    Centrality::Degree,
    Centrality::InDegree,
    Centrality::OutDegree,
    Centrality::Closeness,
    Centrality::Harmonic,
    Centrality::Betweenness,
    Centrality::PageRank,
    Centrality::Eigenvector,
];

fn go_on(_: u64, _: u64) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

#[track_caller]
fn check(network: &Network, which: Centrality, expected: &[f64], case: &str) {
    let found = network.centrality(which, &mut go_on).expect(case);
    let close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-9 * b.abs().max(1.0);
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(close),
        "{which:?} of {case}:\n   found {found:?}\nexpected {expected:?}"
    );
}
