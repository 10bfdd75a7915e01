use crate::{reads, refuses};

#[test]
fn a_tutorial_is_run() {
    let script = r#"
        CREATE CONSTRAINT IF NOT EXISTS FOR (a:A) REQUIRE a.n IS UNIQUE;
        /* two nodes */ create (a:A {n: -1, s: "it's \u00e9", no: null})<-[:R {on: date('2024-01-02')}]-(b:`B``b` {n: 2.0});
        MATCH (x:A {n: -1.0}), (y) WHERE y.n = 2 CREATE (x)-[:S]->(y) // and a query
        WITH x MATCH (x)-[*]-(z) RETURN z"#;
    let expected = [
        r"a:A n=-1 s='it\'s é'",
        "b:B`b n=2.0",
        "b-R>a on=date('2024-01-02')",
        "a-S>b",
    ];
    let warnings = reads(&[("g.cypher", script)], &expected);
    assert_eq!(
        warnings,
        "g.cypher:5: a query that changes nothing is skipped\n"
    );
}

#[test]
fn merge_creates_only_what_is_not_there() {
    let statement = "MERGE (a:A {n: 1}) ON CREATE SET a.new = true ON MATCH SET a.seen = true
        MERGE (b:A {n: 2}) MERGE (a)-[:R]->(b) MERGE (c:C)<-[:R]-(b);";
    let expected = [
        "a:A n=1 new=true seen=true",
        "b:A n=2",
        "c:C",
        "a-R>b",
        "b-R>c",
    ];
    reads(&[("g.cypher", &statement.repeat(2))], &expected);
}

#[test]
fn a_dump_by_apoc_is_run() {
    let script = ":begin
        CREATE CONSTRAINT UNIQUE_IMPORT_NAME FOR (node:`UNIQUE IMPORT LABEL`) REQUIRE (node.`UNIQUE IMPORT ID`) IS UNIQUE;
        :commit
        CALL db.awaitIndexes(300);
        :begin
        UNWIND [{_id:0, properties:{n:1}}, {_id:1, properties:{}}] AS row
        CREATE (n:`UNIQUE IMPORT LABEL`{`UNIQUE IMPORT ID`: row._id}) SET n += row.properties SET n:A;
        UNWIND [{start: {_id:0}, end: {_id:1}, properties:{w:2}}] AS row
        MATCH (start:`UNIQUE IMPORT LABEL`{`UNIQUE IMPORT ID`: row.start._id})
        MATCH (end:`UNIQUE IMPORT LABEL`{`UNIQUE IMPORT ID`: row.end._id})
        CREATE (start)-[r:R]->(end) SET r += row.properties;
        MATCH (n:`UNIQUE IMPORT LABEL`) WITH n LIMIT 20000 REMOVE n:`UNIQUE IMPORT LABEL` REMOVE n.`UNIQUE IMPORT ID`;
        DROP CONSTRAINT UNIQUE_IMPORT_NAME;
        :commit";
    assert_eq!(
        reads(&[("g.cypher", script)], &["0:A n=1", "1:A", "0-R>1 w=2"]),
        ""
    );
}

#[test]
fn one_script_may_match_what_another_creates() {
    let files = [
        ("a.cypher", "MATCH (x:A) CREATE (x)-[:R]->(x)"),
        ("b.cypher", "CREATE (a:A)"),
    ];
    reads(&files, &["a:A", "a-R>a"]);
}

#[test]
fn a_variable_of_another_statement_is_pointed_out() {
    let warnings = reads(
        &[("g.cypher", "CREATE (a:A);\nCREATE (a)-[:R]->(b:B)")],
        &["a:A", "1", "b:B", "1-R>b"],
    );
    assert!(
        warnings.starts_with("g.cypher:2: \"a\" is new"),
        "{warnings}"
    );
}

#[test]
fn anything_else_is_refused_with_its_line() {
    for (statement, message) in [
        ("MATCH (n) DETACH DELETE n", "expected CREATE, MERGE"),
        ("MATCH (n) RETURN n", "expected CREATE, MERGE"),
        (
            "LOAD CSV FROM 'x' AS row CREATE ()",
            "expected CREATE, MERGE",
        ),
        ("CREATE ({n: 1 + 1})", "expected \"}\", but found \"+\""),
        ("CREATE ({n: $n})", "expected a literal value"),
        (
            "CREATE ({n: toUpper('a')})",
            "this call of \"toUpper\" is no literal",
        ),
        (
            "CREATE ({n: 9223372036854775808})",
            "\"9223372036854775808\" is not a 64-bit",
        ),
        ("CREATE ({n: 'a})", "a string is never closed"),
        ("CREATE ()-[:R]-()", "a new edge needs one direction"),
        ("CREATE (b:B) CREATE (b:B)", "\"b\" is declared twice"),
        (
            "MATCH (b:A {n: 2}) CREATE (b)-[:R]->(b)",
            "MATCH finds no node (:A {n: 2})",
        ),
        (
            "CREATE INDEX FOR (a:A) ON (a.n) CREATE (:A)",
            "expected a semicolon",
        ),
        (
            &format!("CREATE ({{n: {}", "[".repeat(9999)),
            "the value is nested too deeply",
        ),
    ] {
        let script = format!("CREATE (:A {{n: 1}});\n{statement}");
        refuses(&[("g.cypher", &script)], &format!("g.cypher:2: {message}"));
    }
}
