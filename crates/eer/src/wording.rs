//! Phrases that rules, diagnostics and hovers share.

use std::borrow::{Borrow, Cow};

use kushi_schema::{Bounds, ValueType};

/// `a, b and c`, with `conjunction` for `and`.
pub fn list<S: Borrow<str>>(items: &[S], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.borrow().to_owned(),
        [most @ .., last] => [&most.join(", "), " ", conjunction, " ", last.borrow()].concat(),
    }
}

/// How many, and the ending that the counted noun takes: `("at most one", "")`, `("2 to 3", "s")`.
pub fn quantity(bounds: Bounds) -> (Cow<'static, str>, &'static str) {
    match (bounds.min, bounds.max) {
        (0, None) => ("any number of".into(), "s"),
        (0, Some(0)) => ("no".into(), "s"),
        (0, Some(1)) => ("at most one".into(), ""),
        (1, Some(1)) => ("exactly one".into(), ""),
        (1, None) => ("at least one".into(), ""),
        (min, None) => (format!("at least {min}").into(), "s"),
        (0, Some(max)) => (format!("at most {max}").into(), "s"),
        (min, Some(max)) if min == max => (format!("exactly {min}").into(), "s"),
        (min, Some(max)) => (format!("{min} to {max}").into(), "s"),
    }
}

/// `an integer or a float`
pub fn one_of(types: &[ValueType]) -> Cow<'static, str> {
    match types {
        [only] => described(*only).into(),
        _ => list(
            &types.iter().copied().map(described).collect::<Vec<_>>(),
            "or",
        )
        .into(),
    }
}

/// `a list of 1 to 2 values, each a string`
pub fn list_of(size: Bounds, types: &[ValueType]) -> String {
    let (count, plural) = quantity(size);
    let each = if types.is_empty() { "" } else { ", each " };
    match size {
        Bounds::ANY => ["a list of values", each, &one_of(types)].concat(),
        _ => ["a list of ", &count, " value", plural, each, &one_of(types)].concat(),
    }
}

/// A value of the type, with its article.
pub fn described(value_type: ValueType) -> &'static str {
    match value_type {
        ValueType::String => "a string",
        ValueType::Int => "an integer",
        ValueType::Float => "a float",
        ValueType::Bool => "a boolean",
        ValueType::Date => "a date",
        ValueType::Time => "a time with an offset",
        ValueType::DateTime => "a date and time with a zone",
        ValueType::LocalTime => "a local time",
        ValueType::LocalDateTime => "a local date and time",
        ValueType::Duration => "a duration",
        ValueType::Point => "a point",
        ValueType::Bytes => "a byte array",
    }
}
