//! `kushi aggregate` on files.

#[path = "aggregate_papers.rs"]
mod papers;

use crate::companion::{Run, Scratch, kushi};

fn aggregate(query: &str, options: &[&str]) -> Run {
    kushi(
        &[
            &["aggregate", query, "--graph", "tests/cases/papers.cypher"],
            options,
        ]
        .concat(),
    )
}

#[test]
fn the_papers_give_their_known_answers() {
    papers::check(|query| aggregate(query, &["--format", "json"]));
}

#[test]
fn the_default_is_a_table() {
    let text = aggregate(papers::QUERY, &[]).succeeded();
    assert!(
        text.starts_with("5 facts in 3 groups, with 3 links\n"),
        "{text}"
    );
    let words = |line: &str| Vec::from_iter(line.split_whitespace()).join(" ");
    assert!(
        text.lines()
            .any(|line| words(line) == "1 2010, 2016 1 4000 1100 3 0.2 2 (2)"),
        "{text}"
    );
}

#[test]
fn the_output_names_its_format() {
    let scratch = Scratch::new();
    let written = |name: &str| {
        assert_eq!(
            aggregate(papers::QUERY, &["-o", &scratch.path(name)]).succeeded(),
            ""
        );
        std::fs::read_to_string(scratch.path(name)).unwrap()
    };
    assert!(written("answer.csv").contains("\ngroup,0,[2010],3,1500.0,111,3.0,0.2,5,3,,,,\n"));
    let picture = written("answer.svg");
    assert!(
        picture.contains("<svg") && picture.contains("2016"),
        "{picture}"
    );
    let graph = kushi_formats::load([("answer.jsonl", written("answer.jsonl"))])
        .unwrap()
        .graph;
    assert_eq!((graph.node_count(), graph.edge_count()), (3, 3));
    let refusal = aggregate(papers::QUERY, &["-o", &scratch.path("answer.png")]).failed(2);
    assert!(refusal.contains("cannot write a .png file"), "{refusal}");
}

#[test]
fn an_error_in_the_query_is_placed_before_any_graph_is_read() {
    let scratch = Scratch::new();
    let query = scratch.file(
        "q.agg",
        "aggregate q {\n  facts a\n  match (a)\n  by b.name\n}",
    );
    let errors = kushi(&["aggregate", &query, "--graph", "absent.jsonl"]).failed(1);
    assert!(
        errors.contains("q.agg:4:6: error: the pattern has no variable `b`"),
        "{errors}"
    );
}
