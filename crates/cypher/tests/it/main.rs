//! Quoting, splitting and colouring.

use kushi_cypher::{quote, statements, strings, tokens};
use kushi_text::TokenClass::{
    Attribute, Comment, Entity, Keyword, Number, Relationship, String, Type, Variable,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const AWKWARD: &str = "([a1 ;'\"`\\\\/*$.:\n\r\u{0}\u{85}\u{a0}é名]|u0060|\"\n){0,24}";

#[test]
fn a_semicolon_ends_a_statement_only_outside_quotes_and_comments() {
    let script = "// a; b\nRETURN 'x;\\';', \"y;\" AS `z;``;` /* ; */ ;;\n RETURN // c;\n 2 // d";
    assert_eq!(
        statements(script),
        ["RETURN 'x;\\';', \"y;\" AS `z;``;`", "RETURN // c;\n 2"]
    );
    assert_eq!(statements(" /* only; this"), [""; 0]);
}

#[test]
fn a_name_is_bare_only_if_it_is_plain() {
    for (name, written) in [
        ("Book_2", "Book_2"),
        ("null", "`null`"),
        ("2nd", "`2nd`"),
        ("a`b", "`a``b`"),
        ("a\nb", "`a\\u000Ab`"),
        ("\\u0060", "`\\u005Cu0060`"),
    ] {
        assert_eq!(quote::name_if_needed(name), written);
    }
}

#[test]
fn tokens_are_coloured_by_their_place_also_in_a_string_of_cypher() {
    let text = "MATCH (n:Order)-[:in]->() SET n.end = size($x) + 1.5, \"\nWHEN 'a'\" // note";
    let found = Vec::from_iter(
        tokens(text)
            .into_iter()
            .map(|it| (&text[it.span.start..it.span.end], it.class)),
    );
    let expected = [
        ("MATCH", Keyword),
        ("Order", Entity),
        ("in", Relationship),
        ("SET", Keyword),
        ("end", Attribute),
        ("size", Type),
        ("$x", Variable),
        ("1.5", Number),
        ("WHEN", Keyword),
        ("'a'", String),
        ("// note", Comment),
    ];
    assert_eq!(found, expected);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn quoted_text_stays_one_token_and_reads_back(text in AWKWARD) {
        let statement = format!("RETURN {} {}\n{} AS {}", quote::string(&text), quote::comment(&text), quote::code(&text), quote::name(&text));
        let script = format!("{statement};{statement}");
        prop_assert_eq!(statements(&script), [&statement, &statement]);
        prop_assert_eq!(Vec::from_iter(strings(&statement)), [text.as_str(), text.as_str()]);
        prop_assert!(!quote::comment(&text).contains("\\u"));
    }

    #[test]
    fn the_tokens_of_any_text_are_in_order_and_whole(text in AWKWARD) {
        let mut end = 0;
        for span in tokens(&text).into_iter().map(|it| it.span) {
            prop_assert!(end <= span.start && text.get(span.start..span.end).is_some_and(|it| !it.is_empty()));
            end = span.end;
        }
    }
}
