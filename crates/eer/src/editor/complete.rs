//! What could be typed at the cursor.

use kushi_schema::{Bounds, ValueType};
use kushi_text::lexical::{quote, unquote};
use kushi_text::{Completion, Completions, Span, TokenClass};
use rustc_hash::FxHashSet;

use super::Editor;
use crate::quote_name;
use crate::resolve::Hierarchy;
use crate::syntax::{BlockKind, BlockSyntax, Kind, Token};
use crate::wording::{described, quantity};

const ONE: Option<u32> = Some(1);
const CARDINALITIES: [(u32, Option<u32>); 4] = [(0, None), (1, ONE), (0, ONE), (1, None)];
const SPECIALIZATIONS: [(&str, &str); 4] = [
    ("t,d", "total, disjoint"),
    ("t,o", "total, overlapping"),
    ("p,d", "partial, disjoint"),
    ("p,o", "partial, overlapping"),
];

impl<'a> Editor<'a> {
    pub fn completions(&self, offset: usize) -> Completions {
        let (before, replace) = self.item_before(offset);
        let items = match self.syntax.block_at(offset) {
            _ if self.is_in_comment(offset) => Vec::new(),
            Some(block) if self.syntax.groups_at(offset).next().is_some() => {
                self.in_block(block, before, replace)
            }
            _ if before.is_empty() && !self.text[replace.range()].contains(char::is_whitespace) => {
                keywords()
            }
            _ => Vec::new(),
        };
        Completions { replace, items }
    }

    fn in_block(&self, block: &'a BlockSyntax, before: &[Token], typed: Span) -> Vec<Completion> {
        let is_part = self.syntax.groups_at(typed.end).count() > 1;
        let is_key = matches!(before, [word, paren, ..] if self.is(word, "key") && paren.kind == Kind::OpenParen);
        let closed_by = |closer: &'static str| {
            let rest = self.text[typed.end..].trim_start_matches(' ');
            if rest.starts_with([',', ')', '>']) {
                ""
            } else {
                closer
            }
        };
        match before.last().map(|token| token.kind) {
            Some(Kind::Colon | Kind::Bar) => types(),
            Some(Kind::OpenAngle) => bounds(&[(0, None), (1, None)], closed_by(">")),
            _ if is_part => Vec::new(),
            Some(Kind::OpenParen | Kind::Comma) if is_key => self.key_parts(block, before),
            Some(Kind::OpenParen) if block.kind.has_participants() => {
                bounds(&CARDINALITIES, closed_by(")"))
            }
            Some(Kind::OpenParen) if block.kind == BlockKind::Specialization => {
                let choice = |(label, detail)| {
                    completion(label, detail, TokenClass::Keyword, closed_by(")"))
                };
                SPECIALIZATIONS.map(choice).into()
            }
            _ if !before
                .iter()
                .all(|token| token.kind == Kind::Arrow || self.is(token, "w")) =>
            {
                Vec::new()
            }
            None if block.kind == BlockKind::Entity && block.attributes.len() > 2 => {
                vec![completion(
                    "key (",
                    "one key of several attributes",
                    TokenClass::Keyword,
                    "",
                )]
            }
            _ if block.kind == BlockKind::Entity => Vec::new(),
            _ => self.entity_names(block, typed),
        }
    }

    /// The tokens of the cursor's item that come before the name being typed, and that name.
    fn item_before(&self, offset: usize) -> (&'a [Token], Span) {
        let tokens = &self.syntax.tokens;
        let earlier = &tokens[..tokens.partition_point(|token| token.span.start < offset)];
        let item = earlier
            .rsplit(|token| token.kind.ends_item())
            .next()
            .unwrap_or_default();
        let mut start = match item.last() {
            Some(last) if last.kind.is_word() => item
                .iter()
                .rposition(|it| it.kind == Kind::Word)
                .unwrap_or(0),
            Some(last) if matches!(last.kind, Kind::Quoted | Kind::UnclosedQuote) => item.len() - 1,
            _ => item.len(),
        };
        let has_participants = self
            .syntax
            .block_at(offset)
            .is_some_and(|block| block.kind.has_participants());
        if has_participants
            && item
                .get(start)
                .is_some_and(|first| self.is(first, "w") && first.span.end < offset)
        {
            start += 1;
        }
        let typed = match item.get(start) {
            // A quoted name is replaced whole, or its closing backtick would be left behind.
            Some(first) if first.kind == Kind::Quoted => {
                Span::new(first.span.start, offset.max(first.span.end))
            }
            Some(first) => Span::new(first.span.start, offset),
            None => Span::new(offset, offset),
        };
        (&item[..start], typed)
    }

    fn entity_names(&self, within: &'a BlockSyntax, typed: Span) -> Vec<Completion> {
        // Only a relationship may name an entity twice.
        let mentions = self
            .mentions(within)
            .into_iter()
            .filter(|it| !it.name.span.touches(typed.start));
        let taken: FxHashSet<_> = mentions
            .filter(|_| !within.kind.has_participants())
            .map(|it| &*it.name.text)
            .collect();
        let mut blocks: Vec<_> = self
            .entities
            .iter()
            .filter(|(name, block)| !taken.contains(*name) && block.span != within.span)
            .collect();
        blocks.sort_by_key(|(_, block)| block.span);
        let is_quoted = self.text[typed.range()].starts_with('`');
        let choice = |(name, block): (&&str, &&BlockSyntax)| {
            let label = if is_quoted {
                quote(name)
            } else {
                (*name).to_owned()
            };
            Completion {
                label,
                ..named(name, block.kind.noun(), TokenClass::Entity)
            }
        };
        blocks.into_iter().map(choice).collect()
    }

    fn key_parts(&self, block: &'a BlockSyntax, before: &[Token]) -> Vec<Completion> {
        let listed = before.split(|token| !token.kind.is_name()).skip(1);
        let mut taken: FxHashSet<_> = listed
            .filter_map(|name| Some(name.first()?.span.join(name.last()?.span)))
            .map(|span| unquote(&self.text[span.range()]))
            .collect();
        let attributes = self.attributes_of(block, &Hierarchy::of(self.document.model()));
        let free = attributes
            .into_iter()
            .filter(|it| it.parts.is_none() && taken.insert(it.name.text.clone()));
        free.map(|attribute| named(&attribute.name.text, "attribute", TokenClass::Attribute))
            .collect()
    }

    fn is_in_comment(&self, offset: usize) -> bool {
        let comments = &self.syntax.comments;
        let last = comments[..comments.partition_point(|comment| comment.start < offset)].last();
        last.is_some_and(|comment| {
            let text = &self.text[comment.range()];
            offset < comment.end
                || (offset == comment.end && (text.starts_with("//") || !text.ends_with("*/")))
        })
    }

    fn is(&self, token: &Token, keyword: &str) -> bool {
        self.text[token.span.range()].eq_ignore_ascii_case(keyword)
    }
}

fn keywords() -> Vec<Completion> {
    BlockKind::ALL
        .map(|kind| completion(kind.keyword(), kind.noun(), TokenClass::Keyword, " "))
        .into()
}

fn types() -> Vec<Completion> {
    ValueType::ALL
        .map(|it| completion(it.keyword(), described(it), TokenClass::Type, ""))
        .into()
}

fn bounds(choices: &[(u32, Option<u32>)], closer: &str) -> Vec<Completion> {
    let choice = |&(min, max)| {
        let bounds = Bounds { min, max };
        completion(
            &bounds.to_string(),
            quantity(bounds).0.trim_end_matches(" of"),
            TokenClass::Number,
            closer,
        )
    };
    choices.iter().map(choice).collect()
}

fn named(name: &str, detail: &str, class: TokenClass) -> Completion {
    Completion {
        insert: quote_name(name).into_owned(),
        ..completion(name, detail, class, "")
    }
}

fn completion(label: &str, detail: &str, class: TokenClass, then: &str) -> Completion {
    Completion {
        label: label.to_owned(),
        detail: detail.to_owned(),
        class,
        insert: [label, then].concat(),
    }
}
