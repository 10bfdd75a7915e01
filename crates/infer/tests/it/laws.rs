//! What holds of every graph.

use kushi_graph::{Graph, GraphBuilder, NodeId, ValueRef};
use kushi_infer::{Drift, Inference, summarize};
use kushi_text::Analysis;
use serde_json::json;

use crate::awkward_graph::awkward_graph;
use crate::lawful_inference;
use crate::validation::Validator;

#[test]
fn every_graph_passes_its_inferred_model() {
    let texts: String = (0..1500)
        .map(|seed| lawful_inference(&awkward_graph(seed)).eer)
        .collect();
    // A model that says nothing would pass too.
    for said in [
        " *", "key (", "(t,d)", "(t,o)", "(p,d)", "(p,o)", "(1,1)", "(0,1)", "(1,n)", "<1,n>",
        "<0,n>",
    ] {
        assert!(texts.contains(said), "no model says {said}");
    }
}

#[test]
fn the_text_is_in_the_standard_layout() {
    for seed in 0..300 {
        let text = lawful_inference(&awkward_graph(seed)).eer;
        assert_eq!(kushi_eer::analyze(&text).formatted(), text);
    }
}

#[test]
fn a_graph_drifts_from_its_own_model_only_by_what_was_left_out() {
    let mut complete = 0;
    for seed in 0..500 {
        let summary = summarize(&awkward_graph(seed), |_, _| {});
        let inference = Inference::of(&summary);
        let text = inference.eer();
        let drift = inference.drift(kushi_eer::analyze(&text).model());
        assert_eq!(drift.only_in_model, [], "{text}");
        if !text.contains("left out") && !text.contains("no label") {
            assert_eq!(drift, Drift::default(), "{text}");
            complete += 1;
        }
    }
    assert!(complete > 250);
}

#[test]
fn the_order_of_elements_does_not_matter() {
    for graph in (0..200).map(awkward_graph) {
        assert_eq!(
            summarize(&graph, |_, _| {}),
            summarize(&backwards(&graph), |_, _| {})
        );
    }
}

#[test]
fn every_node_validates_against_its_json_schemas() {
    let validated = (0..120).map(|seed| {
        let graph = awkward_graph(seed);
        Validator::new(&graph, &lawful_inference(&graph).json_schema).validate_every_node()
    });
    assert!(validated.sum::<usize>() > 5000);
}

#[test]
fn the_json_schemas_refuse_what_the_graph_does_not_have() {
    let mut builder = GraphBuilder::new();
    let name = [("name", ValueRef::String("Ada"))];
    builder.add_node("", ["Person"], name);
    let actor = builder.add_node("", ["Person", "Actor"], name);
    let film = builder.add_node("", ["Film"], []);
    builder.add_edge("", "IN", actor, film, [("role", ValueRef::Int(1))]);
    let graph = builder.finish();
    let validator = Validator::new(&graph, &lawful_inference(&graph).json_schema);
    assert_eq!(validator.validate_every_node(), 4);
    for (place, wrong) in [
        ("/name", json!(1)),
        ("/<labels>", json!(["Actor"])),
        ("/relationships", json!([])),
        ("/relationships/0/0/<type>", json!("OUT")),
        ("/relationships/0/0/role", json!("lead")),
        ("/relationships/0/1/<labels>", json!(["Person"])),
    ] {
        let mut document = validator.document(actor);
        *document.pointer_mut(place).unwrap() = wrong;
        assert!(
            validator.validate("Actor", &document).is_err(),
            "{document}"
        );
    }
    assert!(validator.validate("Actor", &json!({})).is_err());
}

fn backwards(graph: &Graph) -> Graph {
    let mut builder = GraphBuilder::new();
    let named = |(key, value)| (graph.key_name(key), value);
    let mirrored = |node: NodeId| NodeId(graph.node_count() as u32 - 1 - node.0);
    for node in graph.nodes().map(mirrored) {
        let labels = graph
            .node_labels(node)
            .iter()
            .rev()
            .map(|&label| graph.label_name(label));
        builder.add_node("", labels, graph.node_properties(node).map(named));
    }
    for edge in graph.edges().collect::<Vec<_>>().into_iter().rev() {
        let ((from, to), edge_type) = (graph.ends(edge), graph.type_name(graph.edge_type(edge)));
        builder.add_edge(
            "",
            edge_type,
            mirrored(from),
            mirrored(to),
            graph.edge_properties(edge).map(named),
        );
    }
    builder.finish()
}
