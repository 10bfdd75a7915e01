//! Running a plan: visiting its matches, counting them, and seeking out violations.

use std::mem::take;
use std::ops::ControlFlow;

use kushi_graph::NodeId;

use crate::candidates::{gather, verify_links};
use crate::condition::all_hold;
use crate::groups::Groups;
use crate::problem::Problem;
use crate::slots::{Bound, Slots};
use crate::step::{Shortcut, Source, Step};
use crate::{Cancelled, Match, Progress, Tally};

/// How many candidates are met between two reports of progress.
const WORK_PER_REPORT: usize = 1 << 16;

/// What outlives a run, so that no run allocates once the first has.
pub(crate) struct Memory {
    steps: Vec<StepMemory>,
    work: usize,
}

#[derive(Default)]
struct StepMemory {
    candidates: Vec<u32>,
    groups: Groups,
    remembered: Vec<Option<Tally>>,
    /// How many of how many candidates are done.
    position: (usize, usize),
}

pub(crate) struct Run<'a> {
    problem: &'a Problem<'a>,
    steps: &'a [Step],
    memory: &'a mut Memory,
    given: &'a [NodeId],
    progress: Progress<'a>,
    bound: Bound,
    reported: f64,
}

impl Memory {
    pub fn new(steps: usize) -> Self {
        Self {
            steps: (0..steps).map(|_| StepMemory::default()).collect(),
            work: 0,
        }
    }
}

impl<'a> Run<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        steps: &'a [Step],
        memory: &'a mut Memory,
        given: &'a [NodeId],
        progress: Progress<'a>,
    ) -> Self {
        memory
            .steps
            .iter_mut()
            .for_each(|step| step.position = (0, 0));
        Self {
            problem,
            steps,
            memory,
            given,
            progress,
            bound: Bound::default(),
            reported: 0.0,
        }
    }

    /// Visits every way to bind the steps from `index` on.
    pub fn enumerate(
        &mut self,
        index: usize,
        visit: &mut impl FnMut(Match<'_>) -> ControlFlow<()>,
    ) -> Result<(), Cancelled> {
        let is_last = index + 1 == self.steps.len();
        let slot = self.steps[index].slot;
        let candidates = self.candidates(index)?;
        for (done, &candidate) in candidates.iter().enumerate() {
            self.bound[slot] = candidate;
            if !is_last {
                self.memory.steps[index].position = (done, candidates.len());
                self.enumerate(index + 1, visit)?;
            } else if visit(self.found()).is_break() {
                return Err(Cancelled);
            }
        }
        self.memory.steps[index].candidates = candidates;
        Ok(())
    }

    /// Visits violations until no more are `wanted`, going down only where a count says that one is.
    /// `so_far` is the one partial match that is bound. From the first step, it also counts all.
    pub fn seek(
        &mut self,
        index: usize,
        so_far: Tally,
        wanted: &mut usize,
        visit: &mut impl FnMut(Match<'_>),
    ) -> Result<Tally, Cancelled> {
        let Some(step) = self.steps.get(index) else {
            *wanted -= 1;
            visit(self.found());
            return Ok(so_far);
        };
        let candidates = self.candidates(index)?;
        let mut sum = Tally::default();
        for (done, &candidate) in candidates.iter().enumerate() {
            if index > 0 && *wanted == 0 {
                break;
            }
            self.memory.steps[index].position = (done, candidates.len());
            let own = so_far * self.bind(step, candidate);
            let all = own * self.count_forest(index + 1, self.steps.len())?;
            if all.violations > 0 && *wanted > 0 {
                self.seek(index + 1, own, wanted, visit)?;
            }
            sum = sum + all;
        }
        self.memory.steps[index].candidates = candidates;
        Ok(sum)
    }

    /// The product of the subtrees that fill the steps from `index` up to `end`.
    #[inline]
    fn count_forest(&mut self, mut index: usize, end: usize) -> Result<Tally, Cancelled> {
        let mut product = Tally::one(true);
        while index < end && product != Tally::default() {
            product = product * self.count_tree(index)?;
            index += self.steps[index].size;
        }
        Ok(product)
    }

    #[inline]
    fn count_tree(&mut self, index: usize) -> Result<Tally, Cancelled> {
        let (graph, step) = (self.problem.graph, &self.steps[index]);
        match step.shortcut {
            Shortcut::None => self.count_afresh(index),
            Shortcut::Group(anchors) => {
                self.group(index, anchors)?;
                Ok(self.memory.steps[index]
                    .groups
                    .tally(graph, step, &mut self.bound))
            }
            Shortcut::Remember(node) => {
                let place = node.map_or(0, |slot| self.bound[slot] as usize);
                let remembered = &mut self.memory.steps[index].remembered;
                if remembered.is_empty() {
                    remembered.resize(node.map_or(1, |_| graph.node_count()), None);
                }
                if let Some(tally) = remembered[place] {
                    return Ok(tally);
                }
                let tally = self.count_afresh(index)?;
                self.memory.steps[index].remembered[place] = Some(tally);
                Ok(tally)
            }
        }
    }

    fn count_afresh(&mut self, index: usize) -> Result<Tally, Cancelled> {
        let step = &self.steps[index];
        let mut candidates = self.candidates(index)?;
        let mut sum = Tally::default();
        if step.size == 1 {
            let matches = candidates.len();
            for conclusion in &step.conclusions {
                conclusion.filter(
                    self.problem.graph,
                    step.slot,
                    &mut self.bound,
                    &mut candidates,
                );
            }
            sum = Tally::of(matches, candidates.len());
        } else {
            for (done, &candidate) in candidates.iter().enumerate() {
                self.memory.steps[index].position = (done, candidates.len());
                let own = self.bind(step, candidate);
                sum = sum + own * self.count_forest(index + 1, index + step.size)?;
            }
        }
        self.memory.steps[index].candidates = candidates;
        Ok(sum)
    }

    #[inline]
    fn bind(&mut self, step: &Step, candidate: u32) -> Tally {
        self.bound[step.slot] = candidate;
        Tally::one(all_hold(&step.conclusions, self.problem.graph, &self.bound))
    }

    /// What the step can bind now, in its own buffer, which the caller puts back.
    fn candidates(&mut self, index: usize) -> Result<Vec<u32>, Cancelled> {
        let (graph, step) = (self.problem.graph, &self.steps[index]);
        let mut candidates = take(&mut self.memory.steps[index].candidates);
        let is_join = matches!(step.source, Source::Join);
        if is_join {
            self.group(index, Slots::default())?;
            self.memory.steps[index]
                .groups
                .select(graph, step, &self.bound, &mut candidates);
        } else {
            gather(self.problem, step, &self.bound, self.given, &mut candidates);
        }
        self.spend(candidates.len())?;
        verify_links(graph, step, &mut self.bound, &mut candidates);
        for premise in step
            .premises
            .iter()
            .filter(|it| !is_join || it.join().is_none())
        {
            premise.filter(graph, step.slot, &mut self.bound, &mut candidates);
        }
        Ok(candidates)
    }

    /// Makes the step's groups those of the present `anchors`.
    #[inline]
    fn group(&mut self, index: usize, anchors: Slots) -> Result<(), Cancelled> {
        let (step, groups) = (&self.steps[index], &mut self.memory.steps[index].groups);
        if groups.is_current(anchors, &self.bound) {
            return self.spend(0);
        }
        gather(
            self.problem,
            step,
            &self.bound,
            self.given,
            &mut groups.members,
        );
        groups.build(self.problem.graph, step, &mut self.bound);
        let work = groups.members.len();
        self.spend(work)
    }

    #[inline]
    fn spend(&mut self, candidates: usize) -> Result<(), Cancelled> {
        self.memory.work += candidates + 4;
        if self.memory.work < WORK_PER_REPORT {
            Ok(())
        } else {
            self.report()
        }
    }

    #[cold]
    fn report(&mut self) -> Result<(), Cancelled> {
        self.memory.work = 0;
        let positions = self.memory.steps.iter().rev().map(|step| step.position);
        let share = positions.fold(0.0, |within, (done, count)| {
            (done as f64 + within) / count.max(1) as f64
        });
        self.reported = self.reported.max(share);
        match (self.progress)(self.reported) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Cancelled),
        }
    }

    #[inline]
    fn found(&self) -> Match<'_> {
        Match {
            problem: self.problem,
            bound: &self.bound,
        }
    }
}
