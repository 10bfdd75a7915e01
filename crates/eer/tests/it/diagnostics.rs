//! Each file in `tests/diagnostics` is a model followed by what must be said of it and kept of it.
//! `KUSHI_BLESS=1` writes that part anew.

use kushi_eer::{analyze, print};
use kushi_text::{Analysis, LineIndex};

use crate::{files, read, valid};

const RULE: &str = "\n// ----\n";

#[test]
fn every_case_gets_its_diagnostics_and_keeps_its_valid_part() {
    for path in files("crates/eer/tests/diagnostics") {
        let case = read(&path);
        let text = case.split(RULE).next().unwrap();
        let actual = [text, RULE, &report(text)].concat();
        if std::env::var_os("KUSHI_BLESS").is_some() {
            std::fs::write(&path, actual).unwrap();
        } else {
            assert!(actual == case, "{} is now:\n{actual}", path.display());
        }
    }
}

fn report(text: &str) -> String {
    let (document, lines) = (analyze(text), LineIndex::new(text));
    let mut report = String::new();
    for it in document.diagnostics() {
        let (place, fault) = (lines.position(it.span.start), &text[it.span.range()]);
        report += &format!(
            "// {place} {fault:?} {:?}: {}\n//   {}\n",
            it.severity, it.message, it.hint
        );
    }
    let kept = print(document.model());
    for block in kept.split("\n\n").filter(|block| !block.is_empty()) {
        let items: Vec<_> = block.lines().map(str::trim).collect();
        report += &format!(
            "// kept: {}\n",
            items.join("; ").replace("{;", "{").replace("; }", " }")
        );
    }
    report
}

#[track_caller]
fn refused(text: &str, limit: &str) {
    let document = analyze(text);
    let messages: Vec<_> = document
        .diagnostics()
        .iter()
        .filter(|it| it.is_error())
        .map(|it| &it.message)
        .collect();
    assert!(
        !messages.is_empty() && messages.iter().all(|it| it.contains(limit)),
        "{messages:?}"
    );
}

#[test]
fn composites_nest_32_deep() {
    let nested = |depth| {
        format!(
            "ent A {{ {}x{} }} ent B {{}}",
            "a [ ".repeat(depth),
            " ]".repeat(depth)
        )
    };
    valid(&nested(32));
    refused(&nested(33), "limit of 32 levels");
    refused(&nested(100_000), "limit of 32 levels");
    assert_eq!(analyze(&nested(33)).model().entities.len(), 2);
}

#[test]
fn hierarchies_are_32_deep() {
    let level = |n| format!("ent E{} {{}} spe {{ E{n} (p,o); E{} }}\n", n + 1, n + 1);
    let chain = |depth| "ent E0 {}\n".to_owned() + &(0..depth).map(level).collect::<String>();
    valid(&chain(32));
    refused(&chain(33), "limit of 32 levels");
}

#[test]
fn a_relationship_has_32_weak_participants() {
    let model = |count| {
        let entities: String = (0..count).map(|n| format!("ent E{n} {{}}")).collect();
        let weak: String = (0..count).map(|n| format!("w E{n} (0,n);")).collect();
        format!("ent O {{}} {entities} rel r {{ {weak} O (1,1) }}")
    };
    valid(&model(32));
    refused(&model(33), "limit of 32 weak participants");
}

#[test]
fn a_long_cycle_of_owners_is_one_error() {
    let link = |n| {
        format!(
            "ent E{n} {{}} rel r{n} {{ w E{n} (0,n); E{} (1,1) }}\n",
            (n + 1) % 10_000
        )
    };
    let document = analyze(&(0..10_000).map(link).collect::<String>());
    let [only] = document.diagnostics() else {
        panic!("expected one diagnostic")
    };
    assert!(only.message.ends_with("and 9995 more own each other"));
}

#[test]
fn names_that_neo4j_cannot_hold_are_refused() {
    valid(&format!("ent {} {{}}", "é".repeat(1000)));
    refused(
        &format!("ent {} {{}}", "é".repeat(1001)),
        "limit of 1000 characters",
    );
    refused("ent `a\0b` {}", "NUL");
    let part = "a".repeat(1000) + " [ ";
    refused(
        &format!("ent A {{ {}{} }}", part.repeat(17), "]".repeat(17)),
        "limit of 16383",
    );
}

#[test]
fn a_text_over_the_limit_is_refused_and_left_alone() {
    let text = "ent A{}".to_owned() + &" ".repeat(kushi_text::MAX_TEXT_BYTES);
    refused(&text, "10 MB");
    assert!(analyze(&text).formatted() == text);
}
