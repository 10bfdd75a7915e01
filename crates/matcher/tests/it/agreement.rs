//! Random rules on random graphs. A failure names its seed and prints its rule.

use std::ops::ControlFlow::{self, Continue};

use fastrand::Rng;
use kushi_ged::Dependency;
use kushi_graph::{Graph, NodeId};
use kushi_matcher::{Match, Matcher, Search};

use crate::oracle::{self, Assignment};
use crate::random;

#[test]
fn counts_and_examples_are_those_of_brute_force() {
    let mut broken = 0;
    let count = each_case(0, 4000, |graph, rule, _, case| {
        let matches = oracle::matches(graph, rule).len() as u64;
        let violations = oracle::violations(graph, rule);
        broken += u64::from(!violations.is_empty());
        let mut matcher = Matcher::new(graph, &search(rule)).unwrap();
        for wanted in [0, 3, usize::MAX] {
            let mut found = Vec::new();
            let visit = |it: Match<'_>| {
                assert!(it.failing_conclusion().is_some(), "{case}");
                found.push(assignment(rule, it));
            };
            let tally = matcher.check(&[], wanted, &mut go_on, visit).unwrap();
            assert_eq!(tally.matches(), matches, "{case}");
            assert_eq!(tally.violations, violations.len() as u64, "{case}");
            found.sort();
            found.dedup();
            assert_eq!(found.len(), wanted.min(violations.len()), "{case}");
            let is_violation = |it| violations.binary_search(it).is_ok();
            assert!(found.iter().all(is_violation), "{case}");
        }
    });
    assert!(broken > count / 4, "only {broken} rules were broken");
}

#[test]
fn given_and_restricted_nodes_select_among_the_matches() {
    each_case(1 << 32, 1500, |graph, rule, random, case| {
        let nodes = rule.pattern.nodes.len();
        let mut given: Vec<usize> = (0..nodes).filter(|_| random.u8(..3) == 0).collect();
        random.shuffle(&mut given);
        let allowed: Vec<NodeId> = graph.nodes().filter(|_| random.u8(..4) > 0).collect();
        let restricted = random.usize(..nodes);
        let search = Search {
            given: &given,
            within: &[(restricted, &allowed)],
            ..search(rule)
        };
        let mut matcher = Matcher::new(graph, &search).unwrap();
        let all = oracle::matches(graph, rule);
        for _ in 0..4 {
            let node = |_| NodeId(random.u32(..graph.node_count() as u32));
            let values: Vec<NodeId> = given.iter().map(node).collect();
            let mut expected = all.clone();
            expected.retain(|(it, _)| {
                allowed.contains(&NodeId(it[restricted]))
                    && (given.iter().zip(&values)).all(|(&index, node)| it[index] == node.0)
            });
            let mut found = Vec::new();
            let visit = |it: Match<'_>| {
                let assignment = assignment(rule, it);
                let mut ways = 1;
                for (index, edge) in rule.pattern.edges.iter().enumerate() {
                    let edges = oracle::edges(graph, edge, &assignment);
                    assert!(edges.contains(&it.edge(index).0), "{case}");
                    ways *= if edge.name.is_some() { 1 } else { edges.len() };
                }
                assert_eq!(it.multiplicity(), ways as u64, "{case}");
                found.push((assignment, it.failing_conclusion().is_some()));
                Continue(())
            };
            matcher.for_each(&values, &mut go_on, visit).unwrap();
            found.sort();
            assert_eq!(found, expected, "{case}");
            let tally = matcher.count(&values, &mut go_on).unwrap();
            assert_eq!(tally.matches(), expected.len() as u64, "{case}");
        }
    });
}

#[test]
fn a_printed_rule_reads_back_with_the_same_violations() {
    each_case(2 << 32, 1000, |graph, rule, _, case| {
        let document = kushi_ged::analyze(&rule.to_string(), &Default::default());
        let read = document.rules().next().expect(case);
        assert_eq!(read.premises, rule.premises, "{case}");
        assert_eq!(read.conclusions, rule.conclusions, "{case}");
        let count = |rule| {
            let mut matcher = Matcher::new(graph, &search(rule)).unwrap();
            matcher.count(&[], &mut go_on).unwrap()
        };
        assert_eq!(count(read), count(rule), "{case}");
    });
}

pub fn search(rule: &Dependency) -> Search<'_> {
    Search {
        premises: &rule.premises,
        conclusions: &rule.conclusions,
        ..Search::new(&rule.pattern)
    }
}

pub fn go_on(_: f64) -> ControlFlow<()> {
    Continue(())
}

/// `KUSHI_CASES` asks for another number of cases than `count`. Gives the number that was tried.
fn each_case(
    first: u64,
    count: u64,
    mut test: impl FnMut(&Graph, &Dependency, &mut Rng, &str),
) -> u64 {
    let count = std::env::var("KUSHI_CASES").map_or(count, |it| it.parse().unwrap());
    for seed in first..first + count {
        let mut random = Rng::with_seed(seed);
        let (graph_nodes, rule_nodes) = [(6, 4), (4, 6), (16, 3), (60, 2)][seed as usize % 4];
        let graph = random::graph(&mut random, graph_nodes);
        let rule = random::rule(&mut random, rule_nodes);
        test(&graph, &rule, &mut random, &format!("seed {seed}: {rule}"));
    }
    count
}

fn assignment(rule: &Dependency, found: Match<'_>) -> Assignment {
    let nodes = (0..rule.pattern.nodes.len()).map(|index| found.node(index).0);
    let edges = rule.pattern.edges.iter().enumerate();
    let edges = edges.filter(|(_, edge)| edge.name.is_some());
    nodes
        .chain(edges.map(|(index, _)| found.edge(index).0))
        .collect()
}
