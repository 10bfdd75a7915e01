//! Saying how far the work has come, and hearing whether to go on.

use std::fmt::{self, Display, Formatter};
use std::ops::ControlFlow;

use kushi_query::Centrality;

use crate::AggregateError;

/// Told now and then what share of a stage is done, from 0 to 1. `Break` cancels the work.
pub type Progress<'a> = &'a mut dyn FnMut(Stage, f64) -> ControlFlow<()>;

/// A part of the work. It prints as a few words for a progress bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Matching the pattern.
    Matching,
    /// Putting facts into groups.
    Grouping,
    /// Matching the link's pattern, and summing links up.
    Linking,
    /// Working out a centrality.
    Centrality(Centrality),
    /// Working out the measures.
    Measuring,
}

/// How many small steps lie between two reports.
const STEPS_PER_REPORT: usize = 1 << 16;

/// Reports one stage, but only after so much work.
pub(crate) struct Pace<'a> {
    progress: Progress<'a>,
    stage: Stage,
    steps: usize,
}

impl<'a> Pace<'a> {
    pub fn start(progress: Progress<'a>, stage: Stage) -> Result<Self, AggregateError> {
        let mut pace = Self {
            progress,
            stage,
            steps: 0,
        };
        pace.step(STEPS_PER_REPORT, 0, 1)?;
        Ok(pace)
    }

    /// Counts `steps` of work, with which `done` of `total` things are behind.
    #[inline]
    pub fn step(&mut self, steps: usize, done: usize, total: usize) -> Result<(), AggregateError> {
        self.steps += steps;
        if self.steps >= STEPS_PER_REPORT && self.report(done as f64 / total as f64).is_break() {
            return Err(AggregateError::Cancelled);
        }
        Ok(())
    }

    pub fn report(&mut self, share: f64) -> ControlFlow<()> {
        self.steps = 0;
        (self.progress)(self.stage, share)
    }
}

impl Display for Stage {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Matching => f.write_str("Finding the facts"),
            Self::Grouping => f.write_str("Grouping"),
            Self::Linking => f.write_str("Linking"),
            Self::Centrality(centrality) => write!(f, "Computing {centrality}"),
            Self::Measuring => f.write_str("Measuring"),
        }
    }
}
