//! Finds clusters of strongly linked groups, by the Louvain method.

use kushi_query::Answer;

use super::{Tie, merged, strengths};

const LEVELS: usize = 4;
const PASSES: usize = 6;

/// For each group, the group with the most facts in its cluster, unless it is alone there.
pub fn hubs(answer: &Answer, ties: &[Tie]) -> Vec<Option<usize>> {
    let count = answer.groups.len();
    let mut clusters: Vec<usize> = (0..count).collect();
    let (mut ties, mut strengths) = (ties.to_vec(), strengths(count, ties));
    for _ in 0..LEVELS {
        let joined = join(&ties, &mut strengths);
        clusters
            .iter_mut()
            .for_each(|cluster| *cluster = joined[*cluster]);
        ties = merged(
            ties.iter()
                .map(|&(from, to, weight)| (joined[from], joined[to], weight)),
        );
    }
    let mut hubs: Vec<Option<usize>> = vec![None; count];
    let mut members = vec![0; count];
    for (group, &cluster) in clusters.iter().enumerate() {
        members[cluster] += 1;
        if hubs[cluster].is_none_or(|hub| answer.groups[hub].count < answer.groups[group].count) {
            hubs[cluster] = Some(group);
        }
    }
    clusters
        .iter()
        .map(|&cluster| hubs[cluster].filter(|_| members[cluster] > 1))
        .collect()
}

/// Moves each node to the cluster where it adds the most modularity. `totals` holds the strength
/// of each node before, and of each cluster after.
fn join(ties: &[Tie], totals: &mut [f64]) -> Vec<usize> {
    let own = totals.to_vec();
    let whole: f64 = own.iter().sum();
    let mut neighbours = vec![Vec::new(); own.len()];
    for &(from, to, weight) in ties {
        neighbours[from].push((to, weight));
        neighbours[to].push((from, weight));
    }
    let mut clusters: Vec<usize> = (0..own.len()).collect();
    let mut pull = vec![0.0; own.len()];
    for _ in 0..PASSES {
        for (node, neighbours) in neighbours.iter().enumerate() {
            totals[clusters[node]] -= own[node];
            for &(other, weight) in neighbours {
                pull[clusters[other]] += weight;
            }
            let gain = |cluster: usize| pull[cluster] - totals[cluster] * own[node] / whole;
            let near = neighbours.iter().map(|&(other, _)| clusters[other]);
            let best = near.fold(clusters[node], |best, it| {
                if gain(it) > gain(best) { it } else { best }
            });
            for &(other, _) in neighbours {
                pull[clusters[other]] = 0.0;
            }
            clusters[node] = best;
            totals[best] += own[node];
        }
    }
    clusters
}
