//! From what the engine holds to the value of a property.

use kushi_value::{Date, DateTime, Duration, LocalDateTime, LocalTime, Time, Value};
use rusqlite::types::ValueRef as Cell;

use super::{Kind, Type, array, decimal};

/// A float keeps every integer below this.
const WHOLE_FLOATS: u64 = 1 << 53;

impl Type {
    /// A value that is not of the column's type keeps the type that it has.
    pub fn read(self, cell: Cell<'_>) -> Option<Value> {
        Some(match (self.kind, cell) {
            (_, Cell::Null) => return None,
            (Kind::Bool, Cell::Integer(bit @ (0 | 1))) => Value::Bool(bit == 1),
            (Kind::Float(_), Cell::Integer(int)) if int.unsigned_abs() <= WHOLE_FLOATS => {
                Value::Float(int as f64)
            }
            (Kind::Exact(places), Cell::Integer(int)) => {
                decimal::padded(int.to_string(), places).into()
            }
            (Kind::Exact(places), Cell::Real(float)) if float.is_finite() => {
                decimal::padded(float.to_string(), places).into()
            }
            (_, Cell::Integer(int)) => Value::Int(int),
            (_, Cell::Real(float)) => Value::Float(float),
            (_, Cell::Blob(bytes)) => Value::Bytes(bytes.to_vec()),
            (_, Cell::Text(bytes)) => match str::from_utf8(bytes) {
                Ok(text) if self.is_array => {
                    array::list(self.kind, text).unwrap_or_else(|| text.into())
                }
                Ok(text) => parse(self.kind, text).unwrap_or_else(|| text.into()),
                Err(_) => Value::Bytes(bytes.to_vec()),
            },
        })
    }
}

/// Only the full ISO forms count: `2024` in a column of dates is no first of January.
fn parse(kind: Kind, text: &str) -> Option<Value> {
    let shape = |at: usize, sign: u8| text.as_bytes().get(at) == Some(&sign);
    let has_offset = |from: usize| {
        text.get(from..)
            .is_some_and(|it| it.contains(['Z', '+', '-']))
    };
    match kind {
        // The engine would store NaN as NULL.
        Kind::Float(_) => (text == "NaN").then_some(Value::Float(f64::NAN)),
        Kind::Duration if text.starts_with('P') => Duration::parse(text).map(Value::Duration),
        Kind::LocalTime | Kind::Time if shape(2, b':') => match has_offset(0) {
            true => Time::parse(text).map(Value::Time),
            false => LocalTime::parse(text).map(Value::LocalTime),
        },
        Kind::Date | Kind::LocalDateTime | Kind::DateTime | Kind::Instant
            if shape(4, b'-') && shape(7, b'-') && text.len() >= 10 =>
        {
            if kind == Kind::Date && text.len() == 10 {
                Date::parse(text).map(Value::Date)
            } else if has_offset(10) {
                DateTime::parse(text).map(Value::DateTime)
            } else {
                LocalDateTime::parse(text).map(Value::LocalDateTime)
            }
        }
        _ => None,
    }
}
