//! Cuts an undirected network into blocks: the parts that no single node disconnects.

use crate::adjacency::Adjacency;

/// A block that is not a clique, so that some shortest path passes through a node of it.
pub struct Block {
    /// The network's number for each of the block's nodes.
    pub nodes: Vec<u32>,
    /// For each node, how many nodes of the network enter the block by it, itself included.
    pub weights: Vec<f64>,
    pub links: Adjacency,
}

/// The blocks, and for each node the ordered pairs that would be disconnected without it.
pub fn split(links: &Adjacency) -> (Vec<Block>, Vec<f64>) {
    let nodes = links.nodes();
    let mut search = Search {
        links,
        order: vec![0; nodes],
        low: vec![0; nodes],
        hanging: vec![1.0; nodes],
        visited: 0,
    };
    let mut separated = vec![0.0; nodes];
    let mut local = vec![None; nodes];
    let mut blocks = Vec::new();
    for root in 0..nodes {
        if search.order[root] != 0 {
            continue;
        }
        let found = search.blocks_from(root);
        let component = search.hanging[root];
        for nodes in found {
            let top = nodes.len() - 1;
            let mut weights: Vec<f64> = nodes
                .iter()
                .map(|&node| search.hanging[node as usize])
                .collect();
            weights[top] = component - weights[..top].iter().sum::<f64>();
            for (&node, weight) in nodes.iter().zip(&weights) {
                separated[node as usize] += (component - weight) * (weight - 1.0);
            }
            if nodes.len() > 3 {
                let links = links_within(links, &nodes, &mut local);
                if links.arcs() / nodes.len() < top {
                    blocks.push(Block {
                        nodes,
                        weights,
                        links,
                    });
                }
            }
        }
    }
    (blocks, separated)
}

/// The last node is never scanned: it may top thousands of blocks, and have links into them all.
fn links_within(links: &Adjacency, nodes: &[u32], local: &mut [Option<u32>]) -> Adjacency {
    for (index, &node) in nodes.iter().enumerate() {
        local[node as usize] = Some(index as u32);
    }
    let mut arcs = Vec::new();
    for (from, &node) in (0u32..).zip(&nodes[..nodes.len() - 1]) {
        let inside = links
            .of(node as usize)
            .iter()
            .filter_map(|&next| local[next as usize]);
        for to in inside.filter(|&to| to > from) {
            arcs.extend([(from, to), (to, from)]);
        }
    }
    for &node in nodes {
        local[node as usize] = None;
    }
    Adjacency::new(nodes.len(), arcs.into_iter())
}

/// Hopcroft and Tarjan's depth-first search, on a stack of its own.
struct Search<'a> {
    links: &'a Adjacency,
    /// When each node was first visited, from 1.
    order: Vec<u32>,
    /// The earliest node that each node's subtree links to.
    low: Vec<u32>,
    /// Each node, and all that the search can only reach through it.
    hanging: Vec<f64>,
    visited: u32,
}

impl Search<'_> {
    /// The blocks of one component, each ending with its node that is nearest to `root`.
    fn blocks_from(&mut self, root: usize) -> Vec<Vec<u32>> {
        let links = self.links;
        let mut blocks = Vec::new();
        let mut open: Vec<u32> = Vec::new();
        self.visit(root);
        let mut path = vec![(root, links.of(root).iter(), 0)];
        while let Some((node, neighbours, opened)) = path.last_mut() {
            let (node, opened) = (*node, *opened);
            if let Some(&next) = neighbours.next() {
                if self.order[next as usize] == 0 {
                    self.visit(next as usize);
                    path.push((next as usize, links.of(next as usize).iter(), open.len()));
                    open.push(next);
                } else {
                    self.low[node] = self.low[node].min(self.order[next as usize]);
                }
                continue;
            }
            path.pop();
            let Some(&(parent, ..)) = path.last() else {
                break;
            };
            self.low[parent] = self.low[parent].min(self.low[node]);
            if self.low[node] >= self.order[parent] {
                let mut block = open.split_off(opened);
                let below: f64 = block.iter().map(|&node| self.hanging[node as usize]).sum();
                self.hanging[parent] += below;
                block.push(parent as u32);
                blocks.push(block);
            }
        }
        blocks
    }

    fn visit(&mut self, node: usize) {
        self.visited += 1;
        self.order[node] = self.visited;
        self.low[node] = self.visited;
    }
}
