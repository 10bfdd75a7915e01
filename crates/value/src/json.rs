//! Values as JSON: an exact form for Kushi's own messages, and a plain one for other programs.
//!
//! The exact form, which `Serialize` and `Deserialize` use, survives JavaScript's numbers. Strings,
//! booleans, lists, integers up to 2^53 and floats with a fraction are themselves; every other value
//! is its text under its type: `{"int": "708663653625634816"}`, `{"float": "1.0"}`, `{"date": "2024-03-31"}`.

use std::fmt;

use serde::de::{self, MapAccess, SeqAccess};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Point, Value, ValueRef, ValueType};

/// Serializes a value as APOC does: numbers as they are, a point as an object, the rest as text.
#[derive(Clone, Copy, Debug)]
pub struct PlainJson<'a>(pub ValueRef<'a>);

impl Serialize for PlainJson<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            ValueRef::Int(int) => serializer.serialize_i64(int),
            ValueRef::Float(float) if float.is_finite() => serializer.serialize_f64(float),
            ValueRef::String(text) => serializer.serialize_str(text),
            ValueRef::Bool(truth) => serializer.serialize_bool(truth),
            ValueRef::Point(point) => serialize_point(point, serializer),
            ValueRef::List(items) => {
                serializer.collect_seq(items.iter().map(|item| PlainJson(item.view())))
            }
            other => serializer.collect_str(&other),
        }
    }
}

impl Serialize for ValueRef<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Int(int) if int.unsigned_abs() < 1 << 53 => serializer.serialize_i64(int),
            Self::Float(float) if float.is_finite() && float.fract() != 0.0 => {
                serializer.serialize_f64(float)
            }
            Self::String(text) => serializer.serialize_str(text),
            Self::Bool(truth) => serializer.serialize_bool(truth),
            Self::List(items) => serializer.collect_seq(items),
            other => {
                let keyword = other.value_type().map_or("", ValueType::keyword);
                serializer.collect_map([(keyword, other.to_string())])
            }
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.view().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ExactForm)
    }
}

struct ExactForm;

impl<'de> de::Visitor<'de> for ExactForm {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a property value")
    }

    fn visit_bool<E>(self, truth: bool) -> Result<Value, E> {
        Ok(truth.into())
    }

    fn visit_i64<E>(self, int: i64) -> Result<Value, E> {
        Ok(int.into())
    }

    fn visit_u64<E: de::Error>(self, int: u64) -> Result<Value, E> {
        i64::try_from(int).map(Value::Int).map_err(E::custom)
    }

    fn visit_f64<E>(self, float: f64) -> Result<Value, E> {
        Ok(float.into())
    }

    fn visit_str<E>(self, text: &str) -> Result<Value, E> {
        Ok(text.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Value, A::Error> {
        let items = std::iter::from_fn(|| seq.next_element().transpose());
        items.collect::<Result<_, _>>().map(Value::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Value, A::Error> {
        let (keyword, text) = map.next_entry::<String, String>()?.unwrap_or_default();
        let value_type = ValueType::from_keyword(&keyword)
            .ok_or_else(|| de::Error::custom(format_args!("{keyword:?} is not a type")))?;
        Value::parse(value_type, &text).map_err(de::Error::custom)
    }
}

fn serialize_point<S: Serializer>(point: &Point, serializer: S) -> Result<S::Ok, S::Error> {
    let axes = match point.crs().is_geographic() {
        true => [("latitude", 1), ("longitude", 0), ("height", 2)],
        false => [("x", 0), ("y", 1), ("z", 2)],
    };
    let mut map = serializer.serialize_map(Some(4))?;
    map.serialize_entry("crs", point.crs().name())?;
    for (name, axis) in axes {
        map.serialize_entry(name, &point.coordinates().get(axis))?;
    }
    map.end()
}
