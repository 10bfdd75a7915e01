//! Reading a graph.

use kushi_value::ValueRef;

use crate::adjacency::Adjacency;
use crate::dictionary::Dictionary;
use crate::strings::Interner;
use crate::table::Table;
use crate::{
    Column, Direction, EdgeId, KeyId, LabelId, LabelSetId, Neighbours, NodeId, TypeId, ValueCode,
};

/// A property graph. Each label, label set, type and key that it knows is used by some element.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub(crate) labels: Interner,
    pub(crate) types: Interner,
    pub(crate) keys: Interner,
    pub(crate) dictionary: Dictionary,
    pub(crate) label_sets: Vec<Box<[LabelId]>>,
    pub(crate) nodes_by_label: Vec<Vec<NodeId>>,
    pub(crate) nodes: Table<NodeId>,
    pub(crate) edges: Table<EdgeId>,
    pub(crate) ends: Vec<(NodeId, NodeId)>,
    pub(crate) outgoing: Adjacency,
    pub(crate) incoming: Adjacency,
}

/// Names.
impl Graph {
    /// Every label.
    pub fn labels(&self) -> impl ExactSizeIterator<Item = LabelId> + Clone + use<> {
        (0..self.labels.len()).map(LabelId)
    }

    /// Every edge type.
    pub fn edge_types(&self) -> impl ExactSizeIterator<Item = TypeId> + Clone + use<> {
        (0..self.types.len()).map(TypeId)
    }

    /// Every property key.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = KeyId> + Clone + use<> {
        (0..self.keys.len()).map(KeyId)
    }

    /// The label of this name, if some node has it.
    pub fn find_label(&self, name: &str) -> Option<LabelId> {
        self.labels.find(name).map(LabelId)
    }

    /// The edge type of this name, if some edge has it.
    pub fn find_type(&self, name: &str) -> Option<TypeId> {
        self.types.find(name).map(TypeId)
    }

    /// The key of this name, if some node or edge has it.
    pub fn find_key(&self, name: &str) -> Option<KeyId> {
        self.keys.find(name).map(KeyId)
    }

    /// A label's name.
    pub fn label_name(&self, label: LabelId) -> &str {
        self.labels.get(label.0)
    }

    /// An edge type's name.
    pub fn type_name(&self, edge_type: TypeId) -> &str {
        self.types.get(edge_type.0)
    }

    /// A key's name.
    pub fn key_name(&self, key: KeyId) -> &str {
        self.keys.get(key.0)
    }
}

/// Nodes and their labels.
impl Graph {
    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.nodes.places.len()
    }

    /// Every node.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
        (0..self.node_count() as u32).map(NodeId)
    }

    /// The nodes that have a label, ascending.
    #[inline]
    pub fn nodes_with_label(&self, label: LabelId) -> &[NodeId] {
        &self.nodes_by_label[label.index()]
    }

    /// What the node was called in its file or database. Nodes from different id spaces may share it.
    pub fn node_source_id(&self, node: NodeId) -> &str {
        self.nodes.source_ids.get(node.0)
    }

    /// A node's labels, ascending by id.
    #[inline]
    pub fn node_labels(&self, node: NodeId) -> &[LabelId] {
        self.set_labels(self.label_set(node))
    }

    /// Whether a node has a label.
    #[inline]
    pub fn has_label(&self, node: NodeId, label: LabelId) -> bool {
        self.node_labels(node).contains(&label)
    }

    /// Every exact set of labels.
    pub fn label_sets(&self) -> impl ExactSizeIterator<Item = LabelSetId> + Clone + use<> {
        (0..self.label_sets.len() as u32).map(LabelSetId)
    }

    /// A node's exact set of labels.
    #[inline]
    pub fn label_set(&self, node: NodeId) -> LabelSetId {
        LabelSetId(self.nodes.places[node.index()].group)
    }

    /// The labels in a set, ascending by id.
    #[inline]
    pub fn set_labels(&self, set: LabelSetId) -> &[LabelId] {
        &self.label_sets[set.index()]
    }

    /// The nodes that have exactly this set of labels, ascending.
    pub fn nodes_in_set(&self, set: LabelSetId) -> &[NodeId] {
        &self.nodes.groups[set.index()].members
    }
}

/// Edges and adjacency.
impl Graph {
    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.ends.len()
    }

    /// Every edge.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = EdgeId> + Clone + use<> {
        (0..self.edge_count() as u32).map(EdgeId)
    }

    /// The edges of a type, ascending.
    #[inline]
    pub fn edges_of_type(&self, edge_type: TypeId) -> &[EdgeId] {
        &self.edges.groups[edge_type.index()].members
    }

    /// What the edge was called in its file or database, or else its number.
    pub fn edge_source_id(&self, edge: EdgeId) -> &str {
        self.edges.source_ids.get(edge.0)
    }

    /// An edge's type.
    #[inline]
    pub fn edge_type(&self, edge: EdgeId) -> TypeId {
        TypeId(self.edges.places[edge.index()].group)
    }

    /// The node that an edge leaves, and the one that it enters.
    #[inline]
    pub fn ends(&self, edge: EdgeId) -> (NodeId, NodeId) {
        self.ends[edge.index()]
    }

    /// A node's edges in one direction. `.of_type(t).len()` is a degree.
    #[inline]
    pub fn neighbours(&self, node: NodeId, direction: Direction) -> Neighbours<'_> {
        match direction {
            Direction::Out => self.outgoing.of(node),
            Direction::In => self.incoming.of(node),
        }
    }

    /// The edges of a type from one node to another, ascending, in logarithmic time.
    #[inline]
    pub fn edges_between(&self, from: NodeId, edge_type: TypeId, to: NodeId) -> &[EdgeId] {
        self.outgoing.of(from).of_type(edge_type).edges_to(to)
    }
}

/// Properties.
impl Graph {
    /// A node's value for a key.
    #[inline]
    pub fn node_value(&self, node: NodeId, key: KeyId) -> Option<ValueRef<'_>> {
        Some(self.dictionary.value(self.nodes.cell(node.index(), key)?))
    }

    /// An edge's value for a key.
    #[inline]
    pub fn edge_value(&self, edge: EdgeId, key: KeyId) -> Option<ValueRef<'_>> {
        Some(self.dictionary.value(self.edges.cell(edge.index(), key)?))
    }

    /// The code of a node's value for a key, for equality, hashing and grouping.
    #[inline]
    pub fn node_code(&self, node: NodeId, key: KeyId) -> Option<ValueCode> {
        Some(self.dictionary.code(self.nodes.cell(node.index(), key)?))
    }

    /// The code of an edge's value for a key.
    #[inline]
    pub fn edge_code(&self, edge: EdgeId, key: KeyId) -> Option<ValueCode> {
        Some(self.dictionary.code(self.edges.cell(edge.index(), key)?))
    }

    /// The code of a constant. `None` means that no value in the graph groups with it.
    pub fn find_code(&self, value: ValueRef<'_>) -> Option<ValueCode> {
        self.dictionary.find_code(value)
    }

    /// One of the values that have a code: whole floats have become integers.
    #[inline]
    pub fn decode(&self, code: ValueCode) -> ValueRef<'_> {
        self.dictionary.decode(code)
    }

    /// All of a node's properties.
    pub fn node_properties(&self, node: NodeId) -> impl Iterator<Item = (KeyId, ValueRef<'_>)> {
        (self.nodes.cells(node.index())).map(|(key, cell)| (key, self.dictionary.value(cell)))
    }

    /// All of an edge's properties.
    pub fn edge_properties(&self, edge: EdgeId) -> impl Iterator<Item = (KeyId, ValueRef<'_>)> {
        (self.edges.cells(edge.index())).map(|(key, cell)| (key, self.dictionary.value(cell)))
    }

    /// A column for each key that some node of the set has, in the order of the source.
    pub fn node_columns(&self, set: LabelSetId) -> impl Iterator<Item = Column<'_, NodeId>> {
        self.nodes.groups[set.index()].columns(&self.dictionary)
    }

    /// A column for each key that some edge of the type has, in the order of the source.
    pub fn edge_columns(&self, edge_type: TypeId) -> impl Iterator<Item = Column<'_, EdgeId>> {
        self.edges.groups[edge_type.index()].columns(&self.dictionary)
    }

    /// A key's column, if some node of the set has the key.
    pub fn node_column(&self, set: LabelSetId, key: KeyId) -> Option<Column<'_, NodeId>> {
        self.nodes.groups[set.index()].column(key, &self.dictionary)
    }

    /// A key's column, if some edge of the type has the key.
    pub fn edge_column(&self, edge_type: TypeId, key: KeyId) -> Option<Column<'_, EdgeId>> {
        self.edges.groups[edge_type.index()].column(key, &self.dictionary)
    }
}
