//! The standard way to write a name and each kind of line. No other code quotes a model's names.

use std::borrow::Cow;

use kushi_text::lexical::quote;

use crate::syntax::{BlockKind, word_length};
use crate::{Attribute, Name, Participant};

/// One level of indentation.
pub(crate) const INDENT: &str = "  ";

/// `name` as a model spells it: in backticks only if, somewhere, it would not be read back without.
pub fn quote_name(name: &str) -> Cow<'_, str> {
    let (first, rest) = name.split_once(' ').unwrap_or((name, ""));
    let are_words = name
        .split(' ')
        .all(|word| !word.is_empty() && word_length(word) == word.len());
    let is_hyphens = first.bytes().all(|byte| byte == b'-');
    let marks_weak = first.eq_ignore_ascii_case("w") && !rest.is_empty();
    let reads_as_bound = first.bytes().all(|byte| byte.is_ascii_digit());
    let may_open_comment = name.ends_with('/');
    if !are_words || is_hyphens || marks_weak || reads_as_bound || may_open_comment {
        quote(name).into()
    } else {
        name.into()
    }
}

/// Which names get backticks.
#[derive(Clone, Copy)]
pub(crate) enum Spelling<'a> {
    /// Those that need them.
    Plain,
    /// Those that have them in this text.
    AsIn(&'a str),
}

impl<'a> Spelling<'a> {
    pub fn name(self, name: &'a Name) -> Cow<'a, str> {
        match self {
            Self::Plain => quote_name(&name.text),
            Self::AsIn(text) if text[name.span.range()].starts_with('`') => {
                text[name.span.range()].into()
            }
            Self::AsIn(_) => Cow::from(&name.text),
        }
    }

    pub fn header(self, kind: BlockKind, name: Option<&'a Name>) -> String {
        match name {
            Some(name) => format!("{} {}", kind.keyword(), self.name(name)),
            None => kind.keyword().to_owned(),
        }
    }

    /// An attribute's line, without the parts of a composite.
    pub fn attribute(self, attribute: &'a Attribute) -> String {
        let mut line = self.name(&attribute.name).into_owned();
        if attribute.optional {
            line.push('?');
        }
        for (index, value_type) in attribute.types.iter().enumerate() {
            line.extend([if index == 0 { ": " } else { " | " }, value_type.keyword()]);
        }
        line.extend(attribute.multivalued.map(|bounds| format!(" <{bounds}>")));
        line + if attribute.key { " *" } else { "" }
    }

    pub fn key(self, key: &'a [Name]) -> String {
        let names: Vec<_> = key.iter().map(|name| self.name(name)).collect();
        format!("key ({})", names.join(", "))
    }

    pub fn participant(self, participant: &'a Participant) -> String {
        let arrow = if participant.target { "-> " } else { "" };
        let weak = if participant.weak { "w " } else { "" };
        let (entity, cardinality) = (self.name(&participant.entity), participant.cardinality);
        let role = participant
            .role
            .as_ref()
            .map(|role| format!(" {}", self.name(role)));
        format!(
            "{arrow}{weak}{entity} ({cardinality}){}",
            role.unwrap_or_default()
        )
    }

    pub fn parent(self, parent: &'a Name, total: bool, disjoint: bool) -> String {
        let (cover, overlap) = (
            if total { 't' } else { 'p' },
            if disjoint { 'd' } else { 'o' },
        );
        format!("{} ({cover},{overlap})", self.name(parent))
    }
}
