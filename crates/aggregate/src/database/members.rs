//! The Cypher that finds each fact's groups, with which every statement starts.
//!
//! A key is a list of parts, and a part a sorted list of wrapped values. Null and NaN equal nothing
//! in Cypher, so a missing value is wrapped as `[]`, NaN as [`NAN`], and any other as `[value]`.

use kushi_pattern::cypher::Compiler;
use kushi_query::{Drill, Expression, Query};
use kushi_value::Value;

use super::expressions::{condition, expression, sorted, with};

const NAN: &str = "[0, 0]";

/// Clauses that leave a row for each `fact` and each `key` that it has. Each of `gathered` is an
/// aggregate over the matches that give the fact that key, with the name that it gets.
pub(super) fn members(
    query: &Query,
    compiler: &Compiler<'_>,
    gathered: &[(String, String)],
) -> Vec<String> {
    let mut clauses = compiler.clauses(&[]);
    if let Some(selection) = &query.selection {
        clauses.push(format!("WITH * WHERE {}", condition(selection, compiler)));
    }
    let fact = compiler.variable(&query.facts);
    let expressions = query.key_expressions();
    let parts = Vec::from_iter((0..expressions.len()).map(|index| format!("part{index}")));
    let values =
        (expressions.iter()).map(|it| wrapped(&expression(it, &compiler.variable(it.variable()))));
    let values = Vec::from_iter(
        values
            .zip(&parts)
            .map(|(value, part)| format!("{value} AS {part}")),
    );
    clauses.push(listed(
        "WITH",
        [&[format!("*, {fact} AS fact")], &values[..]],
    ));

    let aggregates = Vec::from_iter(
        gathered
            .iter()
            .map(|(aggregate, name)| format!("{aggregate} AS {name}")),
    );
    let names = Vec::from_iter(gathered.iter().map(|(_, name)| name.clone()));
    if query.each {
        let sets = Vec::from_iter(parts.iter().map(|part| format!("[{part}]")));
        clauses.push(format!(
            "WITH *, {} AS key",
            key(query, &expressions, &sets)
        ));
        clauses.push(listed(
            "WITH DISTINCT",
            [&["fact, key".to_owned()], &aggregates[..]],
        ));
    } else {
        let each_part = |item: fn(&str) -> String| {
            Vec::from_iter(parts.iter().map(|part| format!("{} AS {part}", item(part))))
        };
        let fact = ["fact".to_owned()];
        clauses.push(listed(
            "WITH DISTINCT",
            [
                &fact[..],
                &each_part(|it| format!("collect(DISTINCT {it})")),
                &aggregates,
            ],
        ));
        clauses.push(listed("WITH", [&fact[..], &each_part(sorted), &names]));
        clauses.push(listed(
            "WITH",
            [
                &[format!("fact, {} AS key", key(query, &expressions, &parts))],
                &names[..],
            ],
        ));
    }
    clauses
}

/// A clause of `word` and all the items.
pub(super) fn listed<const N: usize>(word: &str, items: [&[String]; N]) -> String {
    format!("{word} {}", items.concat().join(", "))
}

fn wrapped(value: &str) -> String {
    with(
        "w",
        value,
        &format!(
            "CASE WHEN w IS NULL THEN [] WHEN w IS :: FLOAT AND isNaN(toFloatOrNull(w)) THEN {NAN} ELSE [w] END"
        ),
    )
}

/// The key, from the Cypher for each expression's set. The deepest drill that fits decides.
fn key(query: &Query, expressions: &[&Expression], sets: &[String]) -> String {
    let set = |expression: &Expression| {
        let index = expressions.iter().position(|&it| it == expression);
        sets[index.expect("a valid drill uses the key's expressions")].as_str()
    };
    let plain = format!("[{}]", sets[..query.dimensions.len()].join(", "));
    if query.drills.is_empty() {
        return plain;
    }
    let case = |Drill { key, into }: &Drill| {
        let tests = key.iter().map(|(expression, values)| {
            let values = Vec::from_iter(values.iter().map(constant)).join(", ");
            let set = set(expression);
            format!(
                "all(x IN {set} WHERE x IN [{values}]) AND all(x IN [{values}] WHERE x IN {set})"
            )
        });
        let parts = key
            .iter()
            .map(|(expression, _)| expression)
            .chain([into])
            .map(set);
        format!(
            "WHEN {} THEN [{}] ",
            Vec::from_iter(tests).join(" AND "),
            Vec::from_iter(parts).join(", ")
        )
    };
    format!(
        "CASE {}ELSE {plain} END",
        String::from_iter(query.drills.iter().rev().map(case))
    )
}

fn constant(value: &Option<Value>) -> String {
    match value {
        None => "[]".to_owned(),
        Some(Value::Float(float)) if float.is_nan() => NAN.to_owned(),
        Some(value) => format!("[{}]", value.view().cypher_literal()),
    }
}
