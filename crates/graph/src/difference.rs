//! Whether two graphs are the same but for ids and order.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use kushi_value::ValueRef;
use rustc_hash::FxHashMap;

use crate::{EdgeId, Graph, KeyId, NodeId};

/// How many edges away the surroundings of an element are compared.
const REACH: usize = 4;

impl Graph {
    /// Names an element that only one of the graphs has, or gives `None` if they are equal.
    ///
    /// Ids and order do not count, and values must be the very same (`1` is not `1.0`). Nodes with
    /// the same labels and properties are told apart by what lies within four edges of them.
    pub fn difference(&self, other: &Graph) -> Option<String> {
        let graphs = [self, other];
        let mut nodes =
            graphs.map(|graph| graph.nodes().map(|node| graph.node_hash(node)).collect());
        if let Some((side, node)) = unmatched(&nodes) {
            let node = graphs[side].describe_node(NodeId(node));
            return Some(format!("only the {} graph has {node}", SIDES[side]));
        }
        for _ in 0..REACH {
            let edges = [0, 1].map(|side| graphs[side].edge_hashes(&nodes[side]));
            if let Some((side, edge)) = unmatched(&edges) {
                let edge = graphs[side].describe_edge(EdgeId(edge));
                return Some(format!("only the {} graph has {edge}", SIDES[side]));
            }
            for side in [0, 1] {
                for (&(from, to), edge) in graphs[side].ends.iter().zip(&edges[side]) {
                    for (end, leaves) in [(from, true), (to, false)] {
                        let node = &mut nodes[side][end.index()];
                        *node = node.wrapping_add(hash((edge, leaves)));
                    }
                }
            }
        }
        None
    }

    fn node_hash(&self, node: NodeId) -> u64 {
        let labels = self
            .node_labels(node)
            .iter()
            .map(|&label| hash(self.label_name(label)));
        hash((
            labels.fold(0, u64::wrapping_add),
            self.properties_hash(self.node_properties(node)),
        ))
    }

    fn edge_hashes(&self, nodes: &[u64]) -> Vec<u64> {
        let edge_hash = |edge| {
            let (from, to) = self.ends(edge);
            let ends = (nodes[from.index()], nodes[to.index()], from == to);
            let properties = self.properties_hash(self.edge_properties(edge));
            hash((ends, self.type_name(self.edge_type(edge)), properties))
        };
        self.edges().map(edge_hash).collect()
    }

    fn properties_hash<'g>(&self, properties: impl Iterator<Item = (KeyId, ValueRef<'g>)>) -> u64 {
        (properties.map(|(key, value)| hash((self.key_name(key), value))))
            .fold(0, u64::wrapping_add)
    }

    fn describe_node(&self, node: NodeId) -> String {
        let labels = self.node_labels(node).iter();
        let labels: String = labels
            .map(|&label| format!(":{}", self.label_name(label)))
            .collect();
        let properties = self.describe_properties(self.node_properties(node));
        format!("({}{labels} {properties})", self.node_source_id(node))
    }

    fn describe_edge(&self, edge: EdgeId) -> String {
        let (from, to) = self.ends(edge);
        let (from, to) = (self.describe_node(from), self.describe_node(to));
        let properties = self.describe_properties(self.edge_properties(edge));
        format!(
            "{from}-[:{} {properties}]->{to}",
            self.type_name(self.edge_type(edge))
        )
    }

    fn describe_properties<'g>(
        &self,
        properties: impl Iterator<Item = (KeyId, ValueRef<'g>)>,
    ) -> String {
        let entries: Vec<_> = properties
            .map(|(key, value)| format!("{}: {}", self.key_name(key), value.cypher_literal()))
            .collect();
        format!("{{{}}}", entries.join(", "))
    }
}

const SIDES: [&str; 2] = ["first", "second"];

/// The side and position of a hash that one side has more often than the other.
fn unmatched(sides: &[Vec<u64>; 2]) -> Option<(usize, u32)> {
    let mut counts = FxHashMap::<u64, [usize; 2]>::default();
    for side in [0, 1] {
        for &hash in &sides[side] {
            counts.entry(hash).or_default()[side] += 1;
        }
    }
    [0, 1].into_iter().find_map(|side| {
        let surplus = |hash: &u64| counts[hash][side] > counts[hash][1 - side];
        Some((side, sides[side].iter().position(surplus)? as u32))
    })
}

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
