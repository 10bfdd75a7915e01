//! Printing, formatting and the editor's other services.

use kushi_text::{Analysis, Span, apply_edits};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{EXAMPLE, analyze, query};

#[test]
fn a_query_prints_and_formats_as_it_was_written() {
    let document = analyze(EXAMPLE);
    assert_eq!(document.diagnostics(), []);
    assert_eq!(document.query().unwrap().to_string(), EXAMPLE);
    assert_eq!(document.formatted(), EXAMPLE);
}

#[test]
fn formatting_gives_a_clause_a_line() {
    let text = "AGGREGATE q{facts a MATCH(a)-[r]->(b)by a.x,year( b.d )link a->b via(a)--(b)measure count}";
    let expected = "aggregate q {\n  facts a\n  match (a)-[r]->(b)\n  by a.x, year(b.d)\n  link a -> b via (a)--(b)\n  measure count\n}\n";
    assert_eq!(analyze(text).formatted(), expected);
}

#[test]
fn names_that_are_spelled_like_words_stay_names() {
    let read = query(
        "facts `degree` match (`degree`)-[]->(drill), (`by`) by drill.by, `by`.count measure count(`degree`)",
    );
    assert_eq!(analyze(&read.to_string()).query(), Some(&read));
}

#[test]
fn constants_take_the_form_of_their_expression() {
    let start = "facts a match (a) where";
    assert_eq!(
        query(&format!(
            "{start} labels(a) = ['B', 'A'] and date('2010-08-02') < day(a.d)"
        )),
        query(&format!(
            "{start} labels(a) = ['A', 'B'] and day(a.d) > '2010-08-02'"
        )),
    );
}

#[test]
fn completion_offers_what_fits() {
    for (typed, offered, withheld) in [
        ("", "by", "avg"),
        ("by ", "year", "avg"),
        ("by ", "p", "measure"),
        ("where p.x = 1 ", "or", "not"),
        ("measure ", "avg", "year"),
        ("link a -> b ", "via", "by"),
        ("link a -> b via (a)-[w]->(b) measure sum(", "w", "avg"),
        (
            "link a -> b via (a)-[w]->(b) measure sum(",
            "pagerank",
            "where",
        ),
    ] {
        let start = format!("aggregate q {{ facts a match (a)-[]->(p) {typed}");
        let items = analyze(&format!("{start}\n}}"))
            .completions(start.len())
            .items;
        let has = |label| items.iter().any(|it| it.label == label);
        assert!(has(offered) && !has(withheld), "{typed}: {items:?}");
    }
}

#[test]
fn hover_explains_and_rename_reaches_every_clause() {
    let document = analyze(EXAMPLE);
    let hover = document.hover(EXAMPLE.find("bucket").unwrap()).unwrap();
    assert!(hover.title.starts_with("bucket: the lower bound"));
    let edits = document
        .rename(EXAMPLE.find("a.salary").unwrap(), "person")
        .unwrap();
    let renamed = analyze(&apply_edits(EXAMPLE, &edits));
    assert_eq!(renamed.query().unwrap().facts, "person");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_text_panics_and_nothing_is_lost(
        edits in prop::collection::vec(
            (0..EXAMPLE.len(), 0..12_usize, "[(){}\\[\\],.:`'\"<>=*/ \né-]{0,2}|( (by|not|drill|link|measure|aggregate|null|1e999) )"),
            1..4,
        ),
    ) {
        let mut text = EXAMPLE.to_owned();
        for (start, length, inserted) in edits {
            let [start, end] = [start, start + length].map(|it| kushi_text::clamp_offset(&text, it));
            text.replace_range(start..end, &inserted);
        }
        let document = analyze(&text);
        for offset in (0..text.len() + 9).step_by(7) {
            let _ = (document.completions(offset), document.hover(offset), document.definition(offset));
            let _ = (document.indent_level(offset), document.rename(offset, "x"));
        }
        document.highlights(Span::new(0, text.len()));
        prop_assert!(document.diagnostics().iter().all(|it| text.get(it.span.range()).is_some()));
        let formatted = analyze(&document.formatted());
        prop_assert_eq!(formatted.query(), document.query());
        if let Some(query) = document.query() {
            prop_assert_eq!(query.validate(), Ok(()));
            let printed = analyze(&query.to_string());
            prop_assert_eq!(printed.query(), Some(query));
        }
    }
}
