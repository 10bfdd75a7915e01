//! The data nodes of one group.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use kushi_graph::{Direction, EdgeId, Graph, NodeId};
use kushi_pattern::{Edge, Variable};
use kushi_query::{DataEdge, DataNode, OpenedGroup};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Aggregation;

/// An opened group shows at most this many other nodes for each fact that it may show.
const NODES_PER_FACT: usize = 4;

impl Aggregation {
    /// Up to `max_facts` facts of the group of that index, those with the most matches first, with
    /// their subgraphs. `graph` must be the one that was aggregated.
    pub fn open(&self, graph: &Graph, group: usize, max_facts: usize) -> OpenedGroup {
        if group >= self.grouping.rows.len() || graph.node_count() != self.facts.numbers.len() {
            return OpenedGroup::default();
        }
        let facts = &self.facts;
        let rows = &self.grouping.rows[group as u32];
        let mut shown =
            Vec::from_iter(rows.chunk_by(|&a, &b| facts.fact_node(a) == facts.fact_node(b)));
        let hidden_facts = shown.len().saturating_sub(max_facts) as u64;
        shown.sort_by_key(|rows| Reverse(rows.len()));
        shown.truncate(max_facts);

        let mut nodes = Vec::from_iter(shown.iter().map(|rows| facts.fact_node(rows[0])));
        let mut seen = FxHashSet::from_iter(nodes.iter().copied());
        // The facts take turns, so that one with many matches does not crowd out the others.
        let mut turns = Vec::from_iter(
            shown
                .iter()
                .flat_map(|rows| rows.iter().copied().enumerate()),
        );
        turns.sort_by_key(|&(turn, _)| turn);
        let others = turns.iter().flat_map(|&(_, row)| facts.subgraph(row));
        nodes.extend(others.filter(|&node| seen.insert(node)));
        nodes.truncate(
            max_facts
                .saturating_mul(NODES_PER_FACT)
                .saturating_add(shown.len()),
        );
        let places = FxHashMap::from_iter(nodes.iter().copied().zip(0_u32..));

        let mut edges = BTreeSet::new();
        for &(_, row) in &turns {
            for (index, edge) in self.query.pattern.edges.iter().enumerate() {
                let cells = facts.row(row);
                if places.contains_key(&cells[edge.from]) && places.contains_key(&cells[edge.to]) {
                    match edge.name {
                        Some(_) => {
                            edges.extend([EdgeId(cells[facts.column(Variable::Edge(index))])])
                        }
                        None => edges.extend(edges_between(graph, edge, cells)),
                    }
                }
            }
        }
        let edge = |edge: EdgeId| DataEdge {
            from: places[&graph.ends(edge).0.0],
            to: places[&graph.ends(edge).1.0],
            edge_type: graph.type_name(graph.edge_type(edge)).to_owned(),
        };
        let place = |fact: u32| {
            let place = *places.get(&facts.nodes[fact as usize].0)?;
            ((place as usize) < shown.len()).then_some(place)
        };
        let pairs = self.fact_graph.pairs.iter();
        let node = |(place, &node)| self.data_node(graph, NodeId(node), place < shown.len());
        OpenedGroup {
            nodes: nodes.iter().enumerate().map(node).collect(),
            edges: edges.into_iter().map(edge).collect(),
            links: pairs
                .filter_map(|&(from, to)| Some((place(from)?, place(to)?)))
                .collect(),
            hidden_facts,
            hidden_nodes: (seen.len() - nodes.len()) as u64,
        }
    }

    fn data_node(&self, graph: &Graph, node: NodeId, is_fact: bool) -> DataNode {
        let labels = graph.node_labels(node).iter();
        let properties = graph.node_properties(node);
        let scores = self.scores.0.iter().filter(|_| is_fact);
        let fact = self.facts.numbers[node.index()] as usize;
        DataNode {
            id: graph.node_source_id(node).to_owned(),
            is_fact,
            labels: labels.map(|&it| graph.label_name(it).to_owned()).collect(),
            properties: properties
                .map(|(key, value)| (graph.key_name(key).to_owned(), value.to_value()))
                .collect(),
            centralities: scores
                .map(|(centrality, scores)| (centrality.to_string(), scores[fact]))
                .collect(),
        }
    }
}

/// The edges that an unnamed edge of the pattern can take in the match with these `nodes`.
fn edges_between(graph: &Graph, edge: &Edge, nodes: &[u32]) -> Vec<EdgeId> {
    let (from, to) = (NodeId(nodes[edge.from]), NodeId(nodes[edge.to]));
    let ways = [(from, to), (to, from)]
        .into_iter()
        .take(if edge.directed { 1 } else { 2 });
    let between = |(from, to)| {
        let types = graph
            .neighbours(from, Direction::Out)
            .by_type()
            .map(|(it, _)| it);
        types
            .filter(|&it| {
                (edge.edge_type.as_deref()).is_none_or(|name| name == graph.type_name(it))
            })
            .flat_map(move |it| graph.edges_between(from, it, to))
    };
    ways.flat_map(between).copied().collect()
}
