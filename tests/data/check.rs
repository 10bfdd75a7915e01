//! Checking the public graphs.

use crate::companion::{Scratch, kushi, public_data};

const GRAPHS: [&[&str]; 8] = [
    &["dblp-vis"],
    &[
        "air-routes/air-routes-latest-nodes.csv",
        "air-routes/air-routes-latest-edges.csv",
    ],
    &["air-routes/air-routes-small-latest.graphml"],
    &["air-routes/air-routes.cypher"],
    &["apoc-json/all.json"],
    &["apoc-json/multiLabels.json"],
    &["apoc-json/nodes_without_labels.json"],
    &["arrows-json/arrows-data-model.json"],
];

#[test]
#[ignore = "needs the public data"]
fn every_graph_passes_its_inferred_model() {
    let scratch = Scratch::new();
    for files in GRAPHS {
        let paths: Vec<_> = files.iter().map(|file| public_data(file)).collect();
        let graph: Vec<_> = paths.iter().flat_map(|path| ["--graph", path]).collect();
        let text = kushi(&[&["infer"], &graph[..]].concat()).succeeded();
        let model = scratch.file("model.eer", &text);
        let mut check = [&["check", &model], &graph[..]].concat();
        if text.lines().next().unwrap().contains("--no-strict") {
            assert_eq!(kushi(&check).status, 1, "{files:?}");
            check.push("--no-strict");
        }
        assert!(
            kushi(&check).succeeded().starts_with("No violations"),
            "{files:?}"
        );
    }
}
