//! From tokens to rules. A fault costs at most the rest of its literal or pattern.

use kushi_pattern::syntax::{Parsed, Parser, Role};
use kushi_pattern::{Literal, PatternError};
use kushi_text::{Diagnostic, Span};

use crate::{Declaration, Dependency};

const STOPS: [&str; 4] = ["rule", "match", "when", "then"];
const LITERAL_STOPS: [&str; 5] = ["rule", "match", "when", "then", "and"];
const RULE_HINT: &str = "A rule is written `rule name { match … when … then … }`.";

/// A rule as it was read, before its names and comments are looked at.
pub(crate) struct Block {
    pub declaration: Declaration,
    /// Whether its variables are all declared, as far as the parser can tell.
    pub pattern_is_whole: bool,
}

pub(crate) fn blocks(parser: &mut Parser<'_>) -> Vec<Block> {
    let mut blocks = Vec::new();
    while !parser.at_end() {
        if parser.at("rule") {
            blocks.push(block(parser));
            continue;
        }
        parser.expected("`rule`", RULE_HINT);
        parser.take(Role::Plain);
        while !(parser.at_end() || parser.at_any(&["rule"])) {
            parser.take(Role::Plain);
        }
    }
    blocks
}

fn block(parser: &mut Parser<'_>) -> Block {
    let start = parser.mark();
    let keyword = parser.take(Role::Block);
    let mut body = Body::default();
    let name_span = header(parser, &mut body.rule).unwrap_or(keyword);
    body.read(parser);
    let is_intact = parser.close_block(start);
    if is_intact {
        body.report_missing_clauses(parser, name_span);
    }
    body.report_mixed_identities(parser);
    let span = parser.span_since(start);
    Block {
        declaration: Declaration {
            rule: body.rule,
            span,
            name_span,
            is_intact,
            is_valid: false,
        },
        pattern_is_whole: body.pattern_is_whole,
    }
}

/// Reads up to the `{`, and gives the span of the name.
fn header(parser: &mut Parser<'_>, rule: &mut Dependency) -> Option<Span> {
    let span = parser.span();
    let name = parser.name(Role::Title, "the rule's name").ok();
    let hint = "A name with spaces or signs goes in backticks, and `{` comes after it.";
    if name.is_none() || parser.expect("{", Role::Plain, hint).is_err() {
        parser.skip_to(&["{", "rule", "match", "when", "then"]);
        parser.eat("{", Role::Plain);
    }
    rule.name = name?;
    Some(span)
}

#[derive(Default)]
struct Body {
    rule: Dependency,
    clauses: Vec<&'static str>,
    identities: Vec<(Span, Literal)>,
    pattern_is_whole: bool,
}

impl Body {
    fn read(&mut self, parser: &mut Parser<'_>) {
        let mut recovering = false;
        while !parser.eat("}", Role::Plain) {
            if parser.at_end() || parser.at("rule") {
                if !recovering {
                    parser.expected("`}`", "Close the rule.");
                }
                return;
            }
            if !parser.eat(";", Role::Plain) {
                recovering = self.clause(parser).is_err();
                if recovering {
                    parser.skip_to(&STOPS);
                }
            }
        }
    }

    fn clause(&mut self, parser: &mut Parser<'_>) -> Parsed<()> {
        let Some(word) = ["match", "when", "then"]
            .into_iter()
            .find(|word| parser.at(word))
        else {
            let fault = parser.expected(self.expectation(), self.stray_hint(parser));
            parser.take(Role::Plain);
            return Err(fault);
        };
        let span = parser.take(Role::Clause);
        if self.clauses.contains(&word) {
            let joint = if word == "match" { "a comma" } else { "`and`" };
            let hint = format!("Join the two with {joint}.");
            parser.fault(span, format!("this rule has a second `{word}`"), hint);
        } else {
            self.clauses.push(word);
        }
        if word == "match" {
            let read = parser.pattern(&mut self.rule.pattern);
            self.pattern_is_whole = read.is_ok();
            return read;
        }
        loop {
            let read = self.literal(parser, word == "when");
            if read.is_err() {
                parser.skip_to(&LITERAL_STOPS);
            }
            if !parser.eat("and", Role::Keyword) {
                return read;
            }
        }
    }

    fn literal(&mut self, parser: &mut Parser<'_>, is_premise: bool) -> Parsed<()> {
        let start = parser.mark();
        let literal = parser.literal()?;
        if matches!(literal, Literal::Identity { .. }) {
            self.identities
                .push((parser.span_since(start), literal.clone()));
        }
        match is_premise {
            true => self.rule.premises.push(literal),
            false => self.rule.conclusions.push(literal),
        }
        Ok(())
    }

    fn expectation(&self) -> &'static str {
        match self.clauses.last() {
            None => "`match`",
            Some(&"match") => "`when` or `then`",
            Some(&"when") => "`and` or `then`",
            _ => "`and` or `}`",
        }
    }

    fn stray_hint(&self, parser: &Parser<'_>) -> &'static str {
        match self.clauses.last() {
            _ if parser.at("where") || parser.at("if") => "Premises follow `when`.",
            _ if parser.at("or") => "Write a rule for each case, or use `x.a in [1, 2]`.",
            Some(&("when" | "then")) => "Join literals with `and`. They have no arithmetic.",
            _ => RULE_HINT,
        }
    }

    fn report_missing_clauses(&self, parser: &mut Parser<'_>, span: Span) {
        let needed = [
            ("match", "pattern", "Add one, such as `match (x:Label)`."),
            (
                "then",
                "conclusion",
                "Add `then` and what must hold, or `then false` to forbid the pattern.",
            ),
        ];
        if let Some((_, what, hint)) = needed.iter().find(|it| !self.clauses.contains(&it.0)) {
            parser.report(Diagnostic::error(
                span,
                format!("this rule has no {what}"),
                *hint,
            ));
        }
    }

    fn report_mixed_identities(&self, parser: &mut Parser<'_>) {
        for (span, literal) in &self.identities {
            if let Err(error @ PatternError::NodeAgainstEdge) =
                self.rule.pattern.validate([literal])
            {
                let hint = "Compare two nodes, two edges, or their properties.";
                parser.report(Diagnostic::error(*span, error.to_string(), hint));
            }
        }
    }
}
