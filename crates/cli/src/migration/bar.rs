//! The line that shows how far a migration is, on a terminal.

use std::ops::ControlFlow;

use indicatif::{HumanCount, ProgressBar};
use kushi_migrate::Progress;

/// Shows nothing unless standard error is a terminal.
pub struct Bar(ProgressBar);

impl Bar {
    /// A line with nothing on it yet.
    pub fn new() -> Self {
        Self(ProgressBar::new_spinner())
    }

    /// Shows a phase and its rows.
    pub fn show(&self, phase: &str, done: u64, total: Option<u64>) {
        let total = total.map_or(String::new(), |total| format!(" of {}", HumanCount(total)));
        self.0
            .set_message(format!("{phase}: {}{total} rows", HumanCount(done)));
    }

    /// Shows the progress of a survey or a migration.
    pub fn watch(&self, progress: Progress<'_>) -> ControlFlow<()> {
        self.show(&progress.phase.to_string(), progress.done, progress.total);
        ControlFlow::Continue(())
    }

    /// Takes the line away, until there is more to show.
    pub fn clear(&self) {
        self.0.finish_and_clear();
        self.0.reset();
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
