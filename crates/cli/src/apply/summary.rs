//! The counts from which a database's model is inferred.

use std::cell::Cell;

use kushi_bolt::{Connection, Result};
use kushi_infer::Summary;
use kushi_protocol::Progress;

use super::{Watcher, require_version};

/// Counts what the database holds, in read transactions.
pub fn summarize_database(connection: &Connection, watcher: &impl Watcher) -> Result<Summary> {
    require_version(&connection.facts()?.version)?;
    let counts = Cell::new((0, 1));
    let run = |statement: &str| {
        let (done, total) = counts.get();
        watcher.progressed(Progress::counted("Counting the data", done, total))?;
        Ok(connection.read(statement)?.into_values())
    };
    kushi_infer::summarize_database(run, |done, total| counts.set((done, total)))
}
