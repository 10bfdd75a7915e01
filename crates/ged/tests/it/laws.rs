//! What holds for every text.

use kushi_ged::Dependency;
use kushi_pattern::Vocabulary;
use kushi_schema::Rule;
use kushi_text::{Analysis, Span};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::{TOWN, read};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "rule", "MATCH", "when", "then", "and", "in", "exists", "false", "date", "x", "y", "_", "é", "😀",
    "{", "}", "(", ")", "[", "]", "-", "->", "<-", "<", ">", "<>", "=", "!", ":", ";", ",", ".", "*",
    "1", "1.5", "1e", "'a'", "'", "\"", "\\", "`", "`a b`", "/", "//", "/// d\n", "/*", "*/", "/* c */",
    "// c\n", " ", " ", " ", "\n", "\n\n", "\r\n", "\r", "\t", "\u{2028}", "\u{feff}", "\0",
    " and x.a = 1", ", (w)", "-[r]->(q)", "rule n { match (x) then false }",
];

/// Pieces of the language in any order, or the town with a few of them put in or over it.
fn texts() -> impl Strategy<Value = String> {
    let soup = prop::collection::vec(select(PIECES), 0..30).prop_map(|it| it.concat());
    let edits = prop::collection::vec((any::<Index>(), 0..3_usize, select(PIECES)), 1..8);
    let edited = edits.prop_map(|edits| {
        let mut characters: Vec<char> = TOWN.chars().collect();
        for (place, length, piece) in edits {
            let start = place.index(characters.len() - length);
            characters.splice(start..start + length, piece.chars());
        }
        String::from_iter(characters)
    });
    prop_oneof![soup, edited]
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::with_cases(std::env::var("KUSHI_CASES").map_or(2000, |it| it.parse().unwrap()))
    })]

    #[test]
    fn no_text_or_offset_panics(text in texts(), places in any::<[Index; 8]>()) {
        let labels = [("person".to_owned(), ["name".to_owned()].into())].into();
        let document = kushi_ged::analyze(&text, &Vocabulary { labels, ..Vocabulary::default() });
        let is_in_text = |span: Span| text.get(span.range()).is_some();
        prop_assert!(document.diagnostics().iter().all(|it| is_in_text(it.span)));
        let highlights = document.highlights(Span::new(0, text.len()));
        prop_assert!(highlights.windows(2).all(|it| it[0].span.end <= it[1].span.start));
        for offset in places.map(|place| place.index(text.len() + 3)) {
            document.completions(offset);
            document.indent_level(offset);
            prop_assert!(document.hover(offset).is_none_or(|it| is_in_text(it.span)));
            prop_assert!(document.definition(offset).is_none_or(is_in_text));
            let edits = document.rename(offset, "new name").unwrap_or_default();
            prop_assert!(edits.iter().all(|it| is_in_text(it.span)));
        }
    }

    #[test]
    fn formatting_is_idempotent_and_changes_no_rule(text in texts()) {
        let before = read(&text);
        let formatted = before.formatted();
        let after = read(&formatted);
        prop_assert_eq!(&after.formatted(), &formatted);
        let squeezed = |text: &str| text.to_ascii_lowercase().replace(|it: char| it.is_whitespace() || it == '\u{feff}', "");
        prop_assert_eq!(squeezed(&formatted), squeezed(&text));
        let summaries = |it: &kushi_ged::Document| Vec::from_iter(it.rules().map(Dependency::summary));
        prop_assert_eq!(summaries(&after), summaries(&before));
    }

    #[test]
    fn a_rule_without_errors_compiles_and_prints_as_itself(text in texts()) {
        for rule in read(&text).rules() {
            prop_assert_eq!(rule.validate(), Ok(()));
            prop_assert_eq!(&Rule::from(rule).name, &rule.name);
            let printed = read(&rule.to_string());
            prop_assert_eq!(printed.rules().next().map(Dependency::summary), Some(rule.summary()));
        }
    }
}
