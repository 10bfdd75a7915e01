//! Names, strings and comments that stay text whatever they hold.

use std::borrow::Cow;

use crate::keywords::is_keyword;

/// A label, edge type, property key or variable, in backticks.
pub fn name(text: &str) -> String {
    // Neo4j replaces `\uXXXX` before it reads tokens, so a backslash could spell a backtick.
    let escaped = text.replace('\\', "\\u005C").replace('\n', "\\u000A");
    format!("`{}`", escaped.replace('`', "``"))
}

/// A name for Memgraph, to which a backslash between backticks is a character like any other.
pub fn memgraph_name(text: &str) -> String {
    format!("`{}`", text.replace('`', "``"))
}

/// A label, edge type or property key, in backticks only if it needs them.
pub fn name_if_needed(text: &str) -> Cow<'_, str> {
    let mut bytes = text.bytes();
    let is_plain = bytes.next().is_some_and(|it| it.is_ascii_alphabetic())
        && bytes.all(|it| it.is_ascii_alphanumeric() || it == b'_');
    match is_plain && !is_keyword(text) {
        true => text.into(),
        false => name(text).into(),
    }
}

/// A string literal.
pub fn string(text: &str) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    push_string(&mut literal, text);
    literal
}

/// Appends what [`string`] returns.
pub fn push_string(out: &mut String, text: &str) {
    push_literal(out, text, b'\'', b'\n');
}

/// A string literal that holds Cypher. Its line breaks and single quotes stay as they are.
pub fn code(code: &str) -> String {
    let mut literal = String::with_capacity(code.len() + 2);
    push_code(&mut literal, code);
    literal
}

/// Appends what [`code`] returns.
pub fn push_code(out: &mut String, code: &str) {
    push_literal(out, code, b'"', b'"');
}

/// A comment on one line, without a line break after it.
pub fn comment(text: &str) -> String {
    let ends_line = |it: char| it.is_control() || matches!(it, '\u{2028}' | '\u{2029}');
    match text
        .bytes()
        .all(|it| matches!(it, b' '..=b'~') && it != b'\\')
    {
        true => ["// ", text].concat(),
        // Even in a comment, Neo4j takes `\u000A` for a line break.
        false => ["// ", &text.replace(ends_line, " ").replace("\\u", "\\ u")].concat(),
    }
}

/// By a character's first byte. 0xC2 leads the control characters above ASCII.
static MAY_NEED_ESCAPE: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < table.len() {
        table[byte] = matches!(byte as u8, ..b' ' | b'\'' | b'"' | b'\\' | 0x7F | 0xC2);
        byte += 1;
    }
    table
};

/// Escapes backslashes, the `delimiter` and control characters, but line breaks only if they are `also`.
fn push_literal(out: &mut String, text: &str, delimiter: u8, also: u8) {
    out.push(char::from(delimiter));
    let mut rest = text;
    while let Some(at) = rest
        .bytes()
        .position(|byte| MAY_NEED_ESCAPE[usize::from(byte)])
    {
        out.push_str(&rest[..at]);
        let mut characters = rest[at..].chars();
        match characters.next().unwrap_or_default() {
            '\n' if also == b'\n' => out.push_str("\\n"),
            it if it == '\\' || it == char::from(delimiter) => out.extend(['\\', it]),
            it if it.is_control() && it != '\n' => *out += &format!("\\u{:04X}", u32::from(it)),
            it => out.push(it),
        }
        rest = characters.as_str();
    }
    out.push_str(rest);
    out.push(char::from(delimiter));
}
