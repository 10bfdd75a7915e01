//! A connected set of boxes, with each bead reduced to an edge between its two.

use rustc_hash::FxHashMap;

use super::{Cell, room};
use crate::Size;
use crate::layout::Role;
use crate::layout::scene::Scene;

#[derive(Default)]
pub(super) struct Part {
    /// The scene's node for each of the part's vertices.
    pub nodes: Vec<usize>,
    /// At most one between two vertices.
    pub edges: Vec<Edge>,
    /// Each vertex's edges.
    pub incident: Vec<Vec<usize>>,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// The upper and the lower vertex.
    pub ends: [usize; 2],
    pub hierarchical: bool,
    /// The space that it needs between its ends when it is level, and when it is upright.
    pub length: Size,
    /// The space that its beads need across it when it is upright, and when it is level.
    pub breadth: Size,
}

/// A breadth-first tree.
pub(super) struct Tree {
    pub order: Vec<usize>,
    pub parent: Vec<usize>,
    pub depth: Vec<u32>,
}

impl Part {
    /// The parts that the boxes without a place form among themselves.
    pub fn unplaced(scene: &Scene) -> Vec<Self> {
        let waiting: Vec<usize> = scene
            .with_role(Role::Box)
            .filter(|&it| !scene.is_placed(it))
            .collect();
        if waiting.is_empty() {
            return Vec::new();
        }
        let edges = skeleton(scene);
        let mut sets = petgraph::unionfind::UnionFind::new(scene.nodes.len());
        for edge in &edges {
            sets.union(edge.ends[0], edge.ends[1]);
        }
        let mut parts: Vec<Self> = Vec::new();
        let mut part_of_set = FxHashMap::default();
        let mut homes = vec![(0, 0); scene.nodes.len()];
        for node in waiting {
            let index = *part_of_set.entry(sets.find_mut(node)).or_insert_with(|| {
                parts.push(Self::default());
                parts.len() - 1
            });
            homes[node] = (index, parts[index].len());
            parts[index].nodes.push(node);
            parts[index].incident.push(Vec::new());
        }
        for edge in edges {
            let part = &mut parts[homes[edge.ends[0]].0];
            let ends = edge.ends.map(|node| homes[node].1);
            for end in ends {
                part.incident[end].push(part.edges.len());
            }
            part.edges.push(Edge { ends, ..edge });
        }
        parts
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn neighbours(&self, vertex: usize) -> impl Iterator<Item = usize> {
        let other = move |&edge: &usize| self.edges[edge].ends.iter().sum::<usize>() - vertex;
        self.incident[vertex].iter().map(other)
    }

    pub fn tree(&self, root: usize) -> Tree {
        let mut tree = Tree {
            order: vec![root],
            parent: vec![root; self.len()],
            depth: vec![u32::MAX; self.len()],
        };
        tree.depth[root] = 0;
        let mut next = 0;
        while let Some(&vertex) = tree.order.get(next) {
            next += 1;
            for other in self.neighbours(vertex) {
                if tree.depth[other] == u32::MAX {
                    (tree.parent[other], tree.depth[other]) = (vertex, tree.depth[vertex] + 1);
                    tree.order.push(other);
                }
            }
        }
        tree
    }

    /// The tree from one end of a long path.
    pub fn tree_from_the_rim(&self) -> Tree {
        self.tree(self.tree(0).deepest())
    }

    /// Whether a drawing this many rows deep would be a thin string.
    pub fn is_stringy(&self, depth: u32) -> bool {
        depth >= 8 && (depth * depth) as usize > 6 * self.len()
    }
}

impl Tree {
    pub fn deepest(&self) -> usize {
        self.order[self.order.len() - 1]
    }

    /// Each vertex's share of a line on which every leaf has length 1: its start and its length.
    pub fn shares(&self) -> Vec<(f64, f64)> {
        let mut shares = vec![(0.0, 0.0_f64); self.order.len()];
        for &vertex in self.order.iter().rev() {
            shares[vertex].1 = shares[vertex].1.max(1.0);
            if self.parent[vertex] != vertex {
                shares[self.parent[vertex]].1 += shares[vertex].1;
            }
        }
        let mut used = vec![0.0; shares.len()];
        for &vertex in &self.order[1..] {
            let parent = self.parent[vertex];
            shares[vertex].0 = shares[parent].0 + used[parent];
            used[parent] += shares[vertex].1;
        }
        shares
    }
}

/// Winds a long string of rows down and up again, so that it fills a page.
pub(super) fn folded(rows: &[Vec<usize>], count: usize) -> Vec<Cell> {
    let mut widths: Vec<usize> = rows.iter().map(Vec::len).collect();
    widths.sort_unstable();
    let height = (rows.len() * widths[widths.len() * 9 / 10] * 4 / 3).isqrt() + 1;
    let mut cells = vec![[0, 0]; count];
    let mut left = 0;
    for (index, band) in rows.chunks(height).enumerate() {
        let width = band.iter().map(Vec::len).max().unwrap_or(0);
        for (y, row) in band.iter().enumerate() {
            for (x, &vertex) in row.iter().enumerate() {
                let [x, y] = if index % 2 == 0 {
                    [x, y]
                } else {
                    [width - 1 - x, height - 1 - y]
                };
                cells[vertex] = [(left + x) as i32, y as i32];
            }
        }
        left += width;
    }
    cells
}

/// The edges between the boxes without a place, with the scene's nodes as their ends.
fn skeleton(scene: &Scene) -> Vec<Edge> {
    let is_waiting = |node: usize| scene.nodes[node].role == Role::Box && !scene.is_placed(node);
    let direct = scene.links.iter().enumerate().map(|(index, link)| Edge {
        ends: if link.rises {
            [link.to, link.from]
        } else {
            [link.from, link.to]
        },
        hierarchical: link.hierarchical,
        length: room::line_room(scene, index),
        breadth: Size::default(),
    });
    let beaded = scene.with_role(Role::Bead).map(|bead| {
        let [a, b] = scene.between(bead);
        let (length, breadth) = room::bead_room(scene, bead);
        let ends = if scene.links[scene.incident[bead][1]].rises {
            [b, a]
        } else {
            [a, b]
        };
        Edge {
            ends,
            hierarchical: false,
            length,
            breadth,
        }
    });
    let mut edges: Vec<Edge> = Vec::new();
    let mut known = FxHashMap::default();
    for edge in direct.chain(beaded) {
        let [a, b] = edge.ends;
        if a == b || !is_waiting(a) || !is_waiting(b) {
            continue;
        }
        let index = *known.entry((a.min(b), a.max(b))).or_insert(edges.len());
        let Some(Edge {
            length, breadth, ..
        }) = edges.get_mut(index)
        else {
            edges.push(edge);
            continue;
        };
        // Lines that fan out to parallel beads need more length for their labels.
        length.width = length.width.max(edge.length.width) + 30.0;
        length.height = length.height.max(edge.length.height) + 30.0;
        breadth.width += edge.breadth.width;
        breadth.height += edge.breadth.height;
    }
    edges
}
