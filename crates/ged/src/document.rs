//! An analysed rule file.

use std::collections::BTreeSet;

use kushi_pattern::syntax::{Parser, Role, Scope, Syntax};
use kushi_pattern::{Pattern, Vocabulary};
use kushi_text::lexical::{doc_line, excerpt};
use kushi_text::{
    Analysis, Completions, DecodeError, Diagnostic, Edit, Highlight, Hover, MAX_TEXT_BYTES, Span,
};

use crate::parse::{Block, blocks};
use crate::{Dependency, words};

/// A rule file, with all that could be read of it.
#[derive(Clone, Debug)]
pub struct Document {
    /// A text over the limit, which `syntax` then leaves out.
    oversized: Option<String>,
    syntax: Syntax,
    vocabulary: Vocabulary,
    declarations: Vec<Declaration>,
    diagnostics: Vec<Diagnostic>,
}

/// A rule at its place in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    /// As much of the rule as could be read.
    pub rule: Dependency,
    /// From its documentation to its closing brace: the text that printing `rule` replaces.
    pub span: Span,
    /// Its name, or the word `rule` if it has none.
    pub name_span: Span,
    /// Whether `rule` holds all that the text says, so that printing it loses nothing.
    /// A rule can be intact and still lack a pattern or a conclusion.
    pub is_intact: bool,
    /// Whether it has no error.
    pub is_valid: bool,
}

/// Reads `text`. Names that a `vocabulary` lacks draw warnings, unless it is empty.
pub fn analyze(text: &str, vocabulary: &Vocabulary) -> Document {
    let oversized = (text.len() > MAX_TEXT_BYTES).then(|| text.to_owned());
    let mut parser = Parser::new(if oversized.is_some() { "" } else { text });
    let blocks = blocks(&mut parser);
    let (syntax, mut diagnostics) = parser.finish();
    if oversized.is_some() {
        let message = DecodeError::TooLarge.to_string();
        diagnostics.push(Diagnostic::error(
            Span::default(),
            message,
            "Split it into several files.",
        ));
    }
    diagnostics.extend(repeated_names(&blocks));
    for Block { declaration, .. } in blocks.iter().filter(|block| block.pattern_is_whole) {
        let (span, patterns) = (declaration.span, &[&declaration.rule.pattern]);
        diagnostics.extend(syntax.unknown_names(Scope {
            span,
            patterns,
            vocabulary,
        }));
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    let finish = |block: Block| finished(block.declaration, &syntax, &diagnostics);
    let declarations = blocks.into_iter().map(finish).collect();
    Document {
        oversized,
        syntax,
        vocabulary: vocabulary.clone(),
        declarations,
        diagnostics,
    }
}

impl Document {
    /// Every rule in the order of the text, also those with errors.
    pub fn declarations(&self) -> &[Declaration] {
        &self.declarations
    }

    /// The rules that have no error.
    pub fn rules(&self) -> impl Iterator<Item = &Dependency> {
        self.declarations
            .iter()
            .filter(|it| it.is_valid)
            .map(|it| &it.rule)
    }

    /// The last rule that starts at or before `offset`.
    fn declaration_at(&self, offset: usize) -> Option<&Declaration> {
        let started = self
            .declarations
            .partition_point(|it| it.span.start <= offset);
        self.declarations[..started].last()
    }

    fn span_at(&self, offset: usize) -> Span {
        self.declaration_at(offset)
            .map(|it| it.span)
            .unwrap_or_default()
    }

    fn in_scope<T>(&self, offset: usize, ask: impl FnOnce(Scope<'_>) -> T) -> T {
        let patterns: Vec<&Pattern> = self
            .declaration_at(offset)
            .map(|it| &it.rule.pattern)
            .into_iter()
            .collect();
        ask(Scope {
            span: self.span_at(offset),
            patterns: &patterns,
            vocabulary: &self.vocabulary,
        })
    }
}

impl Analysis for Document {
    fn text(&self) -> &str {
        self.oversized.as_deref().unwrap_or(self.syntax.text())
    }

    fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    fn highlights(&self, within: Span) -> Vec<Highlight> {
        self.syntax.highlights(within)
    }

    fn indent_level(&self, offset: usize) -> usize {
        self.syntax.indent_level(offset)
    }

    fn completions(&self, offset: usize) -> Completions {
        let typed_from = self
            .syntax
            .word_at(offset)
            .map_or(offset, |(span, _)| span.start);
        let words = |last: &str, wants_operand| {
            let words = match last {
                _ if self.syntax.is_in_block(typed_from) => words::after(
                    self.syntax.clause_at(typed_from).as_deref(),
                    last,
                    wants_operand,
                ),
                "" | "}" => &["rule"],
                _ => &[],
            };
            words.iter().copied().map(words::completion).collect()
        };
        self.in_scope(offset, |scope| {
            self.syntax.completions(offset, scope, words)
        })
    }

    fn hover(&self, offset: usize) -> Option<Hover> {
        let (span, role) = self.syntax.word_at(offset)?;
        let (title, paragraphs) = match role {
            Role::Block | Role::Clause | Role::Keyword => {
                let word = &self.text()[span.range()];
                (format!("{word}: {}", words::meaning(word)?), Vec::new())
            }
            Role::Title => {
                let rule = &self.declaration_at(offset)?.rule;
                let documentation = Some(rule.documentation.join(" ")).filter(|it| !it.is_empty());
                (
                    format!("rule {}", rule.name),
                    documentation.into_iter().collect(),
                )
            }
            _ => return self.in_scope(offset, |scope| self.syntax.hover(offset, scope)),
        };
        Some(Hover {
            span,
            title,
            paragraphs,
        })
    }

    fn definition(&self, offset: usize) -> Option<Span> {
        self.syntax.definition(offset, self.span_at(offset))
    }

    fn name_at(&self, offset: usize) -> Option<String> {
        self.syntax.name_at(offset)
    }

    fn rename(&self, offset: usize, new_name: &str) -> Result<Vec<Edit>, Diagnostic> {
        self.syntax.rename(offset, self.span_at(offset), new_name)
    }

    fn formatted(&self) -> String {
        self.oversized
            .clone()
            .unwrap_or_else(|| self.syntax.formatted())
    }
}

fn repeated_names(blocks: &[Block]) -> impl Iterator<Item = Diagnostic> {
    let mut seen = BTreeSet::new();
    blocks
        .iter()
        .map(|block| &block.declaration)
        .filter(move |it| !it.rule.name.is_empty() && !seen.insert(it.rule.name.as_str()))
        .map(|it| {
            let message = format!("there is already a rule `{}`", excerpt(&it.rule.name));
            Diagnostic::error(it.name_span, message, "Give each rule a name of its own.")
        })
}

/// Gives a rule its comments and its verdict. `diagnostics` are in the order of the text.
fn finished(
    mut declaration: Declaration,
    syntax: &Syntax,
    diagnostics: &[Diagnostic],
) -> Declaration {
    let Declaration {
        rule,
        span,
        is_intact,
        is_valid,
        ..
    } = &mut declaration;
    let text = |span: &Span| &syntax.text()[span.range()];
    let from = diagnostics.partition_point(|it| it.span.start < span.start);
    let mut own = diagnostics[from..]
        .iter()
        .take_while(|it| it.span.start < span.end);
    *is_valid = *is_intact && !own.any(Diagnostic::is_error);
    rule.comments = syntax
        .comments(*span)
        .iter()
        .map(|it| text(it).to_owned())
        .collect();
    for comment in syntax.comments_before(span.start).iter().rev() {
        let Some(line) = doc_line(text(comment)) else {
            break;
        };
        rule.documentation.push(line.to_owned());
        span.start = comment.start;
    }
    rule.documentation.reverse();
    declaration
}
