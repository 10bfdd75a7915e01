//! From text to tokens and comments.

use kushi_text::lexical::{
    block_comment, is_line_break, is_space, line_comment, quoted_name, rest_of_line,
};
use kushi_text::{Diagnostic, Span};
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take, take_while};
use nom::character::complete::{char, digit1, none_of, one_of, satisfy};
use nom::combinator::{opt, recognize, verify};
use nom::multi::many0_count;
use nom::{IResult, Parser};

use super::tokens::{Kind, Role, Token};

/// The tokens of `text`, the last being [`Kind::End`], and its comments.
pub(super) fn lex(text: &str, faults: &mut Vec<Diagnostic>) -> (Vec<Token>, Vec<Span>) {
    let (mut tokens, mut comments) = (Vec::new(), Vec::new());
    let last_comment_end = text.rfind("*/");
    let mut after_token = 0;
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|it| is_space(it) || is_line_break(it));
        let start = text.len() - rest.len();
        if let Some(comment) = comment(rest, last_comment_end > Some(start + 1)) {
            comments.push(Span::new(start, start + comment.len()));
            rest = &rest[comment.len()..];
            continue;
        }
        let (kind, spelling) = token(rest).map_or((Kind::End, ""), |(_, token)| token);
        let span = Span::new(start, start + spelling.len());
        let starts_line = tokens.is_empty() || text[after_token..start].contains(is_line_break);
        tokens.push(Token {
            kind,
            span,
            role: Role::Plain,
            starts_line,
            sound: false,
        });
        match kind {
            Kind::End => return (tokens, comments),
            Kind::Unclosed => faults.push(unclosed(spelling, span)),
            _ => {}
        }
        after_token = span.end;
        rest = &text[span.end..];
    }
}

/// Whether `text` is one word, and so needs no backticks.
pub(crate) fn is_plain_word(text: &str) -> bool {
    word(text).is_ok_and(|(rest, _)| rest.is_empty())
}

fn comment(input: &str, can_close: bool) -> Option<&str> {
    match line_comment(input) {
        Ok((_, comment)) => Some(comment.trim_end_matches(is_space)),
        Err(_) if can_close => block_comment(input).ok().map(|(_, comment)| comment),
        Err(_) => None,
    }
}

fn token(input: &str) -> IResult<&str, (Kind, &str)> {
    let opener = alt((tag("/*"), recognize(one_of("`'\""))));
    let unclosed = recognize((opener, rest_of_line)).map(|it: &str| it.trim_end_matches(is_space));
    let long_sign = alt((
        tag("->"),
        tag("<="),
        tag(">="),
        tag("<>"),
        tag("!="),
        tag("=="),
    ));
    alt((
        word.map(|it| (Kind::Word, it)),
        number.map(|it| (Kind::Number, it)),
        alt((string('"', "\"\\\n\r"), string('\'', "'\\\n\r"))).map(|it| (Kind::String, it)),
        name_in_backticks.map(|it| (Kind::Quoted, it)),
        unclosed.map(|it| (Kind::Unclosed, it)),
        alt((long_sign, take(1_usize))).map(|it| (Kind::Sign, it)),
    ))
    .parse(input)
}

fn word(input: &str) -> IResult<&str, &str> {
    let first = satisfy(|it| it.is_alphabetic() || it == '_');
    recognize((first, take_while(continues_word))).parse(input)
}

fn continues_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\u{300}'..='\u{36F}')
}

/// Letters that follow the digits belong to the token, so that `0x1F` is refused whole.
fn number(input: &str) -> IResult<&str, &str> {
    let fraction = (char('.'), digit1);
    let exponent = (one_of("eE"), opt(one_of("+-")), digit1);
    recognize((
        digit1,
        opt(fraction),
        opt(exponent),
        take_while(continues_word),
    ))
    .parse(input)
}

fn string<'a>(
    quote: char,
    special: &'static str,
) -> impl Parser<&'a str, Output = &'a str, Error = nom::error::Error<&'a str>> {
    let escape = recognize((char('\\'), none_of("\n\r")));
    recognize((
        char(quote),
        many0_count(alt((is_not(special), escape))),
        char(quote),
    ))
}

/// A name may hold a line break. But if a word follows its closing backtick, that backtick opens
/// another name, and this one is only half typed.
fn name_in_backticks(input: &str) -> IResult<&str, &str> {
    verify(quoted_name, |name: &str| {
        !name.contains(is_line_break) || !input[name.len()..].starts_with(continues_word)
    })
    .parse(input)
}

fn unclosed(spelling: &str, span: Span) -> Diagnostic {
    let (what, hint) = match spelling.chars().next() {
        Some('/') => ("comment", "End it with `*/`."),
        Some('`') => ("name", "End it with a backtick."),
        _ => (
            "string",
            "End it with the same quote, on the same line. A line break is `\\n`.",
        ),
    };
    Diagnostic::error(span, format!("this {what} is never closed"), hint)
}
