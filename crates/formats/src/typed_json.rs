//! Values in JSON, with the names of the types that JSON lacks.
//!
//! A type is a keyword such as `"date"`, which for a list is the type of every item, or an array
//! with a type or `null` for each item.

use std::borrow::Cow;

use kushi_value::{Point, Value, ValueRef, ValueType};
use serde_json::Value as Json;

use crate::message::quoted;

/// A value that may borrow its text from the file.
#[derive(Clone, Debug)]
pub enum Field<'a> {
    Text(Cow<'a, str>),
    Other(Value),
}

impl Field<'_> {
    pub fn view(&self) -> ValueRef<'_> {
        match self {
            Self::Text(text) => ValueRef::String(text),
            Self::Other(value) => value.view(),
        }
    }

    pub fn into_value(self) -> Value {
        match self {
            Self::Text(text) => Value::String(text.into_owned()),
            Self::Other(value) => value,
        }
    }
}

/// The type to write beside a value, if plain JSON would read back as something else.
pub fn type_of(value: ValueRef<'_>) -> Option<Json> {
    match value {
        ValueRef::Int(_) | ValueRef::String(_) | ValueRef::Bool(_) => None,
        ValueRef::Float(float) if float.is_finite() => None,
        ValueRef::List(items) => {
            let types: Vec<Json> = (items.iter())
                .map(|item| type_of(item.view()).unwrap_or_default())
                .collect();
            let first = types.iter().find(|it| !it.is_null())?;
            let uniform = first.is_string() && types.iter().all(|it| it == first);
            Some(if uniform { first.clone() } else { types.into() })
        }
        other => Some(other.value_type()?.keyword().into()),
    }
}

/// Why some JSON is no property value.
pub enum Unfit {
    /// A graph has no such value, so only its text can be kept.
    Foreign(&'static str),
    /// It is not what its type says.
    Wrong(String),
}

/// Reads well-formed JSON. `None` is a null.
pub fn parse<'a>(json: &'a str, declared: Option<&Json>) -> Result<Option<Field<'a>>, Unfit> {
    parse_nested(json, declared.filter(|it| !it.is_null()), 0)
}

/// The text of a well-formed JSON string.
pub fn unescape(json: &str) -> Result<Cow<'_, str>, String> {
    if !json.contains('\\') {
        return Ok(json[1..json.len() - 1].into());
    }
    (serde_json::from_str::<String>(json).map(Cow::Owned))
        .map_err(|_| format!("{} has half of a surrogate pair", quoted(json)))
}

fn parse_nested<'a>(
    json: &'a str,
    declared: Option<&Json>,
    depth: usize,
) -> Result<Option<Field<'a>>, Unfit> {
    let value = match (json.as_bytes().first(), declared) {
        (Some(b'n'), _) => return Ok(None),
        (Some(b'['), _) => parse_list(json, declared, depth)?,
        (first, Some(declared)) => {
            let value_type = (declared.as_str().and_then(ValueType::from_keyword))
                .ok_or_else(|| Unfit::Wrong(format!("{declared} is not a type")))?;
            let text = match first {
                Some(b'"') => unescape(json).map_err(Unfit::Wrong)?,
                _ => json.into(),
            };
            Value::parse(value_type, &text).map_err(|error| Unfit::Wrong(error.to_string()))?
        }
        (Some(b'"'), _) => return Ok(Some(Field::Text(unescape(json).map_err(Unfit::Wrong)?))),
        (Some(b't'), _) => Value::Bool(true),
        (Some(b'f'), _) => Value::Bool(false),
        (Some(b'{'), _) => Value::Point(Point::parse(json).ok_or(Unfit::Foreign("a map"))?),
        _ => {
            let whole = !json.contains(['.', 'e', 'E']);
            let value_type = if whole {
                ValueType::Int
            } else {
                ValueType::Float
            };
            Value::parse(value_type, json).map_err(|_| Unfit::Foreign("a number beyond 64 bits"))?
        }
    };
    Ok(Some(Field::Other(value)))
}

fn parse_list(json: &str, declared: Option<&Json>, depth: usize) -> Result<Value, Unfit> {
    if depth > 16 {
        return Err(Unfit::Foreign("lists that are nested too deeply"));
    }
    let items: Vec<&serde_json::value::RawValue> =
        serde_json::from_str(json).map_err(|error| Unfit::Wrong(error.to_string()))?;
    let values = items.iter().enumerate().map(|(index, item)| {
        let declared = match declared {
            Some(Json::Array(types)) => types.get(index).filter(|it| !it.is_null()),
            other => other,
        };
        let field = parse_nested(item.get(), declared, depth + 1)?;
        Ok(field
            .ok_or(Unfit::Foreign("a list with a null"))?
            .into_value())
    });
    values.collect::<Result<_, _>>().map(Value::List)
}
