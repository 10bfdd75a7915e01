//! Closeness and harmonic centrality, by 64 breadth-first searches at a time.

use std::mem;

use crate::adjacency::Adjacency;
use crate::work::{Meter, sum_batches};
use crate::{Error, Progress};

pub fn closeness(arriving: &Adjacency, progress: Progress) -> Result<Vec<f64>, Error> {
    let sums = sum_over_reached(arriving, |distance| distance, progress)?;
    let invert = |sum: f64| if sum > 0.0 { sum.recip() } else { 0.0 };
    Ok(sums.into_iter().map(invert).collect())
}

pub fn harmonic(arriving: &Adjacency, progress: Progress) -> Result<Vec<f64>, Error> {
    sum_over_reached(arriving, f64::recip, progress)
}

/// For each node, the sum of `worth` of the distance to each node that it reaches.
fn sum_over_reached(
    arriving: &Adjacency,
    worth: fn(f64) -> f64,
    progress: Progress,
) -> Result<Vec<f64>, Error> {
    let nodes = arriving.nodes();
    let reachable = |&node: &u32| !arriving.of(node as usize).is_empty();
    let targets: Vec<u32> = (0..nodes as u32).filter(reachable).collect();
    let mut meter = Meter::new(targets.len() as u64, progress);
    sum_batches(
        nodes,
        &targets,
        u64::BITS as usize,
        1,
        &mut meter,
        |targets| search_backwards(arriving, targets, worth),
    )
}

/// Each target has one bit in the masks. Searching against the links means that a node only has
/// to count the bits that reach it at each distance, and never to tell them apart.
fn search_backwards(arriving: &Adjacency, targets: &[u32], worth: fn(f64) -> f64) -> Vec<f64> {
    let mut sums = vec![0.0; arriving.nodes()];
    let mut seen = vec![0u64; arriving.nodes()];
    let mut fresh = seen.clone();
    let mut frontier = Vec::new();
    for (bit, &target) in targets.iter().enumerate() {
        seen[target as usize] = 1 << bit;
        frontier.push((target as usize, 1u64 << bit));
    }
    let mut touched = Vec::new();
    let mut distance = 0.0;
    while !frontier.is_empty() {
        for (node, bits) in frontier.drain(..) {
            for &next in arriving.of(node) {
                let next = next as usize;
                let new = bits & !seen[next];
                if new != 0 && fresh[next] == 0 {
                    touched.push(next);
                }
                fresh[next] |= new;
            }
        }
        distance += 1.0;
        let each = worth(distance);
        for node in touched.drain(..) {
            let bits = mem::take(&mut fresh[node]);
            seen[node] |= bits;
            sums[node] += each * f64::from(bits.count_ones());
            frontier.push((node, bits));
        }
    }
    sums
}
