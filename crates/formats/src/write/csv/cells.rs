//! Values as `neo4j-admin` reads them.

use std::io::Write;

use kushi_value::{PlainJson, Value, ValueRef, ValueType};

/// The type of a column, and whether it is an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ColumnType(ValueType, bool);

impl ColumnType {
    pub const TEXT: Self = Self(ValueType::String, false);

    /// The type that holds a value, or what it is about the value that none can hold.
    pub fn of(value: ValueRef<'_>) -> Result<Self, &'static str> {
        let ValueRef::List(items) = value else {
            return Ok(Self(value.value_type().unwrap_or(ValueType::String), false));
        };
        let item_type = |item: &Value| item.view().value_type();
        let first = items.first().map_or(Some(ValueType::String), item_type);
        let first = first
            .filter(|&it| it != ValueType::Bytes)
            .ok_or("a list of lists or of bytes")?;
        if items.iter().any(|item| item_type(item) != Some(first)) {
            return Err("a list of mixed types");
        }
        let unfit = |text: &str| text.is_empty() || text.contains(';');
        if items
            .iter()
            .any(|item| item.view().as_str().is_some_and(unfit))
        {
            return Err("a list with an item that is empty or has a semicolon");
        }
        Ok(Self(first, true))
    }

    pub fn name(self) -> String {
        let name = match self.0 {
            ValueType::Int => "long",
            ValueType::Float => "double",
            ValueType::Bool => "boolean",
            ValueType::Bytes => "byte[]",
            other => other.keyword(),
        };
        [name, if self.1 { "[]" } else { "" }].concat()
    }
}

/// Writes text, in quotes if it needs them.
pub fn text(out: &mut Vec<u8>, text: &str) {
    let special = |byte| matches!(byte, b',' | b'"' | b'\n' | b'\r' | b';' | b'\t' | b'|');
    let padded = text.starts_with([' ', '\u{FEFF}']) || text.trim().len() != text.len();
    if !text.is_empty() && !padded && !text.bytes().any(special) {
        return out.extend_from_slice(text.as_bytes());
    }
    out.push(b'"');
    for (index, part) in text.split('"').enumerate() {
        out.extend_from_slice(if index > 0 { b"\"\"" } else { b"" });
        out.extend_from_slice(part.as_bytes());
    }
    out.push(b'"');
}

/// Writes a value in a column of a type.
pub fn value(out: &mut Vec<u8>, value: ValueRef<'_>, column: ColumnType) {
    match value {
        ValueRef::String(string) => text(out, string),
        ValueRef::List(_) if column == ColumnType::TEXT => {
            text(
                out,
                &serde_json::to_string(&PlainJson(value)).unwrap_or_default(),
            );
        }
        ValueRef::List(items) => joined(out, items.iter().map(|item| spelling(item.view()))),
        ValueRef::Bytes(bytes) => joined(out, bytes.iter().map(|it| it.cast_signed().to_string())),
        ValueRef::Point(_) => text(out, &spelling(value)),
        // Writing to a vector cannot fail.
        other => drop(write!(out, "{other}")),
    }
}

fn joined(out: &mut Vec<u8>, items: impl Iterator<Item = String>) {
    text(out, &items.collect::<Vec<_>>().join(";"));
}

fn spelling(value: ValueRef<'_>) -> String {
    let spelling = value.to_string();
    match value {
        ValueRef::Point(_) => spelling["point(".len()..spelling.len() - 1].to_owned(),
        _ => spelling,
    }
}
