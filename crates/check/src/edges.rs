//! The rules about edges: their ends, their number and their types.

use kushi_graph::{Graph, LabelId};
use kushi_schema::{Bounds, Direction, Hop, Link, Nodes};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::findings::Findings;
use crate::scope::{self, Labelled, Step};
use crate::sketch;

pub fn endpoints(edge_type: &str, links: &[Link], findings: &mut Findings<'_>) {
    let graph = findings.graph;
    let allowed = label_pairs(graph, links);
    let fit = |from, to| {
        let mut pairs = (graph.node_labels(from).iter())
            .flat_map(|&start| graph.node_labels(to).iter().map(move |&end| (start, end)));
        pairs.any(|pair| allowed.contains(&pair))
    };
    let mut fitting = FxHashMap::default();
    for &edge in scope::edges_of_type(graph, edge_type) {
        let (from, to) = graph.ends(edge);
        let sets = (graph.label_set(from), graph.label_set(to));
        if !*fitting.entry(sets).or_insert_with(|| fit(from, to)) {
            findings.add(edge.into(), || match fit(to, from) {
                true => "points the wrong way".to_owned(),
                false => "joins nodes that its type does not allow".to_owned(),
            });
        }
    }
}

pub fn degree(nodes: &Nodes, hop: &Hop, bounds: Bounds, findings: &mut Findings<'_>) {
    let graph = findings.graph;
    let step = Step::new(graph, hop);
    let way = match hop.direction {
        Direction::Outgoing => "to",
        Direction::Incoming => "from",
        Direction::Either => "with",
    };
    for &node in Labelled::new(graph, &nodes.labels).nodes(graph).iter() {
        let degree = step.from(graph, node).count();
        if !bounds.admit(degree) {
            findings.add(node.into(), || {
                let noun = format!("{} edge", sketch::name(&hop.edge_type));
                let edges = sketch::counted(degree as u64, &noun);
                format!("has {edges} {way} {}", sketch::name(hop.to.name()))
            });
        }
    }
}

pub fn known(edge_types: &[String], findings: &mut Findings<'_>) {
    let graph = findings.graph;
    let known: FxHashSet<_> = edge_types
        .iter()
        .filter_map(|name| graph.find_type(name))
        .collect();
    for edge in graph
        .edges()
        .filter(|&edge| !known.contains(&graph.edge_type(edge)))
    {
        findings.add(edge.into(), || {
            "has a type that the model does not know".to_owned()
        });
    }
}

/// Every label of a start, with a label of an end, that makes an edge fit.
fn label_pairs(graph: &Graph, links: &[Link]) -> FxHashSet<(LabelId, LabelId)> {
    let mut pairs = FxHashSet::default();
    for link in links {
        let ends = Labelled::new(graph, &link.to.labels).labels;
        for start in Labelled::new(graph, &link.from.labels).labels {
            pairs.extend(ends.iter().map(|&end| (start, end)));
            if !link.directed {
                pairs.extend(ends.iter().map(|&end| (end, start)));
            }
        }
    }
    pairs
}
