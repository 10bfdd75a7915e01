//! `kushi cypher`.

use crate::companion::{Run, Scratch, command, kushi};

const LIBRARY: &str = "tests/cases/library.eer";

fn script(arguments: &[&str]) -> String {
    Run::of(command(&[&["cypher"], arguments].concat()).env("NEO4J_DATABASE", "books")).succeeded()
}

#[test]
fn each_flag_picks_its_script() {
    for (flags, present, absent) in [
        (
            &[][..],
            "apoc.trigger.install('books', 'kushi'",
            "IS NODE KEY",
        ),
        (
            &["--database", "it's"],
            r"apoc.trigger.install('it\'s'",
            "books",
        ),
        (&["--no-strict"], "nodeRules", "knownLabels"),
        (&["--target", "enterprise"], "IS NODE KEY", "n.isbn IS NULL"),
        (&["--target", "graph-type"], "GRAPH TYPE ADD", "apoc"),
        (&["--target", "memgraph"], "BEFORE COMMIT", "apoc"),
        (&["--audit"], "'Book.isbn key' AS rule", "apoc"),
        (&["--repair"], "DETACH DELETE", "CONSTRAINT"),
        (&["--drop"], "apoc.trigger.drop('books', 'kushi')", "CREATE"),
        (
            &["--drop", "--target", "memgraph"],
            "DROP TRIGGER kushi",
            "apoc",
        ),
    ] {
        let script = script(&[&[LIBRARY], flags].concat());
        assert!(
            script.contains(present) && !script.contains(absent),
            "{flags:?}"
        );
    }
}

#[test]
fn a_script_says_what_it_does_not_guarantee() {
    let rules = "tests/cases/town.ged";
    assert!(script(&[rules]).contains("with these limits"));
    assert!(script(&[rules, "--target", "memgraph"]).contains("NOT ENFORCED"));
    assert!(script(&[LIBRARY, rules, "--repair"]).contains("Not repaired"));
}

#[test]
fn a_request_that_cannot_be_met_writes_no_script() {
    let scratch = Scratch::new();
    let (model, output) = (
        scratch.file("bad.eer", "ent A {"),
        scratch.path("out.cypher"),
    );
    let failed = |arguments: &[&str], status| {
        kushi(&[&["cypher", "-o", &output], arguments].concat()).failed(status)
    };
    assert!(failed(&[&model], 1).contains("bad.eer:1:"));
    assert!(failed(&[LIBRARY, "--audit", "--drop"], 2).contains("cannot be used with"));
    assert!(failed(&[LIBRARY, "--target", "oracle"], 2).contains("graph-type"));
    assert!(failed(&[LIBRARY, "--repair", "--target", "memgraph"], 2).contains("needs Neo4j"));
    assert!(!std::path::Path::new(&output).exists());
}
