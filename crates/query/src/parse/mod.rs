//! From tokens to a query. A fault costs at most the rest of its clause.

mod conditions;
mod expressions;

use std::collections::BTreeMap;

use kushi_pattern::Pattern;
use kushi_pattern::syntax::{Parsed, Parser, Role};
use kushi_text::{Diagnostic, Span, nearest};

use self::conditions::condition;
use self::expressions::{expression, measure, value_set};
use crate::validate::Place;
use crate::{Drill, Hierarchy, Link, Query};

pub(crate) const CLAUSES: [&str; 8] = [
    "facts",
    "match",
    "where",
    "by",
    "hierarchy",
    "drill",
    "link",
    "measure",
];
const QUERY_HINT: &str =
    "A query is written `aggregate name { facts x match (x:Label) by x.name }`.";

/// A query as it was read, with the places of its parts.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub query: Query,
    /// From `aggregate` to the closing brace.
    pub span: Span,
    pub name_span: Span,
    /// Each clause's word, its span, and whether it was read without a fault.
    pub clauses: Vec<(&'static str, Span, bool)>,
    pub places: BTreeMap<Place, Span>,
    /// Whether `query` holds all that the text says.
    pub is_intact: bool,
}

pub(crate) fn read(parser: &mut Parser<'_>) -> Reading {
    let mut reading = Reading::default();
    let starts_well = parser.at("aggregate");
    if !starts_well {
        parser.expected("`aggregate`", QUERY_HINT);
        while !(parser.at_end() || parser.at_any(&["aggregate"])) {
            parser.take(Role::Plain);
        }
    }
    if parser.at_end() {
        return reading;
    }
    let start = parser.mark();
    reading.header(parser);
    reading.body(parser);
    let is_sound = parser.close_block(start);
    reading.span = parser.span_since(start);
    reading.is_intact = is_sound && starts_well && parser.at_end();
    if is_sound {
        reading.report_missing_clauses(parser);
    }
    if is_sound && !parser.at_end() {
        parser.expected("the end of the text", "A file holds one query.");
    }
    reading
}

impl Reading {
    fn header(&mut self, parser: &mut Parser<'_>) {
        self.name_span = parser.take(Role::Block);
        let (span, name) = (parser.span(), parser.name(Role::Title, "the query's name"));
        let hint = "A name with spaces or signs goes in backticks, and `{` comes after it.";
        if name.is_err() || parser.expect("{", Role::Plain, hint).is_err() {
            parser.skip_to(&[&CLAUSES[..], &["{"]].concat());
            parser.eat("{", Role::Plain);
        }
        if let Ok(name) = name {
            (self.query.name, self.name_span) = (name, span);
        }
    }

    fn body(&mut self, parser: &mut Parser<'_>) {
        let mut recovering = false;
        while !parser.eat("}", Role::Plain) {
            if parser.at_end() {
                if !recovering {
                    parser.expected("`}`", "Close the query.");
                }
                return;
            }
            let start = parser.mark();
            let word = CLAUSES.into_iter().find(|word| parser.at(word));
            recovering = match word {
                Some(word) => self.clause(parser, word).is_err(),
                None => {
                    self.stray(parser);
                    true
                }
            };
            if recovering {
                parser.skip_to(&CLAUSES);
            }
            (self.clauses).extend(word.map(|word| (word, parser.span_since(start), !recovering)));
        }
    }

    fn stray(&self, parser: &mut Parser<'_>) {
        let hint = match (nearest(parser.peek(0), CLAUSES), self.clauses.last()) {
            _ if parser.at("group") => "Write `by` alone.".to_owned(),
            _ if parser.at("when") => "Conditions follow `where`.".to_owned(),
            (Some(near), _) => format!("Did you mean `{near}`?"),
            (_, Some(("where", ..))) => {
                "Join conditions with `and` or `or`. They have no arithmetic.".to_owned()
            }
            (_, Some(("by" | "measure", ..))) => "Put a comma between two items.".to_owned(),
            _ => format!("The clauses are `{}`.", CLAUSES.join("`, `")),
        };
        parser.expected("a clause or `}`", &hint);
        parser.take(Role::Plain);
    }

    fn clause(&mut self, parser: &mut Parser<'_>, word: &'static str) -> Parsed<()> {
        let span = parser.take(Role::Clause);
        if !matches!(word, "hierarchy" | "drill") && self.has(word) {
            let hint = match word {
                "where" => "Join the two with `and`.",
                "facts" | "link" => "Remove one.",
                _ => "Join the two with a comma.",
            };
            return Err(parser.fault(span, format!("this query has a second `{word}`"), hint));
        }
        let start = parser.mark();
        let query = &mut self.query;
        let place = match word {
            "facts" => {
                query.facts = parser.variable()?;
                Place::Facts
            }
            "match" => {
                parser.pattern(&mut query.pattern)?;
                Place::Pattern
            }
            "where" => {
                query.selection = Some(condition(parser)?);
                Place::Selection
            }
            "hierarchy" => {
                query.hierarchies.push(hierarchy(parser)?);
                Place::Hierarchy(query.hierarchies.len() - 1)
            }
            "drill" => {
                query.drills.push(drill(parser)?);
                Place::Drill(query.drills.len() - 1)
            }
            "link" => {
                let link = query.link.insert(link_ends(parser)?);
                parser.pattern(&mut link.pattern)?;
                Place::Link
            }
            "by" => {
                query.each = parser.eat("each", Role::Keyword);
                return list(
                    parser,
                    expression,
                    &mut query.dimensions,
                    Place::Dimension,
                    &mut self.places,
                );
            }
            _ => {
                return list(
                    parser,
                    measure,
                    &mut query.measures,
                    Place::Measure,
                    &mut self.places,
                );
            }
        };
        self.places.insert(place, parser.span_since(start));
        Ok(())
    }

    fn has(&self, word: &str) -> bool {
        self.clauses.iter().any(|clause| clause.0 == word)
    }

    fn report_missing_clauses(&self, parser: &mut Parser<'_>) {
        let needed = [
            (
                "facts",
                "Add `facts x`, where `x` is the node of the pattern that is counted.",
            ),
            ("match", "Add one, such as `match (x:Label)`."),
        ];
        for (word, hint) in needed.into_iter().filter(|(word, _)| !self.has(word)) {
            let message = format!("this query has no `{word}`");
            parser.report(Diagnostic::error(self.name_span, message, hint));
        }
    }
}

fn list<T>(
    parser: &mut Parser<'_>,
    item: fn(&mut Parser<'_>) -> Parsed<T>,
    items: &mut Vec<T>,
    place: fn(usize) -> Place,
    places: &mut BTreeMap<Place, Span>,
) -> Parsed<()> {
    loop {
        let start = parser.mark();
        items.push(item(parser)?);
        places.insert(place(items.len() - 1), parser.span_since(start));
        if !parser.eat(",", Role::Plain) {
            return Ok(());
        }
    }
}

fn hierarchy(parser: &mut Parser<'_>) -> Parsed<Hierarchy> {
    let hint = "A hierarchy is written `hierarchy place: x.country > x.city`, from coarse to fine.";
    let name = parser.name(Role::Title, "the hierarchy's name")?;
    parser.expect(":", Role::Plain, hint)?;
    let mut levels = vec![expression(parser)?];
    while parser.eat(">", Role::Operator) {
        levels.push(expression(parser)?);
    }
    if parser.at("<") || parser.at(",") {
        return Err(parser.expected("`>`", hint));
    }
    Ok(Hierarchy { name, levels })
}

fn drill(parser: &mut Parser<'_>) -> Parsed<Drill> {
    let hint = "A drill is written `drill x.country = [\"FR\"] into x.city`.";
    let mut key = Vec::new();
    while key.is_empty() || parser.eat(",", Role::Plain) {
        let dimension = expression(parser)?;
        parser.expect("=", Role::Operator, hint)?;
        let values = value_set(parser, &dimension, hint)?;
        key.push((dimension, values));
    }
    parser.expect("into", Role::Keyword, hint)?;
    let into = expression(parser)?;
    Ok(Drill { key, into })
}

/// Reads up to the link's pattern.
fn link_ends(parser: &mut Parser<'_>) -> Parsed<Link> {
    let hint = "A link is written `link a -> b via PATTERN`, or with `--` for no direction.";
    let from = parser.variable()?;
    let directed = parser.eat("->", Role::Operator);
    if !directed {
        if !(parser.at("-") && parser.peek(1) == "-") {
            return Err(parser.expected("`->` or `--`", hint));
        }
        parser.take(Role::Operator);
        parser.take(Role::Operator);
    }
    let to = parser.variable()?;
    parser.expect("via", Role::Keyword, hint)?;
    Ok(Link {
        from,
        to,
        directed,
        pattern: Pattern::default(),
    })
}
