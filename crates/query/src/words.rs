//! The language's own words, for completion and hover.

use kushi_text::{Completion, TokenClass};

use crate::Centrality;
use crate::parse::CLAUSES;

pub(crate) const EXPRESSIONS: [&str; 9] = [
    "labels",
    "year",
    "quarter",
    "month",
    "day",
    "bucket",
    "degree",
    "in_degree",
    "out_degree",
];
pub(crate) const FUNCTIONS: [&str; 7] = [
    "count",
    "count_distinct",
    "sum",
    "avg",
    "min",
    "max",
    "collect",
];

const MEANINGS: [(&str, &str); 42] = [
    ("aggregate", "a query that sums a graph up into groups"),
    (
        "facts",
        "the node of the pattern that is grouped and counted",
    ),
    ("match", "the pattern around each fact"),
    ("where", "keeps the matches that pass"),
    ("by", "facts with the same sets of values form a group"),
    ("each", "a fact counts under each of its values"),
    ("hierarchy", "levels from coarse to fine, joined by >"),
    ("drill", "splits one group, and keeps the others"),
    ("into", "the dimension that splits the group"),
    ("link", "what links two facts: a -> b, or a -- b"),
    ("via", "the pattern between two linked facts"),
    ("measure", "what is worked out for each group or link"),
    ("and", "both must hold"),
    ("or", "one must hold"),
    ("not", "holds also where a value is missing"),
    ("exists", "the value is there"),
    ("in", "equals one of a list"),
    ("false", "as a condition, never holds"),
    ("true", "a boolean"),
    ("date", "a day, such as date(\"2024-03-31\")"),
    ("labels", "a node's labels, as a sorted list"),
    ("year", "of a date or ISO text: 2010"),
    ("quarter", "of a date or ISO text: \"2010-Q3\""),
    ("month", "of a date or ISO text: \"2010-08\""),
    ("day", "of a date or ISO text: \"2010-08-02\""),
    ("bucket", "the lower bound: bucket(x.age, 10)"),
    (
        "degree",
        "degree(x, TYPE) counts edges; alone, links ÷ (facts − 1)",
    ),
    ("in_degree", "as degree, of what enters"),
    ("out_degree", "as degree, of what leaves"),
    ("count", "how many values there are; alone, how many facts"),
    ("count_distinct", "how many different values there are"),
    ("sum", "the sum, of each node or edge once"),
    ("avg", "the mean, of each node or edge once"),
    ("min", "the least value"),
    ("max", "the greatest value"),
    ("collect", "all values, as a sorted list"),
    (
        "closeness",
        "1 ÷ the sum of distances to the facts that it reaches",
    ),
    (
        "harmonic",
        "the sum of 1 ÷ distance to the facts that it reaches",
    ),
    (
        "betweenness",
        "its share of shortest paths; exact, not normalised",
    ),
    (
        "sampled_betweenness",
        "an estimate from so many facts: sampled_betweenness(500)",
    ),
    ("pagerank", "damping 0.85, summing to 1"),
    ("eigenvector", "the principal eigenvector, of unit length"),
];

/// What `word` means, in a few words.
pub(crate) fn meaning(word: &str) -> Option<&'static str> {
    let found = MEANINGS
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(word));
    found.map(|&(_, meaning)| meaning)
}

/// The words that can follow the token `last` within `clause`.
pub(crate) fn after(clause: Option<&str>, last: &str, wants_operand: bool) -> Vec<&'static str> {
    let or_clauses = |words: &[&'static str]| [words, &CLAUSES].concat();
    let or_expressions = |words: &[&'static str]| [words, &EXPRESSIONS].concat();
    match (clause, last) {
        (None, _) | (Some("match" | "link"), ")") => or_clauses(&[]),
        (Some("match"), _) | (Some("link"), "via" | ",") | (_, "in" | "[" | "hierarchy") => {
            Vec::new()
        }
        (Some("facts" | "link"), _) if wants_operand => Vec::new(),
        (Some("link"), _) => vec!["via"],
        (Some("measure"), "measure" | ",") => FUNCTIONS.to_vec(),
        (Some("measure"), "(") => {
            let mut words = Centrality::EXACT.map(Centrality::word).to_vec();
            words.push(Centrality::SampledBetweenness(1).word());
            words.extend(EXPRESSIONS.iter().filter(|it| !it.ends_with("degree")));
            words
        }
        (Some("by"), "by") => or_expressions(&["each"]),
        (Some("where"), "where" | "and" | "or" | "not" | "(") => or_expressions(&["not", "exists"]),
        (Some("where"), "exists") | (Some("hierarchy"), ":") => or_expressions(&[]),
        (Some("where"), _) if wants_operand => or_expressions(&["true", "false", "date"]),
        (Some("where"), _) => or_clauses(&["and", "or", "in"]),
        (Some("drill"), "]") => vec!["into"],
        (_, "(" | "=") => Vec::new(),
        _ if wants_operand => or_expressions(&[]),
        _ => or_clauses(&[]),
    }
}

pub(crate) fn completion(word: &str) -> Completion {
    let is_function = EXPRESSIONS.contains(&word)
        || FUNCTIONS.contains(&word)
        || Centrality::named(word).is_some();
    Completion {
        label: word.to_owned(),
        detail: meaning(word).unwrap_or_default().to_owned(),
        class: if is_function {
            TokenClass::Type
        } else {
            TokenClass::Keyword
        },
        insert: word.to_owned(),
    }
}
