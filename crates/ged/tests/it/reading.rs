use kushi_schema::{Demand, Rule};
use kushi_text::Analysis;

use crate::{TOWN, read};

/// The one error of a rule with these clauses: the text that it points at, and its message.
#[track_caller]
fn error(clauses: &str) -> (String, String) {
    let text = format!("rule r {{ {clauses} }}\nrule next {{ match (x) then false }}");
    let document = read(&text);
    let names: Vec<_> = document.rules().map(|rule| rule.name.as_str()).collect();
    assert_eq!(names, ["next"], "{clauses}");
    let [error] = document.diagnostics() else {
        panic!("{clauses}: {:?}", document.diagnostics());
    };
    (text[error.span.range()].to_owned(), error.message.clone())
}

#[test]
fn the_town_is_formatted_and_has_no_fault() {
    let document = read(TOWN);
    assert_eq!(document.diagnostics(), []);
    assert_eq!(document.rules().count(), 5);
    assert_eq!(document.formatted(), TOWN);
}

#[test]
fn each_spelling_prints_in_the_standard_one() {
    for (written, printed) in [
        (
            "MATCH (x:_)-[:_]->() THEN FALSE",
            "match (x)-[]->() then false",
        ),
        (
            "match (x)-->(y)--(z) then x<>y",
            "match (x)-[]->(y)-[]-(z) then x <> y",
        ),
        (
            "match (x:A), (x:B) then 3 < x.a",
            "match (x:A:B) then x.a > 3",
        ),
        (
            "match (x) then x.a in ['a', -1, 2e0]",
            "match (x) then x.a in [\"a\", -1, 2.0]",
        ),
        (
            "match (`when`:`a b`) then exists `when`.in",
            "match (`when`:`a b`) then exists `when`.in",
        ),
        (
            "match (x) then x.a = -9223372036854775808",
            "match (x) then x.a = -9223372036854775808",
        ),
    ] {
        let document = read(&format!("rule r {{ {written} }}"));
        assert_eq!(document.diagnostics(), [], "{written}");
        assert_eq!(document.rules().next().unwrap().summary(), printed);
    }
}

#[test]
fn a_fault_is_named_once_at_its_place_and_spares_the_next_rule() {
    for (clauses, place, cause) in [
        ("match (x) then y.a = 1", "y", "no variable `y`"),
        ("match (x)", "r", "no conclusion"),
        ("then false", "r", "no pattern"),
        (
            "match (x) where x.a = 1 then false",
            "where",
            "`when` or `then`",
        ),
        ("match (x) then x.a = 1 or x.a = 2", "or", "`and` or `}`"),
        ("match (x) then x.a = null", "null", "null"),
        (
            "match (x) then x.a = 9223372036854775808",
            "9223372036854775808",
            "9223372036854775808",
        ),
        (
            "match (x) then x.a = date('2023-02-29')",
            "'2023-02-29'",
            "2023-02-29",
        ),
        ("match (x) then x.a = '\\q'", "'\\q'", "unknown escape"),
        ("match (x)-[r]->(y) then x = r", "x = r", "never the same"),
        ("match (x)-[x]->(y) then false", "x", "`x`"),
        ("match (x) then false then false", "then", "second `then`"),
    ] {
        let (found, message) = error(clauses);
        assert_eq!(found, place, "{clauses}: {message}");
        assert!(message.contains(cause), "{clauses}: {message}");
    }
}

#[test]
fn limits_are_named() {
    let nodes = |count| format!("match {} then false", vec!["()"; count].join(", "));
    assert!(!read(&format!("rule r {{ {} }}", nodes(16))).has_errors());
    assert!(error(&nodes(17)).1.contains("limit of 16"));
    let edges = format!("match (x){} then false", "-->(x)".repeat(65));
    assert!(error(&edges).1.contains("limit of 64"));
    assert!(read(&" ".repeat(kushi_text::MAX_TEXT_BYTES + 1)).has_errors());
}

#[test]
fn printing_keeps_documentation_and_comments() {
    let text = "/// Why.\nrule r { match (x) // here\n then /* and here */ false }";
    let document = read(text);
    let declaration = &document.declarations()[0];
    assert_eq!(&text[declaration.span.range()], text);
    let printed = "/// Why.\nrule r {\n  // here\n  /* and here */\n  match (x)\n  then false\n}";
    assert_eq!(declaration.rule.to_string(), printed);
    assert_eq!(Rule::from(&declaration.rule).meaning, "Why.");
}

#[test]
fn a_compiled_rule_says_where_a_trigger_falls_short() {
    let compiled = |clauses: &str| {
        let document = read(&format!("rule r {{ {clauses} }}"));
        match Rule::from(document.rules().next().unwrap()).demand {
            Demand::Dependency(compiled) => compiled,
            other => panic!("{other:?}"),
        }
    };
    assert!(compiled("match (x:A) then exists x.a").caveats.is_empty());
    let key = compiled("match (x:A), (y:A) when x.a = y.a then x = y");
    assert_eq!(key.indexes, [("A".to_owned(), "a".to_owned())]);
    assert!(matches!(&key.caveats[..], [only] if only.contains("Concurrent")));
    let unlabelled = compiled("match (x:A), (y) when x.a = y.a then x = y");
    assert_eq!(unlabelled.labels, None);
    assert!(unlabelled.caveats[1].contains("scan"));
}
