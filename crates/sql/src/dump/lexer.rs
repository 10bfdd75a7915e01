//! The tokens of the four dialects.

use kushi_plan::Dialect::{self, Mysql, Postgres, SqlServer, Sqlite};

use super::input::{Charset, Input};
use crate::SqlError;
use crate::types::hex;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Word(String),
    /// A name in quotes.
    Name(String),
    /// A string, not yet decoded.
    Text(Vec<u8>),
    Number(String),
    Bytes(Vec<u8>),
    Sign(u8),
    /// A line for the client and not the server, such as `\connect shop`.
    Command(String),
    /// The end of a statement.
    End,
    /// SQL Server's `GO`.
    EndOfBatch,
    EndOfDump,
}

pub(super) struct Lexer<'a> {
    pub input: Input<'a>,
    pub dialect: Dialect,
    pub charset: Charset,
    pub delimiter: Vec<u8>,
    /// Whether a backslash escapes in a plain string.
    pub escapes: bool,
    /// Whether the last token was the first of its line.
    pub starts_line: bool,
    /// Whether a dump tool's opening comment has come, and its closing one has not.
    pub awaits_trailer: bool,
    /// Whether a statement that needs an end has not had it yet.
    pub is_in_statement: bool,
    last_line: u64,
    in_versioned_comment: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(input: Input<'a>, dialect: Dialect) -> Self {
        Self {
            input,
            dialect,
            charset: Charset::default(),
            delimiter: b";".to_vec(),
            escapes: dialect == Mysql,
            starts_line: true,
            awaits_trailer: false,
            is_in_statement: false,
            last_line: 0,
            in_versioned_comment: false,
        }
    }

    pub fn fault(&self, reason: impl Into<String>) -> SqlError {
        SqlError::Statement {
            line: self.input.line,
            reason: reason.into(),
        }
    }

    pub fn decode(&mut self, bytes: Vec<u8>) -> Result<String, SqlError> {
        self.charset
            .decode(bytes)
            .map_err(|reason| self.fault(reason))
    }

    pub fn token(&mut self) -> Result<Token, SqlError> {
        self.skip_space()?;
        self.starts_line = self.input.line > self.last_line;
        let token = self.read();
        if !matches!(token, Ok(Token::Command(_) | Token::EndOfDump)) {
            self.is_in_statement = !matches!(token, Ok(Token::End)) && self.dialect != SqlServer;
        }
        self.last_line = self.input.line - u64::from(matches!(token, Ok(Token::Command(_))));
        token
    }

    pub fn unclosed(line: u64, what: &str) -> SqlError {
        SqlError::Statement {
            line,
            reason: format!("{what} starts here and never ends; is the dump cut short?"),
        }
    }

    fn read(&mut self) -> Result<Token, SqlError> {
        if self.input.eat(&self.delimiter) {
            return Ok(Token::End);
        }
        let (first, second) = match *self.input.ahead(2) {
            [] => return Ok(Token::EndOfDump),
            [first] => (first, 0),
            [first, second, ..] => (first, second),
        };
        Ok(match (first, second, self.dialect) {
            (b'\'', ..) | (b'"', _, Mysql) => Token::Text(self.quoted(first, self.escapes)?),
            (b'"', ..) | (b'`', _, Mysql | Sqlite) => self.name(first)?,
            (b'[', _, SqlServer | Sqlite) => self.name(b']')?,
            (b'n' | b'N' | b'e' | b'E' | b'x' | b'X' | b'b' | b'B', b'\'', _) => {
                self.prefixed(first.to_ascii_lowercase())?
            }
            (b'$', _, Postgres) => self.dollar_quoted()?,
            (b'$', b'0'..=b'9', SqlServer) => {
                self.input.advance(1);
                self.number()
            }
            (b'\\', _, Postgres) | (b'.', b'a'..=b'z', Sqlite) | (b':', b'a'..=b'z', SqlServer)
                if first == b'\\' || self.starts_line =>
            {
                Token::Command(
                    String::from_utf8_lossy(&self.input.rest_of_line().unwrap_or_default()).into(),
                )
            }
            (b'0'..=b'9', ..) | (b'.', b'0'..=b'9', _) => self.number(),
            (0, ..) => return Err(self.fault("this is binary data and no SQL")),
            _ if is_word_byte(first) => self.word()?,
            _ => {
                self.input.advance(1);
                Token::Sign(first)
            }
        })
    }

    fn skip_space(&mut self) -> Result<(), SqlError> {
        loop {
            match (self.input.ahead(10), self.dialect) {
                ([b'\r', next, ..], _) if *next != b'\n' => drop(self.input.rest_of_line()),
                // An editor may leave the end-of-file mark of DOS, and joined files their byte-order marks.
                ([b' ' | b'\t'..=b'\r' | 0x1A, ..], _) => self.input.advance(1),
                ([0xEF, 0xBB, 0xBF, ..], _) => self.input.advance(3),
                ([b'-', b'-', ..], _) | ([b'#', ..], Mysql) => self.line_comment(),
                ([b'*', b'/', ..], _) if self.in_versioned_comment => {
                    self.input.advance(2);
                    self.in_versioned_comment = false;
                }
                // MySQL runs what such a comment holds. No version is as high as 999999.
                ([b'/', b'*', b'!', rest @ ..] | [b'/', b'*', b'M', b'!', rest @ ..], Mysql)
                    if !rest.starts_with(b"999999") =>
                {
                    self.input
                        .take_until(&mut Vec::new(), |byte| !b"/*M".contains(&byte));
                    self.input.advance(1);
                    self.input
                        .take_until(&mut Vec::new(), |byte| !byte.is_ascii_digit());
                    self.in_versioned_comment = true;
                }
                ([b'/', b'*', ..], _) => self.block_comment()?,
                _ => return Ok(()),
            }
        }
    }

    fn line_comment(&mut self) {
        let line = self.input.rest_of_line().unwrap_or_default();
        let starts = |texts: &[&str]| texts.iter().any(|text| line.starts_with(text.as_bytes()));
        if starts(&["-- PostgreSQL database dump complete", "-- Dump completed"]) {
            self.awaits_trailer = false;
        } else if starts(&[
            "-- PostgreSQL database dump",
            "-- MySQL dump",
            "-- MariaDB dump",
        ]) {
            self.awaits_trailer = true;
        }
    }

    fn block_comment(&mut self) -> Result<(), SqlError> {
        let (line, mut depth) = (self.input.line, 0);
        let nests = matches!(self.dialect, Postgres | SqlServer);
        loop {
            if (nests || depth == 0) && self.input.eat(b"/*") {
                depth += 1;
            } else if self.input.eat(b"*/") {
                depth -= 1;
                if depth == 0 {
                    return Ok(());
                }
            } else if self.input.ahead(1).is_empty() {
                return Err(Self::unclosed(line, "a comment"));
            } else {
                self.input.advance(1);
            }
        }
    }

    fn word(&mut self) -> Result<Token, SqlError> {
        let (mut bytes, delimiter) = (Vec::new(), self.delimiter[0]);
        bytes.push(self.input.ahead(1)[0]);
        self.input.advance(1);
        self.input
            .take_until(&mut bytes, |byte| !is_word_byte(byte) || byte == delimiter);
        if self.dialect == SqlServer && self.starts_line && bytes.eq_ignore_ascii_case(b"go") {
            return Ok(Token::EndOfBatch);
        }
        self.decode(bytes).map(Token::Word)
    }

    fn number(&mut self) -> Token {
        let mut bytes = Vec::new();
        let is_part = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'.' || byte == b'_';
        while let Some(sign @ (b'+' | b'-')) =
            self.input.take_until(&mut bytes, |byte| !is_part(byte))
            && matches!(bytes[..], [.., b'0'..=b'9' | b'.', b'e' | b'E'])
            && !bytes.starts_with(b"0x")
        {
            bytes.push(sign);
            self.input.advance(1);
        }
        let text = String::from_utf8_lossy(&bytes).into_owned();
        match bytes.strip_prefix(b"0x").and_then(hex) {
            Some(bytes) => Token::Bytes(bytes),
            None if text.parse::<f64>().is_ok() => Token::Number(text),
            None => Token::Word(text),
        }
    }

    fn name(&mut self, close: u8) -> Result<Token, SqlError> {
        let bytes = self.quoted(close, false)?;
        self.decode(bytes).map(Token::Name)
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | b'@' | b'#' | 0x80..)
}
