//! Random faults, made of a graph's own labels, types and values.

use fastrand::Rng;
use kushi_graph::{EdgeId, Graph, GraphBuilder, KeyId, NodeId, ValueRef};

/// Each thing is damaged once in this many times.
const ODDS: u8 = 14;

/// `graph` with some of its parts lost, doubled or swapped for others.
pub fn damaged(graph: &Graph, seed: u64) -> Graph {
    let rng = &mut Rng::with_seed(seed);
    let values: Vec<_> = graph
        .nodes()
        .flat_map(|node| graph.node_properties(node))
        .collect();
    let mut builder = GraphBuilder::new();
    for node in graph.nodes() {
        let mut labels: Vec<_> = graph
            .node_labels(node)
            .iter()
            .copied()
            .filter(|_| !strikes(rng))
            .collect();
        labels.extend(
            rng.choice(graph.labels())
                .filter(|label| !labels.contains(label) && strikes(rng)),
        );
        let properties = properties(graph, graph.node_properties(node), &values, rng);
        builder.add_node(
            "",
            labels.iter().map(|&label| graph.label_name(label)),
            properties,
        );
    }
    let edges: Vec<_> = graph.edges().collect();
    for &edge in &edges {
        let (from, to) = graph.ends(edge);
        let mut end = |end| {
            if strikes(rng) {
                NodeId(rng.u32(..graph.node_count() as u32))
            } else {
                end
            }
        };
        let (from, to) = (end(from), end(to));
        let typed_as: EdgeId = if strikes(rng) {
            edges[rng.usize(..edges.len())]
        } else {
            edge
        };
        for _ in 0..if strikes(rng) { 2 * rng.u8(..2) } else { 1 } {
            let properties = properties(graph, graph.edge_properties(edge), &values, rng);
            builder.add_edge(
                "",
                graph.type_name(graph.edge_type(typed_as)),
                from,
                to,
                properties,
            );
        }
        // A twin of a node, on an edge of the same kind, repeats a key or a partial key.
        if strikes(rng) {
            let labels = graph
                .node_labels(to)
                .iter()
                .map(|&label| graph.label_name(label));
            let twin = builder.add_node(
                "",
                labels,
                properties(graph, graph.node_properties(to), &values, rng),
            );
            builder.add_edge("", graph.type_name(graph.edge_type(edge)), from, twin, []);
        }
    }
    builder.finish()
}

fn properties<'g>(
    graph: &'g Graph,
    own: impl Iterator<Item = (KeyId, ValueRef<'g>)>,
    values: &[(KeyId, ValueRef<'g>)],
    rng: &mut Rng,
) -> Vec<(&'g str, ValueRef<'g>)> {
    let property = |(key, value)| {
        let other = rng.choice(values).filter(|_| strikes(rng));
        (!strikes(rng)).then(|| (graph.key_name(key), other.map_or(value, |other| other.1)))
    };
    own.filter_map(property).collect()
}

fn strikes(rng: &mut Rng) -> bool {
    rng.u8(..ODDS) == 0
}
