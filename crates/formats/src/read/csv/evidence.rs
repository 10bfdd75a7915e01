//! The type of a column whose header names none.

use kushi_value::ValueType;

use super::values::{may_group, parse};
use crate::message::quoted;

const MARKS: [char; 2] = ['.', ','];

/// What the cells of a column have shown so far.
#[derive(Clone, Debug, Default)]
pub struct Evidence {
    /// The type of the cells that are not text, and how many they are.
    value_type: Option<ValueType>,
    typed: usize,
    texts: usize,
    first_text: Option<String>,
    /// For the point and the comma, whether some number can only have it before its decimals.
    decimal: [bool; 2],
    /// For each of them, the first number in which it may part the thousands.
    doubtful: [Option<String>; 2],
}

impl Evidence {
    pub fn add(&mut self, text: &str) {
        use ValueType::{Float, Int, String};
        // So much text settles it, and is no slip that would need a warning.
        if self.texts > self.typed + 100 {
            return;
        }
        let own = looks_like(text);
        if own == String {
            self.texts += 1;
            self.first_text.get_or_insert_with(|| text.to_owned());
            return;
        }
        for (index, mark) in MARKS.into_iter().enumerate().filter(|_| own == Float) {
            if may_group(text, mark) {
                self.doubtful[index].get_or_insert_with(|| text.to_owned());
            } else {
                self.decimal[index] |= text.contains(mark);
            }
        }
        self.typed += 1;
        self.value_type = Some(match (self.value_type.unwrap_or(own), own) {
            (before, now) if before == now => now,
            (Int | Float, Int | Float) => Float,
            _ => String,
        });
    }

    pub fn is_empty(&self) -> bool {
        self.typed + self.texts == 0
    }

    /// Whether the column shows that its file has decimal commas.
    pub fn has_decimal_commas(&self) -> bool {
        self.decimal[1] && self.texts == 0
    }

    /// The type that loses nothing, and what is doubtful about it. `commas` says whether the file
    /// has decimal commas, and `semicolons` whether its separator suggests them.
    pub fn verdict(&self, commas: bool, semicolons: bool) -> (ValueType, Option<String>) {
        let as_text = |why: String| {
            (
                ValueType::String,
                Some(why + ", so the column is kept as text"),
            )
        };
        let either = |number: &str| format!("{} may have decimals or thousands", quoted(number));
        if let Some(text) = &self.first_text {
            let is_code = text.bytes().all(|it| it.is_ascii_digit());
            return match quoted(text) {
                _ if is_code => (ValueType::String, None),
                shown if self.typed >= self.texts => {
                    as_text(format!("{shown} is unlike the other values"))
                }
                shown if is_local_date(text) => {
                    as_text(format!("{shown} is no date such as 2024-03-31"))
                }
                _ => (ValueType::String, None),
            };
        }
        let has = |index: usize| self.decimal[index] || self.doubtful[index].is_some();
        match (&self.doubtful, self.value_type) {
            (_, None) => (ValueType::String, None),
            (_, Some(ValueType::String)) => as_text("the values are of several types".to_owned()),
            _ if has(0) && has(1) => as_text("the numbers have both points and commas".to_owned()),
            ([Some(number), _], _) if commas && !self.decimal[0] => as_text(either(number)),
            ([_, Some(number)], _) if !commas && !semicolons => as_text(either(number)),
            ([_, Some(number)], _) if !commas => (
                ValueType::Float,
                Some(either(number) + "; it is read as decimals"),
            ),
            (_, Some(value_type)) => (value_type, None),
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
        _ if ["NaN", "inf", "Infinity"].contains(&unsigned) => &[ValueType::Float],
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

/// Whether text is three numbers, one of them a year, as in `14/03/2020`.
fn is_local_date(text: &str) -> bool {
    let parts: Vec<_> = text.split(['/', '.', '-']).collect();
    parts.len() == 3
        && parts.iter().any(|it| it.len() == 4)
        && parts
            .iter()
            .all(|it| it.len() <= 4 && it.parse::<u16>().is_ok())
}
