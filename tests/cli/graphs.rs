//! `kushi convert` between files.

use std::fs;

use kushi_formats::load;

use crate::companion::{Run, Scratch, case, kushi};

const FILMS: [&str; 2] = [
    "examples/graphs/films.edges.csv",
    "examples/graphs/films.nodes.csv",
];

fn convert(sources: &[&str], target: &str) -> Run {
    kushi(&[&["convert", "--to", target, "--graph"], sources].concat())
}

#[test]
fn a_graph_survives_a_chain_of_every_format() {
    let (scratch, mut source) = (Scratch::new(), "tests/cases/values.jsonl".to_owned());
    for name in ["g.graphml", "folder", "g.cypher", "g.zip", "g.jsonl"] {
        convert(&[&source], &scratch.path(name)).succeeded();
        source = scratch.path(name);
    }
    let texts = [case("values.jsonl"), convert(&[&source], "-").succeeded()];
    let [first, last] = texts.map(|text| load([("g.jsonl", text)]).unwrap().graph);
    assert_eq!(first.difference(&last), None);
}

#[test]
fn the_samples_load_without_a_warning() {
    assert_eq!(
        convert(&FILMS, "-").stderr,
        "Wrote 408 nodes and 1096 edges.\n"
    );
    assert_eq!(
        convert(&["examples/graphs/library.cypher"], "-").stderr,
        "Wrote 37 nodes and 36 edges.\n"
    );
}

#[test]
fn a_folder_takes_a_new_export_but_keeps_other_tables() {
    let scratch = Scratch::new();
    let folder = scratch.path("out");
    convert(&FILMS, &folder).succeeded();
    convert(&["tests/cases/town.cypher"], &folder).succeeded();
    assert_eq!(
        convert(&[&folder], "-").stderr,
        "Wrote 12 nodes and 10 edges.\n"
    );

    let own = scratch.file("out/own.csv", "id\n1\n");
    assert!(
        convert(&FILMS, &folder)
            .failed(2)
            .contains("it holds own.csv")
    );
    assert_eq!(fs::read_to_string(own).unwrap(), "id\n1\n");
}

#[test]
fn a_failure_names_its_cause_and_leaves_the_target() {
    let scratch = Scratch::new();
    let target = scratch.file("old.zip", "old");
    assert!(
        convert(&FILMS[..1], &target)
            .failed(1)
            .contains("films.edges.csv:2: the edge's end is missing")
    );
    assert!(
        convert(&["absent.csv"], &target)
            .failed(2)
            .contains("cannot read absent.csv")
    );
    let unfit = scratch.file("g.jsonl", r#"{"type":"node","id":1,"properties":{"":1}}"#);
    assert!(
        convert(&[&unfit], &target)
            .failed(2)
            .contains("CSV cannot hold")
    );
    assert!(
        convert(&FILMS, &scratch.path("g.pdf"))
            .failed(2)
            .contains("writes no .pdf")
    );
    assert_eq!(fs::read_to_string(target).unwrap(), "old");
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 2);
}
