//! What a `<key>` declares.

use std::borrow::Cow;

use kushi_value::{Value, ValueType};
use serde_json::Value as Json;
use serde_json::value::RawValue;

use super::xml::{Parsed, Tag};
use crate::message::quoted;
use crate::read::Result;
use crate::read::assembly::Assembly;
use crate::typed_json::Field;

pub struct Key {
    pub id: String,
    pub name: String,
    /// The kind of element that it is for, or `all`.
    pub domain: String,
    pub default: Option<String>,
    /// Whether it is a property even if its name is one that labels go by.
    pub is_property: bool,
    content: Content,
}

enum Content {
    Plain(ValueType),
    Json(Json),
}

impl Key {
    pub fn new(tag: &Tag) -> Parsed<Self> {
        let id = tag.require("id")?;
        let (own_type, own_json) = (tag.get("kushi.type"), tag.get("kushi.json"));
        let content = match (own_json, tag.get("attr.list")) {
            (Some(types), _) => {
                Content::Json(serde_json::from_str(types).map_err(|_| "kushi.json is not JSON")?)
            }
            (None, Some(item)) => Content::Json(value_type(item)?.keyword().into()),
            (None, None) => Content::Plain(value_type(
                own_type.or(tag.get("attr.type")).unwrap_or("string"),
            )?),
        };
        Ok(Self {
            name: tag.get("attr.name").unwrap_or(id).to_owned(),
            domain: tag.get("for").unwrap_or("all").to_owned(),
            is_property: own_type.or(own_json).is_some(),
            content,
            ..Self::undeclared(id)
        })
    }

    /// A key that data uses without a declaration, as APOC's older exports do.
    pub fn undeclared(id: &str) -> Self {
        Self {
            id: id.to_owned(),
            name: id.to_owned(),
            domain: "all".to_owned(),
            default: None,
            is_property: false,
            content: Content::Plain(ValueType::String),
        }
    }

    pub fn field<'t>(
        &self,
        text: Cow<'t, str>,
        assembly: &mut Assembly<'_>,
    ) -> Result<Option<Field<'t>>> {
        let value = match (&self.content, text.trim()) {
            (Content::Plain(ValueType::String), _) => return Ok(Some(Field::Text(text))),
            (Content::Plain(ValueType::Bytes), "") => Ok(Value::Bytes(Vec::new())),
            (_, "") => return Ok(None),
            (Content::Plain(ValueType::Bool), digit @ ("0" | "1")) => Ok(Value::Bool(digit == "1")),
            (Content::Plain(value_type), text) => {
                Value::parse(*value_type, text).map_err(|it| it.to_string())
            }
            (Content::Json(types), text) if serde_json::from_str::<&RawValue>(text).is_ok() => {
                let field = assembly.json_field(&self.name, text, Some(types))?;
                return Ok(field.map(|it| Field::Other(it.into_value())));
            }
            (Content::Json(_), text) => Err(format!("{} is not a list in JSON", quoted(text))),
        };
        let value = value
            .map_err(|cause| assembly.error(format_args!("{}: {cause}", quoted(&self.name))))?;
        Ok(Some(Field::Other(value)))
    }
}

fn value_type(word: &str) -> Parsed<ValueType> {
    match word.to_ascii_lowercase().as_str() {
        "long" | "integer" | "short" | "byte" => Ok(ValueType::Int),
        "double" => Ok(ValueType::Float),
        "boolean" => Ok(ValueType::Bool),
        other => {
            ValueType::from_keyword(other).ok_or_else(|| format!("{} is not a type", quoted(word)))
        }
    }
}
