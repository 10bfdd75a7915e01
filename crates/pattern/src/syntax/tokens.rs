//! A text as tokens, each with the part that it plays.

use kushi_text::lexical::{nfc, unquote};
use kushi_text::{Highlight, Span, TokenClass};

/// A text that has been read.
#[derive(Clone, Debug)]
pub struct Syntax {
    pub(super) text: String,
    /// The last is [`Kind::End`].
    pub(super) tokens: Vec<Token>,
    pub(super) comments: Vec<Span>,
}

/// The part that a token plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Punctuation, or a token that was skipped.
    Plain,
    /// The word that opens a block, such as `rule`.
    Block,
    /// The word that opens a clause, which the formatter puts on a new line.
    Clause,
    /// Any other word of the language.
    Keyword,
    /// The name of a block, or another name that no pattern declares.
    Title,
    /// The name of a function.
    Function,
    /// A variable in a pattern.
    Declaration,
    /// A variable outside a pattern.
    Variable,
    /// A label.
    Label,
    /// An edge type.
    EdgeType,
    /// A property's name.
    Key,
    /// A number, its sign, a string or a boolean.
    Constant,
    /// A sign with a space on each side.
    Operator,
    /// A sign within a pattern, with no space around it.
    Joint,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    pub role: Role,
    pub starts_line: bool,
    /// Whether its block was read without a fault, so that the formatter may move it.
    pub sound: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Quoted,
    Number,
    String,
    /// A sign, or any character that the language has no use for.
    Sign,
    /// A string, name or comment that is never closed, with the rest of its line.
    Unclosed,
    End,
}

impl Token {
    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Quoted)
    }

    pub fn is_variable(&self) -> bool {
        matches!(self.role, Role::Declaration | Role::Variable)
    }
}

impl Syntax {
    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The comments that lie within `span`.
    pub fn comments(&self, span: Span) -> &[Span] {
        overlapping(&self.comments, span, |comment| *comment)
    }

    /// The comments between the token that starts at `offset` and the token before it.
    pub fn comments_before(&self, offset: usize) -> &[Span] {
        let earlier = self.tokens_before(offset).last();
        self.comments(Span::new(earlier.map_or(0, |token| token.span.end), offset))
    }

    /// The coloured tokens that overlap `within`, in order.
    pub fn highlights(&self, within: Span) -> Vec<Highlight> {
        let tokens = self.tokens_in(within).iter();
        let comments = self.comments(within).iter();
        let mut highlights: Vec<Highlight> = tokens
            .filter_map(|token| {
                Some(Highlight {
                    span: token.span,
                    class: class(token)?,
                })
            })
            .chain(comments.map(|&span| Highlight {
                span,
                class: TokenClass::Comment,
            }))
            .collect();
        highlights.sort_by_key(|highlight| highlight.span);
        highlights
    }

    /// How many levels deep the line that starts at `offset` belongs.
    pub fn indent_level(&self, offset: usize) -> usize {
        let before = self.tokens_before(offset);
        let next = self.tokens.get(before.len());
        let on_line = next.filter(|token| {
            let gap = self.text.get(offset..token.span.start);
            gap.is_some_and(|gap| !gap.contains(['\n', '\r']))
        });
        if !self.is_inside_block(before)
            || on_line.is_some_and(|token| token.role == Role::Block || self.spelling(token) == "}")
        {
            return 0;
        }
        let continues = on_line.is_some_and(|token| self.is_connective(token))
            || before.last().is_some_and(|token| self.is_connective(token));
        if continues && on_line.is_none_or(|token| token.role != Role::Clause) {
            2
        } else {
            1
        }
    }

    /// Whether `offset` lies after a block's `{` and before its `}`.
    pub fn is_in_block(&self, offset: usize) -> bool {
        self.is_inside_block(self.tokens_before(offset))
    }

    /// The word, in lower case, that opens the clause which `offset` lies in.
    pub fn clause_at(&self, offset: usize) -> Option<String> {
        let mut earlier = self.tokens_before(offset).iter().rev();
        let opener = earlier.find(|token| matches!(token.role, Role::Clause | Role::Block))?;
        (opener.role == Role::Clause).then(|| self.spelling(opener).to_ascii_lowercase())
    }

    /// The span and role of the word or name that a cursor at `offset` touches.
    pub fn word_at(&self, offset: usize) -> Option<(Span, Role)> {
        let token = self.tokens[self.name_index(offset)?];
        Some((token.span, token.role))
    }

    pub(super) fn name_index(&self, offset: usize) -> Option<usize> {
        let first = self.tokens.partition_point(|token| token.span.end < offset);
        (first..self.tokens.len().min(first + 2))
            .find(|&index| self.tokens[index].is_name() && self.tokens[index].span.touches(offset))
    }

    pub(super) fn tokens_in(&self, span: Span) -> &[Token] {
        overlapping(&self.tokens, span, |token| token.span)
    }

    pub(super) fn tokens_before(&self, offset: usize) -> &[Token] {
        let real = &self.tokens[..self.tokens.len() - 1];
        &real[..real.partition_point(|token| token.span.end <= offset)]
    }

    pub(super) fn spelling(&self, token: &Token) -> &str {
        &self.text[token.span.range()]
    }

    pub(super) fn name(&self, token: &Token) -> String {
        spelled_name(self.spelling(token))
    }

    /// Whether a long clause may break its line at `token`.
    pub(super) fn is_connective(&self, token: &Token) -> bool {
        let spelling = self.spelling(token);
        let is_joining = ["and", "or"]
            .iter()
            .any(|word| spelling.eq_ignore_ascii_case(word));
        spelling == "," || (token.role == Role::Keyword && is_joining)
    }

    fn is_inside_block(&self, before: &[Token]) -> bool {
        let mut earlier = before.iter().rev();
        let decisive = earlier.find_map(|token| match (token.role, self.spelling(token)) {
            (Role::Block, _) | (_, "}") => Some(false),
            (Role::Clause, _) | (_, "{") => Some(true),
            _ => None,
        });
        decisive.unwrap_or(false)
    }
}

/// The name that a word or a quoted name spells.
pub(super) fn spelled_name(spelling: &str) -> String {
    if spelling.starts_with('`') {
        unquote(spelling)
    } else {
        nfc(spelling).into_owned()
    }
}

fn overlapping<T>(items: &[T], within: Span, span: impl Fn(&T) -> Span) -> &[T] {
    let rest = &items[items.partition_point(|item| span(item).end <= within.start)..];
    &rest[..rest.partition_point(|item| span(item).start < within.end)]
}

fn class(token: &Token) -> Option<TokenClass> {
    Some(match (token.role, token.kind) {
        (_, Kind::String) => TokenClass::String,
        (Role::Constant, _) | (_, Kind::Number) => TokenClass::Number,
        (Role::Block | Role::Clause | Role::Keyword, _) => TokenClass::Keyword,
        (Role::Function, _) => TokenClass::Type,
        (Role::Declaration | Role::Variable, _) => TokenClass::Variable,
        (Role::Label, _) => TokenClass::Entity,
        (Role::EdgeType, _) => TokenClass::Relationship,
        (Role::Key, _) => TokenClass::Attribute,
        (Role::Operator | Role::Joint, _) => TokenClass::Operator,
        (Role::Plain | Role::Title, _) => return None,
    })
}
