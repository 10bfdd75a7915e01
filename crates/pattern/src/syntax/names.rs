//! Whether the names in a block stand for something.

use std::collections::{BTreeMap, BTreeSet};

use kushi_text::lexical::excerpt;
use kushi_text::{Diagnostic, Span, nearest};

use super::tokens::Token;
use super::{Role, Syntax};
use crate::{Pattern, PatternError, Variable, Vocabulary};

/// What the names in one stretch of text can stand for.
#[derive(Clone, Copy, Debug)]
pub struct Scope<'a> {
    /// The stretch of text.
    pub span: Span,
    /// The patterns that declare its variables. The first that has a name decides what it is.
    pub patterns: &'a [&'a Pattern],
    /// The labels, edge types and properties that are known.
    pub vocabulary: &'a Vocabulary,
}

impl<'a> Scope<'a> {
    pub(super) fn find(&self, name: &str) -> Option<(&'a Pattern, Variable)> {
        let mut patterns = self.patterns.iter();
        patterns.find_map(|&pattern| Some((pattern, pattern.variable(name)?)))
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let patterns = self.patterns.iter();
        patterns
            .flat_map(|pattern| pattern.variables())
            .map(|(name, _)| name)
    }
}

impl Syntax {
    /// An error for each variable that no pattern declares, and a warning for each label, edge type
    /// and property that the vocabulary lacks.
    pub fn unknown_names(&self, scope: Scope<'_>) -> Vec<Diagnostic> {
        let tokens = self.tokens_in(scope.span);
        let Vocabulary {
            labels, edge_types, ..
        } = scope.vocabulary;
        let check = |(index, token): (usize, &Token)| match token.role {
            Role::Variable => self.unknown_variable(token, scope),
            _ if scope.vocabulary.is_empty() => None,
            Role::Label => self.unknown_label(token, labels, "no node has the label"),
            Role::EdgeType => self.unknown_label(token, edge_types, "no edge has the type"),
            Role::Key => self.unknown_key(&tokens[index.checked_sub(2)?], token, scope),
            _ => None,
        };
        tokens.iter().enumerate().filter_map(check).collect()
    }

    fn unknown_variable(&self, token: &Token, scope: Scope<'_>) -> Option<Diagnostic> {
        let name = self.name(token);
        if scope.find(&name).is_some() {
            return None;
        }
        let declared: Vec<String> = scope
            .variables()
            .map(|it| format!("`{}`", excerpt(it)))
            .collect();
        let hint = match declared.is_empty() {
            true => "Name a node of the pattern, as in `(x)`.".to_owned(),
            false => format!("Its variables are {}.", declared.join(", ")),
        };
        Some(Diagnostic::error(
            token.span,
            PatternError::UnknownVariable(name).to_string(),
            hint,
        ))
    }

    fn unknown_label(
        &self,
        token: &Token,
        known: &BTreeMap<String, BTreeSet<String>>,
        lack: &str,
    ) -> Option<Diagnostic> {
        let name = self.name(token);
        (!known.contains_key(&name)).then(|| {
            let hint = suggestion(&name, known.keys(), "So the pattern matches nothing.");
            Diagnostic::warning(token.span, format!("{lack} `{}`", excerpt(&name)), hint)
        })
    }

    fn unknown_key(&self, owner: &Token, token: &Token, scope: Scope<'_>) -> Option<Diagnostic> {
        let (owner, key) = (self.name(owner), self.name(token));
        let (pattern, variable) = scope.find(&owner)?;
        let known = scope.vocabulary.property_sets(pattern, variable)?;
        (!known.iter().any(|keys| keys.contains(&key))).then(|| {
            let (owner, shown) = (excerpt(&owner), excerpt(&key));
            let message = format!("nothing that `{owner}` can match has the property `{shown}`");
            let otherwise = "So a literal that reads it never holds.";
            let hint = suggestion(&key, known.into_iter().flatten(), otherwise);
            Diagnostic::warning(token.span, message, hint)
        })
    }
}

fn suggestion<'a>(name: &str, known: impl Iterator<Item = &'a String>, otherwise: &str) -> String {
    match nearest(name, known.map(String::as_str)) {
        Some(near) => format!("Did you mean `{}`?", excerpt(near)),
        None => otherwise.to_owned(),
    }
}
