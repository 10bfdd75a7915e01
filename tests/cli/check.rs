//! `kushi check` on files.

use serde_json::{Value, json};

use crate::companion::{Run, Scratch, kushi};

const MODEL: &str = "ent Person {\n  id: int *\n  name\n}\n";

fn check(graph: &str, options: &[&str]) -> Run {
    let scratch = Scratch::new();
    let (model, graph) = (
        scratch.file("model.eer", MODEL),
        scratch.file("graph.jsonl", graph),
    );
    kushi(&[&["check", &model, "--graph", &graph], options].concat())
}

fn node(id: &str, label: &str, properties: Value) -> String {
    format!(
        "{}\n",
        json!({"type": "node", "id": id, "labels": [label], "properties": properties})
    )
}

fn nameless(count: usize) -> String {
    (0..count)
        .map(|id| node(&format!("n{id}"), "Person", json!({"id": id})))
        .collect()
}

#[test]
fn the_library_satisfies_its_model() {
    let run = kushi(&[
        "check",
        "tests/cases/library.eer",
        "--graph",
        "tests/cases/library.cypher",
    ]);
    assert!(run.succeeded().starts_with("No violations of "));
}

#[test]
fn json_lists_every_rule_with_an_exact_count_and_the_first_examples() {
    for (options, listed) in [
        (&[][..], 100),
        (&["--examples", "0"], 0),
        (&["--examples", "all"], 120),
    ] {
        let run = check(&nameless(120), &[options, &["--format", "json"]].concat());
        let report: Value = serde_json::from_str(&run.stdout).unwrap();
        assert_eq!(
            (run.status, &report["nodes"], &report["edges"]),
            (1, &json!(120), &json!(0))
        );
        let (held, broken): (Vec<_>, Vec<_>) = report["rules"]
            .as_array()
            .unwrap()
            .iter()
            .partition(|rule| rule["violations"] == 0);
        assert!(!held.is_empty());
        let [broken] = broken[..] else {
            panic!("{report}")
        };
        assert_eq!(
            (&broken["name"], &broken["violations"]),
            (&json!("Person.name required"), &json!(120))
        );
        let ids = broken["examples"]
            .as_array()
            .unwrap()
            .iter()
            .map(|example| example["bindings"]["node"].clone());
        assert!(ids.eq((0..listed).map(|id| json!(format!("n{id}")))));
    }
}

#[test]
fn strict_mode_refuses_unknown_labels() {
    let graph = node("1", "Stranger", json!({}));
    let run = check(&graph, &[]);
    assert!(
        run.status == 1 && run.stdout.contains("Stranger"),
        "{run:?}"
    );
    check(&graph, &["--no-strict"]).succeeded();
}

#[test]
fn large_integers_are_compared_and_shown_exactly() {
    let person = |name: &str, id: i64| node(name, "Person", json!({"id": id, "name": name}));
    let distinct = person("a", 708663653625634816) + &person("b", 708663653625634817);
    check(&distinct, &[]).succeeded();
    let run = check(&(distinct + &person("c", 708663653625634817)), &[]);
    assert!(
        run.status == 1 && run.stdout.contains("708663653625634817"),
        "{run:?}"
    );
}

#[test]
fn the_extension_picks_csv_in_which_an_id_is_no_formula() {
    let scratch = Scratch::new();
    let path = scratch.path("report.CSV");
    let run = check(&node("=1+1", "Person", json!({"id": 1})), &["-o", &path]);
    assert!(run.failed(1).contains("1 violation of 1 out of"));
    let csv = std::fs::read_to_string(path).unwrap();
    assert!(
        csv.starts_with("rule,message,node\nPerson.name required,") && csv.ends_with(",'=1+1\n"),
        "{csv}"
    );
}

#[test]
fn a_job_that_cannot_be_done_is_not_a_violation() {
    let run = kushi(&[
        "check",
        "tests/cases/library.eer",
        "--graph",
        "absent.jsonl",
    ]);
    assert!(run.failed(2).contains("absent.jsonl"));
    assert!(
        check("", &["--examples", "some"])
            .failed(2)
            .contains("whole number, or all")
    );
}
