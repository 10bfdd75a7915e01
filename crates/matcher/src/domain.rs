//! What one slot can hold, whatever the others do.

use kushi_graph::{Graph, LabelId};

use crate::condition::keep;

pub(crate) struct Domain {
    /// Ascending.
    pub members: Vec<u32>,
    /// A bit for each element, or nothing if all that a step can come upon are members.
    bits: Option<Vec<u64>>,
}

impl Domain {
    /// `members` are among `reachable` of the graph's `total` nodes, or edges.
    pub fn new(members: Vec<u32>, reachable: usize, total: usize) -> Self {
        let bits = (members.len() < reachable).then(|| {
            let mut bits = vec![0_u64; total.div_ceil(64)];
            members
                .iter()
                .for_each(|&member| bits[member as usize / 64] |= 1 << (member % 64));
            bits
        });
        Self { members, bits }
    }

    #[inline]
    pub fn has(&self, element: u32) -> bool {
        self.bits.as_ref().is_none_or(|bits| is_set(bits, element))
    }

    #[inline]
    pub fn filter(&self, candidates: &mut Vec<u32>) {
        if let Some(bits) = &self.bits {
            keep(candidates, |candidate| is_set(bits, candidate));
        }
    }

    /// At most `count` members, evenly spread.
    pub fn sample(&self, count: usize) -> impl ExactSizeIterator<Item = u32> {
        self.members
            .iter()
            .copied()
            .step_by(self.members.len().div_ceil(count).max(1))
    }
}

/// The nodes that have all of `labels`, ascending.
pub(crate) fn labelled_nodes(graph: &Graph, labels: &[String]) -> Vec<u32> {
    let labels: Option<Vec<LabelId>> = labels.iter().map(|name| graph.find_label(name)).collect();
    let Some(labels) = labels else {
        return Vec::new();
    };
    let rarest = labels
        .iter()
        .map(|&label| graph.nodes_with_label(label))
        .min_by_key(|it| it.len());
    match rarest {
        None => graph.nodes().map(|node| node.0).collect(),
        Some(nodes) if labels.len() == 1 => nodes.iter().map(|node| node.0).collect(),
        Some(nodes) => (nodes.iter())
            .filter(|&&node| labels.iter().all(|&label| graph.has_label(node, label)))
            .map(|node| node.0)
            .collect(),
    }
}

#[inline]
fn is_set(bits: &[u64], element: u32) -> bool {
    bits[element as usize / 64] >> (element % 64) & 1 == 1
}
