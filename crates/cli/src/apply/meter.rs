//! The progress of work in a database, on standard error.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, PoisonError};

use kushi_bolt::Result;
use kushi_protocol::Progress;

use super::Watcher;
use crate::report;

/// One line that a terminal rewrites. A log gets a line for each phase.
#[derive(Default)]
pub struct Meter {
    phase: Mutex<String>,
}

impl Meter {
    /// Takes the line off the screen.
    pub fn clear(&self) {
        if io::stderr().is_terminal() {
            let _ = write!(io::stderr(), "\r\x1b[K");
        }
    }
}

impl Watcher for Meter {
    fn progressed(&self, Progress { phase, done, total }: Progress) -> Result<()> {
        let mut shown = self.phase.lock().unwrap_or_else(PoisonError::into_inner);
        if io::stderr().is_terminal() {
            let count = total
                .map(|total| format!(": {done} of {total}"))
                .unwrap_or_default();
            let _ = write!(io::stderr(), "\r\x1b[K{phase}{count}");
        } else if *shown != phase {
            report::line(&phase);
        }
        *shown = phase;
        Ok(())
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.clear();
    }
}
