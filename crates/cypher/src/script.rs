//! What can be read from a script without parsing it.

use kushi_text::{Highlight, Span, TokenClass};

use crate::keywords::is_keyword;
use crate::lexer::{Kind, lex};

/// The statements of a script, without their semicolons or the comments around them.
pub fn statements(script: &str) -> Vec<&str> {
    let mut found = Vec::new();
    let mut open: Option<Span> = None;
    for (kind, span) in lex(script) {
        match kind {
            Kind::Comment => {}
            Kind::Sign(b';') => found.extend(open.take()),
            _ => open = Some(Span::new(open.unwrap_or(span).start, span.end)),
        }
    }
    found.extend(open);
    found.iter().map(|it| &script[it.start..it.end]).collect()
}

/// The values of the string literals in `text`, in order.
pub fn strings(text: &str) -> impl Iterator<Item = String> {
    let literals = lex(text).filter(|(kind, _)| *kind == Kind::String);
    literals.map(|(_, span)| unescaped(&text[span.start..span.end]))
}

/// The tokens to colour, in order. A string that starts with a line break is coloured as Cypher,
/// which is what it holds in Kushi's scripts.
pub fn tokens(text: &str) -> Vec<Highlight> {
    let mut highlights = Vec::new();
    colour(text, Span::new(0, text.len()), &mut highlights);
    highlights
}

fn colour(whole: &str, within: Span, highlights: &mut Vec<Highlight>) {
    let text = &whole[within.start..within.end];
    let mut lexed = lex(text).peekable();
    let mut previous = None;
    let mut brackets = Vec::new();
    while let Some((kind, local)) = lexed.next() {
        let token = &text[local.start..local.end];
        let span = Span::new(within.start + local.start, within.start + local.end);
        let next = lexed.peek().map(|&(kind, _)| kind);
        let follows_closely = |sign| previous == Some((Kind::Sign(sign), local.start));
        let class = match kind {
            Kind::String if within.start == 0 && token.starts_with("\"\n") => {
                let end = span.end - usize::from(token.ends_with('"'));
                colour(whole, Span::new(span.start + 1, end), highlights);
                None
            }
            Kind::String => Some(TokenClass::String),
            Kind::Comment => Some(TokenClass::Comment),
            Kind::Number => Some(TokenClass::Number),
            Kind::Parameter => Some(TokenClass::Variable),
            Kind::Sign(sign) => {
                match sign {
                    b'(' | b'[' | b'{' => brackets.push(sign == b'[' && follows_closely(b'-')),
                    b')' | b']' | b'}' => drop(brackets.pop()),
                    _ => {}
                }
                None
            }
            _ if follows_closely(b':') || follows_closely(b'|') => Some(match brackets.last() {
                Some(true) => TokenClass::Relationship,
                _ => TokenClass::Entity,
            }),
            _ if follows_closely(b'.') && next != Some(Kind::Sign(b'(')) => {
                Some(TokenClass::Attribute)
            }
            Kind::Word if text[local.end..].starts_with('(') => Some(TokenClass::Type),
            Kind::Word if next != Some(Kind::Sign(b':')) && is_keyword(token) => {
                Some(TokenClass::Keyword)
            }
            _ => None,
        };
        highlights.extend(class.map(|class| Highlight { span, class }));
        previous = Some((kind, local.end));
    }
}

fn unescaped(literal: &str) -> String {
    let mut characters = literal.chars();
    let closer = characters.next();
    let mut value = String::with_capacity(literal.len());
    while let Some(character) = characters.next().filter(|&it| Some(it) != closer) {
        value.extend(match character {
            '\\' => match characters.next() {
                Some('n') => Some('\n'),
                Some('r') => Some('\r'),
                Some('t') => Some('\t'),
                Some('b') => Some('\u{8}'),
                Some('f') => Some('\u{C}'),
                Some('u') => {
                    let digits: String = characters.by_ref().take(4).collect();
                    let code = u32::from_str_radix(&digits, 16).ok();
                    code.and_then(char::from_u32)
                        .or(Some(char::REPLACEMENT_CHARACTER))
                }
                other => other,
            },
            plain => Some(plain),
        });
    }
    value
}
