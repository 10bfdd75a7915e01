//! The language's own words, for completion and hover.

use kushi_text::{Completion, TokenClass};

const MEANINGS: [(&str, &str); 10] = [
    ("rule", "a dependency that the graph must satisfy"),
    ("match", "the pattern; two variables may take the same node"),
    ("when", "premises; a missing property excuses the match"),
    ("then", "conclusions; a missing property violates the rule"),
    ("and", "both must hold"),
    ("exists", "the property is there"),
    ("in", "equals one of a list"),
    ("false", "as a literal, never holds"),
    ("true", "a boolean"),
    ("date", "a day, such as date(\"2024-03-31\")"),
];

/// What `word` means, in a few words.
pub(crate) fn meaning(word: &str) -> Option<&'static str> {
    let found = MEANINGS
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(word));
    found.map(|&(_, meaning)| meaning)
}

/// The words that can follow the token `last` within `clause`.
pub(crate) fn after(
    clause: Option<&str>,
    last: &str,
    wants_operand: bool,
) -> &'static [&'static str] {
    match (clause, last) {
        (None, _) => &["match"],
        (Some("match"), ")" | ";") => &["when", "then"],
        (Some("match"), _) | (_, "exists" | "(" | "in" | "[" | ",") => &[],
        (_, "when" | "then" | "and") if wants_operand => &["exists", "false"],
        _ if wants_operand => &["true", "false", "date"],
        (Some("when"), _) => &["and", "then", "in"],
        _ => &["and", "in"],
    }
}

pub(crate) fn completion(word: &str) -> Completion {
    Completion {
        label: word.to_owned(),
        detail: meaning(word).unwrap_or_default().to_owned(),
        class: TokenClass::Keyword,
        insert: word.to_owned(),
    }
}
