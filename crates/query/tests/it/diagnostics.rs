//! Each fault draws one message, at its place.

use kushi_query::MAX_DEPTH;
use kushi_text::Analysis;

use crate::{analyze, query};

const START: &str = "aggregate q { facts a match (a)-[r]->(p)";

#[track_caller]
fn check(text: &str, place: &str, message: &str) {
    let document = analyze(text);
    let found = document
        .diagnostics()
        .iter()
        .map(|it| (&text[it.span.range()], it.message.as_str()));
    assert_eq!(Vec::from_iter(found), [(place, message)], "{text}");
    assert_eq!(document.query(), None);
}

#[test]
fn faults_in_a_clause() {
    const LINK: &str = "link a -> b via (a)-[e]->(b)";
    for (clause, place, message) in [
        ("by x.k", "x", "the pattern has no variable `x`"),
        ("by a.k, a.k", "a.k", "`a.k` comes twice"),
        ("by a.k a.l", "a", "expected a clause or `}`, found `a`"),
        ("by yeer(a.d)", "yeer", "there is no function `yeer`"),
        (
            "by labels(r)",
            "labels(r)",
            "`r` is an edge, but this needs a node",
        ),
        (
            "by bucket(a.n, 0)",
            "bucket(a.n, 0)",
            "a bucket's width must be a number above 0",
        ),
        ("by a.k by a.l", "by", "this query has a second `by`"),
        ("where a.k != 1", "!=", "expected a comparison, found `!=`"),
        (
            "where a = r",
            "a = r",
            "a node is never the same as an edge",
        ),
        (
            "where a.k = F",
            "a.k = F",
            "this compares a variable with a value",
        ),
        (
            "where year(a.d) = '2010'",
            "year(a.d) = '2010'",
            "`year(a.d)` never has such a value",
        ),
        (
            "where labels(a) in ['A']",
            "labels(a) in ['A']",
            "`labels(a)` never has such a value",
        ),
        ("hierarchy h: a.k < a.l", "<", "expected `>`, found `<`"),
        (
            "by a.k drill a.l = [1] into a.m",
            "a.l = [1] into a.m",
            "this is not the key of a group",
        ),
        (
            "by each a.k drill a.k = [1, 2] into a.m",
            "a.k = [1, 2] into a.m",
            "this is not the key of a group",
        ),
        (
            "by a.k drill a.k = [1] into a.l drill a.k = [1.0] into a.m",
            "a.k = [1.0] into a.m",
            "this group is split twice",
        ),
        (
            "link a <- b via (a)-[]->(b)",
            "<",
            "expected `->` or `--`, found `<`",
        ),
        (
            "link a -> a via (a)",
            "a -> a via (a)",
            "the two ends of a link must differ",
        ),
        (
            "link a -> p via (a)-[]->(b)",
            "p",
            "the pattern has no variable `p`",
        ),
        (
            "measure median(a.n)",
            "median",
            "there is no measure `median`",
        ),
        (
            "measure sum(p)",
            "sum(p)",
            "`sum` needs values, and only counts take nodes and edges",
        ),
        (
            "measure max(pagerank)",
            "max(pagerank)",
            "`pagerank` needs a `link` between the facts",
        ),
        (
            "LINK measure max(betweeness)",
            "betweeness",
            "there is no centrality `betweeness`",
        ),
        (
            "LINK measure sum(b.n)",
            "sum(b.n)",
            "`b` is a node of the link's pattern, which cannot be measured",
        ),
        ("LINK by e.k", "e", "the pattern has no variable `e`"),
        (
            "link a -> b via (a)-[r]->(b) measure sum(r.n)",
            "sum(r.n)",
            "`r` is a variable of both `match` and `link`",
        ),
    ] {
        check(
            &format!("{START} {} }}", clause.replace("LINK", LINK)),
            place,
            message,
        );
    }
}

#[test]
fn faults_in_the_whole() {
    check("", "", "expected `aggregate`, found the end of the text");
    check(
        "aggregate q { match (a) }",
        "q",
        "this query has no `facts`",
    );
    check("aggregate q { facts a }", "q", "this query has no `match`");
    check(START, ")", "expected `}`, found the end of the text");
    check(
        &format!("{START} }} {START} }}"),
        "aggregate",
        "expected the end of the text, found `aggregate`",
    );
}

#[test]
fn limits_are_named() {
    query(&format!(
        "facts a match (a) where {}false",
        "not ".repeat(MAX_DEPTH)
    ));
    let deep = format!("{START} where {}false }}", "(".repeat(100_000));
    check(
        &deep,
        "(",
        "the query has more than the limit of 32 levels of nesting",
    );
    let wide = String::from_iter((0..50_000).map(|number| format!(", a.k{number}")));
    check(
        &format!("{START} by a.k{wide} }}"),
        "a.k15",
        "the query has more than the limit of 16 dimensions",
    );
}

#[test]
fn a_name_that_the_graph_lacks_is_only_a_warning() {
    let mut vocabulary = kushi_pattern::Vocabulary::default();
    vocabulary
        .labels
        .insert("Paper".to_owned(), ["year".to_owned()].into());
    let document = kushi_query::analyze(
        "aggregate q { facts p match (p:Paper) by p.yaer }",
        &vocabulary,
    );
    assert_eq!(
        Vec::from_iter(document.diagnostics().iter().map(|it| &it.hint)),
        ["Did you mean `year`?"]
    );
    assert!(document.query().is_some());
}
