//! What the text of a cell is worth.

use kushi_value::{Value, ValueType};

use crate::message::quoted;

/// Reads a value of a known type, also as a spreadsheet writes it.
pub fn parse(value_type: ValueType, text: &str, decimal_comma: bool) -> Result<Value, String> {
    Value::parse(value_type, text).or_else(|error| {
        let respelled = match value_type {
            ValueType::Float if has_grouping_comma(text) && !decimal_comma => {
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

/// What the cells of an untyped column have shown so far.
#[derive(Clone, Debug, Default)]
pub struct Evidence {
    value_type: Option<ValueType>,
    pub cells: usize,
    points: bool,
    /// Whether some comma can only be a decimal one.
    pub decimal_comma: bool,
    /// The first number such as `1,234`, and its line.
    pub doubtful: Option<String>,
}

impl Evidence {
    pub fn add(&mut self, text: &str) {
        self.cells += 1;
        if self.value_type == Some(ValueType::String) {
            return;
        }
        let own = looks_like(text);
        if own == ValueType::Float {
            self.points |= text.contains('.');
            if has_grouping_comma(text) {
                self.doubtful.get_or_insert_with(|| text.to_owned());
            } else {
                self.decimal_comma |= text.contains(',');
            }
        }
        self.value_type = Some(match (self.value_type.unwrap_or(own), own) {
            (before, now) if before == now => now,
            (ValueType::Int | ValueType::Float, ValueType::Int | ValueType::Float) => {
                ValueType::Float
            }
            _ => ValueType::String,
        });
    }

    /// The type that every cell has.
    pub fn value_type(&self) -> ValueType {
        match self.value_type {
            Some(_) if self.points && (self.decimal_comma || self.doubtful.is_some()) => {
                ValueType::String
            }
            known => known.unwrap_or(ValueType::String),
        }
    }
}

/// Only a spelling that loses nothing counts: `007`, `+49` and `12E3` are text.
fn looks_like(text: &str) -> ValueType {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let digits = unsigned.bytes().take_while(u8::is_ascii_digit).count();
    let padded = digits > 1 && unsigned.starts_with('0');
    let is = |value_type| parse(value_type, text, true).is_ok();
    let candidates: &[ValueType] = match unsigned.as_bytes().get(digits) {
        _ if digits == 0 => &[ValueType::Bool],
        Some(b'-') if digits == 4 && text.len() == 10 && text.as_bytes()[7] == b'-' => {
            &[ValueType::Date]
        }
        Some(b'-') if digits == 4 && text.contains(':') => {
            &[ValueType::LocalDateTime, ValueType::DateTime]
        }
        _ if padded => &[],
        None => &[ValueType::Int],
        Some(b'.' | b',') if text.ends_with(|it: char| it.is_ascii_digit()) => &[ValueType::Float],
        Some(b'e' | b'E') if unsigned[digits + 1..].starts_with(['+', '-']) => &[ValueType::Float],
        _ => &[],
    };
    candidates
        .iter()
        .copied()
        .find(|&it| is(it))
        .unwrap_or(ValueType::String)
}

fn has_grouping_comma(text: &str) -> bool {
    let split = text.trim_start_matches('-').split_once(',');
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
