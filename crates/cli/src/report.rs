//! Diagnostics and notes on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use kushi_text::{Diagnostic, LineIndex, Span};
use unicode_width::UnicodeWidthStr;

use crate::failure::{Failure, Outcome};
use crate::source::Source;

/// How many diagnostics are shown before the rest are only counted.
const MOST_SHOWN: usize = 100;
/// How many characters of a line an excerpt shows before a fault, in it, and after it.
const CLIP: usize = 48;

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic when that is closed.
pub fn line(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Prints a file's diagnostics, and fails if one of them is an error.
pub fn diagnostics(source: &Source, diagnostics: &[Diagnostic]) -> Outcome {
    if diagnostics.is_empty() {
        return Ok(());
    }
    // Warnings must not crowd out the errors that make the command fail.
    let mut shown: Vec<&Diagnostic> = diagnostics.iter().collect();
    shown.sort_by_key(|diagnostic| diagnostic.severity);
    shown.truncate(MOST_SHOWN);
    shown.sort_by_key(|diagnostic| diagnostic.span.start);

    let lines = LineIndex::new(&source.text);
    for diagnostic in &shown {
        line(render(source, &lines, diagnostic));
    }
    if diagnostics.len() > shown.len() {
        let rest = diagnostics.len() - shown.len();
        line(format_args!("{}: and {rest} more", source.path.display()));
    }
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(Failure::Reported);
    }
    Ok(())
}

fn render(source: &Source, lines: &LineIndex, diagnostic: &Diagnostic) -> String {
    let position = lines.position(diagnostic.span.start);
    let severity = if diagnostic.is_error() {
        "error"
    } else {
        "warning"
    };
    let [before, fault, after] = excerpt(&source.text, diagnostic.span);
    let number = position.line.to_string();
    let margin = " ".repeat(number.len());
    format!(
        "{}:{number}:{}: {severity}: {}\n {number} | {before}{fault}{after}\n {margin} | {}{}\n {margin} = hint: {}\n",
        source.path.display(),
        position.column,
        printable(diagnostic.message.chars()),
        " ".repeat(before.width()),
        "^".repeat(fault.width().max(1)),
        printable(diagnostic.hint.chars()),
    )
}

/// The parts of the span's first line that lie before it, in it and after it, each clipped.
fn excerpt(text: &str, span: Span) -> [String; 3] {
    let in_line = |character: &char| !matches!(character, '\n' | '\r');
    let clipped = |characters: &mut dyn Iterator<Item = char>| {
        let mut part: Vec<char> = characters.take_while(in_line).take(CLIP + 1).collect();
        if let Some(overflow) = part.get_mut(CLIP) {
            *overflow = '…';
        }
        part
    };
    let before = clipped(&mut text[..span.start].chars().rev());
    let fault = clipped(&mut text[span.range()].chars());
    let after = if fault.len() <= CLIP && text[span.range()].chars().all(|c| in_line(&c)) {
        clipped(&mut text[span.end..].chars())
    } else {
        Vec::new()
    };
    [
        printable(before.into_iter().rev()),
        printable(fault),
        printable(after),
    ]
}

/// A user's text must not drive the terminal.
fn printable(characters: impl IntoIterator<Item = char>) -> String {
    characters
        .into_iter()
        .map(|character| match character {
            '\t' => ' ',
            control if control.is_control() => char::REPLACEMENT_CHARACTER,
            other => other,
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_excerpt_is_one_line() {
        assert_eq!(
            excerpt("a\r\nb cd e\r\nf", Span::new(5, 7)),
            ["b ", "cd", " e"]
        );
        assert_eq!(excerpt("a b\nc d", Span::new(2, 5)), ["a ", "b", ""]);
    }

    #[test]
    fn an_excerpt_of_a_long_line_is_clipped() {
        let side = "é".repeat(CLIP);
        assert_eq!(
            excerpt(&"é".repeat(1000), Span::new(1000, 1002)),
            [format!("…{side}"), "é".into(), format!("{side}…")]
        );
    }

    #[test]
    fn an_excerpt_holds_no_control_characters() {
        assert_eq!(
            excerpt("\t\u{1b}[2J", Span::new(1, 2)),
            [" ", "\u{fffd}", "[2J"]
        );
    }
}
