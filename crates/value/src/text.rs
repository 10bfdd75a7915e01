//! Values as text, and as Cypher.

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use kushi_cypher::quote;

use crate::{
    Date, DateTime, Duration, LocalDateTime, LocalTime, Point, Time, Value, ValueRef, ValueType,
};

/// Text that is no value of the type asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{text:?} is not {}", expectation(*.expected))]
pub struct ParseError {
    /// The start of the text.
    pub text: String,
    /// The type asked for.
    pub expected: ValueType,
}

impl Value {
    /// Reads the text that `Display` writes for this type, and the other ISO forms that Neo4j reads.
    pub fn parse(expected: ValueType, text: &str) -> Result<Self, ParseError> {
        let value = match expected {
            ValueType::String => Some(text.into()),
            ValueType::Int => text.parse().ok().map(Self::Int),
            ValueType::Float => parse_float(text).map(Self::Float),
            ValueType::Bool if text.eq_ignore_ascii_case("true") => Some(true.into()),
            ValueType::Bool => text.eq_ignore_ascii_case("false").then_some(false.into()),
            ValueType::Date => Date::parse(text).map(Self::Date),
            ValueType::Time => Time::parse(text).map(Self::Time),
            ValueType::LocalTime => LocalTime::parse(text).map(Self::LocalTime),
            ValueType::DateTime => DateTime::parse(text).map(Self::DateTime),
            ValueType::LocalDateTime => LocalDateTime::parse(text).map(Self::LocalDateTime),
            ValueType::Duration => Duration::parse(text).map(Self::Duration),
            ValueType::Point => Point::parse(text).map(Self::Point),
            ValueType::Bytes => BASE64.decode(text).ok().map(Self::Bytes),
        };
        value.ok_or_else(|| ParseError {
            text: text.chars().take(80).collect(),
            expected,
        })
    }
}

impl ValueRef<'_> {
    /// A Cypher expression for the value. Cypher cannot spell bytes, so they become a list of integers.
    pub fn cypher_literal(self) -> String {
        let list = |items: Vec<String>| format!("[{}]", items.join(", "));
        match self {
            Self::String(text) => quote::string(text),
            Self::Float(float) if !float.is_finite() => format!("toFloat('{self}')"),
            Self::Int(_) | Self::Float(_) | Self::Bool(_) | Self::Point(_) => self.to_string(),
            Self::Bytes(bytes) => list(
                bytes
                    .iter()
                    .map(|it| it.cast_signed().to_string())
                    .collect(),
            ),
            Self::List(items) => list(items.iter().map(|it| it.view().cypher_literal()).collect()),
            temporal => {
                let function = temporal.value_type().map_or("", ValueType::keyword);
                format!("{function}({})", quote::string(&temporal.to_string()))
            }
        }
    }
}

/// Text without quotes, ISO 8601 for temporal values, Base64 for bytes, and a list as in Cypher.
impl fmt::Display for ValueRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Int(int) => int.fmt(f),
            Self::Float(f64::INFINITY) => f.write_str("Infinity"),
            Self::Float(f64::NEG_INFINITY) => f.write_str("-Infinity"),
            Self::Float(float) => write!(f, "{float:?}"),
            Self::String(text) => text.fmt(f),
            Self::Bool(truth) => truth.fmt(f),
            Self::Date(date) => date.fmt(f),
            Self::Time(time) => time.fmt(f),
            Self::LocalTime(time) => time.fmt(f),
            Self::DateTime(instant) => instant.fmt(f),
            Self::LocalDateTime(local) => local.fmt(f),
            Self::Duration(duration) => duration.fmt(f),
            Self::Point(point) => point.fmt(f),
            Self::Bytes(bytes) => f.write_str(&BASE64.encode(bytes)),
            Self::List(_) => f.write_str(&self.cypher_literal()),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}

/// Digits that overflow are refused rather than read as infinity.
fn parse_float(text: &str) -> Option<f64> {
    let float: f64 = text.parse().ok()?;
    (float.is_finite() || !text.contains(|it: char| it.is_ascii_digit())).then_some(float)
}

fn expectation(expected: ValueType) -> &'static str {
    match expected {
        ValueType::String => "text",
        ValueType::Int => "a 64-bit integer",
        ValueType::Float => "a 64-bit float",
        ValueType::Bool => "true or false",
        ValueType::Date => "a date such as 2024-03-31",
        ValueType::Time => "a time such as 14:30:00+01:00",
        ValueType::LocalTime => "a local time such as 14:30:00",
        ValueType::DateTime => {
            "a datetime such as 2024-03-31T14:30:00Z or 2024-03-31T14:30:00+02:00[Europe/Paris]"
        }
        ValueType::LocalDateTime => "a local datetime such as 2024-03-31T14:30:00",
        ValueType::Duration => "a duration such as P1DT2H30M",
        ValueType::Point => "a point such as {x: 1, y: 2} or {latitude: 48.9, longitude: 2.4}",
        ValueType::Bytes => "bytes in Base64",
    }
}
