//! Single answers that were worked out from the manual.

use std::ops::ControlFlow;

use kushi_aggregate::{AggregateError, Memo, Stage, aggregate};
use kushi_query::{Answer, Centrality, Query};
use kushi_value::Value;

use crate::random::query;
use crate::{answer, graph, papers, run};

const AUTHORS: &str = "facts a match (a:Author)-[:WROTE]->(p:Paper)";
const COAUTHORS: &str = "link a -- b via (a)-[:WROTE]->(:Paper)<-[:WROTE]-(b)";

fn counts(answer: &Answer) -> Vec<String> {
    (answer
        .groups
        .iter()
        .map(|it| format!("{}: {}", it.title(), it.count)))
    .collect()
}

fn links(answer: &Answer) -> Vec<(u32, u32, u64, u64)> {
    (answer
        .links
        .iter()
        .map(|it| (it.from, it.to, it.pairs, it.matches)))
    .collect()
}

#[test]
fn drilling_into_one_group_keeps_the_others_coarse() {
    let coarse = query(&format!("{AUTHORS} by year(p.date) {COAUTHORS}"));
    let before = run(&papers(), &coarse).unwrap().answer;
    let key = before.key_of(&before.groups[0]);
    let drilled = coarse.drilled_into(&key, &coarse.drill_choices(&key)[0]);
    let after = run(&papers(), &drilled).unwrap().answer;
    assert_eq!(
        counts(&after),
        [
            "2010 · 2010-Q1: 1",
            "2010 · 2010-Q1, 2010-Q3: 1",
            "2010 · 2010-Q3: 1",
            "2010, 2016: 1",
            "2016: 1"
        ]
    );
    assert_eq!(
        links(&after),
        [
            (0, 1, 1, 1),
            (1, 2, 1, 1),
            (1, 3, 1, 1),
            (2, 3, 1, 1),
            (3, 4, 1, 1)
        ]
    );
    assert_eq!(drilled.closed(&key), coarse);
}

#[test]
fn by_label_counts_parallel_edges_as_matches() {
    let graph = graph(
        "CREATE (a:A)-[:R]->(b:B:A), (a)-[:R]->(b), (a)-[:S]->(b), (b)-[:R]->(), (a)-[:R]->(a)",
    );
    let answer = run(&graph, &Query::by_label()).unwrap().answer;
    assert_eq!(counts(&answer), ["[]: 1", "A: 1", "A + B: 1"]);
    assert_eq!(links(&answer), [(1, 2, 1, 3), (2, 0, 1, 1)]);
}

#[test]
fn only_a_symmetric_pattern_has_mirror_images() {
    let graph = graph("CREATE (a)-[:R]->(b), (b)-[:R]->(a)");
    for (via, matches) in [
        ("(a)-[:R]->(b)", 2),
        ("(a)-[:R]-(b)", 1),
        ("(a)-[r:R]-(b)", 2),
        ("(a)-[:R]->(b)-[:R]->(a)", 1),
    ] {
        let answer = answer(&graph, &format!("facts x match (x) link a -- b via {via}"));
        assert_eq!(links(&answer), [(0, 0, 1, matches)], "{via}");
    }
}

#[test]
fn buckets_of_decimals_and_of_large_integers_are_exact() {
    let graph =
        graph("CREATE ({f: 7.3, i: 9007199254740993}), ({f: 0.35, i: -1}), ({f: -0.05, i: 'x'})");
    assert_eq!(
        counts(&answer(&graph, "facts x match (x) by bucket(x.f, 0.1)")),
        ["-0.1: 1", "0.3: 1", "7.3: 1"]
    );
    assert_eq!(
        counts(&answer(&graph, "facts x match (x) by bucket(x.i, 3)")),
        ["-3: 1", "9007199254740993: 1", "null: 1"]
    );
}

#[test]
fn a_sum_of_integers_is_exact_until_it_overflows() {
    let graph = graph("CREATE ({a: 9007199254740993, b: 9223372036854775807}), ({a: 2, b: 1})");
    let answer = answer(
        &graph,
        "facts x match (x) measure sum(x.a), sum(x.b), sum(x.c), avg(x.c)",
    );
    let expected = [
        Some(Value::Int(9007199254740995)),
        Some(2_f64.powi(63).into()),
        Some(0.into()),
        None,
    ];
    assert_eq!(answer.groups[0].measures, expected);
}

#[test]
fn a_sum_of_text_names_the_measure_and_the_value() {
    let error = run(&papers(), &query(&format!("{AUTHORS} measure avg(a.name)"))).unwrap_err();
    assert_eq!(
        error.to_string(),
        "`avg(a.name)` needs numbers, but met \"Ana\""
    );
}

#[test]
fn a_query_that_was_built_wrongly_is_refused() {
    let wrong = Query {
        facts: "nobody".to_owned(),
        ..Query::by_label()
    };
    assert_eq!(
        run(&papers(), &wrong).unwrap_err().to_string(),
        "the pattern has no variable `nobody`"
    );
}

#[test]
fn too_many_links_are_refused() {
    let mut builder = kushi_graph::GraphBuilder::new();
    let hubs = [(); 2].map(|()| builder.add_node("", ["Hub"], []));
    for number in 0..1500 {
        let leaf = builder.add_node("", ["Leaf"], [("n", kushi_value::ValueRef::Int(number))]);
        for hub in hubs {
            builder.add_edge("", "R", hub, leaf, []);
        }
    }
    let query = query("facts h match (h:Hub)-[]->(l) by each l.n link a -> b via (a), (b)");
    assert_eq!(
        run(&builder.finish(), &query).unwrap_err(),
        AggregateError::TooManyLinks
    );
}

#[test]
fn every_stage_can_be_cancelled() {
    let query = query(&format!(
        "{AUTHORS} by a.gender {COAUTHORS} measure max(betweenness)"
    ));
    let central = Stage::Centrality(Centrality::Betweenness);
    for last in [
        Stage::Matching,
        Stage::Grouping,
        Stage::Linking,
        central,
        Stage::Measuring,
    ] {
        let stop = &mut |stage, _| {
            if stage == last {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let outcome = aggregate(&papers(), &query, &mut Memo::default(), stop);
        assert_eq!(outcome.unwrap_err(), AggregateError::Cancelled, "{last}");
    }
}

#[test]
fn centralities_are_kept_only_while_the_fact_graph_stays() {
    let mut memo = Memo::default();
    let mut computes = |clause: &str| {
        let query = query(&format!(
            "{AUTHORS} {clause} {COAUTHORS} measure sum(betweenness)"
        ));
        let mut computed = false;
        let watch = &mut |stage, _| {
            computed |= matches!(stage, Stage::Centrality(_));
            ControlFlow::Continue(())
        };
        let found = aggregate(&papers(), &query, &mut memo, watch)
            .unwrap()
            .answer;
        assert_eq!(found, run(&papers(), &query).unwrap().answer);
        computed
    };
    assert!(computes("by year(p.date)"));
    assert!(!computes("by month(p.date)"));
    assert!(computes("where year(p.date) = 2010"));
}

#[test]
fn a_sample_is_named_as_one_and_is_exact_when_it_takes_every_fact() {
    let answer = answer(
        &papers(),
        &format!("{AUTHORS} {COAUTHORS} measure sum(sampled_betweenness(5))"),
    );
    assert_eq!(answer.group_measures, ["sum(sampled_betweenness(5))"]);
    assert_eq!(answer.groups[0].measures, [Some(6.0.into())]);
}

#[test]
fn an_opened_group_has_its_data() {
    let query = query(&format!(
        "{AUTHORS} by year(p.date) {COAUTHORS} measure max(closeness)"
    ));
    let opened = run(&papers(), &query).unwrap().open(&papers(), 1, 10);
    let [dee, first, second] = &opened.nodes[..] else {
        panic!("{opened:?}")
    };
    assert!(dee.is_fact && dee.properties.contains(&("name".to_owned(), "Dee".into())));
    assert_eq!(dee.centralities, [("closeness".to_owned(), 0.2)]);
    assert_eq!([&first.labels[..], &second.labels[..]], [["Paper"]; 2]);
    let edges = Vec::from_iter(
        opened
            .edges
            .iter()
            .map(|it| (it.from, it.edge_type.as_str(), it.to)),
    );
    assert_eq!(edges, [(0, "WROTE", 1), (0, "WROTE", 2)]);
}
