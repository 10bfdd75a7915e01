//! Reading expressions and measures, and the constants that go with them.

use kushi_pattern::syntax::{Parsed, Parser, Reported, Role};
use kushi_text::lexical::excerpt;
use kushi_text::{Span, nearest};
use kushi_value::Value;

use crate::words::{EXPRESSIONS, FUNCTIONS};
use crate::{Argument, Centrality, DatePart, Expression, Function, Measure, Side, ValueSet};

const EXPRESSION_HINT: &str =
    "Write a property such as `x.name`, or a function such as `year(x.born)`.";
const MEASURE_HINT: &str = "A measure is written `count`, `sum(x.amount)` or `max(pagerank)`.";

pub(super) fn expression(parser: &mut Parser<'_>) -> Parsed<Expression> {
    if !parser.at_call() {
        if !parser.at_variable() {
            return Err(parser.expected("an expression", EXPRESSION_HINT));
        }
        return parser.property().map(Expression::Property);
    }
    let word = parser.peek(0).to_ascii_lowercase();
    if !EXPRESSIONS.contains(&word.as_str()) {
        return Err(unknown(parser, "function", EXPRESSIONS));
    }
    parser.take(Role::Function);
    parser.take(Role::Plain);
    let expression = if let Some(part) = DatePart::ALL.into_iter().find(|it| it.word() == word) {
        Expression::Date(part, parser.property()?)
    } else if let Some(side) = Side::ALL.into_iter().find(|it| it.word() == word) {
        degree(parser, side)?
    } else if word == "bucket" {
        let property = parser.property()?;
        parser.expect(
            ",",
            Role::Plain,
            "Give the width, as in `bucket(x.age, 10)`.",
        )?;
        Expression::Bucket(property, parser.constant()?)
    } else {
        Expression::Labels(parser.variable()?)
    };
    parser.expect(")", Role::Plain, "Close the bracket.")?;
    Ok(expression)
}

pub(super) fn measure(parser: &mut Parser<'_>) -> Parsed<Measure> {
    let Some(function) = Function::ALL.into_iter().find(|it| parser.at(it.word())) else {
        return Err(match parser.at_call() {
            true => unknown(parser, "measure", FUNCTIONS),
            false => parser.expected("a measure", MEASURE_HINT),
        });
    };
    parser.take(Role::Function);
    let mut argument = Argument::Facts;
    if function != Function::Count || parser.at("(") {
        parser.expect("(", Role::Plain, MEASURE_HINT)?;
        if !(function == Function::Count && parser.eat("*", Role::Plain)) {
            argument = self::argument(parser, function)?;
        }
        parser.expect(")", Role::Plain, MEASURE_HINT)?;
    }
    Ok(Measure { function, argument })
}

/// Reads a group's values in `dimension`, and puts them in the order of a key.
pub(super) fn value_set(
    parser: &mut Parser<'_>,
    dimension: &Expression,
    hint: &str,
) -> Parsed<ValueSet> {
    parser.expect("[", Role::Plain, hint)?;
    let (mut keys, mut has_null) = (Vec::new(), false);
    loop {
        if parser.eat("null", Role::Constant) {
            has_null = true;
        } else {
            let (span, value) = (parser.span(), parser.constant()?);
            keys.push(fitted(parser, dimension, value, span)?.view().key());
        }
        if !parser.eat(",", Role::Plain) {
            break;
        }
    }
    parser.expect("]", Role::Plain, hint)?;
    keys.sort();
    keys.dedup();
    let values = keys.iter().map(|key| Some(key.value().clone()));
    Ok(values.chain(has_null.then_some(None)).collect())
}

/// `value` in the form that `expression` gives. A value that it never gives is a fault.
pub(super) fn fitted(
    parser: &mut Parser<'_>,
    expression: &Expression,
    value: Value,
    span: Span,
) -> Parsed<Value> {
    use Expression::{Bucket, Date, Degree, Labels, Property};
    let gives = match (expression, value) {
        (Property(_), value) => return Ok(value),
        (Labels(_), Value::List(mut items))
            if items.iter().all(|it| it.view().as_str().is_some()) =>
        {
            items.sort_by(|a, b| a.view().sort_order(b.view()));
            return Ok(Value::List(items));
        }
        (Labels(_), _) => "a list of labels, such as `[\"Person\"]`",
        (Date(DatePart::Year, _) | Bucket(..) | Degree { .. }, value) => {
            match value.view().as_f64() {
                Some(_) => return Ok(value),
                None => "a number",
            }
        }
        (Date(DatePart::Day, _), Value::Date(day)) => return Ok(day.to_string().into()),
        (Date(..), text @ Value::String(_)) => return Ok(text),
        (Date(DatePart::Quarter, _), _) => "text such as `\"2010-Q3\"`",
        (Date(DatePart::Month, _), _) => "text such as `\"2010-08\"`",
        (Date(DatePart::Day, _), _) => "text such as `\"2010-08-02\"`",
    };
    let message = format!(
        "`{}` never has such a value",
        excerpt(&expression.to_string())
    );
    Err(parser.fault(span, message, format!("It gives {gives}.")))
}

fn degree(parser: &mut Parser<'_>, side: Side) -> Parsed<Expression> {
    let variable = parser.variable()?;
    let mut edge_type = None;
    if parser.eat(",", Role::Plain) && !parser.eat("_", Role::Keyword) {
        edge_type = Some(parser.name(Role::EdgeType, "an edge type")?);
    }
    Ok(Expression::Degree {
        side,
        variable,
        edge_type,
    })
}

fn argument(parser: &mut Parser<'_>, function: Function) -> Parsed<Argument> {
    if parser.at(Centrality::SampledBetweenness(1).word()) && parser.at_call() {
        let hint = "Give the number of facts to start from, as in `sampled_betweenness(500)`.";
        parser.take(Role::Function);
        parser.expect("(", Role::Plain, hint)?;
        let Ok(sources) = parser.peek(0).parse() else {
            return Err(parser.expected("a whole number", hint));
        };
        parser.take(Role::Constant);
        parser.expect(")", Role::Plain, hint)?;
        return Ok(Argument::Centrality(Centrality::SampledBetweenness(
            sources,
        )));
    }
    let centralities = Centrality::EXACT.map(Centrality::word);
    let is_bare = !matches!(parser.peek(1), "." | "(");
    match Centrality::named(parser.peek(0)) {
        Some(centrality) if is_bare => {
            parser.take(Role::Function);
            Ok(Argument::Centrality(centrality))
        }
        _ if parser.at("distinct") && is_bare && parser.peek(1) != ")" => {
            Err(parser.expected("an expression", "Write `count_distinct(x.name)`."))
        }
        _ if is_bare
            && function != Function::Count
            && function != Function::CountDistinct
            && nearest(parser.peek(0), centralities).is_some() =>
        {
            Err(unknown(parser, "centrality", centralities))
        }
        _ if is_bare && parser.at_variable() => parser.variable().map(Argument::Variable),
        _ => expression(parser).map(Argument::Expression),
    }
}

fn unknown<const N: usize>(parser: &mut Parser<'_>, what: &str, known: [&str; N]) -> Reported {
    let hint = match nearest(parser.peek(0), known) {
        Some(near) => format!("Did you mean `{near}`?"),
        None => format!("There are `{}`.", known.join("`, `")),
    };
    let message = format!("there is no {what} `{}`", excerpt(parser.peek(0)));
    parser.fault(parser.span(), message, hint)
}
