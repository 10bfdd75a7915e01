//! Explaining, finding and renaming the name under a cursor.

use std::collections::BTreeSet;

use kushi_text::lexical::{excerpt, nfc};
use kushi_text::{Diagnostic, Edit, Hover, Span};

use super::{Role, Scope, Syntax};
use crate::{Pattern, Variable, print_name, print_variable};

impl Syntax {
    /// What the variable, label or edge type at `offset` is, with its known properties.
    pub fn hover(&self, offset: usize, scope: Scope<'_>) -> Option<Hover> {
        let token = &self.tokens[self.name_index(offset)?];
        let (name, vocabulary) = (self.name(token), scope.vocabulary);
        let (title, keys): (String, BTreeSet<&str>) = match token.role {
            Role::Declaration | Role::Variable => {
                let (pattern, variable) = scope.find(&name)?;
                let title = format!("{name}: {}", describe(pattern, variable));
                (title, vocabulary.properties(pattern, variable))
            }
            Role::Label | Role::EdgeType => {
                let (kind, known) = match token.role {
                    Role::Label => ("label", &vocabulary.labels),
                    _ => ("edge type", &vocabulary.edge_types),
                };
                (
                    format!("{kind} {name}"),
                    known.get(&name)?.iter().map(String::as_str).collect(),
                )
            }
            _ => return None,
        };
        let listed =
            (!keys.is_empty()).then(|| format!("Properties: {}.", Vec::from_iter(keys).join(", ")));
        Some(Hover {
            span: token.span,
            title,
            paragraphs: listed.into_iter().collect(),
        })
    }

    /// Where, `within` its block, a pattern first mentions the variable at `offset`.
    pub fn definition(&self, offset: usize, within: Span) -> Option<Span> {
        let name = self.variable_at(offset)?;
        let mut tokens = self.tokens_in(within).iter();
        let first = tokens.find(|it| it.role == Role::Declaration && self.name(it) == name)?;
        Some(first.span)
    }

    /// The variable or the title at `offset`.
    pub fn name_at(&self, offset: usize) -> Option<String> {
        let token = &self.tokens[self.name_index(offset)?];
        (token.is_variable() || token.role == Role::Title).then(|| self.name(token))
    }

    /// The edits that rename the variable at `offset` `within` its block, or the title there.
    pub fn rename(&self, offset: usize, within: Span, to: &str) -> Result<Vec<Edit>, Diagnostic> {
        let span = self
            .word_at(offset)
            .map_or_else(Span::default, |(span, _)| span);
        let refuse = |message: &str, hint| Err(Diagnostic::error(span, message, hint));
        let Some(old) = self.name_at(offset) else {
            return refuse(
                "nothing here can be renamed",
                "Put the cursor on a variable.",
            );
        };
        let new = nfc(to.trim());
        if new.is_empty() {
            return refuse("the new name is empty", "Type a name.");
        }
        let is_variable = self.variable_at(offset).is_some();
        let peers: Vec<_> = match is_variable {
            true => self
                .tokens_in(within)
                .iter()
                .filter(|it| it.is_variable())
                .collect(),
            false => self
                .tokens
                .iter()
                .filter(|it| it.role == Role::Title)
                .collect(),
        };
        if new != old && peers.iter().any(|token| self.name(token) == new) {
            return refuse(
                &format!("the name `{}` is taken", excerpt(&new)),
                "Choose another.",
            );
        }
        if !is_variable {
            return Ok(vec![Edit {
                span,
                text: print_variable(&new),
            }]);
        }
        let uses = peers.into_iter().filter(|token| self.name(token) == old);
        Ok(uses
            .map(|token| Edit {
                span: token.span,
                text: print_variable(&new),
            })
            .collect())
    }

    fn variable_at(&self, offset: usize) -> Option<String> {
        let token = &self.tokens[self.name_index(offset)?];
        token.is_variable().then(|| self.name(token))
    }
}

/// What a variable matches, in a few words.
pub(super) fn describe(pattern: &Pattern, variable: Variable) -> String {
    let (kind, names) = match variable {
        Variable::Node(index) => ("node", pattern.nodes[index].labels.as_slice()),
        Variable::Edge(index) => ("edge", pattern.edges[index].edge_type.as_slice()),
    };
    match Vec::from_iter(names.iter().map(|name| print_name(name))).join(":") {
        names if names.is_empty() => format!("any {kind}"),
        names => format!("{names} {kind}"),
    }
}
