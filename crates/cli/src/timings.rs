//! The phase times that `--timings` prints.

use std::cell::RefCell;
use std::time::{Duration, Instant};

/// How long each phase of a command took. Every command has a `load` and a `run`.
pub struct Timings {
    phases: RefCell<Vec<(&'static str, Duration)>>,
}

impl Default for Timings {
    fn default() -> Self {
        Self {
            phases: RefCell::new(vec![("load", Duration::ZERO), ("run", Duration::ZERO)]),
        }
    }
}

impl Timings {
    /// Does `work`, and adds the time that it took to `phase`.
    pub fn time<T>(&self, phase: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        let mut phases = self.phases.borrow_mut();
        match phases.iter_mut().find(|(name, _)| *name == phase) {
            Some((_, total)) => *total += start.elapsed(),
            None => phases.push((phase, start.elapsed())),
        }
        result
    }

    /// The phases, in milliseconds.
    pub fn to_json(&self) -> serde_json::Value {
        let phases = self.phases.borrow();
        phases
            .iter()
            .map(|(name, time)| (*name, time.as_micros() as f64 / 1000.0))
            .collect()
    }
}
