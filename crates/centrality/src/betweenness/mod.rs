//! Betweenness: Brandes's algorithm, on as little of the network as gives the exact result.
//!
//! An undirected network is cut into blocks, which takes away leaves, trees and bridges. Within a
//! block, twins are searched as one node. A network with one-way links is searched whole.

mod blocks;
mod brandes;
mod twins;

use crate::adjacency::Adjacency;
use crate::work::Meter;
use crate::{Error, Network, Progress};
use brandes::Classes;
use twins::Quotient;

pub fn exact(network: &Network, progress: Progress) -> Result<Vec<f64>, Error> {
    let links = &network.leaving;
    let ordered = if links == network.arriving() {
        pruned(links, progress)?
    } else {
        let leads_on = |&node: &u32| !links.of(node as usize).is_empty();
        let sources: Vec<u32> = (0..links.nodes() as u32).filter(leads_on).collect();
        whole(links, &sources, progress)?
    };
    Ok(scaled(network, ordered, 1.0))
}

pub fn sampled(network: &Network, count: usize, progress: Progress) -> Result<Vec<f64>, Error> {
    let nodes = network.leaving.nodes();
    let mut sources: Vec<u32> = (0..nodes as u32).collect();
    // Drawn as `u32`, since a `usize` is drawn differently in the browser.
    let mut random = fastrand::Rng::with_seed(1);
    for index in 0..count {
        sources.swap(index, random.u32(index as u32..nodes as u32) as usize);
    }
    let ordered = whole(&network.leaving, &sources[..count], progress)?;
    Ok(scaled(network, ordered, nodes as f64 / count as f64))
}

/// Scores over ordered pairs as the network counts pairs, times `factor`.
fn scaled(network: &Network, ordered: Vec<f64>, factor: f64) -> Vec<f64> {
    let factor = if network.arriving.is_some() {
        factor
    } else {
        factor / 2.0
    };
    ordered.into_iter().map(|score| score * factor).collect()
}

fn whole(links: &Adjacency, sources: &[u32], progress: Progress) -> Result<Vec<f64>, Error> {
    let ones = vec![1.0; links.nodes()];
    let classes = Classes {
        links,
        members: &ones,
        weights: &ones,
    };
    let mut meter = Meter::new(sources.len() as u64 * links.arcs() as u64, progress);
    classes.dependencies(sources, &mut meter)
}

fn pruned(links: &Adjacency, progress: Progress) -> Result<Vec<f64>, Error> {
    let (blocks, mut scores) = blocks::split(links);
    let quotients: Vec<Quotient> = blocks.iter().map(Quotient::of).collect();
    let mut meter = Meter::new(quotients.iter().map(Quotient::cost).sum(), progress);
    for (block, quotient) in blocks.iter().zip(&quotients) {
        for (&node, score) in block.nodes.iter().zip(quotient.betweenness(&mut meter)?) {
            scores[node as usize] += score;
        }
    }
    Ok(scores)
}
