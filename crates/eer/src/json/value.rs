//! JSON values that know where in the text they stand, so that a fault can point at one.

use std::fmt;

use kushi_text::lexical::{excerpt, is_space, nfc};
use kushi_text::{Diagnostic, Span, clamp_offset, nearest};
use rustc_hash::FxHashSet;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::Name;

pub type Read<T> = Result<T, Diagnostic>;

/// A well-formed value that has not been looked into yet.
#[derive(Clone, Copy)]
pub struct Json<'a> {
    text: &'a str,
    raw: &'a str,
}

/// An object whose keys are all known.
pub struct Object<'a> {
    pub json: Json<'a>,
    entries: Vec<(Name, Json<'a>)>,
}

impl<'a> Json<'a> {
    pub fn parse(text: &'a str) -> Read<Self> {
        let body = text.trim_start_matches(is_space);
        let raw = serde_json::from_str::<&RawValue>(body).map_err(|error| {
            let lines = body
                .split_inclusive('\n')
                .take(error.line().saturating_sub(1));
            let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let offset = clamp_offset(text, text.len() - body.len() + offset);
            let message = error.to_string();
            let cause = message.split(" at line ").next().unwrap_or_default();
            let hint = "Mend the JSON here, or export the model again.";
            Diagnostic::error(
                Span::new(offset, offset),
                format!("this is not valid JSON: {cause}"),
                hint,
            )
        })?;
        Ok(Self {
            text,
            raw: raw.get(),
        })
    }

    /// `raw` is a slice of `text`, so their addresses give its place.
    pub fn span(self) -> Span {
        let start = self.raw.as_ptr().addr() - self.text.as_ptr().addr();
        Span::new(start, start + self.raw.len())
    }

    /// The complaint that this is not `what`.
    pub fn expected(self, what: &str) -> Diagnostic {
        let hint = "A model in JSON has the shape that `kushi json` writes.";
        Diagnostic::error(self.span(), format!("expected {what}"), hint)
    }

    pub fn read<T: Deserialize<'a>>(self, what: &str) -> Read<T> {
        serde_json::from_str(self.raw).map_err(|_| self.expected(what))
    }

    /// A string's contents, or a number's digits.
    pub fn spelling(self) -> String {
        self.read("").unwrap_or_else(|_| self.raw.to_owned())
    }

    pub fn name(self) -> Read<Name> {
        let text = nfc(&self.read::<String>("a name, as a string")?).into_owned();
        Ok(Name {
            text,
            span: self.span(),
        })
    }

    /// A list, with each item as `read` gives it.
    pub fn list<T>(self, read: impl FnMut(Self) -> Read<T>) -> Read<Vec<T>> {
        let items = self.read::<Vec<&RawValue>>("a list")?;
        items
            .into_iter()
            .map(|raw| self.inner(raw))
            .map(read)
            .collect()
    }

    /// An object whose keys are names.
    pub fn entries(self) -> Read<Vec<(Name, Self)>> {
        let mut seen = FxHashSet::default();
        let entries = self
            .read::<Entries<'_>>("an object")?
            .0
            .into_iter()
            .map(|(key, value)| {
                let key = self.inner(key).name()?;
                if !seen.insert(key.text.clone()) {
                    let message = format!("the key `{}` is there twice", excerpt(&key.text));
                    return Err(Diagnostic::error(
                        key.span,
                        message,
                        "Remove one of the two.",
                    ));
                }
                Ok((key, self.inner(value)))
            });
        entries.collect()
    }

    /// An object with no key but those in `known`, so that nothing in it is passed over.
    pub fn object(self, known: &[&[&str]]) -> Read<Object<'a>> {
        let (entries, known) = (self.entries()?, known.concat());
        if let Some((key, _)) = entries.iter().find(|(key, _)| !known.contains(&&*key.text)) {
            let hint = match nearest(&key.text, known.iter().copied()) {
                Some(near) => format!("Did you mean `{near}`?"),
                None => format!("In a model, the keys here are {}.", known.join(", ")),
            };
            return Err(Diagnostic::error(
                key.span,
                format!("unknown key `{}`", excerpt(&key.text)),
                hint,
            ));
        }
        Ok(Object {
            json: self,
            entries,
        })
    }

    fn inner(self, raw: &'a RawValue) -> Self {
        Self {
            raw: raw.get(),
            ..self
        }
    }
}

/// A key that is left out or null counts as empty, or as false.
impl<'a> Object<'a> {
    pub fn get(&self, key: &str) -> Option<Json<'a>> {
        let found = self.entries.iter().find(|(name, _)| name.text == key);
        found
            .map(|&(_, value)| value)
            .filter(|value| value.raw != "null")
    }

    pub fn required(&self, key: &str) -> Read<Json<'a>> {
        self.get(key)
            .ok_or_else(|| self.json.expected(&format!("`{key}` in this object")))
    }

    pub fn list<T>(&self, key: &str, read: impl FnMut(Json<'a>) -> Read<T>) -> Read<Vec<T>> {
        self.get(key)
            .map_or(Ok(Vec::new()), |value| value.list(read))
    }

    pub fn entries(&self, key: &str) -> Read<Vec<(Name, Json<'a>)>> {
        self.get(key).map_or(Ok(Vec::new()), Json::entries)
    }

    pub fn flag(&self, key: &str) -> Read<bool> {
        self.get(key)
            .map_or(Ok(false), |value| value.read("true or false"))
    }

    pub fn doc(&self) -> Read<Option<String>> {
        self.get("doc")
            .map(|value| value.read("a string"))
            .transpose()
    }
}

/// An object's entries in their order, repeated keys included.
struct Entries<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Entries<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Entries<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
