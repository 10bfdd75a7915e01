//! Migrations into Neo4j, live and by `neo4j-admin`.

use std::process::{Command, Stdio};

use kushi_graph::Graph;

use super::servers::Migration;
use crate::companion::{Run, Scratch, kushi, root};
use crate::server::{Server, command, wait_until};

const SHOP: &str = "tests/cases/shop.sql";

/// Large enough to be killed halfway, with twin rows and parallel edges that a merge would join.
const LARGE: &str = "PRAGMA foreign_keys = ON;
    CREATE TABLE person (id INTEGER PRIMARY KEY, name TEXT, boss INTEGER REFERENCES person);
    CREATE TABLE knows (one INTEGER REFERENCES person, other INTEGER REFERENCES person);
    CREATE TABLE visit (person_id INTEGER REFERENCES person, page TEXT);
    WITH n (i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 7999) INSERT INTO person SELECT i, 'p' || i, i / 7 FROM n;
    INSERT INTO knows SELECT id, id * 31 % 8000 FROM person, (SELECT 1 UNION SELECT 2 UNION SELECT 3);
    INSERT INTO visit SELECT id / 2, 'home' FROM person;";

pub fn exported(server: &Server) -> Graph {
    let lines = server
        .kushi(&["convert", "--graph", &server.uri, "--to", "-"])
        .succeeded();
    kushi_formats::load([("graph.jsonl", lines)]).unwrap().graph
}

#[test]
#[ignore = "needs Neo4j"]
fn neo4j_holds_every_type_and_passes_the_check() {
    let (server, scratch) = (Server::take(), Scratch::new());
    for source in [SHOP, "tests/sql/postgres.sql"] {
        server.wipe();
        let (expected, model) = (Migration::of(source, &[]), scratch.path("model.eer"));
        let reconciliation = server
            .kushi(&["migrate", source, "--to", &server.uri, "--model", &model])
            .succeeded();
        assert_eq!(reconciliation, expected.reconciliation);
        assert_eq!(exported(&server).difference(&expected.graph), None);
        server
            .kushi(&["check", &model, "--graph", &server.uri])
            .succeeded();
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn a_run_that_is_killed_and_started_again_ends_with_the_same_graph() {
    let (server, scratch) = (Server::take(), Scratch::new());
    let source = scratch.file("large.sql", LARGE);
    let arguments = ["migrate", &source, "--to", &server.uri];
    for pattern in ["(:person)", "()-->()"] {
        let mut run = command(&arguments).stdout(Stdio::null()).spawn().unwrap();
        wait_until("the run is under way", || {
            server.count(&format!("MATCH {pattern} RETURN count(*)")) > 0
        });
        run.kill().unwrap();
        assert!(
            !run.wait().unwrap().success(),
            "the run ended before it was killed"
        );
    }
    server.kushi(&arguments).succeeded();
    assert_eq!(
        exported(&server).difference(&Migration::of(&source, &[]).graph),
        None
    );
}

#[test]
#[ignore = "needs Neo4j"]
fn other_data_in_the_target_is_not_harmed() {
    let server = Server::take();
    server.load("CREATE (:customer {id: 708663653625634816, other: true})-[:wishes]->(:product {sku: '7', other: true});\n");
    let before = exported(&server);

    let reconciliation = server
        .kushi(&["migrate", SHOP, "--to", &server.uri])
        .succeeded();
    assert!(
        reconciliation.contains("11 nodes and 10 edges: every row"),
        "{reconciliation}"
    );
    assert_eq!(
        server.count("MATCH (a)--(b) WHERE a.other AND b.other IS NULL RETURN count(*)"),
        0
    );
    server
        .write("MATCH (n) WHERE n.other IS NULL DETACH DELETE n")
        .unwrap();
    assert_eq!(exported(&server).difference(&before), None);
}

#[test]
#[ignore = "needs Neo4j's jars"]
fn neo4j_admin_imports_the_csv() {
    let scratch = Scratch::new();
    let folder = scratch.path("csv");
    kushi(&["migrate", SHOP, "--to", &folder]).succeeded();
    let mut admin = Command::new(root().join("scripts/neo4j"));
    admin
        .args([
            "admin",
            &scratch.path("home"),
            "database",
            "import",
            "full",
            "@import.args",
        ])
        .current_dir(folder);
    let report = Run::of(&mut admin).succeeded();
    assert!(
        report.contains("  11 nodes\n  10 relationships\n  36 properties"),
        "{report}"
    );
}
