//! A cursor over the tokens, with the small steps that every statement takes.

use kushi_plan::Dialect::{self, Mysql, Postgres, SqlServer};
use kushi_text::lexical::excerpt;

use super::lexer::{Lexer, Token};
use crate::{SqlError, TableName};

/// SQL Server needs no semicolon before a statement that starts with one of these.
const STARTERS: [&str; 21] = [
    "alter", "begin", "bulk", "commit", "create", "declare", "delete", "drop", "else", "end",
    "exec", "execute", "grant", "if", "insert", "merge", "print", "set", "truncate", "update",
    "use",
];

/// It reads no further than it is asked to, as what follows `COPY` is no tokens.
pub(super) struct Tokens<'a> {
    pub lexer: Lexer<'a>,
    /// The line of a word that was skipped, though it looked like the start of a statement.
    pub swallowed: Option<u64>,
    peeked: Option<Token>,
}

impl<'a> Tokens<'a> {
    pub fn new(lexer: Lexer<'a>) -> Self {
        Self {
            lexer,
            swallowed: None,
            peeked: None,
        }
    }

    pub fn dialect(&self) -> Dialect {
        self.lexer.dialect
    }

    pub fn peek(&mut self) -> Result<&Token, SqlError> {
        let token = self.take()?;
        Ok(self.peeked.insert(token))
    }

    pub fn take(&mut self) -> Result<Token, SqlError> {
        self.peeked.take().map_or_else(|| self.lexer.token(), Ok)
    }

    /// The next token in lower case if it is a bare word, or else nothing.
    pub fn word(&mut self) -> Result<String, SqlError> {
        Ok(match self.peek()? {
            Token::Word(word) => word.to_ascii_lowercase(),
            _ => String::new(),
        })
    }

    /// Takes as many of these words as come next, and says whether the first did.
    pub fn eat(&mut self, words: &str) -> Result<bool, SqlError> {
        let mut found = false;
        for expected in words.split(' ') {
            if !matches!(self.peek()?, Token::Word(word) if word.eq_ignore_ascii_case(expected)) {
                break;
            }
            (self.peeked, found) = (None, true);
        }
        Ok(found)
    }

    /// Takes the next word, and gives it in lower case, if it is one of these.
    pub fn one_of(&mut self, words: &[&str]) -> Result<Option<String>, SqlError> {
        let word = Some(self.word()?).filter(|word| words.contains(&word.as_str()));
        self.peeked.take_if(|_| word.is_some());
        Ok(word)
    }

    pub fn at_sign(&mut self, sign: u8) -> Result<bool, SqlError> {
        Ok(matches!(self.peek()?, Token::Sign(next) if *next == sign))
    }

    pub fn sign(&mut self, sign: u8) -> Result<bool, SqlError> {
        let found = self.at_sign(sign)?;
        self.peeked.take_if(|_| found);
        Ok(found)
    }

    pub fn expect(&mut self, sign: u8) -> Result<(), SqlError> {
        match self.sign(sign)? {
            true => Ok(()),
            false => Err(self.unexpected(&format!("`{}`", char::from(sign)))),
        }
    }

    pub fn unexpected(&mut self, expected: &str) -> SqlError {
        let found = match self.take() {
            Err(error) => return error,
            Ok(
                Token::Word(text) | Token::Name(text) | Token::Number(text) | Token::Command(text),
            ) => format!("`{}`", excerpt(&text)),
            Ok(Token::Text(_) | Token::Bytes(_)) => "a string".into(),
            Ok(Token::Sign(sign)) => format!("`{}`", sign.escape_ascii()),
            Ok(Token::End | Token::EndOfBatch) => "the end of the statement".into(),
            Ok(Token::EndOfDump) => "the end of the dump".into(),
        };
        self.lexer.fault(format!(
            "expected {expected}, and found {found} (reading this as {})",
            self.dialect()
        ))
    }

    pub fn name(&mut self) -> Result<String, SqlError> {
        match self.take()? {
            Token::Word(word) if self.dialect() == Postgres => Ok(word.to_ascii_lowercase()),
            Token::Word(name) | Token::Name(name) => Ok(name),
            Token::Text(bytes) if self.dialect() == Mysql => self.lexer.decode(bytes),
            other => {
                self.peeked = Some(other);
                Err(self.unexpected("a name"))
            }
        }
    }

    pub fn table_name(&mut self) -> Result<TableName, SqlError> {
        let mut table = TableName {
            schema: String::new(),
            name: self.name()?,
        };
        while self.sign(b'.')? {
            table = match self.sign(b'.')? {
                true => TableName {
                    schema: String::new(),
                    name: self.name()?,
                },
                false => TableName {
                    schema: table.name,
                    name: self.name()?,
                },
            };
        }
        Ok(table)
    }

    /// `(a, b DESC, c(10))`, or `None` if it holds an expression.
    pub fn columns(&mut self) -> Result<Option<Vec<String>>, SqlError> {
        self.expect(b'(')?;
        let (mut names, mut is_plain) = (Vec::new(), true);
        loop {
            is_plain &= !self.at_sign(b'(')?;
            if !self.at_sign(b'(')? {
                names.push(self.name()?);
                is_plain &= self.dialect() == Mysql || !self.at_sign(b'(')?;
            }
            self.skip_item()?;
            if !self.sign(b',')? {
                self.expect(b')')?;
                return Ok(is_plain.then_some(names));
            }
        }
    }

    pub fn at_starter(&mut self) -> Result<bool, SqlError> {
        Ok(self.dialect() == SqlServer && STARTERS.contains(&self.word()?.as_str()))
    }

    pub fn at_end(&mut self) -> Result<bool, SqlError> {
        let is_end = matches!(
            self.peek()?,
            Token::End | Token::EndOfBatch | Token::EndOfDump
        );
        Ok(is_end || self.lexer.starts_line && self.at_starter()?)
    }

    /// Whether an item of a list ends here.
    pub fn at_item_end(&mut self) -> Result<bool, SqlError> {
        Ok(self.at_end()? || self.at_sign(b',')? || self.at_sign(b')')?)
    }

    /// Passes one token, or all that a bracket holds.
    pub fn skip(&mut self) -> Result<(), SqlError> {
        let (line, mut depth) = (self.lexer.input.line, 0);
        loop {
            match self.take()? {
                Token::Word(word)
                    if depth == 0
                        && self.lexer.starts_line
                        && self.dialect() != SqlServer
                        && ["insert", "create", "copy"]
                            .iter()
                            .any(|it| word.eq_ignore_ascii_case(it)) =>
                {
                    self.swallowed = Some(self.lexer.input.line);
                }
                Token::Sign(b'(' | b'[') => depth += 1,
                Token::Sign(b')' | b']') => depth -= 1,
                Token::EndOfDump | Token::EndOfBatch if depth > 0 => {
                    return Err(Lexer::unclosed(line, "a bracket"));
                }
                _ => {}
            }
            if depth <= 0 {
                return Ok(());
            }
        }
    }

    pub fn skip_item(&mut self) -> Result<(), SqlError> {
        while !self.at_item_end()? {
            self.skip()?;
        }
        Ok(())
    }

    /// Passes the rest of a statement, and the statements of a `BEGIN ATOMIC` in it.
    pub fn skip_statement(&mut self) -> Result<(), SqlError> {
        let (mut blocks, mut previous) = (0, String::new());
        while !self.at_end()? || blocks > 0 && *self.peek()? == Token::End {
            let word = self.word()?;
            match word.as_str() {
                "atomic" if previous == "begin" && self.dialect() == Postgres => blocks += 1,
                "case" if blocks > 0 => blocks += 1,
                "end" if blocks > 0 => blocks -= 1,
                _ => {}
            }
            previous = word;
            self.skip()?;
        }
        Ok(())
    }
}
