//! `kushi infer` on files.

use serde_json::Value;

use crate::companion::{Scratch, kushi};

const LIBRARY: &str = "tests/cases/library.cypher";

/// The model of a Cypher script, which the script's graph must pass.
#[track_caller]
fn model(script: &str) -> String {
    let scratch = Scratch::new();
    let graph = scratch.file("graph.cypher", script);
    let model = kushi(&["infer", "--graph", &graph]).succeeded();
    kushi(&[
        "check",
        &scratch.file("model.eer", &model),
        "--graph",
        &graph,
    ])
    .succeeded();
    model
}

#[test]
fn a_property_of_two_types_has_both() {
    let model = model("CREATE (:A {p: 1}), (:A {p: 'Foo'})");
    assert!(model.contains("p: string | int"), "{model}");
}

#[test]
fn a_chain_of_one_edge_type_gives_two_pairs_and_no_others() {
    let model = model("CREATE (:A)-[:R]->(:B)-[:R]->(:C)");
    let scratch = Scratch::new();
    let model = scratch.file("model.eer", model);
    for (from, to) in [("a", "c"), ("b", "b"), ("b", "a")] {
        let script = format!("CREATE (a:A)-[:R]->(b:B)-[:R]->(c:C), ({from})-[:R]->({to})");
        let run = kushi(&[
            "check",
            &model,
            "--graph",
            &scratch.file("more.cypher", script),
        ]);
        assert!(
            run.stdout.contains("R endpoints: 1 violation"),
            "{}",
            run.stdout
        );
    }
}

#[test]
fn a_label_and_an_edge_type_of_one_name_stay_apart() {
    let script = "CREATE (:X {size: 1})-[:X {since: 'May'}]->(:Y)";
    model(script);
    let scratch = Scratch::new();
    let files = kushi(&[
        "infer",
        "--graph",
        &scratch.file("g.cypher", script),
        "--format",
        "json-schema",
    ]);
    let files: Value = serde_json::from_str(&files.succeeded()).unwrap();
    let named_x = files
        .as_object()
        .unwrap()
        .values()
        .filter(|schema| schema["title"] == "X");
    let has = |schema: &Value| ["size", "since"].map(|key| schema["properties"].get(key).is_some());
    assert_eq!(
        named_x.map(has).collect::<Vec<_>>(),
        [[true, false], [false, true]]
    );
}

#[test]
fn odd_names_and_every_type_are_kept() {
    let model = model(
        "CREATE (:`back``tick` {`$lock`: true, id: 708663653625634816, big: 1.43524185E8, \
         at: datetime('2024-03-31T14:30:00+02:00[Europe/Paris]'), lasts: duration('P1DT2H'), \
         spot: point({x: 1, y: 2})})",
    );
    for words in [
        "`back``tick`",
        "`$lock`: bool",
        "id: int",
        "big: float",
        "at: datetime",
        "lasts: duration",
        "spot: point",
    ] {
        assert!(model.contains(words), "{words} in {model}");
    }
}

#[test]
fn json_schema_goes_to_a_folder_a_zip_or_standard_output() {
    let scratch = Scratch::new();
    let infer = |output: &str| {
        kushi(&[
            "infer",
            "--graph",
            LIBRARY,
            "--format",
            "json-schema",
            "-o",
            output,
        ])
    };
    let all: Value = serde_json::from_str(&infer("-").succeeded()).unwrap();
    infer(&scratch.path("new/folder")).succeeded();
    infer(&scratch.path("schemas.zip")).succeeded();
    let zip = std::fs::read(scratch.path("schemas.zip")).unwrap();
    let files = all.as_object().unwrap();
    assert!(files.len() > 20 && zip.starts_with(b"PK"));
    for (name, schema) in files {
        let text = std::fs::read_to_string(scratch.path(&format!("new/folder/{name}"))).unwrap();
        assert_eq!(&serde_json::from_str::<Value>(&text).unwrap(), schema);
        assert!(String::from_utf8_lossy(&zip).contains(name));
    }
    assert!(
        infer(&scratch.file("taken", ""))
            .failed(2)
            .contains("cannot make the folder")
    );
}

#[test]
fn pg_schema_and_drift() {
    let text = kushi(&["infer", "--graph", LIBRARY, "--format", "pg-schema"]).succeeded();
    assert!(
        text.contains("CREATE GRAPH TYPE") && text.contains("isbn STRING"),
        "{text}"
    );
    let scratch = Scratch::new();
    let model = scratch.file("model.eer", "ent Book {\n  isbn *\n  pages\n}\n");
    let graph = scratch.file("graph.cypher", "CREATE (:Book {isbn: 'A', title: 'Tides'})");
    let drift = kushi(&["infer", "--graph", &graph, "--drift", &model]).succeeded();
    let (in_data, in_model) = drift.split_once("In the model").unwrap();
    assert!(
        in_data.contains("Book.title") && in_model.contains("Book.pages"),
        "{drift}"
    );
}
