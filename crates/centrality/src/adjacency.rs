//! Each node's neighbours, in one array.

/// Neighbours are sorted and distinct, and no node is its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Adjacency {
    starts: Vec<usize>,
    neighbours: Vec<u32>,
}

impl Adjacency {
    pub fn new(nodes: usize, arcs: impl Iterator<Item = (u32, u32)>) -> Self {
        let mut arcs: Vec<u64> = arcs
            .filter(|(from, to)| from != to)
            .map(|(from, to)| u64::from(from) << 32 | u64::from(to))
            .collect();
        arcs.sort_unstable();
        arcs.dedup();
        let mut starts = vec![0; nodes + 1];
        for arc in &arcs {
            starts[(arc >> 32) as usize + 1] += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let neighbours = arcs.iter().map(|&arc| arc as u32).collect();
        Self { starts, neighbours }
    }

    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn arcs(&self) -> usize {
        self.neighbours.len()
    }

    #[inline]
    pub fn of(&self, node: usize) -> &[u32] {
        &self.neighbours[self.starts[node]..self.starts[node + 1]]
    }
}
