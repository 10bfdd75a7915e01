//! APOC's four shapes of JSON, and arrows.app's.

mod shapes;

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::value::RawValue;

use self::shapes::{End, Entries, Object};
use super::Result;
use super::assembly::{Assembly, GLOBAL, Slot, Space};
use super::lines::Lines;
use crate::Message;
use crate::message::quoted;
use crate::typed_json::{self, Field, Unfit};

const NO_GRAPH: &str = "this is not a graph: the object is neither a node nor a relationship. \
                        A query result has this shape; export with apoc.export.json.all instead";

pub fn read(text: &str, assembly: &mut Assembly<'_>) -> Result {
    let mut reader = Reader {
        lines: Lines::new(text),
        assembly,
    };
    // Files that were joined keep their byte-order marks.
    let blank = |it: char| it.is_whitespace() || matches!(it, '\u{FEFF}' | '\u{1A}');
    let mut rest = text.trim_start_matches(blank);
    while !rest.is_empty() {
        reader.move_to(rest)?;
        let length = if rest.starts_with('[') {
            let (items, length): (Vec<&RawValue>, _) = reader.first_of(rest)?;
            reader.each(items, Reader::element)?;
            length
        } else {
            let (object, length) = reader.first_of(rest)?;
            reader.document(object)?;
            length
        };
        rest = rest[length..].trim_start_matches(blank);
    }
    Ok(())
}

/// Adds the nodes that edges describe in full, and that no file gave.
pub fn add_stand_ins(assembly: &mut Assembly<'_>) -> Result {
    let mut stand_ins: Vec<_> = std::mem::take(&mut assembly.stand_ins)
        .into_iter()
        .collect();
    stand_ins.retain(|&(slot, _)| !assembly.has_come(slot));
    stand_ins.sort_unstable();
    for (_, (place, json)) in &stand_ins {
        assembly.return_to(*place);
        assembly.warn("an edge's end is not among the nodes, so it is taken from the edge's copy");
        let object = serde_json::from_str(json).map_err(|error| assembly.error(cause(&error)))?;
        let lines = Lines::new(json);
        Reader { lines, assembly }.node(object, GLOBAL)?;
    }
    Ok(())
}

struct Reader<'t, 'a, 'w> {
    lines: Lines<'t>,
    assembly: &'a mut Assembly<'w>,
}

impl<'t> Reader<'t, '_, '_> {
    fn document(&mut self, object: Object<'t>) -> Result {
        if let (Some(graph), None) = (object.graph, object.nodes) {
            let (inner, _): (Object<'t>, _) = self.first_of(graph.get())?;
            return self.document(Object {
                graph: None,
                ..inner
            });
        }
        if object.nodes.is_none() && object.rels.is_none() {
            return self.element(object);
        }
        if object.edges.is_some() || object.links.is_some() {
            return Err(self.assembly.error(
                "this JSON is in a shape that Kushi does not read; it reads APOC's and arrows.app's",
            ));
        }
        let (nodes, rels) = (self.items(object.nodes)?, self.items(object.rels)?);
        let relationships = self.items(object.relationships)?;
        // The ids of one diagram are those of every other.
        let own_space = self.assembly.new_space("this file");
        let mut drawn = false;
        self.each(nodes, |reader, node| {
            drawn = node.kind.is_none() && object.relationships.is_some();
            match drawn {
                true => reader.node(node, own_space),
                false => reader.element(node),
            }
        })?;
        self.each([rels, relationships].concat(), |reader, edge| match drawn {
            true => reader.drawn_edge(edge, own_space),
            false => reader.element(edge),
        })
    }

    fn element(&mut self, object: Object<'t>) -> Result {
        match object.kind.as_ref().map(|kind| &*kind.0) {
            Some(kind) if kind.eq_ignore_ascii_case("node") => self.node(object, GLOBAL),
            Some(kind) if kind.eq_ignore_ascii_case("relationship") => self.edge(object),
            Some(kind) => Err(self.assembly.error(format_args!(
                "this is not a graph: \"type\" is {}, and not \"node\" or \"relationship\"",
                quoted(kind)
            ))),
            None => Err(self.assembly.error(NO_GRAPH)),
        }
    }

    fn node(&mut self, mut object: Object<'t>, space: Space) -> Result {
        let id = self.id(object.id, "id")?;
        let mut fields = self.fields(&mut object)?;
        if let Some(caption) = object.caption.filter(|caption| !caption.0.is_empty()) {
            match fields.iter().any(|(key, _)| key == "caption") {
                true => (self.assembly).warn("a caption is left out, as a property has that name"),
                false => fields.push(("caption".into(), Field::Text(caption.0))),
            }
        }
        let labels = object.labels.iter().flatten().chain(&object.label);
        (self.assembly).node(Some((space, &id)), labels.map(|label| &*label.0), &fields)
    }

    fn edge(&mut self, mut object: Object<'t>) -> Result {
        let id = object.id.map(|id| self.id(Some(id), "id")).transpose()?;
        let id = id.unwrap_or_default();
        self.assembly.claim_edge_id(&id)?;
        let fields = self.fields(&mut object)?;
        let ends = [
            self.end(object.start, "start")?,
            self.end(object.end, "end")?,
        ];
        let edge_type = object.label.map(|label| label.0).unwrap_or_default();
        self.assembly.edge(&id, &edge_type, ends, &fields)
    }

    fn drawn_edge(&mut self, mut object: Object<'t>, space: Space) -> Result {
        let ends = [
            self.id(object.from_id, "fromId")?,
            self.id(object.to_id, "toId")?,
        ];
        let ends = ends.map(|id| self.assembly.slot(space, &id));
        let fields = self.fields(&mut object)?;
        let edge_type = object.kind.map(|kind| kind.0).filter(|it| !it.is_empty());
        let edge_type = edge_type.unwrap_or_else(|| self.assembly.untyped_edge().into());
        self.assembly.edge("", &edge_type, ends, &fields)
    }

    fn end(&mut self, end: Option<End<'t>>, name: &str) -> Result<Slot> {
        let id = self.id(end.as_ref().map(|end| end.id), name)?;
        let slot = self.assembly.slot(GLOBAL, &id);
        if let Some(End {
            id,
            labels,
            properties: Some(properties),
        }) = end
            && !self.assembly.has_come(slot)
        {
            let labels = labels.map_or("null", RawValue::get);
            let place = self.assembly.place();
            let json = || format!(r#"{{"id":{id},"labels":{labels},"properties":{properties}}}"#);
            (self.assembly.stand_ins.entry(slot)).or_insert_with(|| (place, json()));
        }
        Ok(slot)
    }

    fn id(&self, id: Option<&'t RawValue>, name: &str) -> Result<Cow<'t, str>> {
        match id.map(RawValue::get) {
            Some(json) if json.starts_with('"') => typed_json::unescape(json),
            Some(json) if json.parse::<f64>().is_ok() => Ok(json.into()),
            Some(json) => Err(format!(
                "an id is a string or a number, not {}",
                quoted(json)
            )),
            None => Err(format!("\"{name}\" is missing")),
        }
        .map_err(|cause| self.assembly.error(cause))
    }

    fn fields(&mut self, object: &mut Object<'t>) -> Result<Vec<(Cow<'t, str>, Field<'t>)>> {
        let entries = object.properties.take().unwrap_or_default().0;
        let mut fields = Vec::with_capacity(entries.len());
        for (key, json) in entries {
            let declared = object.types.as_ref().and_then(|types| types.get(&*key.0));
            let field = self.assembly.json_field(&key.0, json.get(), declared)?;
            fields.extend(field.map(|field| (key.0, field)));
        }
        self.assembly.require_distinct_keys(&fields)?;
        Ok(fields)
    }

    /// The items of an array, or the values of an object.
    fn items(&mut self, json: Option<&'t RawValue>) -> Result<Vec<&'t RawValue>> {
        match json.map(RawValue::get) {
            None => Ok(Vec::new()),
            Some(json) if json.starts_with('{') => {
                let (Entries(entries), _) = self.first_of(json)?;
                Ok(entries.into_iter().map(|(_, value)| value).collect())
            }
            Some(json) => Ok(self.first_of(json)?.0),
        }
    }

    fn each(
        &mut self,
        items: Vec<&'t RawValue>,
        mut take: impl FnMut(&mut Self, Object<'t>) -> Result,
    ) -> Result {
        items.into_iter().try_for_each(|item| {
            self.move_to(item.get())?;
            let (object, _) = self.first_of(item.get())?;
            take(self, object)
        })
    }

    /// The value that a part of the text starts with, and its length.
    fn first_of<T: Deserialize<'t>>(&mut self, part: &'t str) -> Result<(T, usize)> {
        let mut values = serde_json::Deserializer::from_str(part).into_iter();
        match values.next() {
            Some(Ok(value)) => Ok((value, values.byte_offset())),
            Some(Err(error)) => Err(self.malformed(part, &error)),
            None => Err(self.assembly.error(NO_GRAPH)),
        }
    }

    fn malformed(&mut self, part: &str, error: &serde_json::Error) -> Message {
        let line = self.lines.at(self.lines.offset_of(part)) + error.line().saturating_sub(1);
        let what = if error.is_data() {
            "a graph"
        } else {
            "valid JSON"
        };
        (self.assembly.on_line(line)).error(format_args!("this is not {what}: {}", cause(error)))
    }

    fn move_to(&mut self, part: &str) -> Result {
        let offset = self.lines.offset_of(part);
        self.assembly.advance(self.lines.at(offset), offset)
    }
}

/// What the formats that hold JSON values share.
impl Assembly<'_> {
    /// A property's value, or its JSON as text if a graph has no such value.
    pub fn json_field<'t>(
        &mut self,
        key: &str,
        json: &'t str,
        declared: Option<&serde_json::Value>,
    ) -> Result<Option<Field<'t>>> {
        match typed_json::parse(json, declared) {
            Ok(field) => Ok(field),
            Err(Unfit::Wrong(cause)) => Err(self.error(format_args!("{}: {cause}", quoted(key)))),
            Err(Unfit::Foreign(what)) => {
                self.warn(format_args!(
                    "{} holds {what}, which is kept as text",
                    quoted(key)
                ));
                Ok(Some(Field::Text(json.into())))
            }
        }
    }

    /// The type of an edge that has none, in a format that allows that.
    pub fn untyped_edge(&mut self) -> &'static str {
        self.warn("an edge has no type, so it is given the type RELATED");
        "RELATED"
    }

    pub fn require_distinct_keys(&self, fields: &super::assembly::Fields) -> Result {
        let mut seen = rustc_hash::FxHashSet::default();
        let repeated = fields
            .iter()
            .enumerate()
            .find(|&(index, (key, _))| match fields.len() {
                ..16 => fields[..index].iter().any(|(other, _)| other == key),
                _ => !seen.insert(key),
            });
        repeated.map_or(Ok(()), |(_, (key, _))| {
            Err(self.error(format_args!("the property {} is given twice", quoted(key))))
        })
    }
}

/// The error's words, without its place in a part of the text.
fn cause(error: &serde_json::Error) -> String {
    let words = error.to_string();
    let end = words.rfind(" at line ").unwrap_or(words.len());
    words[..end].chars().take(200).collect()
}
