//! What a statement returns.

use std::sync::Arc;

use neo4j::driver::Record;
use neo4j::driver::record_stream::RecordStream;
use neo4j::summary::Summary as DriverSummary;
use neo4j::transaction::TransactionRecordStream;

use crate::{Connection, Datum, Result, Summary, Table, values};

/// The rows of a running statement, fetched as they are read.
pub struct Rows<'a> {
    records: Box<dyn Records + 'a>,
    connection: &'a Connection,
}

impl<'a> Rows<'a> {
    /// The names of the columns.
    pub fn columns(&self) -> Vec<String> {
        self.records
            .columns()
            .iter()
            .map(|name| name.to_string())
            .collect()
    }

    /// Discards the rows that are left, and waits for the statement's end.
    pub fn finish(self) -> Result<Summary> {
        let finished = self
            .records
            .finish()
            .map_err(|error| self.connection.problem(error))?;
        Ok(finished.map(summary).unwrap_or_default())
    }

    /// Collects the rows that are left.
    pub fn into_table(mut self) -> Result<Table> {
        Ok(Table {
            columns: self.columns(),
            rows: self.by_ref().collect::<Result<_>>()?,
            truncated: false,
            summary: self.finish()?,
        })
    }

    pub(crate) fn new(records: impl Records + 'a, connection: &'a Connection) -> Self {
        Self {
            records: Box::new(records),
            connection,
        }
    }
}

impl Iterator for Rows<'_> {
    type Item = Result<Vec<Datum>>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.records.next()? {
            Ok(record) => record.into_values().map(values::received).collect(),
            Err(error) => Err(self.connection.problem(error)),
        })
    }
}

/// What the driver's two kinds of stream have in common.
pub(crate) trait Records: Iterator<Item = neo4j::Result<Record>> {
    fn columns(&self) -> Vec<Arc<String>>;
    fn finish(self: Box<Self>) -> neo4j::Result<Option<DriverSummary>>;
}

impl Records for &mut RecordStream<'_> {
    fn columns(&self) -> Vec<Arc<String>> {
        self.keys()
    }

    fn finish(self: Box<Self>) -> neo4j::Result<Option<DriverSummary>> {
        self.consume()
    }
}

impl Records for TransactionRecordStream<'_, '_> {
    fn columns(&self) -> Vec<Arc<String>> {
        self.keys()
    }

    fn finish(self: Box<Self>) -> neo4j::Result<Option<DriverSummary>> {
        self.consume()
    }
}

fn summary(summary: DriverSummary) -> Summary {
    let counters = &summary.counters;
    let changes = [
        ("nodes created", counters.nodes_created),
        ("nodes deleted", counters.nodes_deleted),
        ("edges created", counters.relationships_created),
        ("edges deleted", counters.relationships_deleted),
        ("properties set", counters.properties_set),
        ("labels added", counters.labels_added),
        ("labels removed", counters.labels_removed),
        ("indexes added", counters.indexes_added),
        ("indexes removed", counters.indexes_removed),
        ("constraints added", counters.constraints_added),
        ("constraints removed", counters.constraints_removed),
        ("system updates", counters.system_updates),
    ];
    let plan = summary.plan.map(|plan| plan.args);
    let plan = plan.or(summary.profile.map(|profile| profile.args));
    Summary {
        changes: (changes.into_iter().filter(|(_, count)| *count > 0))
            .map(|(name, count)| (name.to_owned(), count.unsigned_abs()))
            .collect(),
        warnings: (summary.notifications.into_iter())
            .filter(|notification| notification.raw_severity == "WARNING")
            .map(|notification| notification.description)
            .collect(),
        plan: plan
            .and_then(|mut plan| plan.remove("string-representation")?.try_into_string().ok()),
    }
}
