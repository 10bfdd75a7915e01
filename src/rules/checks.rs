//! Keeps the findings of every rule up to date, the chosen rule's first.

use std::collections::HashMap;
use std::sync::Arc;

use kushi_ged::Dependency;
use kushi_jobs::rules::{CheckRule, Findings};
use leptos::prelude::*;

use super::state::Builder;
use crate::browser::span_of;
use crate::data::GraphState;
use crate::worker::Task;

/// The latest check, from asking the worker to having its answer, for the profiler and benchmarks.
const MEASURE: &str = "kushi:rules";

/// What is known of the rules on the loaded graph.
#[derive(Clone, Copy)]
pub struct Checks {
    pub task: Task<()>,
    /// By a rule's clauses, so that a new name or comment costs no new search.
    known: RwSignal<HashMap<String, Arc<Findings>>>,
    again: Trigger,
}

impl Checks {
    pub fn new(builder: Builder) -> Self {
        let graph = expect_context::<GraphState>();
        let checks = Self {
            task: Task::default(),
            known: RwSignal::default(),
            again: Trigger::new(),
        };
        let agenda = Memo::new(move |_| {
            let mut rules: Vec<Dependency> = builder.document.get().rules().cloned().collect();
            rules.sort_by_key(|rule| rule.name != builder.rule.read().name);
            rules
        });
        Effect::new(move |checked: Option<Option<Arc<_>>>| {
            checks.again.track();
            let (loaded, rules) = (graph.loaded.get(), agenda.get());
            let is_same = (checked.flatten().zip(loaded.as_ref()))
                .is_some_and(|(checked, loaded)| Arc::ptr_eq(&checked, loaded));
            let clauses: Vec<String> = rules.iter().map(Dependency::summary).collect();
            (checks.known.write()).retain(|key, _| is_same && clauses.contains(key));
            match loaded {
                Some(_) => untrack(|| checks.start(graph, rules)),
                None => checks.task.clear(),
            }
            loaded
        });
        checks
    }

    /// The findings of `rule`, once they are there.
    pub fn of(self, rule: &Dependency) -> Option<Arc<Findings>> {
        self.known.read().get(&rule.summary()).cloned()
    }

    /// Takes up the checks that were cancelled or failed.
    pub fn resume(self) {
        self.again.notify();
    }

    fn start(self, graph: GraphState, rules: Vec<Dependency>) {
        self.task
            .start("Checking the rules", |reporter| async move {
                for rule in rules {
                    let clauses = rule.summary();
                    if !self.known.read_untracked().contains_key(&clauses) {
                        let findings =
                            span_of(MEASURE, graph.worker.ask(CheckRule(rule), reporter.clone()))
                                .await?;
                        self.known.write().insert(clauses, Arc::new(findings));
                    }
                }
                Ok(())
            });
    }
}
