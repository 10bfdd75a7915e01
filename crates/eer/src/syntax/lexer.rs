//! From text to tokens and comments.

use kushi_text::lexical::{
    block_comment, is_line_break, is_space, line_comment, quoted_name, rest_of_line,
};
use kushi_text::{Diagnostic, Span};

/// A word or a sign.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// A word with only spaces between it and the word before, so that it can continue a name.
    NextWord,
    Quoted,
    /// A backtick that is never closed, with the rest of its line.
    UnclosedQuote,
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
    OpenParen,
    CloseParen,
    OpenAngle,
    CloseAngle,
    Comma,
    Colon,
    Bar,
    Question,
    Star,
    Arrow,
    Semicolon,
    LineBreak,
    /// A character that the language has no use for.
    Stray,
    /// The empty token that follows all others.
    End,
}

impl Kind {
    pub fn is_word(self) -> bool {
        matches!(self, Self::Word | Self::NextWord)
    }

    pub fn is_name(self) -> bool {
        self.is_word() || self == Self::Quoted
    }

    pub fn is_separator(self) -> bool {
        matches!(self, Self::Semicolon | Self::LineBreak)
    }

    pub fn opens_group(self) -> bool {
        matches!(self, Self::OpenBrace | Self::OpenBracket)
    }

    pub fn closes_group(self) -> bool {
        matches!(self, Self::CloseBrace | Self::CloseBracket)
    }

    pub fn ends_item(self) -> bool {
        self.is_separator() || self.opens_group() || self.closes_group() || self == Self::End
    }
}

/// The tokens of `text`, the last being [`Kind::End`], and its comments.
pub fn lex(text: &str, faults: &mut Vec<Diagnostic>) -> (Vec<Token>, Vec<Span>) {
    let mut tokens: Vec<Token> = Vec::with_capacity(text.len() / 3);
    let mut comments = Vec::new();
    let mut comments_can_close = true;
    let mut after_word = false;
    let mut rest = text.trim_start_matches(is_space);
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let (kind, length) = match rest.as_bytes() {
            [b'/', b'/' | b'*', ..] => {
                let closed = comment(rest, &mut comments_can_close);
                let length = closed.unwrap_or_else(|| line_length(rest));
                let span = Span::new(start, start + length);
                faults.extend(closed.is_none().then(|| unclosed_comment(span)));
                comments.push(span);
                if rest[..length].contains(is_line_break) {
                    tokens.push(Token {
                        kind: Kind::LineBreak,
                        span: Span::new(start, start),
                    });
                }
                (None, length)
            }
            _ => match token(rest) {
                (Kind::Word, length) if after_word => (Some(Kind::NextWord), length),
                (kind, length) => (Some(kind), length),
            },
        };
        after_word = kind.is_some_and(Kind::is_word);
        tokens.extend(kind.map(|kind| Token {
            kind,
            span: Span::new(start, start + length),
        }));
        rest = rest[length..].trim_start_matches(is_space);
    }
    tokens.push(Token {
        kind: Kind::End,
        span: Span::new(text.len(), text.len()),
    });
    (tokens, comments)
}

/// The length of the word that `input` starts with, which is 0 if it starts with none.
pub fn word_length(input: &str) -> usize {
    let bytes = input.as_bytes();
    let mut length = 0;
    while let Some(&byte) = bytes.get(length) {
        length += match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => 1,
            b'-' if bytes.get(length + 1) != Some(&b'>') => 1,
            b'.' | b'\'' | b'&' | b'#' | b'+' | b'%' | b'$' if length > 0 => 1,
            b'/' if length > 0 && !matches!(bytes.get(length + 1), Some(b'/' | b'*')) => 1,
            0x80.. => match input[length..]
                .chars()
                .next()
                .filter(|&next| is_letter(next))
            {
                Some(letter) => letter.len_utf8(),
                None => break,
            },
            _ => break,
        };
    }
    length
}

/// Beyond ASCII all is a letter, except what a word processor or an input method puts in the place
/// of the language's own signs.
fn is_letter(character: char) -> bool {
    let imitates_a_sign = matches!(
        character,
        '«' | '»' | '\u{37E}' | '\u{1FEF}' | '‘' | '‚'..='‟' | '•' | '←'..='⇿' | '、'
            | '！'..='／' | '：'..='＠' | '［'..='＾' | '｛'..='｝' | char::REPLACEMENT_CHARACTER
    );
    !(imitates_a_sign || is_space(character) || character.is_control())
}

fn token(input: &str) -> (Kind, usize) {
    let kind = match input.as_bytes() {
        [b'\n' | b'\r', ..] => Kind::LineBreak,
        [b'{', ..] => Kind::OpenBrace,
        [b'}', ..] => Kind::CloseBrace,
        [b'[', ..] => Kind::OpenBracket,
        [b']', ..] => Kind::CloseBracket,
        [b'(', ..] => Kind::OpenParen,
        [b')', ..] => Kind::CloseParen,
        [b'<', ..] => Kind::OpenAngle,
        [b'>', ..] => Kind::CloseAngle,
        [b',', ..] => Kind::Comma,
        [b':', ..] => Kind::Colon,
        [b'|', ..] => Kind::Bar,
        [b'?', ..] => Kind::Question,
        [b'*', ..] => Kind::Star,
        [b';', ..] => Kind::Semicolon,
        [b'-', b'>', ..] => return (Kind::Arrow, 2),
        [b'`', ..] => return quoted(input),
        _ => {
            return match word_length(input) {
                0 => (Kind::Stray, input.chars().next().map_or(1, char::len_utf8)),
                length => (Kind::Word, length),
            };
        }
    };
    (kind, 1)
}

/// A name may hold a line break. But if a word follows its closing backtick, that backtick opens
/// another name, and this one is only half typed.
fn quoted(input: &str) -> (Kind, usize) {
    match quoted_name(input) {
        Ok((rest, name)) if !name.contains(is_line_break) || word_length(rest) == 0 => {
            (Kind::Quoted, name.len())
        }
        _ => (Kind::UnclosedQuote, line_length(input)),
    }
}

/// The length of a closed comment. Once one search for `*/` has failed, no later one is made.
fn comment(input: &str, can_close: &mut bool) -> Option<usize> {
    if let Ok((_, comment)) = line_comment(input) {
        return Some(comment.len());
    }
    let closed = if *can_close {
        block_comment(input).ok()
    } else {
        None
    };
    *can_close = closed.is_some();
    closed.map(|(_, comment)| comment.len())
}

fn line_length(input: &str) -> usize {
    rest_of_line(input).map_or(input.len(), |(_, line)| {
        line.trim_end_matches(is_space).len()
    })
}

fn unclosed_comment(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this comment is never closed", "End it with `*/`.")
}
