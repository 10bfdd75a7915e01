//! Reading what follows `where`. `not` binds most tightly, then `and`, then `or`.

use kushi_pattern::Comparison;
use kushi_pattern::syntax::{Parsed, Parser, Role};

use super::expressions::{expression, fitted};
use crate::{Condition, MAX_DEPTH, QueryError, Term};

const HINT: &str = "Write `x.a = 1`, `year(x.a) in [1, 2]`, `exists x.a` or `x <> y`.";

enum Side {
    Variable(String),
    Term(Term),
}

pub(super) fn condition(parser: &mut Parser<'_>) -> Parsed<Condition> {
    alternatives(parser, 0)
}

fn alternatives(parser: &mut Parser<'_>, depth: usize) -> Parsed<Condition> {
    let mut alternatives = Vec::new();
    while alternatives.is_empty() || parser.eat("or", Role::Keyword) {
        let mut parts = vec![unary(parser, depth)?];
        while parser.eat("and", Role::Keyword) {
            parts.push(unary(parser, depth)?);
        }
        alternatives.extend(Condition::all(parts));
    }
    Ok(Condition::any(alternatives))
}

fn unary(parser: &mut Parser<'_>, depth: usize) -> Parsed<Condition> {
    if depth > MAX_DEPTH {
        let error = QueryError::TooMany(MAX_DEPTH, "levels of nesting");
        return Err(parser.fault(parser.span(), error.to_string(), error.hint()));
    }
    if parser.eat("not", Role::Keyword) {
        return Ok(Condition::Not(Box::new(unary(parser, depth + 1)?)));
    }
    if parser.eat("(", Role::Plain) {
        let inner = alternatives(parser, depth + 1)?;
        parser.expect(")", Role::Plain, "Close the bracket.")?;
        return Ok(inner);
    }
    if parser.eat("exists", Role::Keyword) {
        let bracketed = parser.eat("(", Role::Plain);
        let expression = expression(parser)?;
        if bracketed {
            parser.expect(")", Role::Plain, "Write `exists x.name`.")?;
        }
        return Ok(Condition::Exists(expression));
    }
    if parser.at("false") && !Comparison::ALL.iter().any(|it| it.sign() == parser.peek(1)) {
        parser.take(Role::Keyword);
        return Ok(Condition::False);
    }
    comparison(parser)
}

fn comparison(parser: &mut Parser<'_>) -> Parsed<Condition> {
    let start = parser.mark();
    let left = side(parser, "a condition")?;
    if let Side::Term(Term::Expression(expression)) = &left
        && parser.eat("in", Role::Keyword)
    {
        let values = parser.constants()?;
        let span = parser.span_since(start);
        let values = values
            .into_iter()
            .map(|it| fitted(parser, expression, it, span));
        return Ok(Condition::In(
            expression.clone(),
            values.collect::<Parsed<_>>()?,
        ));
    }
    let Some(sign) = parser.comparison() else {
        let hint = match parser.peek(0) {
            "!=" | "≠" => "Write `<>` for \"differs from\".",
            "==" => "Write a single `=`.",
            _ if parser.at("is") => "Write `exists x.name` or `not exists x.name`.",
            _ if parser.at("not") => "Put `not` before the whole condition.",
            _ => HINT,
        };
        return Err(parser.expected("a comparison", hint));
    };
    let right = side(parser, "a value or an expression")?;
    let span = parser.span_since(start);
    let (left, sign, right) = match (left, right) {
        (Side::Term(Term::Expression(left)), Side::Term(right)) => (left, sign, right),
        (Side::Term(right), Side::Term(Term::Expression(left))) => (left, sign.mirrored(), right),
        (Side::Variable(left), Side::Variable(right)) => {
            let same = sign == Comparison::Equal;
            if !same && sign != Comparison::NotEqual {
                let hint = "Use `=` or `<>`, or compare properties.";
                return Err(parser.fault(span, "nodes and edges have no order", hint));
            }
            return Ok(Condition::Identity { left, right, same });
        }
        (Side::Term(_), Side::Term(_)) => {
            return Err(parser.fault(span, "this compares two constants", HINT));
        }
        _ => {
            let hint = "Put text in quotes, or name a property, such as `x.name`.";
            return Err(parser.fault(span, "this compares a variable with a value", hint));
        }
    };
    let right = match right {
        Term::Constant(value) => Term::Constant(fitted(parser, &left, value, span)?),
        expression => expression,
    };
    Ok(Condition::Compare(left, sign, right))
}

fn side(parser: &mut Parser<'_>, what: &str) -> Parsed<Side> {
    if parser.at_constant() {
        Ok(Side::Term(Term::Constant(parser.constant()?)))
    } else if parser.at_call() || parser.peek(1) == "." {
        Ok(Side::Term(Term::Expression(expression(parser)?)))
    } else if parser.at_variable() {
        parser.variable().map(Side::Variable)
    } else if matches!(parser.peek(0), "“" | "”" | "‘" | "’") {
        Err(parser.expected(what, "A string takes straight quotes: \" or '."))
    } else {
        Err(parser.expected(what, HINT))
    }
}
