//! The Cypher of random rules, against brute force. `KUSHI_CASES` asks for more rounds.

use fastrand::Rng;
use kushi_bolt::{Access, Datum, Problem};
use kushi_cypher::quote;
use kushi_ged::Dependency;
use kushi_graph::{Graph, KeyId, ValueRef};
use kushi_schema::{CompiledDependency, Demand, Rule};

use super::oracle::{self, Assignment};
use super::{is_accepted, random};
use crate::companion::Scratch;
use crate::server::Server;

#[test]
#[ignore = "needs Neo4j"]
fn the_queries_find_the_violations_of_brute_force() {
    let server = Server::take();
    let mut broken = 0;
    for seed in 0..rounds(4) {
        let mut random = Rng::with_seed(seed);
        let graph = random::graph(&mut random, 8);
        server.write("MATCH (n) DETACH DELETE n").unwrap();
        server.write(creation(&graph)).unwrap();
        for _ in 0..8 {
            let rule = random::rule(&mut random, 3);
            let compiled = compiled(&rule);
            let mut expected = oracle::violations(&graph, &rule);
            broken += usize::from(!expected.is_empty());
            let found = rows(&server, &compiled, &compiled.violations);
            assert_eq!(found, expected, "seed {seed}: {rule}\n{}", creation(&graph));

            // Every third node and edge counts as touched.
            expected.retain(|it| touches(&graph, &rule, it));
            let touching = (compiled.violations_touching)
                .replace(
                    "$nodes",
                    "COLLECT { MATCH (n) WHERE n.id % 3 = 2 RETURN n }",
                )
                .replace(
                    "$edges",
                    "COLLECT { MATCH ()-[e]->() WHERE e.id % 3 = 2 RETURN e }",
                );
            let found = rows(&server, &compiled, &touching);
            assert_eq!(found, expected, "seed {seed}: {rule}\n{}", creation(&graph));
        }
    }
    assert!(broken >= 8, "only {broken} rules were broken");
}

#[test]
#[ignore = "needs Neo4j"]
fn negative_zero_is_not_less_than_zero() {
    let server = Server::take();
    server.write("CREATE ({id: 0, a: -0.0, b: 0})").unwrap();
    let text = "rule less { match (x) when x.a < x.b then false }
                rule least { match (x) then x.a >= 0 and x.b <= x.a }";
    let document = kushi_ged::analyze(text, &Default::default());
    let count = |rule| {
        let compiled = compiled(rule);
        rows(&server, &compiled, &compiled.violations).len()
    };
    assert_eq!(Vec::from_iter(document.rules().map(count)), [0, 0]);
}

#[test]
#[ignore = "needs Neo4j"]
fn the_trigger_refuses_a_random_write_exactly_if_the_audit_would_fail() {
    let server = Server::take();
    let scratch = Scratch::new();
    let mut verdicts = [0, 0];
    for seed in 0..rounds(3) {
        let mut random = Rng::with_seed(seed);
        let samples = [(); 4].map(|()| random::graph(&mut random, 3));
        let is_easily_broken = |rule: &Dependency| {
            samples
                .iter()
                .all(|graph| !oracle::violations(graph, rule).is_empty())
        };
        let rule = std::iter::repeat_with(|| random::rule(&mut random, 3))
            .find(|rule| rule.pattern.nodes.len() > 1 && is_easily_broken(rule))
            .unwrap();
        server.write("MATCH (n) DETACH DELETE n").unwrap();
        let file = scratch.file("random.ged", rule.to_string());
        server
            .kushi(&["apply", &file, "--uri", &server.uri])
            .succeeded();
        let audit = format!("{}\nRETURN count(*)", compiled(&rule).violations);
        for _ in 0..30 {
            let write = write(&mut random);
            let mut holds = None;
            let outcome = server.transaction(Access::Write, |transaction| {
                transaction.run(&write)?;
                holds = Some(transaction.run(&audit)?.scalar().as_integer() == Some(0));
                Ok::<_, Problem>(())
            });
            let accepted = is_accepted(outcome, &rule.name);
            assert_eq!(Some(accepted), holds, "seed {seed}: {rule}\n{write}");
            verdicts[usize::from(accepted)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count >= 5), "{verdicts:?}");
}

fn rounds(usual: u64) -> u64 {
    std::env::var("KUSHI_CASES").map_or(usual, |text| text.parse().unwrap())
}

fn compiled(rule: &Dependency) -> CompiledDependency {
    match Rule::from(rule).demand {
        Demand::Dependency(compiled) => *compiled,
        other => panic!("{other:?}"),
    }
}

/// The rows that `clauses` leave, in order. Each must have a message.
fn rows(server: &Server, compiled: &CompiledDependency, clauses: &str) -> Vec<Assignment> {
    let ids = compiled
        .bindings
        .iter()
        .map(|it| format!("{}.id", it.variable));
    let ids = Vec::from_iter(ids).join(", ");
    let query = format!(
        "{clauses}\nRETURN [{ids}] AS ids, {} ORDER BY ids",
        compiled.message
    );
    let table = server
        .read(&query)
        .unwrap_or_else(|problem| panic!("{query}\n{problem}"));
    let row = |row: &Vec<Datum>| {
        assert!(row[1].as_str().is_some(), "{query}");
        let ids = row[0].items().iter();
        ids.map(|id| id.as_integer().unwrap() as u32).collect()
    };
    table.rows.iter().map(row).collect()
}

fn touches(graph: &Graph, rule: &Dependency, assignment: &Assignment) -> bool {
    let unnamed = rule.pattern.edges.iter().filter(|edge| edge.name.is_none());
    let unnamed = unnamed.flat_map(|edge| oracle::edges(graph, edge, assignment));
    assignment
        .iter()
        .copied()
        .chain(unnamed)
        .any(|id| id % 3 == 2)
}

/// The statement that creates `graph`, with each element's index as its `id`.
fn creation(graph: &Graph) -> String {
    let map = |id: u32, properties: Vec<(KeyId, ValueRef<'_>)>| {
        let entries = properties.into_iter().map(|(key, value)| {
            format!(
                ", {}: {}",
                quote::name(graph.key_name(key)),
                value.cypher_literal()
            )
        });
        format!("{{id: {id}{}}}", String::from_iter(entries))
    };
    let nodes = graph.nodes().map(|node| {
        let labels = graph.node_labels(node).iter();
        let labels = labels.map(|&it| format!(":{}", quote::name(graph.label_name(it))));
        let map = map(node.0, graph.node_properties(node).collect());
        format!("(n{}{} {map})", node.0, String::from_iter(labels))
    });
    let edges = graph.edges().map(|edge| {
        let (from, to) = graph.ends(edge);
        let edge_type = quote::name(graph.type_name(graph.edge_type(edge)));
        let map = map(edge.0, graph.edge_properties(edge).collect());
        format!("(n{})-[:{edge_type} {map}]->(n{})", from.0, to.0)
    });
    format!("CREATE {}", Vec::from_iter(nodes.chain(edges)).join(",\n"))
}

/// One change among five nodes, which are created as they are needed.
fn write(random: &mut Rng) -> String {
    let mut name = |names: [&str; 2]| quote::name(names[random.usize(..2)]);
    let (label, edge_type, key) = (
        name(random::LABELS),
        name(random::TYPES),
        name(random::KEYS),
    );
    let value = random::value(random).view().cypher_literal();
    let change = match random.u8(..12) {
        0 | 1 => format!("SET a:{label}"),
        2 => format!("REMOVE a:{label}"),
        3 | 4 => format!("SET a.{key} = {value}"),
        5 => format!("REMOVE a.{key}"),
        6 | 7 => format!(
            "MERGE (b {{id: {}}}) CREATE (a)-[:{edge_type} {{{key}: {value}}}]->(b)",
            random.u8(..5)
        ),
        8 => format!("WITH a MATCH (a)-[e]->() SET e.{key} = {value}"),
        9 => format!("WITH a MATCH (a)-[e]->() REMOVE e.{key}"),
        10 => format!("WITH a MATCH (a)-[e:{edge_type}]->() DELETE e"),
        _ => "DETACH DELETE a".to_owned(),
    };
    format!("MERGE (a {{id: {}}}) {change}", random.u8(..5))
}
