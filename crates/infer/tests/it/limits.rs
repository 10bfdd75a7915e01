//! Graphs at the edges of what a model, or Neo4j, can hold.

use kushi_graph::{GraphBuilder, Value};

use crate::lawful_inference;
use crate::validation::Validator;

fn labels(count: usize) -> Vec<String> {
    (0..count).map(|number| format!("L{number:03}")).collect()
}

#[test]
fn an_empty_graph_has_an_empty_model() {
    let inferred = lawful_inference(&GraphBuilder::new().finish());
    assert_eq!(inferred.eer, "// Inferred from 0 nodes and 0 edges.\n");
    assert_eq!(inferred.json_schema, []);
}

#[test]
fn many_labels_on_one_node_are_children_of_the_first() {
    for labels in [labels(30), labels(500)] {
        let mut builder = GraphBuilder::new();
        let node = builder.add_node("", labels.iter().rev().map(String::as_str), []);
        builder.add_edge("", "loop", node, node, []);
        let text = lawful_inference(&builder.finish()).eer;
        assert!(
            text.contains(&format!("L000 (t,o)\n  {}\n}}", labels[1..].join("\n  "))),
            "{text}"
        );
        assert_eq!(text.matches("rel loop").count(), 1);
    }
}

#[test]
fn a_hierarchy_stops_at_the_depth_that_a_model_allows() {
    let (labels, mut builder) = (labels(80), GraphBuilder::new());
    for pairs in 1..=40 {
        builder.add_node("", labels[..2 * pairs].iter().map(String::as_str), []);
    }
    let text = lawful_inference(&builder.finish()).eer;
    assert!(
        text.contains("always labelled L076 too, but a hierarchy ends at 32 levels"),
        "{text}"
    );
}

#[test]
fn names_that_a_model_cannot_spell_are_left_out() {
    let (longest, too_long) = ("é".repeat(1000), "é".repeat(1001));
    for name in ["", "a\0b", "e\u{301}", &too_long, &longest] {
        let mut builder = GraphBuilder::new();
        let node = builder.add_node("", ["A", name], [(name, Value::Int(1).view())]);
        builder.add_edge("", name, node, node, []);
        let text = lawful_inference(&builder.finish()).eer;
        assert_eq!(
            text.matches("is left out").count(),
            if name == longest { 0 } else { 3 },
            "{text}"
        );
    }
}

#[test]
fn values_that_only_files_can_hold() {
    let mixed = Value::List(vec![1.into(), "a".into()]);
    let (nested, bytes) = (Value::List(vec![mixed.clone()]), Value::Bytes(vec![1, 200]));
    let mut builder = GraphBuilder::new();
    builder.add_node(
        "",
        ["A"],
        [
            ("mixed", mixed.view()),
            ("nested", nested.view()),
            ("bytes", bytes.view()),
        ],
    );
    let graph = builder.finish();
    let inferred = lawful_inference(&graph);
    for line in ["bytes: bytes\n", "mixed: string | int <1,n> ", "  nested  "] {
        assert!(inferred.eer.contains(line), "{}", inferred.eer);
    }
    assert_eq!(
        Validator::new(&graph, &inferred.json_schema).validate_every_node(),
        1
    );
}
