//! Merges the twins of a block: nodes with the same neighbours, apart from each other.

use rustc_hash::FxHashMap;

use super::blocks::Block;
use super::brandes::Classes;
use crate::Error;
use crate::adjacency::Adjacency;
use crate::work::Meter;

/// A block with one node for each class of twins.
pub struct Quotient {
    class_of: Vec<u32>,
    links: Adjacency,
    members: Vec<f64>,
    weights: Vec<f64>,
    /// For each class, the weight of the ordered pairs of its members that are not linked.
    unlinked_pairs: Vec<f64>,
}

impl Quotient {
    pub fn of(block: &Block) -> Self {
        // No node has both a linked and an unlinked twin, so the two maps never disagree.
        let mut unlinked: FxHashMap<&[u32], u32> = FxHashMap::default();
        let mut linked: FxHashMap<Vec<u32>, u32> = FxHashMap::default();
        let mut class_of = Vec::new();
        let (mut members, mut weights, mut unlinked_pairs) = (Vec::new(), Vec::new(), Vec::new());
        for (node, &weight) in (0u32..).zip(&block.weights) {
            let neighbours = block.links.of(node as usize);
            let class = if let Some(&class) = unlinked.get(neighbours) {
                unlinked_pairs[class as usize] += 2.0 * weight * weights[class as usize];
                class
            } else {
                let (before, after) =
                    neighbours.split_at(neighbours.partition_point(|&n| n < node));
                *linked
                    .entry([before, &[node], after].concat())
                    .or_insert_with(|| {
                        let class = members.len() as u32;
                        unlinked.insert(neighbours, class);
                        members.push(0.0);
                        weights.push(0.0);
                        unlinked_pairs.push(0.0);
                        class
                    })
            };
            class_of.push(class);
            members[class as usize] += 1.0;
            weights[class as usize] += weight;
        }
        let classes = &class_of;
        let arcs = classes.iter().enumerate().flat_map(|(node, &class)| {
            let neighbours = block.links.of(node).iter();
            neighbours.map(move |&next| (class, classes[next as usize]))
        });
        let links = Adjacency::new(members.len(), arcs);
        Self {
            class_of,
            links,
            members,
            weights,
            unlinked_pairs,
        }
    }

    /// How far [`Self::betweenness`] advances a meter.
    pub fn cost(&self) -> u64 {
        self.links.nodes() as u64 * self.links.arcs() as u64
    }

    /// For each node of the block, its share of the paths between ordered pairs of the others.
    pub fn betweenness(&self, meter: &mut Meter) -> Result<Vec<f64>, Error> {
        let classes = Classes {
            links: &self.links,
            members: &self.members,
            weights: &self.weights,
        };
        let sources: Vec<u32> = (0..self.links.nodes() as u32).collect();
        let mut scores = classes.dependencies(&sources, meter)?;
        // Unlinked twins are two steps apart, by way of each of their neighbours alike.
        for (class, pairs) in self.unlinked_pairs.iter().enumerate() {
            let neighbours = self.links.of(class);
            let ways: f64 = neighbours
                .iter()
                .map(|&next| self.members[next as usize])
                .sum();
            for &next in neighbours {
                scores[next as usize] += pairs / ways;
            }
        }
        Ok(self
            .class_of
            .iter()
            .map(|&class| scores[class as usize])
            .collect())
    }
}
