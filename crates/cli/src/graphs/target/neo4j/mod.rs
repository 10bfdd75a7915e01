//! A target that is a Neo4j database, which may hold other data.
//!
//! Only nodes that carry the run's own label are ever changed or deleted. A run creates them, counts
//! them, notes in the database that they are whole, and takes the label off. The next run from the
//! same source completes what has that note, and deletes what has not.

mod marked;
mod twin;

use std::collections::BTreeMap;
use std::io;

use kushi_bolt::{Access, Connection, Datum, Problem, Statement};
use kushi_formats::{Edge, Import, Node, Property, Sink, Written};

use self::marked::Marked;

const BATCH_ROWS: usize = 10_000;
const BATCH_BYTES: usize = 8_000_000;

/// A sink for a database. Runs with the same `source` know each other's marks.
pub fn open(connection: Connection, source: &str) -> io::Result<Box<dyn Sink>> {
    let marked = Marked::new(connection, source);
    marked.settle().map_err(failed)?;
    marked
        .connection
        .write(marked.import.begin())
        .map_err(failed)?;
    Ok(Box::new(Neo4j {
        marked,
        batches: BTreeMap::new(),
        waiting: (0, 0),
        sent: Written::default(),
        settled: false,
    }))
}

struct Neo4j {
    marked: Marked,
    /// The rows that wait, by what is done with them.
    batches: BTreeMap<String, Vec<Datum>>,
    /// How many those are, and roughly how many bytes they have.
    waiting: (usize, usize),
    sent: Written,
    settled: bool,
}

impl Neo4j {
    fn add(
        &mut self,
        action: String,
        ids: &[(&str, &str)],
        properties: &[Property<'_>],
    ) -> io::Result<()> {
        let mut values = BTreeMap::new();
        for &(key, value) in properties {
            if key == Import::KEY {
                return Err(io::Error::other(format!(
                    "the property name {key:?} is reserved"
                )));
            }
            self.waiting.1 += size(value);
            values.insert(
                key.to_owned(),
                Import::storable((key, value), &mut self.sent).into(),
            );
        }
        let ids = ids.iter().map(|&(name, id)| (name.to_owned(), id.into()));
        let row = ids.chain([("p".to_owned(), Datum::Map(values))]).collect();
        self.batches
            .entry(action)
            .or_default()
            .push(Datum::Map(row));
        self.waiting.0 += 1;
        match self.waiting {
            (..BATCH_ROWS, ..BATCH_BYTES) => Ok(()),
            _ => self.flush(),
        }
    }

    /// In a transaction of the client's, so that the batch of a killed run is not committed later.
    fn flush(&mut self) -> io::Result<()> {
        self.waiting = (0, 0);
        let batches = std::mem::take(&mut self.batches);
        let sent = self
            .marked
            .connection
            .transaction(Access::Write, |transaction| {
                batches.into_iter().try_for_each(|(action, rows)| {
                    let statement = Statement::new(format!("UNWIND $rows AS row {action}"));
                    transaction
                        .run(statement.with("rows", Datum::List(rows)))
                        .map(drop)
                })
            });
        sent.map_err(failed)
    }
}

impl Sink for Neo4j {
    fn node(&mut self, node: Node<'_>) -> io::Result<()> {
        self.sent.count_node(node);
        let action = self.marked.import.create_nodes(node.labels);
        self.add(action, &[("id", node.id)], node.properties)
    }

    fn edge(&mut self, edge: Edge<'_>) -> io::Result<()> {
        if self.sent.edges == 0 {
            self.flush()?;
        }
        self.sent.count_edge(edge);
        let action = self.marked.import.create_edges(edge.edge_type);
        self.add(action, &[("a", edge.from), ("b", edge.to)], edge.properties)
    }

    fn finish(mut self: Box<Self>) -> io::Result<Written> {
        self.flush()?;
        let mut found = self.marked.count().map_err(failed)?;
        if (found.nodes, found.edges) != (self.sent.nodes, self.sent.edges) {
            return Err(io::Error::other(format!(
                "{} nodes and {} edges were sent, but the database has {} and {} of them",
                self.sent.nodes, self.sent.edges, found.nodes, found.edges
            )));
        }
        found.warnings = std::mem::take(&mut self.sent.warnings);
        if twin::exists(&self.marked, &found).map_err(failed)? {
            found.warn("the database already holds this graph, so it is left as it was".to_owned());
        } else {
            self.marked.keep().map_err(failed)?;
        }
        self.settled = true;
        self.marked.settle().map_err(failed)?;
        Ok(found)
    }
}

impl Drop for Neo4j {
    /// After a failure. What this cannot undo, the next run does.
    fn drop(&mut self) {
        if !self.settled {
            let _ = self.marked.settle();
        }
    }
}

fn size(value: kushi_value::ValueRef<'_>) -> usize {
    use kushi_value::ValueRef::{Bytes, List, String};
    32 + match value {
        String(text) => text.len(),
        Bytes(bytes) => bytes.len(),
        List(items) => items.iter().map(|item| size(item.view())).sum(),
        _ => 0,
    }
}

fn failed(problem: Problem) -> io::Error {
    io::Error::other(problem.to_string())
}
