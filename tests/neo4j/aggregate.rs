//! Aggregating inside Neo4j gives what memory gives.

#[path = "../cli/aggregate_papers.rs"]
mod papers;
#[path = "../../crates/aggregate/tests/it/random.rs"]
mod random;

use std::ops::ControlFlow;

use fastrand::Rng;
use kushi_aggregate::{Memo, aggregate, database};
use kushi_cypher::quote;
use kushi_graph::{Graph, KeyId, ValueRef};
use kushi_query::{Answer, Query};

use crate::companion::case;
use crate::server::Server;

#[test]
#[ignore = "needs Neo4j"]
fn the_papers_give_their_known_answers() {
    check_papers(&Server::take());
}

#[test]
#[ignore = "needs the newest Neo4j"]
fn the_latest_server_gives_the_same_answers() {
    let server = Server::take_latest();
    check_papers(&server);
    compare_on_random_graphs(&server, 1000..1005);
}

/// Planning a statement takes most of the time, so each query meets several graphs.
/// `KUSHI_TEST_SEEDS` asks for more queries.
#[test]
#[ignore = "needs Neo4j"]
fn random_queries_agree_with_memory() {
    let seeds = std::env::var("KUSHI_TEST_SEEDS").map_or(12, |it| it.parse().unwrap());
    compare_on_random_graphs(&Server::take(), 0..seeds);
}

#[test]
#[ignore = "needs Neo4j"]
fn names_and_values_stay_text() {
    let server = Server::take();
    let script = r#"CREATE (a:`A ``}) //` {`k 'x'`: "') RETURN 1 //"})-[:`R ``]` {`n\`: 2}]->(b:`A ``}) //`), (b)-[:`R ``]`]->(a)"#;
    let graph = kushi_formats::load([("graph.cypher", script)])
        .unwrap()
        .graph;
    server.load(&creation(&graph));
    let query = random::query(
        r#"facts key match (key:`A ``}) //`)-[]->(fact) where degree(key, `R ``]`) = 2 by key.`k 'x'`
           drill key.`k 'x'` = ["') RETURN 1 //"] into labels(fact)
           link `a b` -> far via (`a b`)-[`v```:`R ``]`]->(far) measure sum(`v```.`n\`)"#,
    );
    let answer = compare(&server, &graph, &query);
    assert_eq!(
        (answer.groups[0].key.len(), &answer.links[0].measures[..]),
        (2, &[Some(2.into())][..])
    );
}

#[test]
#[ignore = "needs Neo4j"]
fn extreme_values_agree_with_memory() {
    let server = Server::take();
    let script = "CREATE ({n: 9223372036854775807, d: date('0044-03-15'), v: point({x: 1, y: 2})}),
        ({n: 9007199254740993, d: date('+12345-01-01'), v: duration('P1D')}),
        ({n: -9223372036854775807, d: date('-0044-12-15'), v: duration('PT24H')}),
        ({n: 9223372036854775807, d: '2012-02-29', v: localtime('10:00')}),
        ({n: 1e300, d: '2011-02-29', v: '\u{1F600}'}), ({n: -0.0, d: '2011-01-00', v: '\u{FF5E}'}), ({n: 0, d: '2011-', v: ['a']})";
    let graph = kushi_formats::load([("graph.cypher", script)])
        .unwrap()
        .graph;
    server.load(&creation(&graph));
    for clauses in [
        "by bucket(x.n, 10), x.n, quarter(x.d), month(x.d), day(x.d), year(x.d), x.v",
        "where x.n < 1e30 measure sum(x.n), min(x.v), max(x.v), collect(x.v), count_distinct(x.n)",
    ] {
        compare(
            &server,
            &graph,
            &random::query(&format!("facts x match (x) {clauses}")),
        );
    }
}

fn check_papers(server: &Server) {
    server.load(&case("papers.cypher"));
    papers::check(|query| {
        server.kushi(&[
            "aggregate",
            query,
            "--graph",
            &server.uri,
            "--format",
            "json",
        ])
    });
    let text = server
        .kushi(&["aggregate", papers::QUERY, "--graph", &server.uri])
        .succeeded();
    assert!(text.starts_with("5 facts in 3 groups"), "{text}");
}

fn compare_on_random_graphs(server: &Server, seeds: std::ops::Range<u64>) {
    let mut links = 0;
    for seed in seeds {
        let rng = &mut Rng::with_seed(seed);
        let (mut query, _) = random::any_query(rng);
        for round in 0..4 {
            let graph = random::graph(rng);
            server.write("MATCH (n) DETACH DELETE n").unwrap();
            server.load(&creation(&graph));
            for _ in 0..if round == 0 { seed % 3 } else { 0 } {
                query = random::drilled(rng, &query, &in_memory(&graph, &query));
            }
            links += compare(server, &graph, &query).links.len();
        }
    }
    assert!(links > 0, "no case had a link");
}

fn in_memory(graph: &Graph, query: &Query) -> Answer {
    let go_on = &mut |_, _| ControlFlow::Continue(());
    aggregate(graph, query, &mut Memo::default(), go_on)
        .unwrap()
        .answer
}

#[track_caller]
fn compare(server: &Server, graph: &Graph, query: &Query) -> Answer {
    let read = |statement: &str| {
        let table = server
            .read(statement)
            .unwrap_or_else(|problem| panic!("{query}\n{statement}\n{problem}"));
        Ok::<_, kushi_aggregate::AggregateError>(table.rows)
    };
    let context = format!("{query}\n{}", creation(graph));
    let found = database::aggregate(query, read, &mut |_, _| ControlFlow::Continue(()));
    let found = found.unwrap_or_else(|error| panic!("{context}\n{error}"));
    random::assert_same(&found, &in_memory(graph, query), &context);
    found
}

/// The statement that makes `graph`.
fn creation(graph: &Graph) -> String {
    let map = |properties: &mut dyn Iterator<Item = (KeyId, ValueRef<'_>)>| {
        let entries = properties.map(|(key, it)| {
            format!(
                "{}: {}",
                quote::name(graph.key_name(key)),
                it.cypher_literal()
            )
        });
        format!("{{{}}}", Vec::from_iter(entries).join(", "))
    };
    let nodes = graph.nodes().map(|node| {
        let labels = graph
            .node_labels(node)
            .iter()
            .map(|&it| format!(":{}", quote::name(graph.label_name(it))));
        format!(
            "(n{}{} {})",
            node.0,
            String::from_iter(labels),
            map(&mut graph.node_properties(node))
        )
    });
    let edges = graph.edges().map(|edge| {
        let ((from, to), name) = (
            graph.ends(edge),
            quote::name(graph.type_name(graph.edge_type(edge))),
        );
        format!(
            "(n{})-[:{name} {}]->(n{})",
            from.0,
            map(&mut graph.edge_properties(edge)),
            to.0
        )
    });
    format!("CREATE {}", Vec::from_iter(nodes.chain(edges)).join(",\n"))
}
