//! The spaces, comments and quoted names that all of Kushi's languages spell alike.
//!
//! The parsers are nom parsers that return the text they took.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_till, take_until, take_while};
use nom::combinator::recognize;
use nom::multi::many0_count;
use nom::{IResult, Parser};
use unicode_normalization::UnicodeNormalization;

/// Whether `character` ends a line.
pub fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

/// Whether `character` is space within a line: a tab, a no-break space, a byte-order mark and so on.
#[inline]
pub fn is_space(character: char) -> bool {
    match character {
        ' ' | '\t' | '\u{B}' | '\u{C}' => true,
        _ => !character.is_ascii() && (character.is_whitespace() || is_invisible(character)),
    }
}

/// Whether `character` takes no room and spells nothing, so that it can be pasted unnoticed.
pub fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'
            | '\u{2066}'..='\u{2069}' | '\u{FEFF}'
    )
}

/// Any amount of space within a line.
pub fn spaces(input: &str) -> IResult<&str, &str> {
    take_while(is_space).parse(input)
}

/// All up to the end of the line.
pub fn rest_of_line(input: &str) -> IResult<&str, &str> {
    take_till(is_line_break).parse(input)
}

/// A `//` or `///` comment, without its line ending.
pub fn line_comment(input: &str) -> IResult<&str, &str> {
    recognize((tag("//"), rest_of_line)).parse(input)
}

/// A closed `/* */` comment. To fail on an unclosed one, it reads all the input.
pub fn block_comment(input: &str) -> IResult<&str, &str> {
    recognize((tag("/*"), take_until("*/"), tag("*/"))).parse(input)
}

/// The words of a `///` comment, or `None` for any other comment.
pub fn doc_line(comment: &str) -> Option<&str> {
    let line = comment
        .strip_prefix("///")
        .filter(|line| !line.starts_with('/'))?;
    Some(
        line.strip_prefix(' ')
            .unwrap_or(line)
            .trim_end_matches(is_space),
    )
}

/// A closed name in backticks, with any inner backtick doubled. It may hold line breaks.
pub fn quoted_name(input: &str) -> IResult<&str, &str> {
    let plain = is_not("`");
    recognize((tag("`"), many0_count(alt((tag("``"), plain))), tag("`"))).parse(input)
}

/// The name that a [`quoted_name`] spells, in NFC.
pub fn unquote(quoted: &str) -> String {
    let inner = quoted
        .strip_prefix('`')
        .and_then(|rest| rest.strip_suffix('`'));
    nfc(&inner.unwrap_or(quoted).replace("``", "`")).into_owned()
}

/// `name` as a [`quoted_name`].
pub fn quote(name: &str) -> String {
    format!("`{}`", name.replace('`', "``"))
}

/// `text` with its accents composed, which is how names are compared.
#[inline]
pub fn nfc(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || unicode_normalization::is_nfc(text) {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(text.nfc().collect())
    }
}

/// The start of `text`, short enough for a message and with no control characters.
pub fn excerpt(text: &str) -> String {
    const SHOWN: usize = 60;
    let mut shown = String::new();
    for (index, character) in text.chars().enumerate() {
        match character {
            _ if index == SHOWN => return shown + "…",
            _ if character.is_control() => shown.extend(character.escape_default()),
            _ => shown.push(character),
        }
    }
    shown
}
