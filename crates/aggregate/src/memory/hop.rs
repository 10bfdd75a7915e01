//! A link's pattern that is a single edge, which is read off the adjacency without a search.

use kushi_graph::{Direction, EdgeId, Graph, LabelSetId, NodeId, TypeId};
use kushi_query::Link;

use crate::symmetry::ends;

pub(super) struct Hop<'g> {
    graph: &'g Graph,
    directions: &'static [Direction],
    edge_type: Option<TypeId>,
    /// Whether each of several parallel edges is a match of its own.
    pub is_named: bool,
    /// For each set of labels, whether its nodes fit the near end, and the far end.
    fits: Vec<(bool, bool)>,
}

impl<'g> Hop<'g> {
    /// The hop, if the pattern is one and the graph has its type.
    pub fn new(graph: &'g Graph, link: &Link) -> Option<Self> {
        let (near, far) = ends(link);
        let ([_, _], [edge]) = (&link.pattern.nodes[..], &link.pattern.edges[..]) else {
            return None;
        };
        let directions: &[Direction] = match edge.directed {
            _ if edge.from == edge.to => return None,
            true if edge.from == near => &[Direction::Out],
            true => &[Direction::In],
            false => &[Direction::Out, Direction::In],
        };
        let edge_type = match &edge.edge_type {
            Some(name) => Some(graph.find_type(name)?),
            None => None,
        };
        let fits = |set: LabelSetId, end: usize| {
            let has = |name: &String| {
                (graph.find_label(name)).is_some_and(|it| graph.set_labels(set).contains(&it))
            };
            link.pattern.nodes[end].labels.iter().all(has)
        };
        let both = |set| (fits(set, near), fits(set, far));
        Some(Self {
            graph,
            directions,
            edge_type,
            is_named: edge.name.is_some(),
            fits: graph.label_sets().map(both).collect(),
        })
    }

    /// Visits each edge that it can take from `near`, with its far end. A loop may come twice.
    #[inline]
    pub fn for_each(&self, near: NodeId, mut visit: impl FnMut(NodeId, EdgeId)) {
        let fits = |node| self.fits[self.graph.label_set(node).index()];
        for &direction in self.directions.iter().filter(|_| fits(near).0) {
            let all = self.graph.neighbours(near, direction);
            for (far, edge) in self.edge_type.map_or(all, |it| all.of_type(it)).iter() {
                if fits(far).1 {
                    visit(far, edge);
                }
            }
        }
    }
}
