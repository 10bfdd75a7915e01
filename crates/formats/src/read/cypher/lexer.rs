//! The tokens of a script.

use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'t> {
    Word(&'t str),
    /// A name in backticks.
    Name(Cow<'t, str>),
    Text(Cow<'t, str>),
    Number(&'t str),
    Mark(char),
    /// Text that is no token, and why.
    Bad(&'static str),
    End,
}

#[derive(Clone)]
pub struct Lexer<'t> {
    text: &'t str,
    rest: &'t str,
    /// The present token, and where it starts.
    pub token: Token<'t>,
    pub offset: usize,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut lexer = Self {
            text,
            rest: text,
            token: Token::End,
            offset: 0,
        };
        lexer.advance();
        lexer
    }

    /// Moves on, and gives the token that was present. Nothing follows a bad one.
    pub fn advance(&mut self) -> Token<'t> {
        let next = self.scan().unwrap_or_else(|cause| {
            self.rest = "";
            Token::Bad(cause)
        });
        std::mem::replace(&mut self.token, next)
    }

    pub fn is_word(&self, word: &str) -> bool {
        matches!(self.token, Token::Word(it) if it.eq_ignore_ascii_case(word))
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.is_word(word) && self.advance() != Token::End
    }

    pub fn eat(&mut self, mark: char) -> bool {
        self.token == Token::Mark(mark) && self.advance() != Token::End
    }

    /// Whether a statement can go no further.
    pub fn at_end(&self) -> bool {
        matches!(self.token, Token::Mark(';') | Token::End | Token::Bad(_))
    }

    fn scan(&mut self) -> Result<Token<'t>, &'static str> {
        self.skip_blanks()?;
        let is_word = |it: char| it.is_alphanumeric() || it == '_';
        let mut characters = self.rest.chars();
        let Some(first) = characters.next() else {
            return Ok(Token::End);
        };
        let digit_next = characters.next().is_some_and(|it| it.is_ascii_digit());
        Ok(match first {
            '\'' | '"' => Token::Text(self.text_until(first as u8)?),
            '`' => Token::Name(self.name()?),
            _ if first.is_ascii_digit() || first == '.' && digit_next => {
                let mut previous = ' ';
                Token::Number(self.take_while(|it| {
                    let signs_exponent = matches!((previous, it), ('e' | 'E', '+' | '-'));
                    previous = it;
                    is_word(it) || it == '.' || signs_exponent
                }))
            }
            _ if is_word(first) => Token::Word(self.take_while(is_word)),
            _ => {
                self.take(first.len_utf8());
                Token::Mark(first)
            }
        })
    }

    fn skip_blanks(&mut self) -> Result<(), &'static str> {
        loop {
            self.take_while(|it| it.is_whitespace() || matches!(it, '\u{FEFF}' | '\u{1A}'));
            self.offset = self.text.len() - self.rest.len();
            if self.rest.starts_with("//") {
                self.take_while(|it| it != '\n' && it != '\r');
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                self.rest = comment
                    .split_once("*/")
                    .ok_or("a comment is never closed")?
                    .1;
            } else {
                return Ok(());
            }
        }
    }

    fn text_until(&mut self, quote: u8) -> Result<Cow<'t, str>, &'static str> {
        let mut end = 1;
        loop {
            match *self
                .rest
                .as_bytes()
                .get(end)
                .ok_or("a string is never closed")?
            {
                b'\\' => end += 2,
                byte if byte == quote => return unescape(&self.take(end + 1)[1..end], true),
                _ => end += 1,
            }
        }
    }

    fn name(&mut self) -> Result<Cow<'t, str>, &'static str> {
        let mut end = 0;
        while self.rest[end..].starts_with('`') {
            end += self.rest[end + 1..]
                .find('`')
                .ok_or("a backtick is never closed")?
                + 2;
        }
        let name = unescape(&self.take(end)[1..end - 1], false)?;
        Ok(if name.contains('`') {
            name.replace("``", "`").into()
        } else {
            name
        })
    }

    fn take_while(&mut self, mut belongs: impl FnMut(char) -> bool) -> &'t str {
        self.take(self.rest.find(|it| !belongs(it)).unwrap_or(self.rest.len()))
    }

    fn take(&mut self, length: usize) -> &'t str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }
}

/// A name has only `\u` escapes. As in Neo4j, an unknown escape keeps its backslash.
fn unescape(text: &str, is_string: bool) -> Result<Cow<'_, str>, &'static str> {
    if !text.contains('\\') {
        return Ok(text.into());
    }
    let (mut units, mut rest) = (Vec::new(), text);
    while let Some((before, after)) = rest.split_once('\\') {
        units.extend(before.encode_utf16());
        let simple = after
            .bytes()
            .next()
            .and_then(|it| b"\\'\"nrtbf".iter().position(|&known| known == it));
        let (unit, length) = match simple.filter(|_| is_string) {
            Some(index) => (b"\\'\"\n\r\t\x08\x0C"[index].into(), 1),
            None if after.starts_with('u') => {
                let unit = after
                    .get(1..5)
                    .and_then(|digits| u16::from_str_radix(digits, 16).ok());
                (unit.ok_or("\\u needs four hexadecimal digits")?, 5)
            }
            None => (b'\\'.into(), 0),
        };
        units.push(unit);
        rest = &after[length..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16(&units)
        .map(Cow::Owned)
        .map_err(|_| "a \\u escape is half of a surrogate pair")
}
