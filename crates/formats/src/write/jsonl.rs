//! JSON Lines, as APOC writes and imports them.

use std::io::{self, Write};

use kushi_value::PlainJson;
use serde::Serializer;

use crate::typed_json::type_of;
use crate::{Edge, Node, Property, Sink, Written};

pub struct JsonLines<W> {
    pub out: W,
    pub written: Written,
}

impl<W: Write> JsonLines<W> {
    fn entry(&mut self, before: &str, value: impl serde::Serialize) -> io::Result<()> {
        self.out.write_all(before.as_bytes())?;
        Ok(serde_json::to_writer(&mut self.out, &value)?)
    }

    fn end_with(&mut self, properties: &[Property<'_>]) -> io::Result<()> {
        self.out.write_all(br#","properties":"#)?;
        let plain = properties
            .iter()
            .map(|&(key, value)| (key, PlainJson(value)));
        serde_json::Serializer::new(&mut self.out).collect_map(plain)?;
        let types = properties
            .iter()
            .filter_map(|&(key, value)| Some((key, type_of(value)?)));
        let mut types = types.peekable();
        if types.peek().is_some() {
            self.out.write_all(br#","types":"#)?;
            serde_json::Serializer::new(&mut self.out).collect_map(types)?;
        }
        self.out.write_all(b"}\n")
    }
}

impl<W: Write> Sink for JsonLines<W> {
    fn node(&mut self, node: Node<'_>) -> io::Result<()> {
        self.written.count_node(node);
        self.entry(r#"{"type":"node","id":"#, node.id)?;
        self.entry(r#","labels":"#, node.labels)?;
        self.end_with(node.properties)
    }

    fn edge(&mut self, edge: Edge<'_>) -> io::Result<()> {
        write!(
            self.out,
            r#"{{"type":"relationship","id":"{}""#,
            self.written.edges
        )?;
        self.written.count_edge(edge);
        self.entry(r#","label":"#, edge.edge_type)?;
        self.entry(r#","start":{"id":"#, edge.from)?;
        self.entry(r#"},"end":{"id":"#, edge.to)?;
        self.out.write_all(b"}")?;
        self.end_with(edge.properties)
    }

    fn finish(mut self: Box<Self>) -> io::Result<Written> {
        self.out.flush()?;
        Ok(self.written)
    }
}
