//! What to search for, and the ways to search.

use std::ops::ControlFlow;

use kushi_graph::{Graph, NodeId};
use kushi_pattern::{Literal, Pattern, PatternError};

use crate::condition::Condition;
use crate::plan::plan;
use crate::problem::Problem;
use crate::run::{Memory, Run};
use crate::step::Step;
use crate::{Match, Tally};

/// Told every few milliseconds what share of a search is done, from 0 to 1. `Break` cancels it.
pub type Progress<'a> = &'a mut dyn FnMut(f64) -> ControlFlow<()>;

/// A search that its [`Progress`] or its visitor broke off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the search was cancelled")]
pub struct Cancelled;

/// A pattern, and what its matches must satisfy. Fill the rest with `..Search::new(pattern)`.
#[derive(Clone, Copy, Debug)]
pub struct Search<'a> {
    /// The pattern.
    pub pattern: &'a Pattern,
    /// Only assignments in which these all hold are matches.
    pub premises: &'a [Literal],
    /// A match in which one of these does not hold is a violation.
    pub conclusions: &'a [Literal],
    /// Distinct indexes of nodes of the pattern that each run is given, in this order.
    pub given: &'a [usize],
    /// Indexes of nodes of the pattern, each with the only nodes that it may take.
    pub within: &'a [(usize, &'a [NodeId])],
}

/// A planned search of one graph. It may be run many times, and keeps its indexes between runs.
pub struct Matcher<'g> {
    problem: Problem<'g>,
    steps: Vec<Step>,
    given_count: usize,
    memory: Memory,
}

impl<'a> Search<'a> {
    /// Every match of `pattern`.
    pub fn new(pattern: &'a Pattern) -> Self {
        Self {
            pattern,
            premises: &[],
            conclusions: &[],
            given: &[],
            within: &[],
        }
    }
}

impl<'g> Matcher<'g> {
    /// Plans a search, in time linear in the nodes and edges that its variables can take.
    pub fn new(graph: &'g Graph, search: &Search<'_>) -> Result<Self, PatternError> {
        let problem = Problem::new(graph, search)?;
        let mut steps = if problem.is_hopeless {
            Vec::new()
        } else {
            plan(&problem, search.given)
        };
        let is_forbidden = problem
            .conclusions
            .iter()
            .any(|it| matches!(it, Condition::Fixed(false)));
        if let Some(first) = steps.first_mut().filter(|_| is_forbidden) {
            first.conclusions.push(Condition::Fixed(false));
        }
        Ok(Self {
            memory: Memory::new(steps.len()),
            problem,
            steps,
            given_count: search.given.len(),
        })
    }

    /// Visits every match, with a node in `given` for each index in [`Search::given`].
    pub fn for_each(
        &mut self,
        given: &[NodeId],
        progress: Progress<'_>,
        mut visit: impl FnMut(Match<'_>) -> ControlFlow<()>,
    ) -> Result<(), Cancelled> {
        self.run(given, progress)
            .map_or(Ok(()), |mut run| run.enumerate(0, &mut visit))
    }

    /// Counts the matches, without visiting each where the pattern's shape allows.
    pub fn count(&mut self, given: &[NodeId], progress: Progress<'_>) -> Result<Tally, Cancelled> {
        self.check(given, 0, progress, |_| ())
    }

    /// Counts as [`count`](Self::count) does, and visits the first few violations.
    pub fn check(
        &mut self,
        given: &[NodeId],
        examples: usize,
        progress: Progress<'_>,
        mut visit: impl FnMut(Match<'_>),
    ) -> Result<Tally, Cancelled> {
        let mut wanted = examples;
        self.run(given, progress)
            .map_or(Ok(Tally::default()), |mut run| {
                run.seek(0, Tally::one(true), &mut wanted, &mut visit)
            })
    }

    fn run<'a>(&'a mut self, given: &'a [NodeId], progress: Progress<'a>) -> Option<Run<'a>> {
        assert_eq!(given.len(), self.given_count, "a node for each given index");
        let Self {
            problem,
            steps,
            memory,
            ..
        } = self;
        (!steps.is_empty()).then(|| Run::new(problem, steps, memory, given, progress))
    }
}
