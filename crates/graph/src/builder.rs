//! Putting a graph together.

use kushi_value::ValueRef;
use rustc_hash::FxHashMap;

use crate::adjacency::Adjacency;
use crate::dictionary::{Cell, Dictionary};
use crate::ids::next_id;
use crate::strings::Interner;
use crate::{EdgeId, Graph, KeyId, LabelId, NodeId, TypeId};

/// Collects nodes and edges for a [`Graph`].
///
/// A source id is only a name to show: it need not be unique, and an empty one becomes the element's
/// number. A repeated label counts once, and of a repeated key the last value stays.
#[derive(Debug, Default)]
pub struct GraphBuilder {
    graph: Graph,
    set_numbers: FxHashMap<Box<[LabelId]>, u32>,
    current_set: Vec<LabelId>,
}

impl GraphBuilder {
    /// A builder with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a node: `add_node("7", ["Person"], [("name", ValueRef::String("Ada"))])`.
    pub fn add_node<'a>(
        &mut self,
        source_id: &str,
        labels: impl IntoIterator<Item = &'a str>,
        properties: impl IntoIterator<Item = (&'a str, ValueRef<'a>)>,
    ) -> NodeId {
        let set = self.label_set(labels);
        let Graph {
            nodes,
            keys,
            dictionary,
            ..
        } = &mut self.graph;
        let node = NodeId(next_id(nodes.places.len()));
        nodes.push(node, source_id, set, cells(properties, keys, dictionary));
        node
    }

    /// Adds an edge. Both ends must have been added by the time of [`finish`](Self::finish).
    pub fn add_edge<'a>(
        &mut self,
        source_id: &str,
        edge_type: &str,
        from: NodeId,
        to: NodeId,
        properties: impl IntoIterator<Item = (&'a str, ValueRef<'a>)>,
    ) -> EdgeId {
        let Graph {
            edges,
            ends,
            types,
            keys,
            dictionary,
            ..
        } = &mut self.graph;
        let edge = EdgeId(next_id(ends.len()));
        ends.push((from, to));
        edges.push(
            edge,
            source_id,
            types.intern(edge_type),
            cells(properties, keys, dictionary),
        );
        edge
    }

    /// Replaces an edge's ends, for a source that names nodes before it gives them.
    pub fn set_ends(&mut self, edge: EdgeId, from: NodeId, to: NodeId) {
        self.graph.ends[edge.index()] = (from, to);
    }

    /// The number of nodes so far.
    pub fn node_count(&self) -> usize {
        self.graph.node_count()
    }

    /// The number of edges so far.
    pub fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// Indexes what was added.
    pub fn finish(self) -> Graph {
        let mut graph = self.graph;
        graph.nodes.finish();
        graph.edges.finish();
        graph.ends.shrink_to_fit();
        graph.dictionary.shrink_to_fit();
        graph.nodes_by_label = vec![Vec::new(); graph.labels.len() as usize];
        for (place, node) in graph.nodes.places.iter().zip(0..) {
            for label in &graph.label_sets[place.group as usize] {
                graph.nodes_by_label[label.index()].push(NodeId(node));
            }
        }
        graph.nodes_by_label.iter_mut().for_each(Vec::shrink_to_fit);
        let edges = graph.ends.iter().zip(&graph.edges.places);
        let edges = edges.map(|(&(from, to), place)| (from, TypeId(place.group), to));
        let reversed = edges
            .clone()
            .map(|(from, edge_type, to)| (to, edge_type, from));
        graph.outgoing = Adjacency::new(graph.node_count(), edges);
        graph.incoming = Adjacency::new(graph.node_count(), reversed);
        graph
    }

    fn label_set<'a>(&mut self, labels: impl IntoIterator<Item = &'a str>) -> u32 {
        let set = &mut self.current_set;
        set.clear();
        set.extend(
            labels
                .into_iter()
                .map(|label| LabelId(self.graph.labels.intern(label))),
        );
        set.sort_unstable();
        set.dedup();
        if let Some(&number) = self.set_numbers.get(set.as_slice()) {
            return number;
        }
        let number = next_id(self.graph.label_sets.len());
        self.graph.label_sets.push(set.as_slice().into());
        self.set_numbers.insert(set.as_slice().into(), number);
        number
    }
}

fn cells<'a>(
    properties: impl IntoIterator<Item = (&'a str, ValueRef<'a>)>,
    keys: &mut Interner,
    dictionary: &mut Dictionary,
) -> impl Iterator<Item = (KeyId, Cell)> {
    (properties.into_iter()).map(|(key, value)| (KeyId(keys.intern(key)), dictionary.intern(value)))
}
