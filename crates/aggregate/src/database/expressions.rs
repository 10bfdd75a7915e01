//! Expressions and conditions as Cypher that gives what memory gives, whatever the values' types.

use kushi_cypher::quote;
use kushi_pattern::cypher::{Compiler, compare};
use kushi_pattern::{Comparison, Literal};
use kushi_query::{Condition, DatePart, Expression, Side, Term};
use kushi_value::ValueRef;

use crate::bucket::{SLACK, Width};

/// Holds where `v` is a number.
pub(super) const IS_NUMBER: &str = "(v IS :: INTEGER NOT NULL OR v IS :: FLOAT NOT NULL)";
const IS_DATED: &str =
    "v IS :: DATE NOT NULL OR v IS :: LOCAL DATETIME NOT NULL OR v IS :: ZONED DATETIME NOT NULL";
const ISO_TEXT: &str = "(?s)[0-9]{4}(-(0[1-9]|1[0-2])(-[0-9]{2}([T ].*)?)?)?";

/// `expression`, of the node or edge in the Cypher variable `element`.
pub(super) fn expression(expression: &Expression, element: &str) -> String {
    let read = |key| format!("{element}.{}", quote::name(key));
    match expression {
        Expression::Property(property) => read(&property.key),
        Expression::Date(part, property) => date_part(*part, &read(&property.key)),
        Expression::Bucket(property, width) => bucket(Width::new(width), &read(&property.key)),
        Expression::Labels(_) => sorted(&format!("labels({element})")),
        Expression::Degree {
            side, edge_type, ..
        } => {
            let edge_type = edge_type
                .as_deref()
                .map(|it| format!(":{}", quote::name(it)));
            let edge = format!("-[{}]-", edge_type.unwrap_or_default());
            let leaving = format!("COUNT {{ ({element}){edge}>() }}");
            let entering = format!("COUNT {{ ({element})<{edge}() }}");
            match side {
                Side::Out => leaving,
                Side::In => entering,
                Side::Both => format!("({leaving} + {entering})"),
            }
        }
    }
}

/// True where `condition` holds, and false or null elsewhere.
pub(super) fn condition(condition: &Condition, compiler: &Compiler<'_>) -> String {
    let value = |it: &Expression| expression(it, &compiler.variable(it.variable()));
    let joined = |word, none: &str| {
        let parts = condition
            .parts()
            .iter()
            .map(|it| self::condition(it, compiler));
        let all = parts.reduce(|all, part| format!("{all} {word} {part}"));
        all.map_or(none.to_owned(), |all| format!("({all})"))
    };
    match condition {
        Condition::Compare(left, Comparison::Equal, Term::Expression(right)) if left == right => {
            format!("{} IS NOT NULL", value(left))
        }
        Condition::Compare(left, sign, Term::Expression(right)) => {
            compare(&value(left), *sign, &value(right))
        }
        Condition::Compare(left, sign, Term::Constant(right)) => {
            compare(&value(left), *sign, &right.view().cypher_literal())
        }
        Condition::In(it, values) => format!(
            "{} IN {}",
            value(it),
            ValueRef::List(values).cypher_literal()
        ),
        Condition::Exists(it) => format!("{} IS NOT NULL", value(it)),
        Condition::Identity { left, right, same } => {
            let (left, right, same) = (left.clone(), right.clone(), *same);
            compiler.literal(&Literal::Identity { left, right, same })
        }
        Condition::False => "false".to_owned(),
        Condition::Not(inner) => {
            format!("NOT coalesce({}, false)", self::condition(inner, compiler))
        }
        Condition::And(_) => joined("AND", "true"),
        Condition::Or(_) => joined("OR", "false"),
    }
}

/// `list` in Cypher's order.
pub(super) fn sorted(list: &str) -> String {
    format!("COLLECT {{ UNWIND {list} AS item RETURN item ORDER BY item }}")
}

/// `body`, in which `name` stands for `value`.
pub(super) fn with(name: &str, value: &str, body: &str) -> String {
    format!("[{name} IN [{value}] | {body}][0]")
}

fn bucket(
    Width {
        whole,
        width,
        units,
        scale,
    }: Width,
    value: &str,
) -> String {
    let exact = whole.map_or(String::new(), |whole| {
        // Below the least multiple of the width, the bound is no integer.
        let least = i64::MIN - i64::MIN % whole;
        format!(
            "WHEN v IS :: INTEGER NOT NULL AND v >= {least} \
             THEN v - v % {whole} - CASE WHEN v % {whole} < 0 THEN {whole} ELSE 0 END "
        )
    });
    let bound = format!("floor(v / {width:?} + {SLACK:?}) * {units:?} / {scale:?}");
    let tidy = with(
        "b",
        &bound,
        "CASE WHEN abs(b) < 9.0e18 AND b = floor(b) THEN toInteger(b) ELSE b END",
    );
    with(
        "v",
        value,
        &format!("CASE {exact}WHEN {IS_NUMBER} THEN {tidy} END"),
    )
}

/// Text is turned into a date by arithmetic, as `date()` fails on a day that the calendar lacks.
fn date_part(part: DatePart, value: &str) -> String {
    let (needed, result) = match part {
        DatePart::Year => (4, "d.year"),
        DatePart::Quarter => (
            7,
            "left(toString(d), size(toString(d)) - 6) + '-Q' + toString(d.quarter)",
        ),
        DatePart::Month => (7, "left(toString(d), size(toString(d)) - 3)"),
        DatePart::Day => (10, "toString(d)"),
    };
    let field = |from| format!("coalesce(toInteger(substring(v + '    ', {from}, 2)), 1)");
    let first = format!("date({{year: toInteger(left(v, 4)), month: {}}})", field(5));
    let day = with(
        "n",
        &field(8),
        &format!("[t IN [{first} + duration({{days: n - 1}})] WHERE t.day = n][0]"),
    );
    let date = format!(
        "CASE WHEN {IS_DATED} THEN date({{date: v}}) \
         WHEN v IS :: STRING NOT NULL THEN CASE WHEN size(v) >= {needed} AND v =~ '{ISO_TEXT}' THEN {day} END END"
    );
    with("d", &with("v", value, &date), result)
}
