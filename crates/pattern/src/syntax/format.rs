//! The standard layout. It changes only space and the case of keywords, so nothing can be lost.

use kushi_text::Span;
use kushi_text::lexical::is_line_break;

use super::tokens::Token;
use super::{Role, Syntax};

/// A token, or else a comment.
#[derive(Clone, Copy)]
struct Piece<'a> {
    span: Span,
    text: &'a str,
    token: Option<&'a Token>,
}

enum Gap {
    None,
    Space,
    /// That many line endings, then that many levels of indentation.
    Lines(usize, usize),
}

impl Syntax {
    /// The text with a clause a line. Blocks with faults stay as they are.
    pub fn formatted(&self) -> String {
        let pairs = self.text.matches("\r\n").count();
        let is_crlf = pairs > 0 && pairs == self.text.matches('\n').count();
        let line_ending = if is_crlf { "\r\n" } else { "\n" };
        let mut formatted = String::with_capacity(self.text.len());
        let mut previous: Option<Piece> = None;
        let mut passed = 0_usize;
        let mut in_block = false;
        for piece in self.pieces() {
            let before = passed.checked_sub(1).map(|index| &self.tokens[index]);
            let after = &self.tokens[passed];
            let is_last = passed + 1 == self.tokens.len();
            if let Some(previous) = previous {
                let space = &self.text[previous.span.end..piece.span.start];
                if before.is_some_and(|token| !token.sound) || !(after.sound || is_last) {
                    formatted += space;
                } else {
                    let level = match after.role {
                        _ if !in_block => 0,
                        Role::Clause => 1,
                        _ if self.spelling(after) == "}" => 1,
                        _ => 2,
                    };
                    match self.gap(previous, piece, line_count(space), level) {
                        Gap::None => {}
                        Gap::Space => formatted.push(' '),
                        Gap::Lines(lines, level) => {
                            formatted += &(line_ending.repeat(lines) + &"  ".repeat(level));
                        }
                    }
                }
            }
            match piece
                .token
                .filter(|token| token.sound)
                .map(|token| token.role)
            {
                Some(Role::Block | Role::Clause | Role::Keyword) => {
                    formatted += &piece.text.to_ascii_lowercase();
                }
                _ => formatted += piece.text,
            }
            if let Some(token) = piece.token {
                in_block = token.sound && (piece.text == "{" || (in_block && piece.text != "}"));
                passed += 1;
            }
            previous = Some(piece);
        }
        if previous.is_some() {
            formatted += line_ending;
        }
        formatted
    }

    fn pieces(&self) -> Vec<Piece<'_>> {
        let piece = |span: Span, token| Piece {
            span,
            text: &self.text[span.range()],
            token,
        };
        let tokens = self.tokens_before(usize::MAX).iter();
        let mut pieces: Vec<Piece> = tokens
            .map(|token| piece(token.span, Some(token)))
            .chain(self.comments.iter().map(|&span| piece(span, None)))
            .collect();
        pieces.sort_by_key(|piece| piece.span);
        pieces
    }

    /// What goes between two pieces that had `lines` line endings between them.
    fn gap(&self, left: Piece<'_>, right: Piece<'_>, lines: usize, level: usize) -> Gap {
        let kept = if level == 0 { lines.clamp(1, 2) } else { 1 };
        match (left.token, right.token) {
            (_, None) if lines == 0 => Gap::Space,
            (_, None) if left.text == "}" => Gap::Lines(2, 0),
            (_, None) => Gap::Lines(kept, level),
            (Some(_), Some(token)) if token.role == Role::Block => Gap::Lines(2, 0),
            (_, Some(token)) if matches!(token.role, Role::Block | Role::Clause) => {
                Gap::Lines(kept, level)
            }
            _ if right.text == "}" => Gap::Lines(1, 0),
            (None, _) if lines > 0 => Gap::Lines(1, level),
            (None, _) => Gap::Space,
            (Some(before), Some(after)) => {
                let may_break =
                    self.is_connective(before) || (self.is_connective(after) && right.text != ",");
                if lines > 0 && may_break {
                    Gap::Lines(1, level)
                } else if is_tight((left.text, before.role), (right.text, after.role)) {
                    Gap::None
                } else {
                    Gap::Space
                }
            }
        }
    }
}

fn is_tight(left: (&str, Role), right: (&str, Role)) -> bool {
    matches!(
        (left, right),
        (
            ("(" | "[" | ".", _) | (_, Role::Joint) | ("-", Role::Constant),
            _
        ) | (_, (")" | "]" | "," | "." | ":" | ";", _) | (_, Role::Joint))
            | ((_, Role::Function), ("(", _))
            | (("-", Role::Operator), ("-", Role::Operator))
    )
}

fn line_count(space: &str) -> usize {
    space.matches(is_line_break).count() - space.matches("\r\n").count()
}
