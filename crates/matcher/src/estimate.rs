//! How many candidates a step will meet, judged from samples of the graph.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use crate::condition::Field;
use crate::link::Link;
use crate::problem::Problem;

const SAMPLED_NODES: usize = 48;
const SAMPLED_NEIGHBOURS: usize = 16;
const SAMPLED_KEYS: usize = 256;

/// What one run of a step comes to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fan {
    /// The candidates that it looks at.
    pub met: f64,
    /// Those that it keeps.
    pub kept: f64,
}

impl Fan {
    pub fn exactly(count: f64) -> Self {
        Self {
            met: count,
            kept: count,
        }
    }

    /// A kept candidate runs the rest of the plan, so it weighs more than one that is only met.
    pub fn weight(self) -> f64 {
        self.kept + self.met / 8.0
    }
}

/// The neighbours along `link` of a node at its end `end`.
pub(crate) fn along(problem: &Problem<'_>, link: &Link, end: usize) -> Fan {
    let (graph, domain) = (problem.graph, &problem.domains[end]);
    let fan = mean(problem, link, end, domain.sample(SAMPLED_NODES).collect());
    // One hub in the sample must not promise more edges than there are.
    let edges = link
        .edge_type
        .map_or(graph.edge_count(), |it| graph.edges_of_type(it).len());
    let ends = if link.directed { 1.0 } else { 2.0 };
    let most = edges as f64 * ends / domain.members.len() as f64;
    Fan {
        met: fan.met.min(most),
        kept: fan.kept.min(most),
    }
}

/// As [`along`], for a node that was come upon over the link `via`, and so is often a hub.
pub(crate) fn onward(problem: &Problem<'_>, link: &Link, end: usize, via: &Link) -> Fan {
    let start = via.other_end(end);
    let arrival = |node| {
        let runs = via.around(problem.graph, start, node);
        let mut middles = runs.filter_map(|run| run.nodes.get(run.len() / 2));
        middles
            .find(|it| problem.domains[end].has(it.0))
            .map(|it| it.0)
    };
    let sample = problem.domains[start].sample(SAMPLED_NODES);
    mean(problem, link, end, sample.filter_map(arrival).collect())
}

fn mean(problem: &Problem<'_>, link: &Link, end: usize, sample: Vec<u32>) -> Fan {
    let target = &problem.domains[link.other_end(end)];
    let count = sample.len().max(1) as f64;
    // A sample that finds nothing says "rare", not "never".
    let mut sum = Fan::exactly(0.5);
    for neighbours in sample
        .into_iter()
        .flat_map(|node| link.around(problem.graph, end, node))
    {
        let stride = neighbours.len().div_ceil(SAMPLED_NEIGHBOURS).max(1);
        let fitting = neighbours
            .nodes
            .iter()
            .step_by(stride)
            .filter(|node| target.has(node.0));
        sum.met += neighbours.len() as f64;
        sum.kept += (fitting.count() * stride) as f64;
    }
    Fan {
        met: sum.met / count,
        kept: sum.kept / count,
    }
}

/// How many members of a slot's domain agree with a typical one on all of `fields`.
pub(crate) fn group_size(problem: &Problem<'_>, slot: usize, fields: &[Field]) -> f64 {
    let domain = &problem.domains[slot];
    let hash = |member| {
        let mut hasher = FxHasher::default();
        for field in fields {
            field.code(problem.graph, member)?.hash(&mut hasher);
        }
        Some(hasher.finish())
    };
    let sampled = domain.sample(SAMPLED_KEYS).len();
    let mut hashes: Vec<u64> = domain.sample(SAMPLED_KEYS).filter_map(hash).collect();
    hashes.sort_unstable();
    let agreeing: usize = hashes
        .chunk_by(u64::eq)
        .map(|run| run.len() * (run.len() - 1))
        .sum();
    let pairs = (sampled * sampled.saturating_sub(1)).max(1);
    1.0 + domain.members.len() as f64 * agreeing as f64 / pairs as f64
}
