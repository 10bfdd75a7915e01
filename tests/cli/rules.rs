//! Rule files on the command line.

use serde_json::{Value, json};

use crate::companion::{Scratch, case, kushi};

const TOWN: &str = "tests/cases/town.ged";
const LIBRARY: &str = "tests/cases/library.eer";

#[test]
fn the_town_holds_until_a_name_repeats() {
    kushi(&["check", TOWN, "--graph", "tests/cases/town.cypher"]).succeeded();

    let scratch = Scratch::new();
    let graph = scratch.file("town.cypher", case("town.cypher").replace("Lia", "Rui"));
    let run = kushi(&[
        "check",
        TOWN,
        "--graph",
        &graph,
        "--format",
        "json",
        "--examples",
        "1",
    ]);
    assert_eq!(run.status, 1, "{}", run.stderr);
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let rules = report["rules"].as_array().unwrap();
    let counts: Value = rules
        .iter()
        .map(|rule| rule["violations"].clone())
        .collect();
    assert_eq!(counts, json!([0, 0, 0, 0, 2]));
    let [example] = &rules[4]["examples"].as_array().unwrap()[..] else {
        panic!("{report}");
    };
    assert_ne!(example["bindings"]["x"], example["bindings"]["y"]);
    let message = example["message"].as_str().unwrap();
    assert!(
        message.starts_with("x = y does not hold: x is (:person {name: 'Rui'"),
        "{message}"
    );
}

#[test]
fn a_name_that_the_graph_lacks_draws_a_warning() {
    let scratch = Scratch::new();
    let rules = scratch.file("r.ged", "rule r {\n  match (x:persno)\n  then false\n}\n");
    let run = kushi(&["check", &rules, "--graph", "tests/cases/town.cypher"]);
    assert_eq!(run.status, 0, "{}", run.stderr);
    assert!(run.stderr.contains("r.ged:2:12"), "{}", run.stderr);
    assert!(
        run.stderr.contains("Did you mean `person`?"),
        "{}",
        run.stderr
    );
}

#[test]
fn lint_and_fmt_know_a_rule_file_by_its_name_or_its_text() {
    kushi(&["lint", TOWN, LIBRARY]).succeeded();
    let scratch = Scratch::new();
    for name in ["r.GED", "r.txt"] {
        let path = scratch.file(name, "RULE r{match(x)then x.a=1}");
        kushi(&["fmt", &path]).succeeded();
        let formatted = std::fs::read_to_string(path).unwrap();
        assert_eq!(formatted, "rule r {\n  match (x)\n  then x.a = 1\n}\n");
    }
    let faulty = scratch.file("faulty.ged", "rule r { match (x) then y.a = 1 }");
    assert!(
        kushi(&["lint", &faulty])
            .failed(1)
            .contains("faulty.ged:1:25")
    );
}

#[test]
fn a_script_holds_the_model_and_the_rules_in_any_order() {
    let script = kushi(&["cypher", TOWN, LIBRARY]).succeeded();
    assert!(script.contains("names_identify_people") && script.contains("Member"));
    assert!(script.contains("Concurrent transactions"));
    assert_eq!(script, kushi(&["cypher", LIBRARY, TOWN]).succeeded());
}

#[test]
fn files_that_do_not_go_together_are_refused() {
    let scratch = Scratch::new();
    let again = scratch.file("again.ged", "rule games { match (x) then false }");
    let error = kushi(&["cypher", TOWN, &again]).failed(1);
    assert!(
        error.contains("already a rule `games` in tests/cases/town.ged"),
        "{error}"
    );
    assert!(
        kushi(&["diagram", TOWN])
            .failed(1)
            .contains("is a rule file")
    );
    let query = scratch.file("q.agg", "");
    assert!(
        kushi(&["cypher", &query])
            .failed(1)
            .contains("aggregation query")
    );
}
