//! XML as a series of tags, each with its line.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesStart, Event};

use crate::message::quoted;
use crate::read::lines::Lines;

pub type Parsed<T> = Result<T, String>;

pub struct Tag {
    pub name: String,
    attributes: Vec<(String, String)>,
}

impl Tag {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|(it, _)| it == name)
            .map(|(_, value)| value.as_str())
    }

    pub fn require(&self, name: &str) -> Parsed<&str> {
        self.get(name)
            .ok_or_else(|| format!("<{}> has no {name}", self.name))
    }
}

pub struct Xml<'t> {
    reader: Reader<&'t [u8]>,
    lines: Lines<'t>,
    depth: usize,
    /// Where the last tag, or the fault, is.
    pub offset: usize,
}

impl<'t> Xml<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self {
            reader,
            lines: Lines::new(text),
            depth: 0,
            offset: 0,
        }
    }

    pub fn line(&mut self) -> usize {
        self.lines.at(self.offset)
    }

    /// Enters the next child of the present element, or leaves that element if it has no more.
    pub fn child(&mut self) -> Parsed<Option<Tag>> {
        loop {
            match self.event()? {
                Event::Start(start) => return tag(&start).map(Some),
                Event::End(_) | Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// Leaves the present element, and gives its text unless it has elements within.
    pub fn text(&mut self) -> Parsed<Option<Cow<'t, str>>> {
        let (depth, mut text, mut plain) = (self.depth, Cow::from(""), true);
        while self.depth >= depth {
            let part = match self.event()? {
                Event::Text(part) => part.xml10_content().map_err(malformed)?,
                Event::CData(part) => part.xml10_content().map_err(malformed)?,
                Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(malformed)? {
                    Some(character) => character.to_string().into(),
                    None => {
                        let name = entity.decode().map_err(malformed)?;
                        let unknown =
                            || format!("the entity {} is not one of XML's own", quoted(&name));
                        resolve_predefined_entity(&name).ok_or_else(unknown)?.into()
                    }
                },
                other => {
                    plain &= !matches!(other, Event::Start(_));
                    continue;
                }
            };
            text += part;
        }
        Ok(plain.then_some(text))
    }

    fn event(&mut self) -> Parsed<Event<'t>> {
        self.offset = self.reader.buffer_position() as usize;
        let event = self.reader.read_event().map_err(|error| {
            self.offset = self.reader.error_position() as usize;
            malformed(error)
        })?;
        match event {
            Event::Start(_) if self.depth > 64 => {
                return Err("elements are nested too deeply".to_owned());
            }
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth -= 1,
            Event::Eof if self.depth > 0 => return Err(malformed("the file ends too soon")),
            _ => {}
        }
        Ok(event)
    }
}

fn tag(start: &BytesStart<'_>) -> Parsed<Tag> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let attributes = start.attributes().map(|attribute| {
        let attribute = attribute.map_err(malformed)?;
        let value =
            unescape(str::from_utf8(&attribute.value).map_err(malformed)?).map_err(malformed)?;
        Ok((text(attribute.key.as_ref()), value.into_owned()))
    });
    Ok(Tag {
        name: text(start.local_name().as_ref()),
        attributes: attributes.collect::<Parsed<_>>()?,
    })
}

fn malformed(error: impl ToString) -> String {
    format!(
        "this is not valid XML: {}",
        error.to_string().chars().take(200).collect::<String>()
    )
}
