//! Names, strings and comments that stay text whatever they hold.

use std::fmt::Write;

/// A label, edge type, property key or variable, in backticks.
pub fn name(text: &str) -> String {
    // Neo4j replaces `\uXXXX` before it reads tokens, so a backslash could spell a backtick.
    format!("`{}`", text.replace('\\', "\\u005C").replace('`', "``"))
}

/// A string literal.
pub fn string(text: &str) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push('\'');
    for character in text.chars() {
        match character {
            '\\' => literal.push_str("\\\\"),
            '\'' => literal.push_str("\\'"),
            '\n' => literal.push_str("\\n"),
            control if control.is_control() => {
                let _ = write!(literal, "\\u{:04X}", u32::from(control));
            }
            other => literal.push(other),
        }
    }
    literal + "'"
}
