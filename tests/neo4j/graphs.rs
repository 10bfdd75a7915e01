//! Graphs into Neo4j and out of it, by each way that there is.

use std::process::{Command, Stdio};

use kushi_formats::load;

use crate::companion::{Run, Scratch, case, kushi, root};
use crate::server::{Server, command, wait_until};

const VALUES: &str = "tests/cases/values.jsonl";
const OTHER: &str = "CREATE (:A {n: -1})-[:R]->(:Other);\n";

/// Checks that the database holds the graph of these files, and no constraint of Kushi's.
#[track_caller]
fn holds(server: &Server, files: &[(&str, &str)]) {
    let copy = server
        .kushi(&["convert", "--graph", &server.uri, "--to", "-"])
        .succeeded();
    let (copy, expected) = (load([("g.jsonl", copy)]), load(files.iter().copied()));
    assert_eq!(
        expected.unwrap().graph.difference(&copy.unwrap().graph),
        None
    );
    let names = server.texts("SHOW CONSTRAINTS YIELD name");
    assert!(
        !names.iter().any(|it| it.starts_with("KushiImport")),
        "{names:?}"
    );
}

/// A ring of nodes, as JSON Lines.
fn ring(size: usize) -> String {
    let pair = |n| {
        let next = (n + 1) % size;
        format!(
            r#"{{"type":"node","id":{n},"labels":["A"],"properties":{{"n":{n}}}}}
               {{"type":"relationship","label":"R","start":{{"id":{n}}},"end":{{"id":{next}}}}}"#
        )
    };
    (0..size).map(pair).collect()
}

#[test]
#[ignore = "needs Neo4j"]
fn values_come_back_and_a_second_run_adds_nothing() {
    let server = Server::take();
    server.load(OTHER);
    for is_repeat in [false, true] {
        let run = server.kushi(&["convert", "--graph", VALUES, "--to", &server.uri]);
        assert_eq!(
            run.stderr.contains("already holds"),
            is_repeat,
            "{}",
            run.stderr
        );
        holds(
            &server,
            &[("g.jsonl", &case("values.jsonl")), ("other.cypher", OTHER)],
        );
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn a_killed_run_is_made_good_by_the_next() {
    let (server, scratch, text) = (Server::take(), Scratch::new(), ring(10_500));
    let arguments = [
        "convert",
        "--graph",
        &scratch.file("g.jsonl", &text),
        "--to",
        &server.uri,
    ];
    server.load(OTHER);
    let mut child = command(&arguments).stderr(Stdio::null()).spawn().unwrap();
    wait_until("some nodes are written", || {
        server.count("MATCH (n) RETURN count(n)") > 2
    });
    child.kill().unwrap();
    child.wait().unwrap();
    server.kushi(&arguments).succeeded();
    holds(&server, &[("g.jsonl", &text), ("other.cypher", OTHER)]);
}

#[test]
#[ignore = "needs Neo4j"]
fn a_refused_run_is_undone() {
    let (server, scratch) = (Server::take(), Scratch::new());
    server
        .write("CREATE CONSTRAINT FOR ()-[r:R]-() REQUIRE r.n IS UNIQUE")
        .unwrap();
    server.load(OTHER);
    let path = scratch.file("g.cypher", "CREATE (a:A)-[:R {n: 1}]->(a)-[:R {n: 1}]->(a)");
    let message = server
        .kushi(&["convert", "--graph", &path, "--to", &server.uri])
        .failed(2);
    assert!(message.contains("already exists"), "{message}");
    holds(&server, &[("other.cypher", OTHER)]);
}

#[test]
#[ignore = "needs Neo4j"]
fn cypher_shell_runs_the_script() {
    let (server, scratch) = (Server::take(), Scratch::new());
    kushi(&[
        "convert",
        "--graph",
        VALUES,
        "--to",
        &scratch.path("g.cypher"),
    ])
    .succeeded();
    server.cypher_shell(&scratch.path("g.cypher")).succeeded();
    holds(&server, &[("g.jsonl", &case("values.jsonl"))]);
}

#[test]
#[ignore = "needs Neo4j"]
fn exports_by_apoc_are_read() {
    let server = Server::take();
    server.load(&case("town.cypher"));
    for (name, call) in [
        ("g.json", "json.all(null, {stream: true}) YIELD data"),
        (
            "g.graphml",
            "graphml.all(null, {stream: true, useTypes: true}) YIELD data",
        ),
        (
            "g.cypher",
            "cypher.all(null, {stream: true}) YIELD cypherStatements",
        ),
    ] {
        holds(
            &server,
            &[(
                name,
                &server.texts(&format!("CALL apoc.export.{call}")).concat(),
            )],
        );
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn neo4j_admin_imports_the_csv() {
    let scratch = Scratch::new();
    let run = kushi(&["convert", "--graph", VALUES, "--to", &scratch.path("csv")]);
    assert!(
        run.stderr.contains("will leave out \"none\""),
        "{}",
        run.stderr
    );
    assert!(
        run.stderr.contains("brackets in the name \"size (cm)\""),
        "{}",
        run.stderr
    );
    let mut admin = Command::new(root().join("scripts/neo4j"));
    admin.args([
        "admin",
        &scratch.path("home"),
        "database",
        "import",
        "full",
        "@import.args",
    ]);
    let report = Run::of(admin.current_dir(scratch.path("csv"))).succeeded();
    assert!(
        report.contains("4 nodes\n  4 relationships\n  33 properties"),
        "{report}"
    );
}
