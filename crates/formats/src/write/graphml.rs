//! GraphML as APOC writes it. Attributes that start with `kushi.` keep what that would lose.

use std::io::{self, Write};

use kushi_value::{PlainJson, ValueRef};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::spool::Spool;
use crate::message::quoted;
use crate::typed_json::type_of;
use crate::{Edge, Node, Property, Scratch, Sink, Written};

const START: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="labels" for="node" attr.name="labels" attr.type="string"/>
<key id="label" for="edge" attr.name="label" attr.type="string"/>
"#;

/// The keys come first in the file and are known last, so the elements wait in the scratch file.
pub struct GraphMl<W> {
    out: W,
    scratch: Box<dyn Scratch>,
    body: Spool,
    /// The number of each key, by the attributes that declare it.
    keys: FxHashMap<String, usize>,
    written: Written,
}

impl<W: Write> GraphMl<W> {
    pub fn new(out: W, scratch: Box<dyn Scratch>) -> Self {
        Self {
            out,
            scratch,
            body: Spool::default(),
            keys: FxHashMap::default(),
            written: Written::default(),
        }
    }

    /// A name or an id, escaped for an attribute.
    fn name(&mut self, name: &str) -> String {
        if name.contains(is_forbidden) {
            let name = quoted(name);
            self.written.warn(format!(
                "XML cannot hold the control character in the name {name}"
            ));
        }
        escaped(name)
    }

    fn end_with(&mut self, domain: &str, properties: &[Property<'_>]) -> io::Result<()> {
        for &(key, value) in properties {
            let (attributes, text) = content(key, value);
            let declaration = format!(
                r#"for="{domain}" attr.name="{}" {attributes}"#,
                self.name(key)
            );
            let next = self.keys.len();
            let number = self.keys.entry(declaration).or_insert(next);
            write!(
                self.body.tail,
                r#"<data key="d{number}">{}</data>"#,
                escaped(&text)
            )?;
        }
        writeln!(self.body.tail, "</{domain}>")?;
        self.body.settle(&mut *self.scratch)
    }
}

impl<W: Write> Sink for GraphMl<W> {
    fn node(&mut self, node: Node<'_>) -> io::Result<()> {
        self.written.count_node(node);
        let id = self.name(node.id);
        write!(self.body.tail, r#"<node id="{id}""#)?;
        if node
            .labels
            .iter()
            .any(|label| label.contains(|it| it == ':' || is_forbidden(it)))
        {
            write!(
                self.body.tail,
                r#" kushi.labels="{}""#,
                escaped(&json(node.labels))
            )?;
        }
        match escaped(&node.labels.join(":")).as_str() {
            "" => write!(self.body.tail, ">")?,
            labels => write!(
                self.body.tail,
                r#" labels=":{labels}"><data key="labels">:{labels}</data>"#
            )?,
        }
        self.end_with("node", node.properties)
    }

    fn edge(&mut self, edge: Edge<'_>) -> io::Result<()> {
        let number = self.written.edges;
        self.written.count_edge(edge);
        let [from, to, label] = [edge.from, edge.to, edge.edge_type].map(|it| self.name(it));
        write!(
            self.body.tail,
            r#"<edge id="e{number}" source="{from}" target="{to}" label="{label}">"#
        )?;
        write!(self.body.tail, r#"<data key="label">{label}</data>"#)?;
        self.end_with("edge", edge.properties)
    }

    fn finish(mut self: Box<Self>) -> io::Result<Written> {
        self.out.write_all(START.as_bytes())?;
        let mut keys: Vec<_> = self
            .keys
            .iter()
            .map(|(text, number)| (number, text))
            .collect();
        keys.sort_unstable();
        for (number, declaration) in keys {
            writeln!(self.out, r#"<key id="d{number}" {declaration}/>"#)?;
        }
        writeln!(self.out, r#"<graph id="G" edgedefault="directed">"#)?;
        self.body
            .replay(&mut *self.scratch, |chunk| self.out.write_all(chunk))?;
        writeln!(self.out, "</graph>\n</graphml>")?;
        self.out.flush()?;
        Ok(self.written)
    }
}

/// The attributes of a value's key, and the value's text.
fn content(key: &str, value: ValueRef<'_>) -> (String, String) {
    let as_json = |list: &str| {
        let types = escaped(&json(type_of(value)));
        (
            format!(r#"attr.type="string"{list} kushi.json="{types}""#),
            json(PlainJson(value)),
        )
    };
    let standard = standard_type(value);
    let text = match value {
        ValueRef::String(text) if text.contains(is_forbidden) => return as_json(""),
        ValueRef::List(items) => {
            let mut types = items.iter().map(|it| standard_type(it.view()));
            let first = types.next().flatten();
            let item = first
                .filter(|_| types.all(|it| it == first))
                .unwrap_or("string");
            return as_json(&format!(r#" attr.list="{item}""#));
        }
        ValueRef::Point(_) => json(PlainJson(value)),
        other => other.to_string(),
    };
    let mut attributes = format!(r#"attr.type="{}""#, standard.unwrap_or("string"));
    if standard.is_none() || key.starts_with("label") {
        let keyword = value.value_type().map_or("", |it| it.keyword());
        attributes += &format!(r#" kushi.type="{keyword}""#);
    }
    (attributes, text)
}

fn standard_type(value: ValueRef<'_>) -> Option<&'static str> {
    match value {
        ValueRef::Int(_) => Some("long"),
        ValueRef::Float(_) => Some("double"),
        ValueRef::Bool(_) => Some("boolean"),
        ValueRef::String(_) => Some("string"),
        _ => None,
    }
}

/// JSON that has no character which XML forbids.
fn json(value: impl Serialize) -> String {
    let json = serde_json::to_string(&value).unwrap_or_default();
    json.replace('\u{FFFE}', "\\uFFFE")
        .replace('\u{FFFF}', "\\uFFFF")
}

fn is_forbidden(character: char) -> bool {
    matches!(character, '\0'..' ' | '\u{FFFE}' | '\u{FFFF}')
        && !matches!(character, '\t' | '\n' | '\r')
}

fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\t' | '\n' | '\r' => escaped += &format!("&#{};", u32::from(character)),
            _ if is_forbidden(character) => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}
