//! Names, strings and comments that stay text whatever they hold.

use std::fmt::{self, Display, Formatter, Write};

use crate::keywords::is_keyword;

/// A label, edge type, property key or variable, in backticks.
pub fn name(text: &str) -> String {
    // Neo4j replaces `\uXXXX` before it reads tokens, so a backslash could spell a backtick.
    format!("`{}`", text.replace('\\', "\\u005C").replace('`', "``"))
}

/// A name for Memgraph, to which a backslash between backticks is a character like any other.
pub fn memgraph_name(text: &str) -> String {
    format!("`{}`", text.replace('`', "``"))
}

/// A string literal.
pub fn string(text: &str) -> String {
    Text(text).to_string()
}

/// A comment on one line, without a line break after it.
pub fn comment(text: &str) -> String {
    Comment(text).to_string()
}

/// Displays a label, edge type or property key, in backticks only if it needs them.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a>(pub &'a str);

/// Displays what [`string`] returns.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a>(pub &'a str);

/// Displays a string literal that holds Cypher. Its line breaks and single quotes stay as they are.
#[derive(Clone, Copy, Debug)]
pub struct Code<'a>(pub &'a str);

/// Displays what [`comment`] returns.
#[derive(Clone, Copy, Debug)]
pub struct Comment<'a>(pub &'a str);

impl Display for Name<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut bytes = self.0.bytes();
        let is_plain = bytes.next().is_some_and(|it| it.is_ascii_alphabetic())
            && bytes.all(|it| it.is_ascii_alphanumeric() || it == b'_');
        match is_plain && !is_keyword(self.0) {
            true => f.write_str(self.0),
            false => f.write_str(&name(self.0)),
        }
    }
}

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        literal(f, self.0, b'\'', b'\n')
    }
}

impl Display for Code<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        literal(f, self.0, b'"', b'"')
    }
}

impl Display for Comment<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("// ")?;
        if self
            .0
            .bytes()
            .all(|it| matches!(it, b' '..=b'~') && it != b'\\')
        {
            return f.write_str(self.0);
        }
        let ends_line = |it: char| it.is_control() || matches!(it, '\u{2028}' | '\u{2029}');
        // Even in a comment, Neo4j takes `\u000A` for a line break.
        f.write_str(&self.0.replace(ends_line, " ").replace("\\u", "\\ u"))
    }
}

/// Escapes backslashes, the `delimiter` and control characters, but line breaks only if they are `also`.
fn literal(f: &mut Formatter<'_>, text: &str, delimiter: u8, also: u8) -> fmt::Result {
    // 0xC2 leads the control characters above ASCII.
    let is_suspect = |byte: u8| {
        (byte < b' ') & (byte != b'\n')
            | (byte == delimiter)
            | (byte == also)
            | (byte == b'\\')
            | (byte == 0x7F)
            | (byte == 0xC2)
    };
    f.write_char(char::from(delimiter))?;
    // Without an early exit, the compiler tests many bytes at a time.
    if text
        .bytes()
        .fold(false, |found, byte| found | is_suspect(byte))
    {
        for character in text.chars() {
            match character {
                '\n' if also == b'\n' => f.write_str("\\n")?,
                '\n' => f.write_char('\n')?,
                _ if character == '\\' || character == char::from(delimiter) => {
                    write!(f, "\\{character}")?
                }
                _ if character.is_control() => write!(f, "\\u{:04X}", u32::from(character))?,
                _ => f.write_char(character)?,
            }
        }
    } else {
        f.write_str(text)?;
    }
    f.write_char(char::from(delimiter))
}
