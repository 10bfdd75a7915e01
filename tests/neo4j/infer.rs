//! Inference inside Neo4j gives what it gives in memory.

#[path = "../../crates/infer/tests/it/awkward_graph.rs"]
mod awkward_graph;

use kushi_bolt::{Datum, Statement};
use kushi_graph::{Graph, KeyId, ValueRef};
use kushi_infer::{InferDatabase, Inference, summarize, summarize_database};

pub use self::awkward_graph::awkward_graph;
use crate::companion::{case, kushi};
use crate::proxy::Proxy;
use crate::server::Server;

const STORE: &str = "CALL { UNWIND $nodes AS n CALL apoc.create.node(n[0], n[1]) YIELD node RETURN collect(node) AS nodes } \
    UNWIND $edges AS e CALL apoc.create.relationship(nodes[e[0]], e[1], e[2], nodes[e[3]]) YIELD rel RETURN count(*)";

/// Makes `graph` all that the server holds.
pub fn store(server: &Server, graph: &Graph) {
    let map = |properties: &mut dyn Iterator<Item = (KeyId, ValueRef<'_>)>| {
        Datum::Map(
            properties
                .map(|(key, value)| (graph.key_name(key).to_owned(), value.to_value().into()))
                .collect(),
        )
    };
    let nodes = graph.nodes().map(|node| {
        let labels = graph
            .node_labels(node)
            .iter()
            .map(|&label| graph.label_name(label).into());
        Datum::List(vec![
            Datum::List(labels.collect()),
            map(&mut graph.node_properties(node)),
        ])
    });
    let edges = graph.edges().map(|edge| {
        let ((from, to), edge_type) = (graph.ends(edge), graph.type_name(graph.edge_type(edge)));
        Datum::List(vec![
            i64::from(from.0).into(),
            edge_type.into(),
            map(&mut graph.edge_properties(edge)),
            i64::from(to.0).into(),
        ])
    });
    let statement = Statement::new(STORE)
        .with("nodes", Datum::List(nodes.collect()))
        .with("edges", Datum::List(edges.collect()));
    server.write("MATCH (n) DETACH DELETE n").unwrap();
    server.write(statement).unwrap();
}

#[test]
#[ignore = "needs Neo4j"]
fn awkward_graphs_have_the_same_summary() {
    let server = Server::take();
    for seed in 0..60 {
        let graph = awkward_graph(seed);
        store(&server, &graph);
        let inside = summarize_database(
            |statement| server.read(statement).map(|table| table.into_values()),
            |_, _| {},
        );
        assert_eq!(inside.unwrap(), summarize(&graph, |_, _| {}), "seed {seed}");
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn the_proxy_gives_every_format_and_the_drift() {
    let (server, model) = (Server::take(), case("library.eer"));
    let graph = (0..)
        .map(awkward_graph)
        .find(|graph| graph.edge_count() > 20)
        .unwrap();
    store(&server, &graph);
    let proxy = Proxy::to(&server.uri);
    let expected = Inference::of(&summarize(&graph, |_, _| {}))
        .everything(Some(kushi_eer::analyze(&model).model()));
    let request = InferDatabase {
        session: proxy.session.clone(),
        model: Some(model),
    };
    assert_eq!(proxy.served.run(&request).1, Ok(expected));
}

#[test]
#[ignore = "needs Neo4j"]
fn bytes_are_not_taken_for_a_list_of_integers() {
    let server = Server::take();
    let create = Statement::new("CREATE (:A {bytes: $bytes, list: [1, 2]})");
    server
        .write(create.with("bytes", kushi_graph::Value::Bytes(vec![1, 200])))
        .unwrap();
    let model = server.kushi(&["infer", "--graph", &server.uri]).succeeded();
    assert!(
        model.contains("bytes: bytes\n") && model.contains("list: int <1,n>"),
        "{model}"
    );
}

#[test]
#[ignore = "needs Neo4j"]
fn the_command_writes_the_same_for_a_database_and_a_file() {
    compare_commands(&Server::take());
}

#[test]
#[ignore = "needs Neo4j"]
fn the_latest_server_needs_no_apoc() {
    compare_commands(&Server::take_latest());
}

fn compare_commands(server: &Server) {
    server.load(&case("library.cypher"));
    for format in ["eer", "json-schema", "pg-schema"] {
        let inside = server.kushi(&["infer", "--graph", &server.uri, "--format", format]);
        let in_memory = kushi(&[
            "infer",
            "--graph",
            "tests/cases/library.cypher",
            "--format",
            format,
        ]);
        assert_eq!(inside.succeeded(), in_memory.succeeded());
    }
}
