//! The nodes that carry a run's label, and their edges.

use kushi_bolt::{Connection, Datum, Result};
use kushi_formats::{Import, Written};

pub struct Marked {
    pub connection: Connection,
    pub import: Import,
    /// The label's name.
    pub name: String,
    /// The label of the node which says that the marked graph is whole.
    whole: String,
}

impl Marked {
    pub fn new(connection: Connection, source: &str) -> Self {
        // FNV-1a, which unlike the standard library's hash is the same in every build.
        let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
        let name = format!(
            "KushiImport_{:016x}",
            source.bytes().fold(0xCBF2_9CE4_8422_2325, step)
        );
        Self {
            connection,
            import: Import::new(&name),
            whole: format!("{name}_whole"),
            name,
        }
    }

    /// Notes that the graph is whole, so that it is kept.
    pub fn keep(&self) -> Result<()> {
        self.connection
            .write(format!("CREATE (:{})", self.whole))
            .map(drop)
    }

    /// Leaves no mark: a whole graph loses its marks, and any other is deleted.
    pub fn settle(&self) -> Result<()> {
        let (label, whole) = (self.import.label(), &self.whole);
        let in_batches = |pattern: String, action: &str| {
            let statement =
                format!("MATCH {pattern} CALL {{ WITH n {action} }} IN TRANSACTIONS OF 10000 ROWS");
            self.connection.write(statement)
        };
        if self.number(format!("MATCH (n:{whole}) RETURN count(n)"))? > 0 {
            in_batches(format!("(n:{label})"), &self.import.unmark())?;
        } else if self.number(format!("MATCH (n:{label}) RETURN count(n)"))? > 0 {
            in_batches(format!("(:{label})-[n]->()"), "DELETE n")?;
            in_batches(format!("(n:{label})"), "DETACH DELETE n")?;
        }
        self.connection.write(self.import.end())?;
        self.connection
            .write(format!("MATCH (n:{whole}) DELETE n"))
            .map(drop)
    }

    /// Reads back how many elements there are of each kind, and how many have each key.
    pub fn count(&self) -> Result<Written> {
        let label = self.import.label();
        let mut found = Written::default();
        let nodes = format!("MATCH (n:{label}) RETURN labels(n), keys(n), count(*)");
        let edges = format!("MATCH (:{label})-[r]->() RETURN [type(r)], keys(r), count(*)");
        let kinds = [
            (nodes, &mut found.nodes, &mut found.labels),
            (edges, &mut found.edges, &mut found.edge_types),
        ];
        for (query, total, counts) in kinds {
            for row in self.connection.read(query)?.rows {
                let elements = number(&row[2]);
                *total += elements;
                for name in texts(&row[0]).filter(|&it| it != self.name) {
                    let count = counts.entry(name.to_owned()).or_default();
                    count.elements += elements;
                    for key in texts(&row[1]).filter(|&it| it != Import::KEY) {
                        *count.values.entry(key.to_owned()).or_default() += elements;
                    }
                }
            }
        }
        Ok(found)
    }

    /// The count that a query returns.
    pub fn number(&self, query: String) -> Result<u64> {
        Ok(number(self.connection.read(query)?.scalar()))
    }
}

pub fn texts(list: &Datum) -> impl Iterator<Item = &str> {
    list.items().iter().filter_map(Datum::as_str)
}

fn number(count: &Datum) -> u64 {
    count.as_integer().unwrap_or_default().unsigned_abs()
}
