//! PageRank and eigenvector centrality, by power iteration.

use crate::adjacency::Adjacency;
use crate::work::Meter;
use crate::{Error, Progress};

const DAMPING: f64 = 0.85;
/// The error of PageRank shrinks by the damping at each step, to below rounding after these.
const PAGERANK_STEPS: u64 = 230;
const EIGENVECTOR_STEPS: u64 = 20_000;
/// A step that moves the scores less than this is the last.
const SETTLED: f64 = 1e-14;
/// The most that the scores may still move at the last allowed step.
const NEARLY_SETTLED: f64 = 1e-6;

pub fn pagerank(
    leaving: &Adjacency,
    arriving: &Adjacency,
    progress: Progress,
) -> Result<Vec<f64>, Error> {
    let nodes = leaving.nodes();
    let mut meter = Meter::new(PAGERANK_STEPS, progress);
    let mut ranks = vec![(nodes as f64).recip(); nodes];
    let mut shares = vec![0.0; nodes];
    for _ in 0..PAGERANK_STEPS {
        let mut stranded = 0.0;
        for node in 0..nodes {
            match leaving.of(node).len() {
                0 => stranded += ranks[node],
                links => shares[node] = ranks[node] / links as f64,
            }
        }
        let base = (1.0 - DAMPING + DAMPING * stranded) / nodes as f64;
        let next: Vec<f64> = (0..nodes)
            .map(|node| base + DAMPING * gather(arriving.of(node), &shares))
            .collect();
        let moved = distance(&ranks, &next);
        ranks = next;
        meter.advance(1)?;
        if moved < SETTLED {
            break;
        }
    }
    Ok(ranks)
}

pub fn eigenvector(
    leaving: &Adjacency,
    arriving: &Adjacency,
    progress: Progress,
) -> Result<Vec<f64>, Error> {
    if let Some(limit) = acyclic_limit(leaving, arriving) {
        return Ok(limit);
    }
    let nodes = leaving.nodes();
    let mut meter = Meter::new(EIGENVECTOR_STEPS, progress);
    let mut scores = unit(vec![1.0; nodes]);
    let mut moved = f64::INFINITY;
    for _ in 0..EIGENVECTOR_STEPS {
        // A node keeps its own score too, or the scores of a bipartite network would swing.
        let step = |node| scores[node] + gather(arriving.of(node), &scores);
        let next = unit((0..nodes).map(step).collect());
        moved = distance(&scores, &next);
        scores = next;
        meter.advance(1)?;
        if moved < SETTLED {
            break;
        }
    }
    if moved < NEARLY_SETTLED {
        Ok(scores)
    } else {
        Err(Error::Unsettled)
    }
}

/// Without a cycle, power iteration creeps towards the number of longest paths that end at each
/// node. This gives that limit at once, or `None` if there is a cycle.
fn acyclic_limit(leaving: &Adjacency, arriving: &Adjacency) -> Option<Vec<f64>> {
    let nodes = leaving.nodes();
    let mut waiting: Vec<usize> = (0..nodes).map(|node| arriving.of(node).len()).collect();
    let mut layer: Vec<usize> = (0..nodes).filter(|&node| waiting[node] == 0).collect();
    let mut counts = vec![1.0; layer.len()];
    let mut paths = vec![0.0; nodes];
    let mut placed = 0;
    loop {
        placed += layer.len();
        let mut next = Vec::new();
        for (&node, &count) in layer.iter().zip(&counts) {
            paths[node] = count;
            for &after in leaving.of(node) {
                waiting[after as usize] -= 1;
                if waiting[after as usize] == 0 {
                    next.push(after as usize);
                }
            }
        }
        if next.is_empty() {
            return (placed == nodes).then(|| unit(paths));
        }
        counts = unit(
            next.iter()
                .map(|&node| gather(arriving.of(node), &paths))
                .collect(),
        );
        for node in layer {
            paths[node] = 0.0;
        }
        layer = next;
    }
}

fn gather(nodes: &[u32], scores: &[f64]) -> f64 {
    nodes
        .iter()
        .fold(0.0, |sum, &node| sum + scores[node as usize])
}

fn distance(old: &[f64], new: &[f64]) -> f64 {
    let squares = old
        .iter()
        .zip(new)
        .map(|(old, new)| (old - new) * (old - new));
    squares.sum::<f64>().sqrt()
}

fn unit(mut scores: Vec<f64>) -> Vec<f64> {
    let length = scores.iter().map(|score| score * score).sum::<f64>().sqrt();
    if length > 0.0 {
        scores.iter_mut().for_each(|score| *score /= length);
    }
    scores
}
