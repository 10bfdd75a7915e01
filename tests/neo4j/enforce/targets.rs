//! The targets that Neo4j Community cannot run, as far as it can judge them.

use kushi_bolt::{Access, Problem};
use kushi_enforce::{Target, drop_script, script};

use super::schema;
use crate::companion::case;
use crate::server::Server;

fn statements(target: Target) -> Vec<String> {
    let schemas = ["library.eer", "extended.eer", "awkward.eer"].map(|name| schema(&case(name)));
    let scripts = schemas
        .iter()
        .flat_map(|it| [script(it, &target.into()), drop_script(it, &target.into())]);
    let all = String::from_iter(scripts);
    kushi_cypher::statements(&all)
        .into_iter()
        .map(str::to_owned)
        .collect()
}

#[test]
#[ignore = "needs Neo4j"]
fn the_enterprise_scripts_compile() {
    let server = Server::take();
    let statements = statements(Target::Enterprise);
    for ending in ["IS NODE KEY", "IS NOT NULL", "IS :: INTEGER | FLOAT"] {
        assert!(statements.iter().any(|it| it.ends_with(ending)), "{ending}");
    }
    for statement in statements {
        server
            .write(format!("EXPLAIN {statement}"))
            .unwrap_or_else(|problem| panic!("{statement}\n{problem}"));
    }
}

#[test]
#[ignore = "needs the latest Neo4j"]
fn the_graph_type_scripts_parse_on_the_latest_neo4j() {
    let server = Server::take_latest();
    let is_unsupported = |statement: &str| {
        server
            .write(statement)
            .unwrap_err()
            .message
            .to_lowercase()
            .contains("community edition")
    };
    assert!(!is_unsupported(
        "CYPHER 25 ALTER CURRENT GRAPH TYPE ADD { (:A => {a :: NO SUCH}) }"
    ));
    let (graph_types, others): (Vec<_>, Vec<_>) = statements(Target::GraphType)
        .into_iter()
        .partition(|it| it.contains("GRAPH TYPE"));
    assert_eq!(graph_types.len(), 6);
    for statement in graph_types {
        assert!(
            is_unsupported(&statement),
            "{statement}\n{:?}",
            server.write(&statement)
        );
    }
    for statement in others {
        server
            .write(format!("EXPLAIN CYPHER 25 {statement}"))
            .unwrap_or_else(|problem| panic!("{statement}\n{problem}"));
    }
}

/// With Neo4j's spelling for what only Memgraph has, and the whole graph for what was touched.
#[test]
#[ignore = "needs Neo4j"]
fn the_tests_of_the_memgraph_trigger_give_the_library_verdicts() {
    let server = Server::take();
    let script = script(
        &schema(&case("library.eer").replace("<1,2>", "?")),
        &Target::Memgraph.into(),
    );
    let (_, tests) = kushi_cypher::statements(&script)
        .pop()
        .unwrap()
        .split_once("AS nodes\n")
        .unwrap();
    let tests = tests.replace(
        "assert(id(n) IS NULL",
        "apoc.util.validatePredicate(n IS NOT NULL",
    );
    let tests = tests
        .replace(
            "assert(id(e) IS NULL",
            "apoc.util.validatePredicate(e IS NOT NULL",
        )
        .replace("written.'))", "written.', []))");
    let trigger = format!(
        "WITH COLLECT {{ MATCH (n) RETURN n }} AS nodes, COLLECT {{ MATCH ()-[e]->() RETURN e }} AS edges\n{tests}"
    );
    let elsewhere = [
        "missing attribute",
        "removed attribute",
        "repeated key",
        "values",
        "a list",
    ];
    server.load(&case("library.cypher"));
    for line in case("library-writes.tsv")
        .lines()
        .skip(1)
        .filter(|line| !elsewhere.iter().any(|it| line.contains(it)))
    {
        let rolled_back = server.transaction(Access::Write, |transaction| {
            transaction.run(line.rsplit('\t').next().unwrap()).unwrap();
            assert_eq!(
                super::is_accepted(&transaction.run(&trigger)),
                line.starts_with("accept"),
                "{line}"
            );
            Err::<(), _>(Problem::cancelled())
        });
        assert_eq!(rolled_back, Err(Problem::cancelled()));
    }
}
