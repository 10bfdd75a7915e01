//! The JSON Schema of a property's values, as APOC writes them.

use kushi_value::ValueType;
use serde_json::{Value as Json, json};

use crate::shape::{Shapes, Types};

pub fn schema(shapes: &Shapes) -> Json {
    if shapes.has_other() {
        return json!({});
    }
    let non_finite = shapes.has_non_finite();
    let mut choices = singles(shapes.singles(), non_finite);
    if let Some((items, may_be_empty)) = shapes.lists() {
        let mut list = json!({ "type": "array" });
        if !items.is_empty() {
            list["items"] = any_of(singles(items, non_finite));
        }
        if !may_be_empty {
            list["minItems"] = 1.into();
        }
        choices.push(list);
    }
    any_of(choices)
}

fn singles(types: Types, non_finite: bool) -> Vec<Json> {
    let mut choices: Vec<_> = types.iter().map(single).collect();
    if non_finite && types.iter().any(|it| it == ValueType::Float) {
        choices.push(json!({ "enum": ["NaN", "Infinity", "-Infinity"] }));
    }
    choices
}

/// Neo4j's times are wider than RFC 3339's, which `format` would promise.
fn single(value_type: ValueType) -> Json {
    let text =
        |what: &str| json!({ "type": "string", "description": format!("An ISO 8601 {what}") });
    match value_type {
        ValueType::String => json!({ "type": "string" }),
        ValueType::Int => json!({ "type": "integer" }),
        ValueType::Float => json!({ "type": "number" }),
        ValueType::Bool => json!({ "type": "boolean" }),
        ValueType::Date => text("date"),
        ValueType::Time => text("time with an offset"),
        ValueType::DateTime => text("date and time with an offset, and perhaps a zone"),
        ValueType::LocalTime => text("local time"),
        ValueType::LocalDateTime => text("local date and time"),
        ValueType::Duration => text("duration"),
        ValueType::Point => {
            json!({ "type": "object", "description": "A point", "required": ["crs"] })
        }
        ValueType::Bytes => json!({ "type": "string", "contentEncoding": "base64" }),
    }
}

fn any_of(mut choices: Vec<Json>) -> Json {
    let is_bare = |choice: &Json| {
        choice
            .as_object()
            .is_some_and(|it| it.len() == 1 && it.contains_key("type"))
    };
    if choices.len() == 1 {
        choices.remove(0)
    } else if choices.iter().all(is_bare) {
        json!({ "type": choices.iter().map(|choice| &choice["type"]).collect::<Vec<_>>() })
    } else {
        json!({ "anyOf": choices })
    }
}
