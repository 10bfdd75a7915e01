//! Renaming one thing everywhere, without changing what the model means.

use kushi_text::lexical::{excerpt, nfc};
use kushi_text::{Analysis, Diagnostic, Edit, Span, apply_edits};
use rustc_hash::FxHashMap;

use super::{Editor, Mention, Usage};
use crate::resolve::Hierarchy;
use crate::syntax::{BlockKind, is_bare, word_length};
use crate::{Document, Name, analyze, quote_name};

impl<'a> Editor<'a> {
    pub fn rename(&self, offset: usize, new_name: &str) -> Result<Vec<Edit>, Diagnostic> {
        let Some(mention) = self.mention_at(offset) else {
            let hint = "Put the cursor on an entity, a relationship, a role or an attribute.";
            return Err(Diagnostic::error(
                Span::new(offset, offset),
                "there is no name here to rename",
                hint,
            ));
        };
        let (old, new_name) = (mention.name, nfc(new_name.trim()));
        let refuse =
            |message: String| Err(Diagnostic::error(old.span, message, "Choose another name."));
        if new_name.is_empty() {
            return refuse("a name cannot be empty".to_owned());
        }
        if new_name != old.text && self.is_taken(mention, &new_name) {
            return refuse(format!("the name `{}` is taken", excerpt(&new_name)));
        }
        let spelling = quote_name(&new_name);
        let edits: Vec<_> = self
            .namesakes(mention)
            .into_iter()
            .map(|name| self.edit(name.span, &spelling))
            .collect();
        let renamed = analyze(&apply_edits(self.text, &edits));
        match first_new_diagnostic(self.document, &renamed) {
            Some(diagnostic) => refuse(diagnostic.message.clone()),
            None => Ok(edits),
        }
    }

    /// The collisions that no diagnostic would show: the text would stay valid, with another meaning.
    fn is_taken(&self, mention: Mention<'a>, new_name: &str) -> bool {
        let could_be_member = |it: Mention<'_>| {
            it.block.kind == BlockKind::Union
                && matches!(it.usage, Usage::Attribute(it) if is_bare(it))
        };
        let is_entity = self.entities.contains_key(new_name);
        let mut others = self
            .all_mentions()
            .filter(|other| other.name.text == new_name);
        match mention.usage {
            // Renaming an unknown entity to a known one mends a slip.
            Usage::Entity if is_entity => self.entities.contains_key(&*mention.name.text),
            Usage::Entity => others.any(could_be_member),
            Usage::Attribute(_) | Usage::KeyPart => {
                let declared = self
                    .declaration(mention)
                    .and_then(|span| self.mention_at(span.start));
                is_entity && declared.is_some_and(could_be_member)
            }
            Usage::Relationship | Usage::Role(_) => {
                others.any(|other| matches!(other.usage, Usage::Relationship | Usage::Role(_)))
            }
        }
    }

    /// Every name that stands for what `mention` does, in the order of the text.
    fn namesakes(&self, mention: Mention<'a>) -> Vec<&'a Name> {
        let hierarchy = Hierarchy::of(self.document.model());
        let declaration = self.declaration(mention);
        let names_it = |part: Mention<'a>| {
            let attributes = self.attributes_of(part.block, &hierarchy);
            let attribute = attributes
                .into_iter()
                .find(|it| it.name.text == part.name.text);
            attribute.is_some_and(|attribute| Some(attribute.name.span) == declaration)
        };
        let alike = self
            .all_mentions()
            .filter(|other| other.name.text == mention.name.text);
        let same = alike.filter(|&other| match (mention.usage, other.usage) {
            _ if other.name.span == mention.name.span => true,
            (Usage::Entity, Usage::Entity) | (Usage::Relationship, Usage::Relationship) => true,
            (Usage::KeyPart, Usage::Attribute(_)) => Some(other.name.span) == declaration,
            (Usage::KeyPart | Usage::Attribute(_), Usage::KeyPart) => names_it(other),
            _ => false,
        });
        same.map(|other| other.name).collect()
    }

    fn all_mentions(&self) -> impl Iterator<Item = Mention<'a>> {
        self.syntax
            .blocks
            .iter()
            .flat_map(|block| self.mentions(block))
    }

    /// A quoted name may touch the keyword before it, which a bare one must not.
    fn edit(&self, span: Span, spelling: &str) -> Edit {
        let before = self.text[..span.start].chars().next_back().unwrap_or(' ');
        let gap = if word_length(&before.to_string()) > 0 {
            " "
        } else {
            ""
        };
        Edit {
            span,
            text: [gap, spelling].concat(),
        }
    }
}

/// A diagnostic that the renaming has brought about, if it has added any.
fn first_new_diagnostic<'d>(before: &Document, after: &'d Document) -> Option<&'d Diagnostic> {
    let errors = |document: &Document| {
        document
            .diagnostics()
            .iter()
            .filter(|it| it.is_error())
            .count()
    };
    if errors(after) <= errors(before) && after.diagnostics().len() <= before.diagnostics().len() {
        return None;
    }
    let mut known = FxHashMap::<&str, usize>::default();
    for diagnostic in before.diagnostics() {
        *known.entry(&diagnostic.message).or_default() += 1;
    }
    let unknown =
        after
            .diagnostics()
            .iter()
            .filter(|diagnostic| match known.get_mut(&*diagnostic.message) {
                Some(count @ 1..) => {
                    *count -= 1;
                    false
                }
                _ => true,
            });
    unknown.min_by_key(|diagnostic| diagnostic.severity)
}
