//! Any text as a sequence of Cypher's tokens.

use kushi_text::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    QuotedName,
    Parameter,
    Number,
    String,
    Comment,
    Sign(u8),
}

/// The tokens of `text`, without the space between them. One that is not closed runs to the end.
pub fn lex(text: &str) -> impl Iterator<Item = (Kind, Span)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start();
        let start = text.len() - rest.len();
        let (kind, length) = first_token(rest)?;
        end = start + length;
        Some((kind, Span::new(start, end)))
    })
}

fn first_token(text: &str) -> Option<(Kind, usize)> {
    let through = |skipped: usize, closer: &str| {
        let found = text[skipped..].find(closer);
        found.map_or(text.len(), |at| skipped + at + closer.len())
    };
    Some(match text.as_bytes() {
        [] => return None,
        [b'/', b'/', ..] => (Kind::Comment, text.find(['\n', '\r']).unwrap_or(text.len())),
        [b'/', b'*', ..] => (Kind::Comment, through(2, "*/")),
        [b'\'' | b'"', ..] => (Kind::String, string_length(text.as_bytes())),
        [b'`', ..] => {
            let mut length = through(1, "`");
            while text[length..].starts_with('`') {
                length = through(length + 1, "`");
            }
            (Kind::QuotedName, length)
        }
        [b'$', ..] => (Kind::Parameter, 1 + word_length(&text[1..])),
        [b'0'..=b'9', ..] => (Kind::Number, number_length(text)),
        [sign, ..] if sign.is_ascii() && *sign != b'_' && !sign.is_ascii_alphabetic() => {
            (Kind::Sign(*sign), 1)
        }
        _ => (Kind::Word, word_length(text)),
    })
}

fn string_length(bytes: &[u8]) -> usize {
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        if byte == bytes[0] {
            return at + 1;
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    bytes.len()
}

fn word_length(text: &str) -> usize {
    let ends_word =
        |it: char| it.is_whitespace() || it.is_ascii() && it != '_' && !it.is_ascii_alphanumeric();
    text.find(ends_word).unwrap_or(text.len())
}

fn number_length(text: &str) -> usize {
    let whole = word_length(text);
    match text.as_bytes()[whole..] {
        [b'.', b'0'..=b'9', ..] => whole + 1 + word_length(&text[whole + 1..]),
        _ => whole,
    }
}
