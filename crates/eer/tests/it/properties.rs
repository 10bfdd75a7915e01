//! Laws that hold of every text.

use std::collections::HashSet;

use kushi_eer::{Document, Strictness, analyze, from_json, lower, print, quote_name, to_json};
use kushi_text::{Analysis, Span, TokenClass, apply_edits};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::{files, read, valid};

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "ent ", "rel ", "aent ", "spe ", "union ", "ent A {", "key", "w ", "A", "B", "a", "é", "e\u{301}", "名", "0", "1", "n",
    "{", "}", "[", "]", "(", ")", "<", ">", ",", ":", "|", "?", "*", "->", "-", ";", "(0,n)", "(t,d)", "int",
    " ", "   ", "\n", "\n", "\n\n", "\r\n", "\r", "\t", "\u{A0}", "\u{200B}", "\0",
    "`", "`a b`", "//", "// c\n", "/// d\n", "/*", "*/", "/* c */", "/*\n*/", "/", "@",
];

/// Fragments of the language in any order.
fn soup() -> impl Strategy<Value = String> {
    vec(select(FRAGMENTS), 0..30).prop_map(|fragments| fragments.concat())
}

/// Lines that parse, over so few names that they clash in every way.
fn clashing() -> impl Strategy<Value = String> {
    let entity = || select(&["A", "B", "C", "D", "A_a"][..]);
    let name = || select(&["a", "b", "A", "has_a_a"][..]);
    let tail = select(
        &[
            "",
            " *",
            "?: int",
            " <1,2>",
            " [ a; b? [ a * ] ]",
            " [\n/// d\na\n]",
        ][..],
    );
    let attribute = prop_oneof![
        4 => (name(), tail).prop_map(|(name, tail)| [name, tail].concat()),
        1 => (name(), name()).prop_map(|(one, other)| format!("key ({one}, {other})")),
    ];
    let attributes = || vec(attribute.clone(), 0..3).prop_map(|lines| lines.join("\n"));
    let marker = select(&["", "", "", "w ", "-> "][..]);
    let rest = select(&[" (1,1)", " (0,n)", " (0,0)", " (0,1) a", " (1,n) b"][..]);
    let participants = vec(
        (marker, entity(), rest).prop_map(|(a, b, c)| [a, b, c, ";"].concat()),
        2..4,
    );
    let header = prop_oneof![
        name().prop_map(|it| format!("rel {it}")),
        entity().prop_map(|it| format!("aent {it}"))
    ];
    let block = prop_oneof![
        3 => (header, participants, attributes()).prop_map(|(a, b, c)| format!("{a} {{ {} {c} }}", b.concat())),
        1 => (entity(), entity(), entity()).prop_map(|(a, b, c)| format!("/// d\nspe {{ {a} (t,d); {b}; {c} }}")),
        1 => (entity(), entity(), attributes()).prop_map(|(a, b, c)| format!("union {a} {{ {b}; {c} }}")),
    ];
    let entities = (attributes(), attributes())
        .prop_map(|(a, b)| format!("ent A {{ {a} }} ent B {{ {b} }} ent C {{}}\n"));
    (entities, vec(block, 0..6)).prop_map(|(entities, blocks)| entities + &blocks.join("\n"))
}

/// A good model with a few slips of the hand.
fn slipped() -> impl Strategy<Value = String> {
    let mut models: Vec<_> = files("examples/models").into_iter().map(read).collect();
    models.sort();
    let slips = vec((any::<Index>(), 0..4_usize, select(FRAGMENTS)), 0..4);
    (prop_oneof![select(models), clashing()], slips).prop_map(|(model, slips)| {
        let mut characters: Vec<_> = model.chars().collect();
        for (place, deleted, typed) in slips {
            let start = place.index(characters.len());
            characters.splice(start..characters.len().min(start + deleted), typed.chars());
        }
        characters.into_iter().collect()
    })
}

fn any_text() -> impl Strategy<Value = String> {
    prop_oneof![soup(), clashing(), slipped()]
}

fn comments(document: &Document) -> Vec<String> {
    let highlights = document.highlights(Span::new(0, usize::MAX)).into_iter();
    let comments = highlights.filter(|it| it.class == TokenClass::Comment);
    let trimmed = |span: Span| {
        document.text()[span.range()]
            .trim_end_matches(kushi_text::lexical::is_space)
            .to_owned()
    };
    comments.map(|it| trimmed(it.span)).collect()
}

/// The rules in an order that does not depend on the order of the text.
fn demands(document: &Document) -> Vec<String> {
    let rules = lower(document.model(), Strictness::Open).rules.into_iter();
    let unordered = rules
        .filter(|rule| !rule.name.ends_with("endpoints") && !rule.name.contains("partial key"));
    let mut demands: Vec<_> = unordered.map(|rule| format!("{:?}", rule.demand)).collect();
    demands.sort();
    demands
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn no_offset_in_any_text_panics(text in prop_oneof![3 => soup(), 1 => ".{0,40}"], longer in slipped(), place: Index) {
        let every_offset = (0..text.len() + 2).chain([usize::MAX]).collect();
        for (text, offsets) in [(&text, every_offset), (&longer, vec![place.index(longer.len())])] {
            let document = analyze(text);
            let mut spans: Vec<_> = document.diagnostics().iter().map(|it| it.span).collect();
            for offset in offsets {
                document.indent_level(offset);
                document.name_at(offset);
                spans.extend(document.highlights(Span::new(offset, place.index(99))).iter().map(|it| it.span));
                spans.push(document.completions(offset).replace);
                spans.extend(document.hover(offset).map(|hover| hover.span));
                spans.extend(document.definition(offset));
                match document.rename(offset, "z") {
                    Ok(edits) => drop(apply_edits(text, &edits)),
                    Err(refusal) => spans.push(refusal.span),
                }
            }
            prop_assert!(spans.iter().all(|span| text.get(span.range()).is_some()));
            let highlights = document.highlights(Span::new(0, text.len()));
            prop_assert!(highlights.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start));
        }
    }

    #[test]
    fn formatting_is_idempotent_and_keeps_meaning_and_comments(text in any_text()) {
        let before = analyze(&text);
        let after = analyze(&before.formatted());
        prop_assert_eq!(after.formatted(), after.text());
        prop_assert_eq!(print(after.model()), print(before.model()));
        prop_assert_eq!(comments(&after), comments(&before));
        prop_assert_eq!(after.diagnostics().len(), before.diagnostics().len());
    }

    #[test]
    fn what_is_kept_of_any_text_is_valid_and_survives_print_and_json(text in any_text()) {
        let document = analyze(&text);
        let printed = print(document.model());
        let reread = valid(&printed);
        prop_assert_eq!(&print(reread.model()), &printed);
        prop_assert_eq!(&reread.formatted(), &printed);
        prop_assert_eq!(demands(&reread), demands(&document));
        let json = to_json(document.model());
        let imported = valid(&from_json(&json).unwrap());
        prop_assert_eq!(demands(&imported), demands(&document));
        prop_assert_eq!(print(imported.model()).matches("///").count(), printed.matches("///").count());
    }

    #[test]
    fn rules_have_distinct_names_and_keep_to_their_subjects(text in clashing()) {
        let rules = lower(analyze(&text).model(), Strictness::Strict).rules;
        let (mut names, mut subjects) = (HashSet::new(), HashSet::new());
        prop_assert!(rules.iter().all(|rule| names.insert(&rule.name)));
        prop_assert!(rules.chunk_by(|a, b| a.subject == b.subject).all(|run| subjects.insert(&run[0].subject)));
    }

    #[test]
    fn any_name_reads_back_in_any_position(name in vec(select(FRAGMENTS), 1..4).prop_map(|it| it.concat())) {
        prop_assume!(!name.contains('\0'));
        let q = quote_name(&name);
        let text = format!("ent {q} {{\n{q}*\n}}\nent X {{}} union U {{\n{q}\n}}\nrel {q} {{\n{q} (0,n) {q}\nX (0,n)\n{q}\nkey ({q})\n}}");
        let (document, name) = (valid(&text), kushi_text::lexical::nfc(&name));
        let model = document.model();
        let relationship = &model.relationships[0];
        let participant = &relationship.participants[0];
        let (entity, block) = (&model.entities[0].block, &relationship.block);
        for read in [&entity.name, &entity.attributes[0].name, &model.unions[0].members[0], &block.name, &participant.entity, participant.role.as_ref().unwrap(), &block.keys[0][0]] {
            prop_assert_eq!(&read.text, &name);
        }
    }

    #[test]
    fn no_json_panics(text in clashing(), place: Index, typed in select(&["", "\"", "é", "1", "[", "}", "null,"][..])) {
        let mut json = to_json(analyze(&text).model());
        let start = place.index(json.len());
        json.replace_range(start..=start, typed);
        if let Err(fault) = from_json(&json) {
            prop_assert!(json.get(fault.span.range()).is_some());
        }
    }
}
