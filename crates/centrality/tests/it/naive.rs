//! Random networks, against the definitions worked out on a matrix.

use fastrand::Rng;
use kushi_centrality::{Centrality, Network};

use crate::{check, go_on};

struct Matrix {
    nodes: usize,
    linked: Vec<Vec<bool>>,
    /// The length and the number of the shortest paths from one node to another.
    shortest: Vec<Vec<Option<(usize, f64)>>>,
}

impl Matrix {
    fn new(nodes: usize, links: &[(u32, u32)], directed: bool) -> Self {
        let mut linked = vec![vec![false; nodes]; nodes];
        for &(from, to) in links.iter().filter(|(from, to)| from != to) {
            linked[from as usize][to as usize] = true;
            linked[to as usize][from as usize] |= !directed;
        }
        let mut matrix = Self {
            nodes,
            linked,
            shortest: Vec::new(),
        };
        matrix.shortest = (0..nodes).map(|from| matrix.shortest_from(from)).collect();
        matrix
    }

    /// The first walks to arrive somewhere are the shortest paths.
    fn shortest_from(&self, from: usize) -> Vec<Option<(usize, f64)>> {
        let mut walks = self.each(|node| f64::from(node == from));
        let mut shortest = vec![None; self.nodes];
        for length in 0..self.nodes {
            for (known, &count) in shortest.iter_mut().zip(&walks) {
                *known = known.or((count > 0.0).then_some((length, count)));
            }
            walks = self.follow(&walks);
        }
        shortest
    }

    fn each(&self, score: impl Fn(usize) -> f64) -> Vec<f64> {
        (0..self.nodes).map(score).collect()
    }

    fn sum(&self, term: impl Fn(usize) -> f64) -> f64 {
        (0..self.nodes).map(term).sum()
    }

    fn follow(&self, scores: &[f64]) -> Vec<f64> {
        self.each(|to| {
            self.sum(|from| {
                if self.linked[from][to] {
                    scores[from]
                } else {
                    0.0
                }
            })
        })
    }

    fn out_degree(&self, node: usize) -> f64 {
        self.sum(|to| f64::from(self.linked[node][to]))
    }

    fn over_reached(&self, node: usize, worth: fn(f64) -> f64) -> f64 {
        let lengths = self.shortest[node]
            .iter()
            .flatten()
            .map(|path| path.0 as f64);
        lengths.filter(|&length| length > 0.0).map(worth).sum()
    }

    fn share(&self, from: usize, via: usize, to: usize) -> Option<f64> {
        let (first, second) = (self.shortest[from][via]?, self.shortest[via][to]?);
        let whole = self.shortest[from][to]?;
        let between = via != from && via != to && first.0 + second.0 == whole.0;
        between.then(|| first.1 * second.1 / whole.1)
    }
}

/// Sparse links, cliques, leaves and both kinds of twin, with loops and repeats left in.
fn random_links(random: &mut Rng, nodes: u32) -> Vec<(u32, u32)> {
    let mut links: Vec<(u32, u32)> = Vec::new();
    for node in 1..nodes {
        let other = random.u32(..node);
        let kind = random.u8(..8);
        if kind < 3 {
            let swap = |end| if end == other { node } else { end };
            let touching = links
                .iter()
                .filter(|link| link.0 == other || link.1 == other);
            let copies: Vec<_> = touching.map(|link| (swap(link.0), swap(link.1))).collect();
            links.extend(copies);
        }
        match kind {
            0 | 3 => links.push((other, node)),
            4 => links.push((node, other)),
            5 | 6 => links.extend([(node, other), (random.u32(..=node), node)]),
            _ => {}
        }
    }
    links
}

fn for_random_networks(test: impl Fn(&Network, &Matrix, bool, &str)) {
    for seed in 0..450 {
        let mut random = Rng::with_seed(seed);
        let nodes = if seed % 100 == 0 {
            70
        } else {
            random.u32(..22)
        };
        let mut links = random_links(&mut random, nodes);
        if seed % 9 == 1 {
            links.extend(links.clone().into_iter().map(|(from, to)| (to, from)));
        }
        let (nodes, directed) = (nodes as usize, seed % 3 == 1);
        let network = Network::new(nodes, links.iter().copied(), directed);
        test(
            &network,
            &Matrix::new(nodes, &links, directed),
            directed,
            &format!("seed {seed}"),
        );
    }
}

#[test]
fn degrees_and_paths_follow_their_definitions() {
    for_random_networks(|network, matrix, directed, case| {
        let others = (matrix.nodes.max(2) - 1) as f64;
        let leaving = matrix.each(|node| matrix.out_degree(node) / others);
        let arriving = matrix.follow(&matrix.each(|_| 1.0 / others));
        let both = matrix.each(|node| leaving[node] + f64::from(directed) * arriving[node]);
        check(network, Centrality::OutDegree, &leaving, case);
        check(network, Centrality::InDegree, &arriving, case);
        check(network, Centrality::Degree, &both, case);

        let closeness = matrix.each(|node| {
            let sum = matrix.over_reached(node, |length| length);
            if sum > 0.0 { 1.0 / sum } else { 0.0 }
        });
        check(network, Centrality::Closeness, &closeness, case);
        let harmonic = matrix.each(|node| matrix.over_reached(node, f64::recip));
        check(network, Centrality::Harmonic, &harmonic, case);

        let betweenness = matrix.each(|via| {
            let ordered =
                matrix.sum(|from| matrix.sum(|to| matrix.share(from, via, to).unwrap_or(0.0)));
            if directed { ordered } else { ordered / 2.0 }
        });
        check(network, Centrality::Betweenness, &betweenness, case);
    });
}

#[test]
fn pagerank_is_the_fixed_point_of_the_walk() {
    for_random_networks(|network, matrix, _, case| {
        let ranks = network
            .centrality(Centrality::PageRank, &mut go_on)
            .unwrap();
        let anywhere = 1.0 / matrix.nodes as f64;
        let chance = |from: usize, to: usize| match matrix.out_degree(from) {
            0.0 => anywhere,
            links => f64::from(matrix.linked[from][to]) / links,
        };
        let next = matrix
            .each(|to| 0.15 * anywhere + 0.85 * matrix.sum(|from| ranks[from] * chance(from, to)));
        check(network, Centrality::PageRank, &next, case);
    });
}

#[test]
fn the_eigenvector_is_one_of_unit_length() {
    for_random_networks(|network, matrix, directed, case| {
        let scores = network
            .centrality(Centrality::Eigenvector, &mut go_on)
            .unwrap();
        let length = matrix.sum(|node| scores[node] * scores[node]);
        assert!(matrix.nodes == 0 || (length - 1.0).abs() < 1e-9, "{case}");
        assert!(scores.iter().all(|&score| score >= 0.0), "{case}");
        let next = matrix.follow(&scores);
        let value = matrix.sum(|node| next[node] * scores[node]);
        let error = matrix.sum(|node| (next[node] - value * scores[node]).powi(2));
        assert!(error.sqrt() < 1e-5, "{case}: off by {}", error.sqrt());
        // The largest eigenvalue of an undirected network is at least its mean degree.
        let links = matrix.sum(|node| matrix.out_degree(node));
        assert!(
            directed || value * matrix.nodes as f64 >= links - 1e-6,
            "{case}"
        );
    });
}
