//! The public graphs load whole.

use crate::companion::{kushi, public_data};

#[test]
#[ignore = "needs the public data"]
fn each_graph_has_its_published_counts() {
    let routes = "air-routes/air-routes-latest-edges.csv air-routes/air-routes-latest-nodes.csv";
    for (names, counts) in [
        (routes, "3749 nodes and 57645 edges"),
        ("air-routes/air-routes.cypher", "3749 nodes and 57645 edges"),
        (
            "air-routes/air-routes-small-latest.graphml",
            "47 nodes and 1390 edges",
        ),
        ("dblp-vis", "30447 nodes and 54078 edges"),
        ("apoc-json/all.json", "3 nodes and 1 edge"),
        ("apoc-json/all_array.json", "3 nodes and 1 edge"),
        ("apoc-json/all_fields.json", "3 nodes and 1 edge"),
        ("apoc-json/all_id_as_keys.json", "3 nodes and 1 edge"),
        ("apoc-json/importPointValues.json", "4 nodes and 0 edges"),
        ("apoc-json/multiLabels.json", "16 nodes and 4 edges"),
        ("apoc-json/nodes_without_labels.json", "1 node and 0 edges"),
        ("arrows-json/arrows-data-model.json", "4 nodes and 4 edges"),
        (
            "arrows-json/people-pets-arrows-node-keys.json",
            "5 nodes and 6 edges",
        ),
        (
            "arrows-json/people-pets-arrows-multi-csv-and-same-node-rel.json",
            "5 nodes and 6 edges",
        ),
    ] {
        let paths: Vec<_> = names.split(' ').map(public_data).collect();
        let mut arguments = vec!["convert", "--to", "-", "--graph"];
        arguments.extend(paths.iter().map(String::as_str));
        assert_eq!(
            kushi(&arguments).stderr,
            format!("Wrote {counts}.\n"),
            "{names}"
        );
    }
}

#[test]
#[ignore = "needs the public data"]
fn a_query_result_is_no_graph() {
    let path = public_data("apoc-json/mapPointDatetime.json");
    let message = kushi(&["convert", "--to", "-", "--graph", &path]).failed(1);
    assert!(
        message.contains("mapPointDatetime.json:1: this is not a graph"),
        "{message}"
    );
}
