//! One node or edge, with what lies around it.

use kushi_check::Element;
use kushi_graph::{Direction, EdgeId, Graph, NodeId};
use serde::{Deserialize, Serialize};

use crate::rows::{properties, source_id};
use crate::{Host, Job, Outcome, Subgraph};

/// A picture with more edges than this is no longer read at a glance.
const MOST_EDGES_DRAWN: usize = 16;

/// Asks for an element's details.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Inspect(pub Element);

/// All about one element.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Details {
    /// Its id in the source.
    pub id: String,
    /// A node's labels, or an edge's type.
    pub names: Vec<String>,
    /// The key, the value and the type of each property.
    pub properties: Vec<[String; 3]>,
    /// A node's edges, counted by type and direction: `ACTED_IN →` or `← DIRECTED`.
    pub degrees: Vec<(String, usize)>,
    /// A node with some edges of each of those kinds, or an edge with its ends.
    pub neighbourhood: Subgraph,
    /// How many of a node's edges the neighbourhood leaves out.
    pub edges_left_out: usize,
}

impl Job for Inspect {
    const NAME: &'static str = "inspect";
    type State = Graph;
    type Answer = Details;

    fn run(self, graph: &mut Graph, _: &mut dyn Host) -> Outcome<Details> {
        let (graph, element) = (&*graph, self.0);
        let (names, bundles) = match element {
            Element::Node(node) if (node as usize) < graph.node_count() => {
                let labels = graph.node_labels(NodeId(node)).iter();
                (
                    labels
                        .map(|label| graph.label_name(*label).to_owned())
                        .collect(),
                    bundles(graph, NodeId(node)),
                )
            }
            Element::Edge(edge) if (edge as usize) < graph.edge_count() => (
                vec![graph.type_name(graph.edge_type(EdgeId(edge))).to_owned()],
                Vec::new(),
            ),
            _ => return Err("That element is not in the loaded graph.".to_owned()),
        };
        // Each kind of edge takes a turn, so that a common one does not crowd out a rare one.
        let turns = (0..MOST_EDGES_DRAWN)
            .flat_map(|turn| bundles.iter().filter_map(move |(_, edges)| edges.get(turn)));
        let drawn: Vec<Element> = turns
            .take(MOST_EDGES_DRAWN)
            .map(|edge| Element::Edge(edge.0))
            .collect();
        let all: usize = bundles.iter().map(|(_, edges)| edges.len()).sum();
        let property = |(key, value): (_, kushi_graph::ValueRef<'_>)| {
            let kind = value
                .value_type()
                .map_or("list", |value_type| value_type.keyword());
            [
                graph.key_name(key).to_owned(),
                value.to_string(),
                kind.to_owned(),
            ]
        };
        Ok(Details {
            id: source_id(graph, element).to_owned(),
            names,
            properties: properties(graph, element).map(property).collect(),
            edges_left_out: all - drawn.len(),
            degrees: bundles
                .iter()
                .map(|(kind, edges)| (kind.clone(), edges.len()))
                .collect(),
            neighbourhood: Subgraph::of(graph, drawn.into_iter().chain([element])),
        })
    }
}

/// A node's edges by type and direction.
fn bundles(graph: &Graph, node: NodeId) -> Vec<(String, &[EdgeId])> {
    let mut bundles = Vec::new();
    for (direction, before, after) in [(Direction::Out, "", " →"), (Direction::In, "← ", "")] {
        for (edge_type, neighbours) in graph.neighbours(node, direction).by_type() {
            bundles.push((
                format!("{before}{}{after}", graph.type_name(edge_type)),
                neighbours.edges,
            ));
        }
    }
    bundles
}
