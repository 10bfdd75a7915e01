//! Strings, with the quotes and escapes of each dialect.

use kushi_plan::Dialect::{Mysql, Postgres};

use super::lexer::{Lexer, Token};
use crate::SqlError;
use crate::types::hex;

impl Lexer<'_> {
    /// What lies between the next byte and `close`, which is doubled to stand for itself.
    pub fn quoted(&mut self, close: u8, escapes: bool) -> Result<Vec<u8>, SqlError> {
        let (line, mut bytes) = (self.input.line, Vec::new());
        self.input.advance(1);
        loop {
            let stop = self
                .input
                .take_until(&mut bytes, |byte| byte == close || escapes && byte == b'\\');
            let stop = stop.ok_or_else(|| Self::unclosed(line, "a quotation"))?;
            self.input.advance(1);
            if stop != close {
                let escape = if self.dialect == Mysql {
                    mysql_escape
                } else {
                    postgres_escape
                };
                let length = escape(self.input.ahead(9), &mut bytes, true);
                self.input.advance(length);
            } else if self.input.eat(&[close]) {
                bytes.push(close);
            } else {
                return Ok(bytes);
            }
        }
    }

    /// `N'..'`, `E'..'`, `X'..'` or `B'..'`.
    pub fn prefixed(&mut self, prefix: u8) -> Result<Token, SqlError> {
        self.input.advance(1);
        let mut bytes = self.quoted(
            b'\'',
            self.escapes || prefix == b'e' && self.dialect == Postgres,
        )?;
        Ok(match (prefix, self.dialect) {
            (b'x', _) => Token::Bytes(
                hex(&bytes).ok_or_else(|| self.fault("these are no hexadecimal digits"))?,
            ),
            (b'b', Mysql) => {
                let byte = |bits: &[u8]| bits.iter().fold(0, |byte, bit| byte << 1 | bit & 1);
                Token::Bytes(bytes.rchunks(8).rev().map(byte).collect())
            }
            // There it is of a type that does not count the spaces at its end.
            (b'n', Postgres) => {
                bytes.truncate(
                    bytes
                        .iter()
                        .rposition(|&byte| byte != b' ')
                        .map_or(0, |last| last + 1),
                );
                Token::Text(bytes)
            }
            _ => Token::Text(bytes),
        })
    }

    /// `$tag$..$tag$`, or else the sign alone.
    pub fn dollar_quoted(&mut self) -> Result<Token, SqlError> {
        let (line, ahead) = (self.input.line, self.input.ahead(66));
        let is_tag = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
        let length = 2 + ahead[1..].iter().take_while(is_tag).count();
        let Some(tag @ [.., b'$']) = ahead.get(..length) else {
            self.input.advance(1);
            return Ok(Token::Sign(b'$'));
        };
        let (tag, mut bytes) = (tag.to_vec(), Vec::new());
        self.input.advance(length);
        while self
            .input
            .take_until(&mut bytes, |byte| byte == b'$')
            .is_some()
        {
            if self.input.eat(&tag) {
                return Ok(Token::Text(bytes));
            }
            bytes.push(b'$');
            self.input.advance(1);
        }
        Err(Self::unclosed(line, "a quotation"))
    }
}

/// The fields of one line of PostgreSQL's `COPY` text. NULL is `None`.
pub fn copy_fields(line: &[u8]) -> impl Iterator<Item = Option<Vec<u8>>> {
    line.split(|&byte| byte == b'\t').map(|mut rest| {
        if rest == b"\\N" {
            return None;
        }
        let mut bytes = Vec::with_capacity(rest.len());
        while let Some(at) = memchr::memchr(b'\\', rest) {
            bytes.extend_from_slice(&rest[..at]);
            rest = &rest[at + 1 + postgres_escape(&rest[at + 1..], &mut bytes, false)..];
        }
        bytes.extend_from_slice(rest);
        Some(bytes)
    })
}

/// Appends what the bytes after a backslash stand for, and gives how many of them it used.
fn mysql_escape(after: &[u8], into: &mut Vec<u8>, _in_string: bool) -> usize {
    let Some(&letter) = after.first() else {
        return 0;
    };
    into.extend(matches!(letter, b'%' | b'_').then_some(b'\\'));
    into.push(match letter {
        b'0' => 0,
        b'b' => 8,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'Z' => 26,
        other => other,
    });
    1
}

/// As [`mysql_escape`]. `COPY` has no escapes for Unicode.
fn postgres_escape(after: &[u8], into: &mut Vec<u8>, in_string: bool) -> usize {
    let number = |from: usize, most: usize, radix: u32| {
        let digits = after[from..]
            .iter()
            .take(most)
            .map_while(|&digit| char::from(digit).to_digit(radix));
        digits.fold((0u32, from), |(number, length), digit| {
            (number * radix + digit, length + 1)
        })
    };
    let (code, length) = match *after {
        [] => return 0,
        [b'0'..=b'7', ..] => number(0, 3, 8),
        [b'x', digit, ..] if digit.is_ascii_hexdigit() => number(1, 2, 16),
        [letter @ (b'u' | b'U'), ..] if in_string => {
            let (code, length) = number(1, if letter == b'u' { 4 } else { 8 }, 16);
            match char::from_u32(code) {
                Some(character) => into.extend(character.encode_utf8(&mut [0; 4]).bytes()),
                None => into.extend([b'\\'].iter().chain(&after[..length])),
            }
            return length;
        }
        [b'b', ..] => (8, 1),
        [b't', ..] => (9, 1),
        [b'n', ..] => (10, 1),
        [b'v', ..] if !in_string => (11, 1),
        [b'f', ..] => (12, 1),
        [b'r', ..] => (13, 1),
        [other, ..] => (other.into(), 1),
    };
    into.push(code as u8);
    length
}
