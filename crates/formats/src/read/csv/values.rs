//! What the text of a cell is worth.

use kushi_value::{Value, ValueType};

use crate::message::quoted;

/// Reads a value of a known type, also as a spreadsheet writes it.
pub fn parse(value_type: ValueType, text: &str, decimal_comma: bool) -> Result<Value, String> {
    Value::parse(value_type, text).or_else(|error| {
        let respelled = match value_type {
            ValueType::Float if may_group(text, ',') && !decimal_comma => {
                let text = quoted(text);
                return Err(format!(
                    "the comma of {text} may mark decimals or thousands; write a point or nothing"
                ));
            }
            ValueType::Float => text.replacen(',', ".", 1),
            ValueType::Int => text.strip_suffix(".0").unwrap_or(text).to_owned(),
            ValueType::DateTime | ValueType::LocalDateTime => text.replacen(' ', "T", 1),
            _ => return Err(error.to_string()),
        };
        Value::parse(value_type, &respelled).map_err(|_| error.to_string())
    })
}

/// Whether a number such as `1,234` may have `mark` between its thousands.
pub fn may_group(text: &str, mark: char) -> bool {
    let split = text.trim_start_matches('-').split_once(mark);
    split.is_some_and(|(before, after)| {
        (1..=3).contains(&before.len())
            && !before.starts_with('0')
            && after.len() == 3
            && before
                .bytes()
                .chain(after.bytes())
                .all(|it| it.is_ascii_digit())
    })
}
