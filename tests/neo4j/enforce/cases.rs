//! The models of `tests/cases`, and names that try to leave their quotes.

use kushi_bolt::{Access, Problem};
use kushi_cypher::quote;
use kushi_enforce::{Options, read_refusal};

use super::{audit, await_triggers, install, is_accepted, run_script, schema};
use crate::companion::{Scratch, case, kushi};
use crate::server::Server;

const EVERYTHING: &str =
    "MATCH (n) RETURN apoc.convert.toJson([n, [(n)-[e]->() | e]]) AS it ORDER BY it";

/// Whether each write is to be accepted, why, and its statement.
fn writes() -> Vec<(bool, String, String)> {
    let write = |line: &str| {
        let cells: Vec<_> = line.split('\t').collect();
        (
            cells[0] == "accept",
            cells[1].to_owned(),
            cells[2].to_owned(),
        )
    };
    let writes: Vec<_> = case("library-writes.tsv")
        .lines()
        .skip(1)
        .map(write)
        .collect();
    assert_eq!(writes.len(), 36);
    writes
}

fn through_shell(server: &Server, script: &str) -> String {
    server
        .cypher_shell(&Scratch::new().file("script.cypher", script))
        .succeeded()
}

#[test]
#[ignore = "needs Neo4j"]
fn the_library_script_run_twice_by_cypher_shell_gives_every_verdict() {
    let server = Server::take();
    let script = |flags: &[&str]| {
        kushi(
            &[
                &["cypher", "tests/cases/library.eer", "--database", "neo4j"],
                flags,
            ]
            .concat(),
        )
        .succeeded()
    };
    through_shell(&server, &script(&[]).repeat(2));
    await_triggers(&server, &["kushi"]);
    let start = || {
        server.load(&format!(
            "MATCH (n) DETACH DELETE n;\n{}",
            case("library.cypher")
        ))
    };
    start();
    for (accepted, why, statement) in writes() {
        let before = server.texts(EVERYTHING);
        assert_eq!(is_accepted(&server.write(&statement)), accepted, "{why}");
        match accepted {
            true => start(),
            false => assert_eq!(server.texts(EVERYTHING), before, "{why}"),
        }
    }

    server.write("CREATE (:Author {name: 'Bo'})").unwrap();
    assert_eq!(
        server.count("MATCH (n:Searchable {name: 'Bo'}) RETURN count(n)"),
        1
    );
    let problem = server
        .write("CREATE (:Staff:Intern {badge: 3})")
        .unwrap_err();
    let refusal = read_refusal(&problem.message, &schema(&case("library.eer"))).unwrap();
    assert_eq!(
        (&*refusal.rule, &*refusal.meaning),
        ("Staff.name required", "every Staff has a value for name")
    );
    assert!(
        refusal.offender.starts_with("node 4:") && refusal.offender.ends_with("{badge: 3})"),
        "{problem}"
    );

    run_script(&server, &script(&["--drop"]).repeat(2));
    await_triggers(&server, &[]);
    assert_eq!(server.texts("SHOW CONSTRAINTS YIELD name"), [""; 0]);
}

fn audit_the_writes(server: &Server) {
    let library = schema(&case("library.eer"));
    server.load(&case("library.cypher"));
    assert_eq!(audit(&library, |query| server.read(query)), []);
    for (accepted, why, statement) in writes() {
        let rolled_back = server.transaction(Access::Write, |transaction| {
            transaction.run(&statement).unwrap();
            let broken = audit(&library, |query| transaction.run(query));
            assert_eq!(broken.is_empty(), accepted, "{why}: {broken:?}");
            Err::<(), _>(Problem::cancelled())
        });
        assert_eq!(rolled_back, Err(Problem::cancelled()));
    }

    server.write("MATCH (m:Member) REMOVE m.name").unwrap();
    let script = kushi_enforce::audit_script(&library, &Options::default());
    let rows = kushi_cypher::statements(&script)
        .into_iter()
        .flat_map(|query| server.read(query).unwrap().rows);
    let found: Vec<_> = rows
        .map(|row| {
            (
                row[0].as_str().unwrap().to_owned(),
                row[1].as_integer(),
                row[2].items().len(),
            )
        })
        .collect();
    assert_eq!(found, [("Member.name required".to_owned(), Some(2), 2)]);
}

#[test]
#[ignore = "needs Neo4j"]
fn the_audit_finds_a_violation_after_exactly_the_refused_writes() {
    audit_the_writes(&Server::take());
}

#[test]
#[ignore = "needs the latest Neo4j"]
fn the_audit_finds_the_same_on_the_latest_neo4j() {
    audit_the_writes(&Server::take_latest());
}

#[test]
#[ignore = "needs Neo4j"]
fn the_extended_script_enforces_types_and_shared_edge_types() {
    let server = Server::take();
    install(&server, &schema(&case("extended.eer")));
    let airport = "CREATE (:Country {code: 'PT', name: 'Portugal'})-[:contains]->(a:Airport {code: 'OPO', runways: 1})<-[:contains]-(:Continent {code: 'EU'})";
    server.write(airport).unwrap();
    for (accepted, change) in [
        (true, "SET a.elevation = 69.5, a.aliases = []"),
        (true, "SET a.elevation = 69, a.aliases = ['Porto']"),
        (false, "SET a.elevation = '69'"),
        (false, "SET a.runways = 1.0"),
        (false, "SET a.aliases = [1]"),
        (false, "SET a.aliases = 'Porto'"),
        (true, "CREATE (a)-[:route {distance: 0}]->(a)"),
        (false, "MATCH (:Continent)-[e]->(a) DELETE e"),
        (false, "MATCH (c:Country) CREATE (a)-[:contains]->(c)"),
        (
            true,
            "CREATE (:`Flight (scheduled)` {carrier: 'TP', number: 1, departs: localtime()})-[:`leaves from`]->(a)",
        ),
        (
            false,
            "CREATE (:`Flight (scheduled)` {carrier: 'TP', number: 1, departs: localtime()})-[:`leaves from`]->(a)",
        ),
        (
            false,
            "CREATE (:`Flight (scheduled)` {carrier: 'TP', number: 2, departs: time()})-[:`leaves from`]->(a)",
        ),
    ] {
        assert_eq!(
            is_accepted(&server.write(format!("MATCH (a:Airport) {change}"))),
            accepted,
            "{change}"
        );
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn awkward_names_stay_names() {
    let server = Server::take();
    let names = [
        r"a\u0060) DETACH DELETE n //",
        r"b\u000A RETURN 1;",
        r#"c\" + '; %d $x"#,
        r"d\",
        "null",
        "end",
        "e]: f. Offender: g",
    ];
    let mut model = case("awkward.eer");
    for name in names {
        model += &format!(
            "\nent `{name}` {{ `{name}` *; `{name}s` <0,1> }}\nrel `{name} of` {{ `{name}` (0,1); -> `{name}` (0,n) }}"
        );
    }
    let schema = schema(&model);
    let options = Options::default();
    let scripts = [
        kushi_enforce::script(&schema, &options),
        kushi_enforce::repair_script(&schema),
    ];
    through_shell(&server, &scripts.concat());
    await_triggers(&server, &["kushi"]);

    let order =
        "CREATE (:Order {`it's \"quoted\"`: 1, `back``tick`: 1, `<b>&amp;</b>`: 1, `$lock`: '%s'";
    server.write(format!("{order}, `100%s`: 1}})")).unwrap();
    let refused = |statement: String| {
        read_refusal(&server.write(statement).unwrap_err().message, &schema)
            .unwrap()
            .rule
    };
    assert_eq!(refused(format!("{order}}})")), "Order.100%s required");
    for name in names {
        let quoted = quote::name(name);
        server
            .write(format!(
                "CREATE (n:{quoted} {{{quoted}: 1}})-[:{}]->(n)",
                quote::name(&format!("{name} of"))
            ))
            .unwrap();
        assert_eq!(
            refused(format!("CREATE (:{quoted})")),
            format!("{name}.{name} required")
        );
    }
    assert_eq!(audit(&schema, |query| server.read(query)), []);
    assert_eq!(
        server.count("MATCH (n) RETURN count(n)"),
        1 + names.len() as i64
    );
}
