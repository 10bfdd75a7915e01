//! nom parsers for the names, bounds and types within one item.

use kushi_schema::{Bounds, ValueType};
use kushi_text::lexical::{excerpt, is_invisible, is_space, nfc, unquote};
use kushi_text::{Diagnostic, Span, nearest};
use nom::branch::alt;
use nom::combinator::opt;
use nom::error::{ErrorKind, ParseError};
use nom::sequence::preceded;
use nom::{Err, IResult, Parser};

use super::{Kind, Token};
use crate::Name;

/// The most characters that a name has.
const MAX_NAME_LENGTH: usize = 1000;

/// The tokens that are left of one item.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    /// The token before them.
    pub last: Span,
}

/// A parser's error: a diagnostic if it is final, and none if another parser may still match.
pub struct Miss(pub Option<Box<Diagnostic>>);

pub type Parsed<'a, T> = IResult<Line<'a>, T, Miss>;

impl ParseError<Line<'_>> for Miss {
    fn from_error_kind(_: Line<'_>, _: ErrorKind) -> Self {
        Self(None)
    }

    fn append(_: Line<'_>, _: ErrorKind, other: Self) -> Self {
        other
    }
}

impl<'a> Line<'a> {
    pub fn kind(self, index: usize) -> Kind {
        self.tokens.get(index).map_or(Kind::End, |token| token.kind)
    }

    pub fn spelling(self, index: usize) -> &'a str {
        self.tokens
            .get(index)
            .map_or("", |token| &self.text[token.span.range()])
    }

    /// The line after its first `count` tokens, of which there is at least one, and their span.
    fn take(self, count: usize) -> (Self, Span) {
        let (taken, tokens) = self.tokens.split_at(count);
        let last = taken[count - 1].span;
        (
            Self {
                tokens,
                last,
                ..self
            },
            taken[0].span.join(last),
        )
    }

    /// The complaint about the next token, which has no place here.
    pub fn stray(self, hint: &str) -> Diagnostic {
        let span = self.tokens.first().map_or(self.last, |token| token.span);
        let hint = match (self.kind(0), self.spelling(0)) {
            (Kind::UnclosedQuote, _) => {
                let message = "this quoted name is never closed";
                return Diagnostic::error(span, message, "End it with a backtick.");
            }
            (Kind::Stray, "\"" | "'" | "“" | "‘") => "Names are quoted with backticks.",
            (Kind::Stray, "#" | "/") | (_, "--") => "A comment starts with `//`.",
            (Kind::Stray, _) => "Remove it, or put the whole name in backticks.",
            _ => hint,
        };
        Diagnostic::error(
            span,
            format!("unexpected `{}`", excerpt(self.spelling(0))),
            hint,
        )
    }
}

/// Ends the item with a diagnostic.
pub fn fail<'a, T>(diagnostic: Diagnostic) -> Parsed<'a, T> {
    Err(Err::Failure(Miss(Some(Box::new(diagnostic)))))
}

/// One token of that kind.
pub fn sign<'a>(kind: Kind) -> impl Fn(Line<'a>) -> Parsed<'a, Span> {
    move |line| {
        if line.kind(0) == kind {
            Ok(line.take(1))
        } else {
            Err(Err::Error(Miss(None)))
        }
    }
}

/// One word that `read` has a meaning for.
pub fn word<'a, T>(read: impl Fn(&'a str) -> Option<T>) -> impl Fn(Line<'a>) -> Parsed<'a, T> {
    move |line| match line
        .kind(0)
        .is_word()
        .then(|| read(line.spelling(0)))
        .flatten()
    {
        Some(meaning) => Ok((line.take(1).0, meaning)),
        None => Err(Err::Error(Miss(None))),
    }
}

/// That word, in any case.
pub fn keyword<'a>(keyword: &'static str) -> impl Fn(Line<'a>) -> Parsed<'a, ()> {
    word(move |spelling| spelling.eq_ignore_ascii_case(keyword).then_some(()))
}

/// `parser`, where nothing else will do.
pub fn expect<'a, T>(
    mut parser: impl Parser<Line<'a>, Output = T, Error = Miss>,
    what: &'static str,
    hint: &'static str,
) -> impl FnMut(Line<'a>) -> Parsed<'a, T> {
    move |line| match parser.parse(line) {
        Err(Err::Error(_)) => fail(match line.tokens.first() {
            None => Diagnostic::error(line.last, format!("expected {what} after this"), hint),
            Some(token) if token.kind == Kind::UnclosedQuote => line.stray(hint),
            Some(token) => {
                let found = excerpt(line.spelling(0));
                Diagnostic::error(
                    token.span,
                    format!("expected {what}, found `{found}`"),
                    hint,
                )
            }
        }),
        result => result,
    }
}

/// A quoted name, or words with spaces between them.
pub fn name(line: Line<'_>) -> Parsed<'_, Name> {
    let (rest, span) = alt((sign(Kind::Quoted), words)).parse(line)?;
    let written = &line.text[span.range()];
    let text = match line.kind(0) {
        Kind::Quoted => unquote(written),
        _ if rest.last == span => nfc(written).into_owned(),
        _ => join_words(written),
    };
    let (message, hint) = if text.is_empty() {
        (
            "a name cannot be empty".to_owned(),
            "Write the name between the backticks.",
        )
    } else if line.kind(0) == Kind::Quoted && text.contains('\0') {
        (
            "Neo4j cannot hold a name with a NUL character".to_owned(),
            "Remove that character.",
        )
    } else if text.len() > MAX_NAME_LENGTH && text.chars().count() > MAX_NAME_LENGTH {
        (
            format!("this name is over the limit of {MAX_NAME_LENGTH} characters"),
            "Shorten it.",
        )
    } else {
        return Ok((rest, Name { text, span }));
    };
    fail(Diagnostic::error(span, message, hint))
}

/// `min,max` and the closing sign, after the opening one.
pub fn bounds(line: Line<'_>, close: Kind) -> Parsed<'_, Bounds> {
    let (closer, hint) = match close {
        Kind::CloseAngle => (
            "`>`",
            "Write the least and the most values, as in `<1,3>` or `<0,n>`.",
        ),
        _ => ("`)`", "Write the cardinality as in `(1,1)` or `(0,n)`."),
    };
    let unbounded = alt((keyword("n"), keyword("m"), sign(Kind::Star).map(drop))).map(|()| None);
    let (rest, (min, _, max, end)) = (
        expect(number, "a number", hint),
        expect(sign(Kind::Comma), "`,`", hint),
        expect(alt((number.map(Some), unbounded)), "a number or `n`", hint),
        expect(sign(close), closer, hint),
    )
        .parse(line)?;
    match max {
        Some(max) if min > max => fail(Diagnostic::error(
            line.last.join(end),
            format!("the minimum {min} is above the maximum {max}"),
            format!("The minimum comes first: `{max},{min}`."),
        )),
        _ => Ok((rest, Bounds { min, max })),
    }
}

/// Types joined by `|`, after the colon.
pub fn types(line: Line<'_>) -> Parsed<'_, Vec<ValueType>> {
    let (mut line, first) = value_type(line)?;
    let mut types = vec![first];
    while let (rest, Some(next)) = opt(preceded(sign(Kind::Bar), value_type)).parse(line)? {
        if !types.contains(&next) {
            types.push(next);
        }
        line = rest;
    }
    Ok((line, types))
}

pub fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn words(line: Line<'_>) -> Parsed<'_, Span> {
    // A lone hyphen is a bullet or half an arrow.
    if !line.kind(0).is_word() || line.spelling(0).bytes().all(|byte| byte == b'-') {
        return Err(Err::Error(Miss(None)));
    }
    let further = line.tokens[1..]
        .iter()
        .take_while(|token| token.kind == Kind::NextWord);
    Ok(line.take(1 + further.count()))
}

/// The name that a reader sees: one space between words, and none where no room is taken.
fn join_words(written: &str) -> String {
    let mut joined = String::with_capacity(written.len());
    for character in written
        .chars()
        .filter(|&character| !is_invisible(character))
    {
        match is_space(character) {
            true if joined.ends_with(' ') => {}
            true => joined.push(' '),
            false => joined.push(character),
        }
    }
    if joined.is_ascii() {
        joined
    } else {
        nfc(&joined).into_owned()
    }
}

fn number(line: Line<'_>) -> Parsed<'_, u32> {
    let (rest, digits) = word(|spelling| is_number(spelling).then_some(spelling))(line)?;
    match digits.parse() {
        Ok(number) => Ok((rest, number)),
        Err(_) => fail(Diagnostic::error(
            rest.last,
            format!("this bound is over the limit of {}", u32::MAX),
            "Write `n` for no upper bound.",
        )),
    }
}

fn value_type(line: Line<'_>) -> Parsed<'_, ValueType> {
    let hint = "Write a type such as `string`, `int` or `date`, or leave out the colon.";
    let (rest, span) = expect(words, "a type", hint)(line)?;
    let written = &line.text[span.range()];
    if let Some(value_type) = ValueType::from_keyword(written) {
        return Ok((rest, value_type));
    }
    let keywords = ValueType::ALL.map(ValueType::keyword);
    let meant = match written.to_ascii_lowercase().as_str() {
        "str" | "text" | "char" | "varchar" => Some("string"),
        "integer" | "long" | "bigint" => Some("int"),
        "double" | "real" | "decimal" => Some("float"),
        "boolean" => Some("bool"),
        "timestamp" => Some("datetime"),
        _ => nearest(written, keywords),
    };
    let hint = match meant {
        Some(meant) => format!("Did you mean `{meant}`?"),
        None => format!("The types are {}.", keywords.join(", ")),
    };
    fail(Diagnostic::error(
        span,
        format!("unknown type `{}`", excerpt(written)),
        hint,
    ))
}
