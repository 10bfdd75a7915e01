//! A script for cypher-shell: batches of literal rows, each under one `UNWIND`.

use std::collections::BTreeMap;
use std::io::{self, Write};

use kushi_cypher::quote;
use kushi_value::ValueRef;

use crate::message::quoted;
use crate::{Edge, Import, Node, Property, Sink, Written};

const BATCH_ROWS: usize = 500;
const UNMARKED_AT_ONCE: u64 = 20_000;

pub struct Script<W> {
    out: W,
    import: Import,
    /// The rows that wait, by what is done with them.
    batches: BTreeMap<String, Vec<String>>,
    waiting: usize,
    begun: bool,
    written: Written,
}

impl<W: Write> Script<W> {
    pub fn new(out: W) -> Self {
        Self {
            out,
            import: Import::new("KushiImport"),
            batches: BTreeMap::new(),
            waiting: 0,
            begun: false,
            written: Written::default(),
        }
    }

    fn add(&mut self, action: String, ids: String, properties: &[Property<'_>]) -> io::Result<()> {
        let entries = properties.iter().map(|&(key, value)| {
            if matches!(value, ValueRef::Bytes(_)) {
                let key = quoted(key);
                (self.written).warn(format!(
                    "Cypher cannot spell bytes, so {key} is written as a list of integers"
                ));
            }
            let value = Import::storable((key, value), &mut self.written);
            format!("{}: {}", quote::name(key), value.view().cypher_literal())
        });
        let entries = entries.collect::<Vec<_>>().join(", ");
        self.batches
            .entry(action)
            .or_default()
            .push(format!("{{{ids}, p: {{{entries}}}}}"));
        self.waiting += 1;
        if self.waiting >= BATCH_ROWS {
            self.flush()
        } else {
            Ok(())
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        if !std::mem::replace(&mut self.begun, true) {
            writeln!(self.out, "{};", self.import.begin())?;
        }
        self.waiting = 0;
        for (action, rows) in std::mem::take(&mut self.batches) {
            writeln!(
                self.out,
                "UNWIND [\n  {}\n] AS row\n{action};",
                rows.join(",\n  ")
            )?;
        }
        Ok(())
    }
}

impl<W: Write> Sink for Script<W> {
    fn node(&mut self, node: Node<'_>) -> io::Result<()> {
        self.written.count_node(node);
        let ids = format!("id: {}", quote::string(node.id));
        self.add(self.import.create_nodes(node.labels), ids, node.properties)
    }

    fn edge(&mut self, edge: Edge<'_>) -> io::Result<()> {
        if self.written.edges == 0 {
            self.flush()?;
        }
        self.written.count_edge(edge);
        let ids = format!(
            "a: {}, b: {}",
            quote::string(edge.from),
            quote::string(edge.to)
        );
        self.add(
            self.import.create_edges(edge.edge_type),
            ids,
            edge.properties,
        )
    }

    fn finish(mut self: Box<Self>) -> io::Result<Written> {
        self.flush()?;
        let (label, unmark) = (self.import.label(), self.import.unmark());
        for _ in 0..self.written.nodes.div_ceil(UNMARKED_AT_ONCE) {
            writeln!(
                self.out,
                "MATCH (n:{label}) WITH n LIMIT {UNMARKED_AT_ONCE} {unmark};"
            )?;
        }
        writeln!(self.out, "{};", self.import.end())?;
        self.out.flush()?;
        Ok(self.written)
    }
}
