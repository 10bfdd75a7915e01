//! The in-memory checker, held against the cases and against the audit inside Neo4j.

mod damage;

use std::collections::HashSet;

use kushi_check::{CheckDatabase, Report};
use kushi_eer::Strictness;
use kushi_infer::{Inference, summarize};
use kushi_protocol::Export;

use self::damage::damaged;
use crate::companion::{Run, Scratch, case, kushi};
use crate::infer::{awkward_graph, store};
use crate::proxy::Proxy;
use crate::server::Server;

const LIBRARY: &str = "tests/cases/library.eer";

/// All that both ways of checking promise to agree on.
fn verdicts(report: &Report) -> (u64, u64, Vec<(&str, u64, usize)>) {
    let rules = report
        .rules
        .iter()
        .map(|rule| (&*rule.name, rule.violations, rule.examples.len()));
    (report.nodes, report.edges, rules.collect())
}

/// A copy of a database keeps the ids of its nodes.
fn offending_nodes(report: &Report) -> HashSet<(&str, &str)> {
    let rules = report.rules.iter();
    let first = rules.flat_map(|rule| {
        rule.examples
            .iter()
            .map(|example| (&*rule.name, &example.bindings[0]))
    });
    first
        .filter(|(_, it)| it.variable == "node")
        .map(|(rule, it)| (rule, &*it.id))
        .collect()
}

#[track_caller]
fn report(run: Run) -> Report {
    let report: Report = serde_json::from_str(&run.stdout).expect(&run.stderr);
    assert_eq!(run.status, i32::from(report.violations() > 0));
    report
}

#[test]
#[ignore = "needs Neo4j"]
fn exactly_the_refused_library_writes_leave_a_violation() {
    let (server, scratch, writes) = (Server::take(), Scratch::new(), case("library-writes.tsv"));
    let file = scratch.path("graph.jsonl");
    for line in writes.lines().skip(1) {
        let [verdict, why, statement] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        server.write("MATCH (n) DETACH DELETE n").unwrap();
        server.load(&case("library.cypher"));
        server.write(statement).unwrap();
        let _ = std::fs::remove_file(&file);
        server
            .kushi(&["convert", "--graph", &server.uri, "--to", &file])
            .succeeded();
        let in_memory = report(kushi(&[
            "check", LIBRARY, "--graph", &file, "--format", "json",
        ]));
        assert_eq!(in_memory.violations() > 0, verdict == "refuse", "{why}");
        let inside =
            report(server.kushi(&["check", LIBRARY, "--graph", &server.uri, "--format", "json"]));
        assert_eq!(verdicts(&inside), verdicts(&in_memory), "{why}");
        assert_eq!(
            offending_nodes(&inside),
            offending_nodes(&in_memory),
            "{why}"
        );
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn damaged_graphs_break_the_same_rules_as_often() {
    let server = Server::take();
    let proxy = Proxy::to(&server.uri);
    let inferred = (0..8)
        .map(awkward_graph)
        .map(|graph| (Inference::of(&summarize(&graph, |_, _| {})).eer(), graph, 3));
    let library = kushi_formats::load([("library.cypher", case("library.cypher"))]).unwrap();
    let (mut violations, mut differences) = (0, Vec::new());
    for (model, graph, rounds) in inferred.chain([(case("library.eer"), library.graph, 25)]) {
        let schema = kushi_eer::lower(kushi_eer::analyze(&model).model(), Strictness::Strict);
        let request = CheckDatabase {
            session: proxy.session.clone(),
            model,
            rules: None,
            strict: true,
            examples: Some(2),
        };
        for seed in 0..rounds {
            let graph = damaged(&graph, seed);
            store(&server, &graph);
            let inside = proxy.served.run(&request).1.unwrap();
            let in_memory = kushi_check::check(&graph, &schema, 2, |_, _| {});
            let (inside_says, memory_says) = (verdicts(&inside), verdicts(&in_memory));
            assert_eq!(inside.rules.len(), in_memory.rules.len());
            let pairs = inside_says.2.iter().zip(&memory_says.2);
            let differing = pairs.filter(|(a, b)| a != b);
            differences.extend(differing.map(|pair| format!("seed {seed}: {pair:?}")));
            violations += inside.violations();
        }
    }
    assert!(differences.is_empty(), "{differences:#?}");
    assert!(violations > 100, "{violations}");
}

#[test]
#[ignore = "needs Neo4j"]
fn the_proxy_checks_a_rule_document_with_the_model() {
    let server = Server::take();
    server
        .write("CREATE (:P {a: 1, b: 1}), (:P {a: 1, b: 2})")
        .unwrap();
    let proxy = Proxy::to(&server.uri);
    let check = |rules: &str| {
        let (session, model, rules) = (
            proxy.session.clone(),
            "ent P {\n  a\n  b\n}".to_owned(),
            Some(rules.to_owned()),
        );
        proxy
            .served
            .run(&CheckDatabase {
                session,
                model,
                rules,
                strict: true,
                examples: None,
            })
            .1
    };
    let report =
        check("rule same_b {\n  match (x:P), (y:P)\n  when x.a = y.a\n  then x.b = y.b\n}")
            .unwrap();
    let [broken] = report.broken().collect::<Vec<_>>()[..] else {
        panic!("{report:?}")
    };
    assert_eq!(
        (
            &*broken.name,
            broken.violations,
            broken.examples[1].bindings.len()
        ),
        ("same_b", 2, 2)
    );
    assert!(
        check("\nrule {")
            .unwrap_err()
            .message
            .contains("the rule document has an error in line 2")
    );
}

#[test]
#[ignore = "needs Neo4j"]
fn the_proxy_exports_the_whole_graph_in_whole_lines() {
    let server = Server::take();
    let proxy = Proxy::to(&server.uri);
    let export = || {
        let (items, outcome) = proxy.served.run(&Export {
            session: proxy.session.clone(),
        });
        assert!(
            outcome.is_ok() && items.iter().all(|item| item.ends_with('\n')),
            "{outcome:?}"
        );
        (
            items.len(),
            kushi_formats::load([("graph.jsonl", items.concat())])
                .unwrap()
                .graph,
        )
    };
    for graph in (1..6)
        .map(awkward_graph)
        .filter(|graph| graph.node_count() > 0)
    {
        store(&server, &graph);
        assert_eq!(
            summarize(&export().1, |_, _| {}),
            summarize(&graph, |_, _| {})
        );
    }
    server.wipe();
    server
        .write("UNWIND range(1, 30) AS i CREATE ({text: apoc.text.repeat('人', 1000 * i)})")
        .unwrap();
    let (items, graph) = export();
    let texts = graph
        .nodes()
        .filter_map(|node| graph.node_value(node, graph.find_key("text")?)?.as_str());
    assert!(items > 2);
    assert_eq!(
        texts.map(|text| text.matches('人').count()).sum::<usize>(),
        465_000
    );
}

#[test]
#[ignore = "needs Neo4j"]
fn the_latest_server_needs_no_apoc() {
    let server = Server::take_latest();
    server.load(&case("library.cypher"));
    server.write("MATCH (b:Book) REMOVE b.title").unwrap();
    let report =
        report(server.kushi(&["check", LIBRARY, "--graph", &server.uri, "--format", "json"]));
    let broken = report.broken().map(|rule| (&*rule.name, rule.violations));
    assert_eq!(broken.collect::<Vec<_>>(), [("Book.title required", 2)]);
}
