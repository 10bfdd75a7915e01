//! An analysed query file.

use kushi_pattern::syntax::{Parser, Role, Scope, Syntax};
use kushi_pattern::{Pattern, PatternError, Vocabulary};
use kushi_text::{
    Analysis, Completions, DecodeError, Diagnostic, Edit, Highlight, Hover, MAX_TEXT_BYTES, Span,
};

use crate::parse::{Reading, read};
use crate::{Query, QueryError, words};

/// A query file, with all that could be read of it.
#[derive(Clone, Debug)]
pub struct Document {
    /// A text over the limit, which `syntax` then leaves out.
    oversized: Option<String>,
    syntax: Syntax,
    vocabulary: Vocabulary,
    reading: Reading,
    diagnostics: Vec<Diagnostic>,
}

/// Reads `text`. Names that a `vocabulary` lacks draw warnings, unless it is empty.
pub fn analyze(text: &str, vocabulary: &Vocabulary) -> Document {
    let oversized = (text.len() > MAX_TEXT_BYTES).then(|| text.to_owned());
    let mut parser = Parser::new(if oversized.is_some() { "" } else { text });
    let mut reading = read(&mut parser);
    let (syntax, mut diagnostics) = parser.finish();
    if oversized.is_some() {
        let message = DecodeError::TooLarge.to_string();
        diagnostics = vec![Diagnostic::error(
            Span::default(),
            message,
            "A file holds one query.",
        )];
    }
    let comments = |start, end| {
        let spans = syntax.comments(Span::new(start, end)).iter();
        spans.map(|span| text[span.range()].to_owned()).collect()
    };
    reading.query.heading = comments(0, reading.span.start);
    reading.query.comments = comments(reading.span.start, text.len());
    let mut document = Document {
        oversized,
        syntax,
        vocabulary: vocabulary.clone(),
        reading,
        diagnostics: Vec::new(),
    };
    diagnostics.extend(document.unknown_names());
    diagnostics.extend(document.faults_of_meaning());
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    document.diagnostics = diagnostics;
    document
}

impl Document {
    /// The query, if it has no error.
    pub fn query(&self) -> Option<&Query> {
        (!self.has_errors()).then_some(&self.reading.query)
    }

    /// The query if it holds all that the text says, so that printing it loses nothing. It may
    /// still lack a clause or use an unknown variable.
    pub fn intact_query(&self) -> Option<&Query> {
        self.reading.is_intact.then_some(&self.reading.query)
    }

    /// Names are judged only in whole clauses and against whole patterns, lest one fault become many.
    fn unknown_names(&self) -> Vec<Diagnostic> {
        let clauses = &self.reading.clauses;
        let is_broken = |word| clauses.iter().any(|it| it.0 == word && !it.2);
        if self.reading.query.pattern.nodes.is_empty() || is_broken("match") || is_broken("link") {
            return Vec::new();
        }
        let unknown = |&(word, span, _): &(&str, Span, bool)| {
            self.in_scope(Some(word), span, |scope| self.syntax.unknown_names(scope))
        };
        clauses.iter().filter(|it| it.2).flat_map(unknown).collect()
    }

    fn faults_of_meaning(&self) -> Vec<Diagnostic> {
        let Reading {
            query,
            places,
            is_intact,
            ..
        } = &self.reading;
        if !is_intact || query.pattern.nodes.is_empty() {
            return Vec::new();
        }
        (query.faults().into_iter())
            .filter(|(_, it)| !matches!(it, QueryError::Pattern(PatternError::UnknownVariable(_))))
            .filter_map(|(place, it)| {
                Some(Diagnostic::error(
                    *places.get(&place)?,
                    it.to_string(),
                    it.hint(),
                ))
            })
            .collect()
    }

    /// `link` sees its own pattern, `measure` both, and every other clause that of `match`.
    fn in_scope<T>(&self, clause: Option<&str>, span: Span, ask: impl FnOnce(Scope<'_>) -> T) -> T {
        let query = &self.reading.query;
        let own = (clause != Some("link") || query.link.is_none()).then_some(&query.pattern);
        let linked = query
            .link
            .as_ref()
            .filter(|_| matches!(clause, Some("link" | "measure")));
        let patterns: Vec<&Pattern> = own
            .into_iter()
            .chain(linked.map(|it| &it.pattern))
            .collect();
        ask(Scope {
            span,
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
        let typed_from = (self.syntax.word_at(offset)).map_or(offset, |(span, _)| span.start);
        let clause = self.syntax.clause_at(typed_from);
        let words = |last: &str, wants_operand| {
            let words = match last {
                _ if self.syntax.is_in_block(typed_from) => {
                    words::after(clause.as_deref(), last, wants_operand)
                }
                "" => vec!["aggregate"],
                _ => Vec::new(),
            };
            words.into_iter().map(words::completion).collect()
        };
        self.in_scope(clause.as_deref(), self.reading.span, |scope| {
            self.syntax.completions(offset, scope, words)
        })
    }

    fn hover(&self, offset: usize) -> Option<Hover> {
        let (span, role) = self.syntax.word_at(offset)?;
        if !matches!(
            role,
            Role::Block | Role::Clause | Role::Keyword | Role::Function
        ) {
            let clause = self.syntax.clause_at(offset);
            return self.in_scope(clause.as_deref(), span, |scope| {
                self.syntax.hover(offset, scope)
            });
        }
        let word = &self.text()[span.range()];
        Some(Hover {
            span,
            title: format!("{word}: {}", words::meaning(word)?),
            paragraphs: Vec::new(),
        })
    }

    fn definition(&self, offset: usize) -> Option<Span> {
        let mut links = self.reading.clauses.iter().filter(|it| it.0 == "link");
        let link = links.find(|it| it.1.touches(offset));
        (self.syntax).definition(offset, link.map_or(self.reading.span, |it| it.1))
    }

    fn name_at(&self, offset: usize) -> Option<String> {
        self.syntax.name_at(offset)
    }

    fn rename(&self, offset: usize, new_name: &str) -> Result<Vec<Edit>, Diagnostic> {
        self.syntax.rename(offset, self.reading.span, new_name)
    }

    fn formatted(&self) -> String {
        (self.oversized.clone()).unwrap_or_else(|| self.syntax.formatted())
    }
}
