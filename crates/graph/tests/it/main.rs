//! The graph against the plain lists that it was built from.
#![allow(clippy::unwrap_used)]

use std::collections::{BTreeMap, BTreeSet};

use kushi_graph::{Direction, Graph, GraphBuilder, NodeId, Value, ValueRef};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

type Properties = Vec<(&'static str, Value)>;
type Node = (Vec<&'static str>, Properties);
type Edge = (u32, &'static str, u32, Properties);

const NAMES: &[&str] = &["a", "b", "c", "$lock", "`"];

fn values() -> Vec<Value> {
    let list = |item: Value| Value::List(vec![item]);
    let mut values: Vec<Value> = vec![1.into(), "1".into(), "".into(), true.into(), 0.into()];
    values.extend([1.0, 0.5, -0.0, f64::NAN, 9_007_199_254_740_992.0].map(Value::from));
    values.extend([9_007_199_254_740_993.into(), Value::Bytes(vec![1])]);
    values.extend([list(1.into()), list(1.0.into()), list(f64::NAN.into())]);
    values
}

fn lists() -> impl Strategy<Value = (Vec<Node>, Vec<Edge>)> {
    let properties = || vec((select(NAMES), select(values())), 0..3);
    vec((vec(select(&NAMES[..2]), 0..3), properties()), 1..40).prop_flat_map(move |nodes| {
        let end = 0..nodes.len() as u32;
        (
            Just(nodes),
            vec((end.clone(), select(&NAMES[..3]), end, properties()), 0..80),
        )
    })
}

fn views(properties: &Properties) -> impl Iterator<Item = (&str, ValueRef<'_>)> {
    properties.iter().map(|(key, value)| (*key, value.view()))
}

fn build(nodes: &[Node], edges: &[Edge]) -> Graph {
    let mut builder = GraphBuilder::new();
    for (labels, properties) in nodes {
        builder.add_node("", labels.iter().copied(), views(properties));
    }
    for (from, edge_type, to, properties) in edges {
        builder.add_edge("", edge_type, NodeId(*from), NodeId(*to), views(properties));
    }
    builder.finish()
}

proptest! {
    #![proptest_config(Config { cases: 64, failure_persistence: None, rng_seed: RngSeed::Fixed(5), ..Config::default() })]

    #[test]
    fn nodes_keep_their_labels_and_properties((nodes, edges) in lists()) {
        let graph = build(&nodes, &edges);
        for (node, (labels, properties)) in graph.nodes().zip(&nodes) {
            let found = graph.node_labels(node).iter().map(|&label| graph.label_name(label));
            assert_eq!(found.collect::<BTreeSet<_>>(), labels.iter().copied().collect());
            let expected: BTreeMap<_, _> = views(properties).collect();
            let found = graph.node_properties(node).map(|(key, value)| (graph.key_name(key), value));
            assert_eq!(found.collect::<BTreeMap<_, _>>(), expected);
            for key in graph.keys() {
                assert_eq!(graph.node_value(node, key), expected.get(graph.key_name(key)).copied());
            }
        }
        for label in graph.labels() {
            let expected: Vec<_> = graph.nodes().filter(|&node| graph.has_label(node, label)).collect();
            assert_eq!(graph.nodes_with_label(label), expected);
        }
        for set in graph.label_sets() {
            for column in graph.node_columns(set) {
                let members = graph.nodes_in_set(set).iter();
                let expected: Vec<_> = members.filter_map(|&node| Some((node, graph.node_value(node, column.key())?))).collect();
                assert_eq!(column.values().collect::<Vec<_>>(), expected);
                assert_eq!(column.count(), expected.len());
            }
        }
    }

    #[test]
    fn adjacency_is_the_sorted_edge_list((nodes, edges) in lists()) {
        let graph = build(&nodes, &edges);
        for (edge, (from, edge_type, to, properties)) in graph.edges().zip(&edges) {
            let edge_type = graph.find_type(edge_type).unwrap();
            let same = |&other: &_| graph.ends(other) == (NodeId(*from), NodeId(*to));
            let parallel: Vec<_> = graph.edges_of_type(edge_type).iter().copied().filter(same).collect();
            assert!(parallel.contains(&edge));
            assert_eq!(graph.edges_between(NodeId(*from), edge_type, NodeId(*to)), parallel);
            let found = graph.edge_properties(edge).map(|(key, value)| (graph.key_name(key), value));
            assert_eq!(found.collect::<BTreeMap<_, _>>(), views(properties).collect());
        }
        for node in graph.nodes() {
            let arriving = graph.edges().filter(|&edge| graph.ends(edge).1 == node);
            let mut expected: Vec<_> = arriving.map(|edge| (graph.edge_type(edge), (graph.ends(edge).0, edge))).collect();
            expected.sort();
            let runs = graph.neighbours(node, Direction::In).by_type();
            let found = runs.flat_map(|(edge_type, run)| run.iter().map(move |entry| (edge_type, entry)));
            assert_eq!(found.collect::<Vec<_>>(), expected);
        }
    }

    #[test]
    fn order_makes_no_difference_but_a_missing_edge_does((mut nodes, mut edges) in lists()) {
        let graph = build(&nodes, &edges);
        let last = nodes.len() as u32 - 1;
        nodes.reverse();
        edges.reverse();
        edges.iter_mut().for_each(|edge| (edge.0, edge.2) = (last - edge.0, last - edge.2));
        assert_eq!(graph.difference(&build(&nodes, &edges)), None);
        if edges.pop().is_some() {
            assert!(graph.difference(&build(&nodes, &edges)).is_some());
        }
    }
}

#[test]
fn codes_compare_as_their_values_do() {
    let nodes: Vec<Node> = values()
        .into_iter()
        .map(|value| (vec![], vec![("v", value)]))
        .collect();
    let graph = build(&nodes, &[]);
    let key = graph.find_key("v").unwrap();
    let pair = |node| {
        (
            graph.node_value(node, key).unwrap(),
            graph.node_code(node, key).unwrap(),
        )
    };
    for (a, a_code) in graph.nodes().map(pair) {
        assert_eq!(graph.find_code(a), Some(a_code));
        assert_eq!(graph.decode(a_code).key(), a.key());
        for (b, b_code) in graph.nodes().map(pair) {
            assert_eq!(a_code == b_code, a.key() == b.key(), "{a} and {b}");
            assert_eq!(a_code.equals(b_code), a.equals(b), "{a} and {b}");
        }
    }
    assert_eq!(graph.find_code(ValueRef::String("absent")), None);
}

#[test]
fn a_difference_names_an_element() {
    let with = |value: Value| build(&[(vec!["A"], vec![("v", value)])], &[]);
    let difference = with(1.into()).difference(&with(1.0.into()));
    assert_eq!(difference.unwrap(), "only the first graph has (0:A {v: 1})");
    let shaped = |from| {
        build(
            &vec![(vec![], vec![]); 3],
            &[(0, "T", 1, vec![]), (from, "T", 2, vec![])],
        )
    };
    assert!(shaped(0).difference(&shaped(1)).is_some());
}
