//! What could be typed at a cursor.

use std::collections::BTreeSet;

use kushi_text::{Completion, Completions, Span, TokenClass, clamp_offset};

use super::navigate::describe;
use super::tokens::{Kind, Token};
use super::{Role, Scope, Syntax};
use crate::{print_name, print_variable};

impl Syntax {
    /// The labels, edge types, properties or variables that fit at `offset`.
    ///
    /// Where the language's own words may fit, it asks `words` for them. That is told the token
    /// before, in lower case, and whether an operand must come next.
    pub fn completions(
        &self,
        offset: usize,
        scope: Scope<'_>,
        words: impl FnOnce(&str, bool) -> Vec<Completion>,
    ) -> Completions {
        let offset = clamp_offset(&self.text, offset);
        let Some(replace) = self.typed_at(offset) else {
            return Completions {
                replace: Span::new(offset, offset),
                items: Vec::new(),
            };
        };
        let before = self.tokens_before(replace.start);
        let last = before.last().map_or("", |token| self.spelling(token));
        let items = match (last, self.pattern_bracket(before), before) {
            (":", Some("("), _) => {
                names(scope.vocabulary.labels.keys(), "label", TokenClass::Entity)
            }
            (":", Some("["), _) => names(
                scope.vocabulary.edge_types.keys(),
                "edge type",
                TokenClass::Relationship,
            ),
            ("(", Some("("), _) => variables(scope, true),
            (_, Some(_), _) => Vec::new(),
            (".", _, [.., owner, _]) => {
                let found = scope.find(&self.name(owner));
                let keys = found.map(|(pattern, it)| scope.vocabulary.properties(pattern, it));
                names(keys.unwrap_or_default(), "property", TokenClass::Attribute)
            }
            _ => {
                let last = last.to_ascii_lowercase();
                let wants_operand = before.last().is_some_and(|it| wants_operand(it, &last));
                let mut items = if wants_operand {
                    variables(scope, false)
                } else {
                    Vec::new()
                };
                items.extend(words(&last, wants_operand));
                items
            }
        };
        Completions { replace, items }
    }

    /// The name that is being typed, perhaps empty, or `None` within a comment or a constant.
    fn typed_at(&self, offset: usize) -> Option<Span> {
        let behind = Span::new(offset.saturating_sub(1), offset);
        if let [comment] = self.comments(behind)
            && (offset < comment.end || self.text[comment.range()].starts_with("//"))
        {
            return None;
        }
        let Some(token) = self.tokens_in(behind).first() else {
            return Some(Span::new(offset, offset));
        };
        match token.kind {
            Kind::Word | Kind::Quoted => Some(token.span),
            Kind::Unclosed if self.spelling(token).starts_with('`') => {
                Some(Span::new(token.span.start, offset))
            }
            Kind::Sign | Kind::End => Some(Span::new(offset, offset)),
            Kind::Number | Kind::String | Kind::Unclosed => None,
        }
    }

    /// The bracket of the node or edge that is open after `before`.
    fn pattern_bracket(&self, before: &[Token]) -> Option<&str> {
        let inner =
            |it: &Token| self.spelling(it) == ":" || (it.is_name() && it.role != Role::Clause);
        let open = before.iter().rposition(|token| !inner(token))?;
        let mut earlier = before[..open].iter().rev();
        let opener = earlier
            .find(|it| matches!(it.role, Role::Clause | Role::Block) || self.opens_pattern(it))?;
        let bracket = self.spelling(&before[open]);
        (self.opens_pattern(opener) && matches!(bracket, "(" | "[")).then_some(bracket)
    }

    fn opens_pattern(&self, token: &Token) -> bool {
        let spelling = self.spelling(token);
        matches!(token.role, Role::Clause | Role::Keyword)
            && ["match", "via"]
                .iter()
                .any(|word| spelling.eq_ignore_ascii_case(word))
    }
}

fn wants_operand(token: &Token, spelling: &str) -> bool {
    match token.role {
        Role::Clause | Role::Keyword => !matches!(spelling, "match" | "via" | "false" | "in"),
        Role::Operator => true,
        _ => matches!(spelling, "(" | ","),
    }
}

fn names(
    names: impl IntoIterator<Item = impl AsRef<str>>,
    detail: &str,
    class: TokenClass,
) -> Vec<Completion> {
    let completion = |name: &str| Completion {
        label: name.to_owned(),
        detail: detail.to_owned(),
        class,
        insert: print_name(name),
    };
    names
        .into_iter()
        .map(|name| completion(name.as_ref()))
        .collect()
}

fn variables(scope: Scope<'_>, only_nodes: bool) -> Vec<Completion> {
    let mut seen = BTreeSet::new();
    let completion = |name: &str| {
        let (pattern, variable) = scope.find(name)?;
        (!only_nodes || matches!(variable, crate::Variable::Node(_))).then(|| Completion {
            label: name.to_owned(),
            detail: describe(pattern, variable),
            class: TokenClass::Variable,
            insert: print_variable(name),
        })
    };
    scope
        .variables()
        .filter(|name| seen.insert(*name))
        .filter_map(completion)
        .collect()
}
