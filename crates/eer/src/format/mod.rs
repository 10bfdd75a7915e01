//! The standard layout.
//!
//! A group that is written on one line stays on one, and any other gets one item a line. A block
//! with a fault keeps its lines and is only indented, and a faulty line keeps its spelling.

mod pieces;

use kushi_text::lexical::is_line_break;

use crate::spelling::INDENT;
use crate::syntax::{Kind, Syntax};
use pieces::{Piece, Role, pieces};

/// `text` in the standard layout, with the line ending that it uses first.
pub fn format(text: &str, syntax: &Syntax) -> String {
    let first_break = syntax
        .tokens
        .iter()
        .find(|token| token.kind == Kind::LineBreak && token.span.start < token.span.end);
    let is_crlf = first_break.is_some_and(|token| text[token.span.start..].starts_with("\r\n"));
    let ending = if is_crlf { "\r\n" } else { "\n" };
    let mut page = Page {
        source: text,
        ending,
        text: String::with_capacity(text.len()),
        ..Page::default()
    };
    let pieces = pieces(text, syntax);
    for (index, piece) in pieces.iter().enumerate() {
        let previous = index.checked_sub(1).map(|index| &pieces[index]);
        if let Some(previous) = previous {
            page.separate(previous, piece);
        }
        page.write(previous, piece);
    }
    if !page.text.is_empty() {
        page.text.push_str(ending);
    }
    page.text
}

#[derive(Default)]
struct Page<'a> {
    source: &'a str,
    ending: &'a str,
    text: String,
    /// Whether the last line holds more than comments.
    line_has_code: bool,
    /// Whether a block of several lines has just ended.
    blank_line_due: bool,
}

impl Page<'_> {
    fn write(&mut self, previous: Option<&Piece<'_>>, piece: &Piece<'_>) {
        self.text.push_str(&piece.text);
        self.line_has_code |= piece.role != Role::Comment;
        let is_empty = previous.is_some_and(|previous| previous.role == Role::Open);
        self.blank_line_due |= piece.role == Role::Close
            && piece.sound
            && piece.level == 0
            && !piece.inline
            && !is_empty;
    }

    /// Writes what goes between two pieces.
    fn separate(&mut self, previous: &Piece<'_>, piece: &Piece<'_>) {
        let gap = &self.source[previous.span.end..piece.span.start];
        let breaks = gap.matches(is_line_break).count() - gap.matches("\r\n").count();
        let starts_line = match piece.role {
            Role::Comment => breaks > 0,
            _ if !piece.sound => breaks > 0,
            Role::Open => breaks > 0 && previous.role == Role::Comment,
            Role::Close => !piece.inline && previous.role != Role::Open,
            Role::Item => !piece.inline && (breaks > 0 || self.line_has_code),
            Role::Semicolon => false,
        };
        if starts_line {
            let is_padding = previous.role == Role::Open || piece.role == Role::Close;
            return self.new_line(breaks > 1 && !is_padding, piece.level);
        }
        match piece.role {
            Role::Comment => self.align(gap, piece),
            _ if !piece.sound => self.text.push_str(gap),
            Role::Semicolon => {}
            Role::Close if previous.role == Role::Open => {}
            _ => self.text.push(' '),
        }
    }

    fn new_line(&mut self, blank_line: bool, level: usize) {
        let endings = 1 + usize::from(std::mem::take(&mut self.blank_line_due) || blank_line);
        self.text.extend(std::iter::repeat_n(self.ending, endings));
        self.text.extend(std::iter::repeat_n(INDENT, level));
        self.line_has_code = false;
    }

    /// A `//` comment that was set apart from its line keeps its column, as its neighbours do.
    fn align(&mut self, gap: &str, comment: &Piece<'_>) {
        let column = |text: &str| {
            text.chars()
                .rev()
                .take_while(|&it| !is_line_break(it))
                .count()
        };
        let mut spaces = 1;
        if comment.text.starts_with("//") && gap.chars().count() > 1 {
            spaces = column(&self.source[..comment.span.start])
                .saturating_sub(column(&self.text))
                .max(1);
        }
        self.text.extend(std::iter::repeat_n(' ', spaces));
    }
}
