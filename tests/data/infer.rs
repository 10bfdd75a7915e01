//! The models of the public graphs.

use crate::companion::{kushi, public_data};
use crate::server::Server;

#[test]
#[ignore = "needs the public data and Neo4j"]
fn dblp_vis_has_the_same_model_inside_neo4j() {
    let (server, graph) = (Server::take(), public_data("dblp-vis"));
    let model = kushi(&["infer", "--graph", &graph]).succeeded();
    assert!(
        model.starts_with("// Inferred from 30,447 nodes and 54,078 edges."),
        "{model}"
    );
    server
        .kushi(&["convert", "--graph", &graph, "--to", &server.uri])
        .succeeded();
    assert_eq!(
        server.kushi(&["infer", "--graph", &server.uri]).succeeded(),
        model
    );
}
