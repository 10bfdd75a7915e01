//! How far the work is.

use std::fmt;
use std::ops::ControlFlow;

use crate::{MigrateError, Result};

/// How many rows pass between two reports.
const STRIDE: u64 = 4096;

/// Hears of progress every few thousand rows, and can cancel the work.
pub type Watch<'w> = &'w mut dyn FnMut(Progress<'_>) -> ControlFlow<()>;

/// How far a phase is.
#[derive(Clone, Copy, Debug)]
pub struct Progress<'a> {
    /// The phase.
    pub phase: Phase,
    /// The table that is being read.
    pub table: &'a str,
    /// The rows that the phase has read, of all tables.
    pub done: u64,
    /// The rows that it has to read, once that is known.
    pub total: Option<u64>,
}

/// One pass over the rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// The keys that are referred to are noted.
    Keys,
    /// The rows are counted, and their foreign keys tried.
    Survey,
    /// The nodes are written.
    Nodes,
    /// The edges are written.
    Edges,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Keys => "Reading keys",
            Self::Survey => "Surveying rows",
            Self::Nodes => "Writing nodes",
            Self::Edges => "Writing edges",
        })
    }
}

pub(crate) struct Meter<'w> {
    watch: Watch<'w>,
    phase: Phase,
    done: u64,
    total: Option<u64>,
}

impl<'w> Meter<'w> {
    pub fn new(watch: Watch<'w>, phase: Phase, total: Option<u64>) -> Self {
        Self {
            watch,
            phase,
            done: 0,
            total,
        }
    }

    /// Counts a row.
    pub fn tick(&mut self, table: &str) -> Result {
        let Self {
            phase, done, total, ..
        } = *self;
        self.done += 1;
        match done % STRIDE == 0
            && (self.watch)(Progress {
                phase,
                table,
                done,
                total,
            })
            .is_break()
        {
            true => Err(MigrateError::Cancelled),
            false => Ok(()),
        }
    }
}
