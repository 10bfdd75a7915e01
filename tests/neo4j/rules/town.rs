//! The changes of `town-changes.tsv`, each made alone to the town.

use serde_json::Value;

use super::is_accepted;
use crate::companion::{Run, Scratch, case};
use crate::server::Server;

const RULES: &str = "tests/cases/town.ged";

struct Change {
    rule: String,
    violations: u64,
    statement: String,
}

fn changes() -> Vec<Change> {
    let change = |line: &str| {
        let fields: Vec<&str> = line.split('\t').collect();
        Change {
            rule: fields[0].to_owned(),
            violations: fields[1].parse().unwrap(),
            statement: fields[3].to_owned(),
        }
    };
    let changes: Vec<_> = case("town-changes.tsv")
        .lines()
        .skip(1)
        .map(change)
        .collect();
    assert_eq!(changes.len(), 11);
    changes
}

fn restore(server: &Server) {
    server.write("MATCH (n) DETACH DELETE n").unwrap();
    server.load(&case("town.cypher"));
}

fn check(server: &Server, graph: &str) -> Run {
    server.kushi(&["check", RULES, "--graph", graph, "--format", "json"])
}

/// Each broken rule with its count, which is also its number of examples.
fn broken(run: Run) -> Vec<(String, u64)> {
    let report: Value = serde_json::from_str(&run.stdout).expect(&run.stderr);
    let verdict = |rule: &Value| {
        let count = rule["violations"].as_u64().unwrap();
        assert_eq!(rule["examples"].as_array().unwrap().len() as u64, count);
        (count > 0).then(|| (rule["name"].as_str().unwrap().to_owned(), count))
    };
    let rules = report["rules"].as_array().unwrap();
    let broken: Vec<_> = rules.iter().filter_map(verdict).collect();
    assert_eq!(run.status, i32::from(!broken.is_empty()));
    broken
}

#[test]
#[ignore = "needs Neo4j"]
fn memory_and_the_audit_count_each_change() {
    let server = Server::take();
    let scratch = Scratch::new();
    for (number, change) in changes().into_iter().enumerate() {
        restore(&server);
        server.write(&change.statement).unwrap();
        let expected = (change.violations > 0).then_some((change.rule, change.violations));
        let expected = Vec::from_iter(expected);
        assert_eq!(
            broken(check(&server, &server.uri)),
            expected,
            "{}",
            change.statement
        );

        let export = scratch.path(&format!("{number}.jsonl"));
        let convert = ["convert", "--graph", &server.uri, "--to", &export];
        server.kushi(&convert).succeeded();
        assert_eq!(
            broken(check(&server, &export)),
            expected,
            "{}",
            change.statement
        );
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn the_trigger_refuses_exactly_the_changes_with_violations() {
    let server = Server::take();
    server
        .kushi(&["apply", RULES, "--uri", &server.uri])
        .succeeded();
    for change in changes() {
        restore(&server);
        let accepted = is_accepted(server.write(&change.statement), &change.rule);
        assert_eq!(accepted, change.violations == 0, "{}", change.statement);
    }
    assert_eq!(broken(check(&server, &server.uri)), []);
}
