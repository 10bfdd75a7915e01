//! Rules with far more matches than memory could hold. Work is measured in reports of progress.

use std::ops::ControlFlow::{Break, Continue};

use kushi_graph::{Graph, GraphBuilder, NodeId, ValueRef};
use kushi_matcher::{Cancelled, Matcher, Tally};

use crate::agreement::search;

/// A hub with an edge to each of `count` nodes, which have distinct `n` and two values of `half`.
fn star(count: u32) -> Graph {
    let mut builder = GraphBuilder::new();
    let hub = builder.add_node("hub", ["Hub"], []);
    for number in 1..=count {
        let properties = [("n", number), ("half", number % 2)];
        let properties = properties.map(|(key, it)| (key, ValueRef::Int(it.into())));
        builder.add_node(&number.to_string(), ["P"], properties);
        builder.add_edge(&number.to_string(), "t", hub, NodeId(number), []);
    }
    builder.finish()
}

/// The result, the shares reported, and the most bytes held, with a cancel after `patience` reports.
fn run(graph: &Graph, clauses: &str, patience: usize) -> (Result<Tally, Cancelled>, Vec<f64>, u64) {
    let document = kushi_ged::analyze(&format!("rule r {{ {clauses} }}"), &Default::default());
    let rule = document.rules().next().unwrap();
    let mut shares = Vec::with_capacity(patience);
    let mut result = Err(Cancelled);
    let memory = allocation_counter::measure(|| {
        let mut progress = |share| {
            shares.push(share);
            if shares.len() < patience {
                Continue(())
            } else {
                Break(())
            }
        };
        let mut matcher = Matcher::new(graph, &search(rule)).unwrap();
        result = matcher.check(&[], 100, &mut progress, |_| ());
    });
    (result, shares, memory.bytes_max)
}

#[test]
fn billions_of_matches_hold_no_more_memory_as_they_go_and_can_be_cancelled() {
    let graph = star(2000);
    let clauses = "match (a:P), (b:P), (c:P) when a.n < b.n and b.n < c.n then a.n > c.n";
    let (_, _, early) = run(&graph, clauses, 20);
    let (result, shares, late) = run(&graph, clauses, 200);
    assert_eq!(result, Err(Cancelled));
    assert_eq!(shares.len(), 200);
    assert!(shares.is_sorted() && shares[0] < shares[199] && shares[199] < 1.0);
    assert_eq!(early, late);
    assert!(late < 200_000, "{late} bytes");
}

#[test]
fn independent_parts_are_counted_without_being_visited() {
    let clauses = "match (h:Hub)-[:t]->(a), (h)-[:t]->(b), (h)-[:t]->(c) then a.half = 0";
    let tally = run(&star(1000), clauses, 3).0.unwrap();
    assert_eq!(tally.matches(), 1_000_000_000);
    assert_eq!(tally.violations, 500_000_000);
}

#[test]
fn a_count_beyond_64_bits_stays_at_the_greatest() {
    let clauses = "match (:P), (:P), (:P), (:P), (:P), (:P), (:P) then false";
    assert_eq!(
        run(&star(1000), clauses, 30).0.unwrap().violations,
        u64::MAX
    );
}

#[test]
fn a_key_is_linear_even_if_half_of_the_nodes_agree() {
    let graph = star(50_000);
    let violations = |clauses| run(&graph, clauses, 30).0.unwrap().violations;
    let by_half = "match (a:P), (b:P) when a.half = b.half then a = b";
    assert_eq!(violations(by_half), 50_000 * 24_999);
    let by_both = "match (a:P), (b:P) when a.half = b.half and a.n = b.n then a = b";
    assert_eq!(violations(by_both), 0);
    let siblings = "match (a)<-[:t]-(h)-[:t]->(b) then a.half = b.half";
    assert_eq!(violations(siblings), 50_000 * 25_000);
}
