//! Adds up the scores from many sources, on every core of the host.

use crate::{Error, Progress};

/// How far a computation is.
pub struct Meter<'a> {
    done: u64,
    total: u64,
    progress: Progress<'a>,
}

impl<'a> Meter<'a> {
    pub fn new(total: u64, progress: Progress<'a>) -> Self {
        Self {
            done: 0,
            total,
            progress,
        }
    }

    pub fn advance(&mut self, by: u64) -> Result<(), Error> {
        self.done += by;
        if (self.progress)(self.done, self.total).is_break() {
            return Err(Error::Cancelled);
        }
        Ok(())
    }
}

/// The sum of `score` over `sources`, taken `batch` at a time. Each source advances the meter by
/// `cost`. Batches are added in order, so the rounding is the same on any number of threads.
pub fn sum_batches(
    nodes: usize,
    sources: &[u32],
    batch: usize,
    cost: u64,
    meter: &mut Meter,
    score: impl Fn(&[u32]) -> Vec<f64> + Sync,
) -> Result<Vec<f64>, Error> {
    let mut sums = vec![0.0; nodes];
    for round in sources.chunks(batch * batches_per_round()) {
        for scores in run_round(round, batch, &score) {
            for (sum, score) in sums.iter_mut().zip(scores) {
                *sum += score;
            }
        }
        meter.advance(round.len() as u64 * cost)?;
    }
    Ok(sums)
}

type Score<'a> = &'a (dyn Fn(&[u32]) -> Vec<f64> + Sync);

#[cfg(not(target_arch = "wasm32"))]
fn batches_per_round() -> usize {
    8 * rayon::current_num_threads()
}

#[cfg(not(target_arch = "wasm32"))]
fn run_round(sources: &[u32], batch: usize, score: Score) -> Vec<Vec<f64>> {
    use rayon::prelude::*;

    if sources.len() <= batch {
        return vec![score(sources)];
    }
    sources.par_chunks(batch).map(score).collect()
}

#[cfg(target_arch = "wasm32")]
fn batches_per_round() -> usize {
    1
}

#[cfg(target_arch = "wasm32")]
fn run_round(sources: &[u32], batch: usize, score: Score) -> Vec<Vec<f64>> {
    sources.chunks(batch).map(score).collect()
}
