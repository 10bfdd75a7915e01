//! The constant expressions that stand for values.

use kushi_plan::Dialect::{Mysql, Postgres, SqlServer};

use super::lexer::Token;
use super::tokens::Tokens;
use crate::types::{array_text, hex};
use crate::{Literal, SqlError};

const DEEPEST: usize = 32;
/// These give another value each time that a script runs.
const VOLATILE: [&str; 14] = [
    "now",
    "current_timestamp",
    "current_date",
    "current_time",
    "localtimestamp",
    "curdate",
    "getdate",
    "getutcdate",
    "sysdatetime",
    "sysutcdatetime",
    "newid",
    "uuid",
    "gen_random_uuid",
    "uuid_generate_v4",
];
/// The words that may go on with the name of a type.
pub(super) const TYPE_WORDS: [&str; 11] = [
    "varying",
    "precision",
    "unsigned",
    "signed",
    "zerofill",
    "with",
    "without",
    "time",
    "zone",
    "array",
    "varchar",
];

/// What an expression comes to.
#[derive(Clone, Debug)]
pub(super) enum Term {
    Constant(Literal),
    /// A value that the server makes up.
    Volatile,
    /// A value that only the server can work out.
    Computed,
}

impl Tokens<'_> {
    /// An expression. MySQL's strings are bytes where they are meant for a `binary` column.
    pub fn term(&mut self, binary: bool) -> Result<Term, SqlError> {
        self.sum(binary && self.dialect() == Mysql, 0)
    }

    fn sum(&mut self, binary: bool, depth: usize) -> Result<Term, SqlError> {
        if depth > DEEPEST {
            return Err(self.lexer.fault(format!(
                "an expression is nested over the limit of {DEEPEST} levels"
            )));
        }
        let mut term = self.operand(binary, depth)?;
        while let Token::Sign(
            sign @ (b':' | b'|' | b'+' | b'-' | b'*' | b'/' | b'%' | b'<' | b'>' | b'='),
        ) = *self.peek()?
        {
            while self.sign(sign)? {}
            if sign == b':' {
                self.skip_type()?;
                continue;
            }
            let joins = matches!((sign, self.dialect()), (b'|', Postgres) | (b'+', SqlServer));
            term = match (term, self.operand(binary, depth)?) {
                (Term::Constant(Literal::Text(left)), Term::Constant(Literal::Text(right)))
                    if joins =>
                {
                    text(left + &right)
                }
                _ => Term::Computed,
            };
        }
        Ok(term)
    }

    fn operand(&mut self, binary: bool, depth: usize) -> Result<Term, SqlError> {
        let is_negative = self.sign(b'-')? || self.sign(b'+').map(|_| false)?;
        if self.at_item_end()? {
            return Err(self.unexpected("a value"));
        }
        Ok(match self.take()? {
            Token::Number(digits) if is_negative => {
                Term::Constant(Literal::Number(format!("-{digits}")))
            }
            Token::Number(digits) => Term::Constant(Literal::Number(digits)),
            Token::Sign(b'(') => {
                let term = self.sum(binary, depth + 1)?;
                let is_whole = self.at_sign(b')')? && !is_negative;
                self.close()?;
                if is_whole { term } else { Term::Computed }
            }
            _ if is_negative => Term::Computed,
            Token::Bytes(bytes) => Term::Constant(Literal::Bytes(bytes)),
            Token::Text(bytes) if binary => Term::Constant(Literal::Bytes(bytes)),
            Token::Text(bytes) => text(self.lexer.decode(bytes)?),
            Token::Word(word) => self.named(&word.to_ascii_lowercase(), binary, depth + 1)?,
            _ => Term::Computed,
        })
    }

    fn named(&mut self, word: &str, binary: bool, depth: usize) -> Result<Term, SqlError> {
        match word {
            "null" => return Ok(Term::Constant(Literal::Null)),
            "true" | "false" => return Ok(Term::Constant(Literal::Bool(word == "true"))),
            "array" if self.sign(b'[')? => return self.array(depth),
            // A type or a character set before a string: `DATE '2026-01-31'`, `_binary 'a'`.
            _ if matches!(self.peek()?, Token::Text(_) | Token::Bytes(_)) => {
                return self.operand(binary || word == "_binary", depth);
            }
            _ => {}
        }
        let otherwise = if VOLATILE.contains(&word) {
            Term::Volatile
        } else {
            Term::Computed
        };
        if !self.sign(b'(')? {
            return Ok(otherwise);
        }
        let term = match word {
            "cast" => self.sum(binary, depth)?,
            "char" | "nchar" | "chr" | "unhex" => match self.sum(false, depth)? {
                Term::Constant(argument) if self.at_sign(b')')? => {
                    call(word, &argument).map_or(Term::Computed, Term::Constant)
                }
                _ => Term::Computed,
            },
            _ => otherwise,
        };
        self.close()?;
        Ok(term)
    }

    fn array(&mut self, depth: usize) -> Result<Term, SqlError> {
        let mut items = Some(Vec::new());
        while !self.sign(b']')? {
            let is_nested = self.at_sign(b'[')? || self.word()? == "array";
            match (self.sum(false, depth)?, &mut items) {
                (Term::Constant(item), Some(items)) if !is_nested => items.push(item),
                _ => items = None,
            }
            self.sign(b',')?;
        }
        Ok(items.and_then(array_text).map_or(Term::Computed, text))
    }

    /// Passes all up to the end of an open bracket.
    fn close(&mut self) -> Result<(), SqlError> {
        while !self.at_sign(b')')? && !matches!(self.peek()?, Token::EndOfDump | Token::End) {
            self.skip()?;
        }
        self.expect(b')')
    }

    fn skip_type(&mut self) -> Result<(), SqlError> {
        self.table_name()?;
        while self.at_sign(b'(')?
            || self.at_sign(b'[')?
            || TYPE_WORDS.contains(&self.word()?.as_str())
        {
            self.skip()?;
        }
        Ok(())
    }
}

fn text(text: String) -> Term {
    Term::Constant(Literal::Text(text))
}

fn call(function: &str, argument: &Literal) -> Option<Literal> {
    match (function, argument) {
        ("unhex", Literal::Text(digits)) => hex(digits.as_bytes()).map(Literal::Bytes),
        ("char", Literal::Number(code)) => code
            .parse()
            .ok()
            .filter(u8::is_ascii)
            .map(|code| Literal::Text(char::from(code).into())),
        ("nchar" | "chr", Literal::Number(code)) => {
            Some(Literal::Text(char::from_u32(code.parse().ok()?)?.into()))
        }
        _ => None,
    }
}
