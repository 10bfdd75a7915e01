//! GraphML, with the label conventions of APOC and TinkerPop.

mod key;
mod xml;

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::key::Key;
use self::xml::{Parsed, Tag, Xml};
use super::Result;
use super::assembly::{Assembly, Space};
use crate::message::quoted;
use crate::typed_json::Field;

pub fn read(text: &str, assembly: &mut Assembly<'_>) -> Result {
    let mut reader = Reader {
        xml: Xml::new(text),
        space: assembly.new_space("this file"),
        assembly,
        keys: Default::default(),
        defaults: Default::default(),
    };
    let mut root = reader.step(Xml::child)?;
    loop {
        if root.is_none_or(|root| root.name != "graphml") {
            return Err(reader
                .assembly
                .error("this is not GraphML: it has no <graphml> element"));
        }
        reader.children()?;
        root = reader.step(Xml::child)?;
        if root.is_none() {
            return Ok(());
        }
    }
}

const DOMAINS: [&str; 2] = ["node", "edge"];

type Data<'t> = Vec<(Rc<Key>, Field<'t>)>;

struct Reader<'t, 'a, 'w> {
    xml: Xml<'t>,
    assembly: &'a mut Assembly<'w>,
    space: Space,
    /// For nodes and for edges, as APOC declares one id for both.
    keys: [FxHashMap<String, Rc<Key>>; 2],
    defaults: [Data<'t>; 2],
}

impl<'t> Reader<'t, '_, '_> {
    /// Reads what `<graphml>` or `<graph>` holds.
    fn children(&mut self) -> Result {
        while let Some(tag) = self.step(Xml::child)? {
            self.assembly.advance(self.xml.line(), self.xml.offset)?;
            match tag.name.as_str() {
                "key" => self.key(&tag)?,
                "node" => self.node(&tag)?,
                "edge" => self.edge(&tag)?,
                "graph" => {
                    self.note_undirected(tag.get("edgedefault") == Some("undirected"));
                    self.children()?;
                }
                "hyperedge" => {
                    return Err(self.assembly.error("a property graph has no hyperedges"));
                }
                _ => self.skip(&tag)?,
            }
        }
        Ok(())
    }

    fn key(&mut self, tag: &Tag) -> Result {
        let mut key = Key::new(tag).map_err(|cause| self.assembly.error(cause))?;
        while let Some(child) = self.step(Xml::child)? {
            let text = self.step(Xml::text)?.filter(|_| child.name == "default");
            key.default = key.default.or(text.map(Cow::into_owned));
        }
        let key = Rc::new(key);
        for domain in (0..2).filter(|&it| key.domain == DOMAINS[it] || key.domain == "all") {
            self.keys[domain].insert(key.id.clone(), key.clone());
            if let Some(text) = key.default.clone() {
                let field = key.field(text.into(), self.assembly)?;
                self.defaults[domain].extend(field.map(|it| (key.clone(), it)));
            }
        }
        Ok(())
    }

    fn node(&mut self, tag: &Tag) -> Result {
        let mut data = self.data(0)?;
        let id = tag
            .require("id")
            .map_err(|cause| self.assembly.error(cause))?;
        let listed = take(&mut data, "labels").or(tag.get("labels").map(str::to_owned));
        let mut labels: Vec<String> = match (tag.get("kushi.labels"), listed) {
            (Some(json), _) => serde_json::from_str(json)
                .map_err(|_| self.assembly.error("kushi.labels is not a list in JSON"))?,
            (None, Some(listed)) => listed.split(':').map(str::to_owned).collect(),
            (None, None) => Vec::new(),
        };
        if labels.is_empty() {
            let single = take(&mut data, "labelV").or_else(|| take(&mut data, "label"));
            labels.extend(
                single
                    .iter()
                    .flat_map(|it| it.split("::"))
                    .map(str::to_owned),
            );
        }
        let fields = self.fields(&mut data)?;
        self.assembly.node(
            Some((self.space, id)),
            labels.iter().map(String::as_str),
            &fields,
        )
    }

    fn edge(&mut self, tag: &Tag) -> Result {
        let mut data = self.data(1)?;
        self.note_undirected(tag.get("directed") == Some("false"));
        let [from, to] = ["source", "target"].map(|end| {
            let id = tag
                .require(end)
                .map_err(|cause| self.assembly.error(cause))?;
            Ok(self.assembly.slot(self.space, id))
        });
        let given = take(&mut data, "labelE").or_else(|| take(&mut data, "label"));
        let given = given
            .as_deref()
            .or(tag.get("label"))
            .filter(|it| !it.is_empty());
        let edge_type = given.unwrap_or_else(|| self.assembly.untyped_edge());
        let fields = self.fields(&mut data)?;
        self.assembly.edge(
            tag.get("id").unwrap_or_default(),
            edge_type,
            [from?, to?],
            &fields,
        )
    }

    /// The data of the present node or edge, with the defaults for what it lacks.
    fn data(&mut self, domain: usize) -> Result<Data<'t>> {
        let (place, mut data) = (self.assembly.place(), Data::new());
        while let Some(tag) = self.step(Xml::child)? {
            self.assembly.on_line(self.xml.line());
            match (tag.name.as_str(), tag.get("key")) {
                ("data", Some(id)) => {
                    let key = self.keys[domain].get(id).cloned();
                    let key = key.unwrap_or_else(|| Rc::new(Key::undeclared(id)));
                    match self.step(Xml::text)? {
                        Some(text) => {
                            data.extend(key.field(text, self.assembly)?.map(|it| (key, it)))
                        }
                        None => self
                            .assembly
                            .warn(format_args!("{} holds XML, and is left out", quoted(id))),
                    }
                }
                ("graph", _) => {
                    self.assembly
                        .warn("a graph within a node is read as part of the whole");
                    self.children()?;
                }
                _ => self.skip(&tag)?,
            }
        }
        for (key, field) in &self.defaults[domain] {
            if !data.iter().any(|(it, _)| it.name == key.name) {
                data.push((key.clone(), field.clone()));
            }
        }
        self.assembly.return_to(place);
        Ok(data)
    }

    fn fields<'d>(&self, data: &'d mut Data<'t>) -> Result<Vec<(Cow<'d, str>, Field<'t>)>> {
        let fields = data.iter_mut().map(|(key, field)| {
            (
                Cow::from(&key.name),
                std::mem::replace(field, Field::Text("".into())),
            )
        });
        let fields: Vec<_> = fields.collect();
        self.assembly
            .require_distinct_keys(&fields)
            .map(|()| fields)
    }

    fn skip(&mut self, tag: &Tag) -> Result {
        if tag.name != "desc" {
            let name = quoted(&tag.name);
            (self.assembly).warn(format_args!(
                "the element {name} has no place in the graph, and is left out"
            ));
        }
        self.step(Xml::text).map(drop)
    }

    fn note_undirected(&mut self, undirected: bool) {
        if undirected {
            self.assembly
                .warn("undirected edges are read as going from source to target");
        }
    }

    fn step<T>(&mut self, step: impl FnOnce(&mut Xml<'t>) -> Parsed<T>) -> Result<T> {
        step(&mut self.xml).map_err(|cause| self.assembly.on_line(self.xml.line()).error(cause))
    }
}

/// Takes out the text that gives labels or a type under this name.
fn take(data: &mut Data<'_>, name: &str) -> Option<String> {
    let at = data.iter().position(|(key, field)| {
        key.name == name && !key.is_property && matches!(field, Field::Text(_))
    })?;
    Some(data.remove(at).1.view().to_string())
}
