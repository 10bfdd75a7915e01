//! The colour of each token.

use kushi_schema::ValueType;
use kushi_text::{Highlight, Span, TokenClass};

use super::{Editor, Usage};
use crate::syntax::{BlockKind, BlockSyntax, Kind};

impl<'a> Editor<'a> {
    pub fn highlights(&self, within: Span) -> Vec<Highlight> {
        let comments = overlapping(&self.syntax.comments, within, |&span| span);
        let mut highlights: Vec<_> = comments
            .iter()
            .map(|&span| Highlight {
                span,
                class: TokenClass::Comment,
            })
            .collect();
        for block in overlapping(&self.syntax.blocks, within, |block| block.span) {
            self.highlight_block(block, &mut highlights);
        }
        highlights.retain(|it| it.span.start < within.end && within.start < it.span.end);
        highlights.sort_by_key(|highlight| highlight.span);
        highlights
    }

    fn highlight_block(&self, block: &'a BlockSyntax, highlights: &mut Vec<Highlight>) {
        let mentions = self.mentions(block);
        highlights.extend(mentions.iter().map(|mention| {
            let class = match mention.usage {
                Usage::Entity => TokenClass::Entity,
                Usage::Relationship | Usage::Role(_) => TokenClass::Relationship,
                Usage::Attribute(_) | Usage::KeyPart => TokenClass::Attribute,
            };
            Highlight {
                span: mention.name.span,
                class,
            }
        }));
        let tokens = &self.syntax.tokens;
        let first = tokens.partition_point(|token| token.span.start < block.span.start);
        for index in
            (first..tokens.len()).take_while(|&index| tokens[index].span.start < block.span.end)
        {
            let span = tokens[index].span;
            if overlapping(&mentions, span, |mention| mention.name.span).is_empty() {
                highlights.extend(
                    self.class(block, index)
                        .map(|class| Highlight { span, class }),
                );
            }
        }
    }

    /// The colour of a token that is no part of a name.
    fn class(&self, block: &BlockSyntax, index: usize) -> Option<TokenClass> {
        let token = self.syntax.tokens[index];
        let spelling = &self.text[token.span.range()];
        let is = |keyword: &str| spelling.eq_ignore_ascii_case(keyword);
        match (token.kind, self.kind_before(index)) {
            _ if token.span == block.keyword => Some(TokenClass::Keyword),
            (Kind::Star, Kind::Comma) => Some(TokenClass::Number),
            (Kind::Star | Kind::Question | Kind::Arrow | Kind::Bar, _) => {
                Some(TokenClass::Operator)
            }
            (Kind::Word, Kind::Colon | Kind::Bar) => {
                ValueType::from_keyword(spelling).map(|_| TokenClass::Type)
            }
            (Kind::Word, Kind::OpenParen | Kind::Comma)
                if block.kind == BlockKind::Specialization =>
            {
                Some(TokenClass::Keyword)
            }
            (Kind::Word, Kind::OpenParen | Kind::OpenAngle | Kind::Comma) => {
                let is_bound =
                    is("n") || is("m") || spelling.bytes().all(|byte| byte.is_ascii_digit());
                is_bound.then_some(TokenClass::Number)
            }
            (Kind::Word, _) if is("w") || is("key") => Some(TokenClass::Keyword),
            _ => None,
        }
    }
}

/// The items, which are in order and apart, that overlap `within`.
fn overlapping<T>(items: &[T], within: Span, span: impl Fn(&T) -> Span) -> &[T] {
    let items = &items[items.partition_point(|item| span(item).end <= within.start)..];
    &items[..items.partition_point(|item| span(item).start < within.end)]
}
