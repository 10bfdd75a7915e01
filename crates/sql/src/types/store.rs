//! From a value in a script to what its server would store.

use kushi_plan::Dialect;
use rusqlite::types::Value as Cell;

use super::{Kind, Type, decimal, temporal};

/// A value as a script or a server writes it, before its column's type is applied.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// NULL.
    Null,
    /// True or false.
    Bool(bool),
    /// The digits of a number.
    Number(String),
    /// Text.
    Text(String),
    /// Bytes.
    Bytes(Vec<u8>),
}

impl Type {
    /// Text that is no value of the type stays as it is. An error completes "the column is given".
    pub fn store(self, dialect: Dialect, literal: Literal) -> Result<Cell, &'static str> {
        Ok(match literal {
            Literal::Null => Cell::Null,
            Literal::Text(text) if self.is_array => Cell::Text(text),
            Literal::Bool(truth) if dialect == Dialect::Postgres => {
                self.text(dialect, truth.to_string())
            }
            Literal::Bool(truth) => self.text(dialect, u8::from(truth).to_string()),
            Literal::Text(text) if self.kind == Kind::Bytes && dialect == Dialect::Postgres => {
                Cell::Blob(bytea(&text).ok_or("text that is no bytea")?)
            }
            Literal::Number(text) | Literal::Text(text) => self.text(dialect, text),
            Literal::Bytes(bytes) => self.bytes(dialect, bytes)?,
        })
    }

    fn text(self, dialect: Dialect, text: String) -> Cell {
        let converted = match self.kind {
            Kind::Any | Kind::Text => None,
            Kind::Bytes => return Cell::Blob(text.into_bytes()),
            Kind::Int | Kind::Bits => integer(&text),
            Kind::Float(None) => float(&text),
            Kind::Float(places) => decimal::rounded(&text, places).and_then(|it| float(&it)),
            Kind::Exact(places) => decimal::rounded(&text.replace(['$', ','], ""), places)
                .filter(|_| !text.contains(',') || text.contains('$'))
                .map(Cell::Text),
            Kind::Padded(_) if dialect == Dialect::Mysql => {
                Some(Cell::Text(text.trim_end_matches(' ').into()))
            }
            Kind::Padded(width) => Some(Cell::Text(format!(
                "{:1$}",
                text.trim_end_matches(' '),
                width as usize
            ))),
            Kind::Uuid => Some(Cell::Text(text.trim_matches(['{', '}']).to_lowercase())),
            // MySQL writes a bit as a raw byte.
            Kind::Bool => match text.trim().to_lowercase().as_str() {
                "t" | "true" | "y" | "yes" | "on" | "\u{1}" => Some(Cell::Integer(1)),
                "f" | "false" | "n" | "no" | "off" | "\0" => Some(Cell::Integer(0)),
                other => integer(other),
            },
            kind => temporal::iso(kind, dialect, &text).map(Cell::Text),
        };
        converted.unwrap_or(Cell::Text(text))
    }

    fn bytes(self, dialect: Dialect, bytes: Vec<u8>) -> Result<Cell, &'static str> {
        Ok(match (self.kind, dialect) {
            (Kind::Int | Kind::Bits | Kind::Bool, _) if bytes.len() <= 8 => {
                let number = bytes
                    .iter()
                    .fold(0, |number, &byte| number << 8 | u64::from(byte));
                self.text(dialect, number.to_string())
            }
            (Kind::Text | Kind::Padded(_), Dialect::Mysql) => match String::from_utf8(bytes) {
                Ok(text) => self.text(dialect, text),
                Err(error) => Cell::Blob(error.into_bytes()),
            },
            (Kind::Bytes | Kind::Any | Kind::Text, _) => Cell::Blob(bytes),
            (kind, _) => Cell::Text(
                temporal::from_bytes(kind, &bytes)
                    .ok_or("bytes that Kushi cannot read as its type")?,
            ),
        })
    }
}

/// The bytes that hexadecimal digits spell. An odd first digit is a byte of its own.
pub(crate) fn hex(digits: &[u8]) -> Option<Vec<u8>> {
    let byte = |pair: &[u8]| {
        pair.iter().try_fold(0, |byte, &digit| {
            Some(byte << 4 | char::from(digit).to_digit(16)? as u8)
        })
    };
    digits.rchunks(2).rev().map(byte).collect()
}

/// An integer beyond 64 bits stays exact as text.
fn integer(text: &str) -> Option<Cell> {
    let number = text
        .parse()
        .ok()
        .or_else(|| decimal::rounded(text, Some(0))?.parse().ok());
    number.map(Cell::Integer)
}

fn float(text: &str) -> Option<Cell> {
    let number: f64 = text.trim().parse().ok()?;
    let overflows = number.is_infinite() && text.contains(|it: char| it.is_ascii_digit());
    (!overflows).then(|| {
        if number.is_nan() {
            Cell::Text("NaN".into())
        } else {
            Cell::Real(number)
        }
    })
}

fn bytea(text: &str) -> Option<Vec<u8>> {
    if let Some(digits) = text.strip_prefix("\\x") {
        return hex(digits.as_bytes());
    }
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    loop {
        let (byte, length) = match rest {
            [] => return Some(bytes),
            [b'\\', b'\\', ..] => (b'\\', 2),
            [b'\\', octal @ ..] => (
                u8::from_str_radix(str::from_utf8(octal.get(..3)?).ok()?, 8).ok()?,
                4,
            ),
            [byte, ..] => (*byte, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
}
