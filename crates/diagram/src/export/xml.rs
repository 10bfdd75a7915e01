//! The one place where text is made safe for SVG.

use std::fmt::{self, Display, Write};

/// `text` as XML character data or as a quoted attribute's value. A character that XML cannot hold
/// becomes U+FFFD.
pub fn escape_xml(text: &str) -> impl Display {
    Escaped(text)
}

struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '"' => out.write_str("&quot;"),
            '\'' => out.write_str("&#39;"),
            '\t' | '\n' | '\r' => write!(out, "&#{};", character as u32),
            _ => out.write_char(legal(character)),
        })
    }
}

/// The character, or U+FFFD in place of a control character or a non-character.
pub(super) fn legal(character: char) -> char {
    match character {
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
