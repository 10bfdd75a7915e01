//! A cursor over tokens that reports faults and recovers from them.

use kushi_text::lexical::excerpt;
use kushi_text::{Diagnostic, Span};

use super::lexer::lex;
use super::tokens::{Kind, Role, Syntax, Token, spelled_name};

/// The words of the rule and query languages. As a variable on its own, one needs backticks.
const RESERVED: [&str; 21] = [
    "aggregate",
    "and",
    "by",
    "each",
    "exists",
    "facts",
    "false",
    "hierarchy",
    "in",
    "link",
    "match",
    "measure",
    "not",
    "null",
    "or",
    "rule",
    "then",
    "true",
    "via",
    "when",
    "where",
];

/// Reads one text. Keywords are read in any case, and line breaks are space.
pub struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    comments: Vec<Span>,
    at: usize,
    diagnostics: Vec<Diagnostic>,
    faults: usize,
}

/// What was read, unless a fault stopped the reading.
pub type Parsed<T> = Result<T, Reported>;

/// A fault that is among the parser's diagnostics already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reported;

/// A place that a [`Parser`] has been.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    at: usize,
    faults: usize,
}

impl<'a> Parser<'a> {
    /// Stands at the first token of `text`.
    pub fn new(text: &'a str) -> Self {
        let mut diagnostics = Vec::new();
        let (tokens, comments) = lex(text, &mut diagnostics);
        Self {
            text,
            tokens,
            comments,
            at: 0,
            diagnostics,
            faults: 0,
        }
    }

    /// The tokens with their roles, and the faults in no particular order.
    pub fn finish(self) -> (Syntax, Vec<Diagnostic>) {
        let Self {
            text,
            tokens,
            comments,
            diagnostics,
            ..
        } = self;
        (
            Syntax {
                text: text.to_owned(),
                tokens,
                comments,
            },
            diagnostics,
        )
    }

    /// Whether every token has been read.
    pub fn at_end(&self) -> bool {
        self.token(0).kind == Kind::End
    }

    /// The text of the token that many after the next one, or nothing past the end.
    pub fn peek(&self, ahead: usize) -> &'a str {
        &self.text[self.token(ahead).span.range()]
    }

    /// The span of the next token.
    pub fn span(&self) -> Span {
        self.token(0).span
    }

    /// Whether the next token is that sign or keyword. A word before a dot is a variable.
    pub fn at(&self, spelling: &str) -> bool {
        self.peek(0).eq_ignore_ascii_case(spelling)
            && (self.token(0).kind != Kind::Word || self.peek(1) != ".")
    }

    /// Whether the next token is one of `keywords`, and not a name that is spelled like it.
    pub fn at_any(&self, keywords: &[&str]) -> bool {
        let previous = self
            .at
            .checked_sub(1)
            .map(|at| &self.text[self.tokens[at].span.range()]);
        let names_something =
            !self.token(0).starts_line && matches!(previous, Some("." | ":" | "(" | "["));
        keywords.iter().any(|keyword| self.at(keyword))
            && !(self.token(0).kind == Kind::Word && names_something)
    }

    /// Whether the next token can be a variable.
    pub fn at_variable(&self) -> bool {
        self.token(0).is_name() && (!is_reserved(self.peek(0)) || self.peek(1) == ".")
    }

    /// Whether the next tokens are a word and `(`, on one line.
    pub fn at_call(&self) -> bool {
        self.token(0).kind == Kind::Word
            && self.peek(1) == "("
            && !self.token(1).starts_line
            && !is_reserved(self.peek(0))
    }

    /// Takes the next token, whatever it is, in that role.
    pub fn take(&mut self, role: Role) -> Span {
        let span = self.span();
        if !self.at_end() {
            self.tokens[self.at].role = role;
            self.at += 1;
        }
        span
    }

    /// Takes the next token if it is that sign or keyword.
    pub fn eat(&mut self, spelling: &str, role: Role) -> bool {
        let found = self.at(spelling);
        if found {
            self.take(role);
        }
        found
    }

    /// Takes that sign or keyword, or reports that it is missing.
    pub fn expect(&mut self, spelling: &str, role: Role, hint: &str) -> Parsed<()> {
        match self.eat(spelling, role) {
            true => Ok(()),
            false => Err(self.expected(&format!("`{spelling}`"), hint)),
        }
    }

    /// Takes a word or a quoted name, which is `what` to the user. A keyword that starts a line is none.
    pub fn name(&mut self, role: Role, what: &str) -> Parsed<String> {
        let (token, spelling) = (self.token(0), self.peek(0));
        if !token.is_name() || (token.starts_line && !self.at_variable()) {
            let hint =
                "A name with spaces or signs, or that starts with a digit, goes in backticks.";
            return Err(self.expected(what, hint));
        }
        self.take(role);
        match spelled_name(spelling) {
            name if name.is_empty() => Err(self.fault(
                token.span,
                "this name is empty",
                "Write it between the backticks.",
            )),
            name => Ok(name),
        }
    }

    /// Reports that `what` should come next.
    pub fn expected(&mut self, what: &str, hint: &str) -> Reported {
        let token = self.token(0);
        let found = match token.kind {
            Kind::Unclosed => {
                self.faults += 1;
                return Reported;
            }
            Kind::End => "the end of the text".to_owned(),
            _ => format!("`{}`", excerpt(self.peek(0))),
        };
        // What is missing at the end of a line is shown there, and not on the next line.
        let line_is_short = token.kind == Kind::End
            || (token.starts_line && (self.peek(0) == "}" || is_reserved(self.peek(0))));
        let previous = self.at.checked_sub(1).filter(|_| line_is_short);
        let span = previous.map_or(token.span, |at| self.tokens[at].span);
        self.fault(span, format!("expected {what}, found {found}"), hint)
    }

    /// Reports an error that leaves part of the text unread.
    pub fn fault(
        &mut self,
        span: Span,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Reported {
        self.faults += 1;
        self.report(Diagnostic::error(span, message, hint));
        Reported
    }

    /// Reports something about text that was read in full.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Skips to the next of `keywords`, or to a `}` that closes no skipped `{`.
    pub fn skip_to(&mut self, keywords: &[&str]) {
        let mut depth = 0_usize;
        while !(self.at_end() || self.at_any(keywords)) {
            match self.peek(0) {
                "{" => depth += 1,
                "}" if depth == 0 => return,
                "}" => depth -= 1,
                _ => {}
            }
            self.take(Role::Plain);
        }
    }

    /// The present place.
    pub fn mark(&self) -> Mark {
        Mark {
            at: self.at,
            faults: self.faults,
        }
    }

    /// The span of the tokens taken since `mark`.
    pub fn span_since(&self, mark: Mark) -> Span {
        let start = self.tokens[mark.at].span.start;
        let last = self.tokens[mark.at..self.at].last();
        Span::new(start, last.map_or(start, |token| token.span.end))
    }

    /// Ends the block that began at `mark`, and says whether it was read without a fault.
    /// The formatter lays out only such blocks.
    pub fn close_block(&mut self, mark: Mark) -> bool {
        let sound = self.faults == mark.faults;
        self.tokens[mark.at..self.at]
            .iter_mut()
            .for_each(|token| token.sound = sound);
        sound
    }

    pub(super) fn token(&self, ahead: usize) -> Token {
        self.tokens[self.at.saturating_add(ahead).min(self.tokens.len() - 1)]
    }
}

pub(crate) fn is_reserved(word: &str) -> bool {
    RESERVED
        .iter()
        .any(|reserved| reserved.eq_ignore_ascii_case(word))
}
