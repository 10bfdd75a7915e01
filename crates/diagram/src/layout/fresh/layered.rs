//! A first arrangement in rows, with every edge running downward that can.

use super::Cell;
use super::part::{Part, folded};

const SWEEPS: usize = 8;

/// `count` arrangements with the same rows, each ordered from another vertex.
pub(super) fn starts(part: &Part, count: usize) -> Vec<Vec<Cell>> {
    let ranks = ranks(part);
    let depth = ranks.iter().copied().max().unwrap_or(0);
    let start = |index: usize| {
        let shares = part.tree(index * part.len() / count).shares();
        let mut xs: Vec<f64> = shares
            .iter()
            .map(|(start, length)| start + length / 2.0)
            .collect();
        let mut rows = vec![Vec::new(); depth + 1];
        for (vertex, &rank) in ranks.iter().enumerate() {
            rows[rank].push(vertex);
        }
        for sweep in 0..SWEEPS {
            for step in 0..=depth {
                let row = if sweep % 2 == 0 { step } else { depth - step };
                line_up(part, &mut rows[row], &mut xs, sweep > 0);
            }
        }
        if depth > 20 && part.is_stringy(depth as u32) {
            return folded(&rows, part.len());
        }
        xs.iter()
            .zip(&ranks)
            .map(|(&x, &rank)| [x as i32, rank as i32])
            .collect()
    };
    (0..count).map(start).collect()
}

/// Each vertex's row: below all that lead to it, and as near its neighbours as that allows.
fn ranks(part: &Part) -> Vec<usize> {
    let order = downward_order(part);
    let mut turn = vec![0; part.len()];
    for (index, &vertex) in order.iter().enumerate() {
        turn[vertex] = index;
    }
    let turn = &turn;
    let above = |vertex: usize| {
        part.neighbours(vertex)
            .filter(move |&it| turn[it] < turn[vertex])
    };
    let below = |vertex: usize| {
        part.neighbours(vertex)
            .filter(move |&it| turn[it] > turn[vertex])
    };
    let mut ranks = vec![0; part.len()];
    for &vertex in &order {
        ranks[vertex] = above(vertex).map(|it| ranks[it] + 1).max().unwrap_or(0);
    }
    for &vertex in order.iter().rev() {
        if below(vertex).count() >= above(vertex).count() {
            let lowest = below(vertex).map(|it| ranks[it] - 1).min();
            ranks[vertex] = lowest.unwrap_or(ranks[vertex]);
        }
    }
    ranks
}

/// The vertices with upper ends first. A cycle is broken at an edge that is no hierarchy's.
fn downward_order(part: &Part) -> Vec<usize> {
    // For each vertex, the hierarchical and the other edges that come from vertices still waiting.
    let mut waits = vec![[0_usize; 2]; part.len()];
    for edge in &part.edges {
        waits[edge.ends[1]][usize::from(!edge.hierarchical)] += 1;
    }
    let mut waiting: std::collections::BTreeSet<_> = waits.iter().copied().zip(0..).collect();
    let mut order = Vec::new();
    while let Some((_, vertex)) = waiting.pop_first() {
        order.push(vertex);
        for edge in part.incident[vertex].iter().map(|&edge| &part.edges[edge]) {
            let lower = edge.ends[1];
            if waiting.remove(&(waits[lower], lower)) {
                waits[lower][usize::from(!edge.hierarchical)] -= 1;
                waiting.insert((waits[lower], lower));
            }
        }
    }
    order
}

/// Gives a row's vertices distinct whole columns, as near as can be to where each wants to be:
/// amid its neighbours if `drawn`, and otherwise where it is.
fn line_up(part: &Part, row: &mut [usize], xs: &mut [f64], drawn: bool) {
    if drawn {
        for &vertex in row.iter() {
            let sum: f64 = part.neighbours(vertex).map(|other| xs[other]).sum();
            xs[vertex] = sum / part.incident[vertex].len() as f64;
        }
    }
    row.sort_by(|&a, &b| xs[a].total_cmp(&xs[b]));
    // Runs of vertices that stand side by side: the mean of their wishes less their index, and how many.
    let mut runs: Vec<(f64, f64)> = Vec::new();
    for (index, &vertex) in row.iter().enumerate() {
        let (mut mean, mut count) = (xs[vertex] - index as f64, 1.0);
        while let Some((left, more)) = runs.pop_if(|run| run.0 > mean) {
            (mean, count) = ((mean * count + left * more) / (count + more), count + more);
        }
        runs.push((mean, count));
    }
    let shifts = runs
        .iter()
        .flat_map(|&(mean, count)| std::iter::repeat_n(mean.round(), count as usize));
    for (index, (&vertex, shift)) in row.iter().zip(shifts).enumerate() {
        xs[vertex] = shift + index as f64;
    }
}
