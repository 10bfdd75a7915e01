//! The scores that igraph and networkx give. `tests/peers.py` says how to write them again.

use std::collections::HashMap;

use kushi_centrality::Network;
use serde::Deserialize;

use crate::{ALL, check};

#[derive(Deserialize)]
struct Peers {
    cases: Vec<Case>,
}

#[derive(Deserialize)]
struct Case {
    name: String,
    nodes: usize,
    directed: bool,
    links: Vec<(u32, u32)>,
    scores: HashMap<String, Vec<f64>>,
}

#[test]
fn every_centrality_equals_the_peers() {
    let peers: Peers = serde_json::from_str(include_str!("../peers.json")).unwrap();
    assert_eq!(peers.cases.len(), 7);
    for case in peers.cases {
        let network = Network::new(case.nodes, case.links, case.directed);
        for which in ALL {
            check(
                &network,
                which,
                &case.scores[&format!("{which:?}")],
                &case.name,
            );
        }
    }
}
