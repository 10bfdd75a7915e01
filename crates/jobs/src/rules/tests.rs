use kushi_pattern::Vocabulary;

use super::*;
use crate::test_page::{Page, films};

/// Runs a job on the films sample, through JSON as the worker does.
fn run<J: Job>(job: J, page: &mut Page) -> Outcome<J::Answer> {
    let json = serde_json::to_string(&job).expect("a job");
    let answer = crate::dispatch(J::NAME, &json, &mut films(), page)?;
    Ok(serde_json::from_str(&answer).expect("an answer"))
}

fn rules(text: &str) -> Vec<Dependency> {
    let document = kushi_ged::analyze(text, &Vocabulary::default());
    document.rules().cloned().collect()
}

fn example() -> Vec<Dependency> {
    rules(include_str!("../../../../examples/rules/films.ged"))
}

fn findings(clauses: &str) -> Findings {
    let rule = rules(&format!("rule r {{ {clauses} }}")).remove(0);
    run(CheckRule(rule), &mut Page::default()).expect("findings")
}

#[test]
fn the_example_finds_the_faults_of_the_sample_and_draws_mirror_images_once() {
    let lexicon = run(Survey, &mut Page::default()).expect("a lexicon");
    let counts = example().into_iter().map(|rule| {
        assert_eq!(lexicon.lacking(&rule), [""; 0]);
        let found = run(CheckRule(rule), &mut Page::default()).expect("findings");
        (found.violations, found.exhibits.len(), found.undrawn())
    });
    assert_eq!(
        Vec::from_iter(counts),
        [(1, 1, 0), (2, 1, 0), (2, 1, 0), (0, 0, 0)]
    );
}

#[test]
fn an_exhibit_has_the_failing_values_first_and_edges_as_the_graph_has_them() {
    let found =
        findings("match (f:Film)-[:DIRECTED]-(p) when p.born > f.year then f.year = p.died");
    let [exhibit] = found.exhibits.as_slice() else {
        panic!("{found:?}");
    };
    let readings = exhibit.readings.iter();
    let readings = readings.map(|it| (it.property.key.as_str(), it.value.as_deref(), it.is_blamed));
    let expected = [
        ("year", Some("1953"), true),
        ("died", None, true),
        ("born", Some("2003"), false),
    ];
    assert_eq!(Vec::from_iter(readings), expected);
    assert_eq!(
        exhibit.nodes[exhibit.edges[0].to].caption,
        "The Tin Inheritance"
    );
}

#[test]
fn a_node_that_two_variables_take_is_drawn_once() {
    let found = findings("match (a:Film), (b:Film) when a = b then false");
    assert_eq!(found.exhibits[0].nodes.len(), 1);
    assert_eq!(found.exhibits[0].nodes[0].variables, ["a", "b"]);
    assert_eq!(
        (found.exhibits.len(), found.undrawn()),
        (MOST_DRAWN, 150 - MOST_DRAWN as u64)
    );
}

#[test]
fn the_export_has_a_row_for_each_violation() {
    let (mut page, rules) = (Page::default(), example());
    assert_eq!(
        run(
            ExportViolations {
                rules,
                as_csv: true
            },
            &mut page
        ),
        Ok(())
    );
    let csv = String::from_utf8(page.attached).expect("text");
    assert_eq!(csv.lines().count(), 1 + 5, "{csv}");
    assert!(csv.contains(",p149,f3"), "{csv}");
}

#[test]
fn a_long_check_can_be_cancelled() {
    let text = "rule r { match (a), (b), (c), (d) when a <> b and b <> c and c <> d and d <> a then a <> c }";
    let mut page = Page {
        cancels: true,
        ..Page::default()
    };
    assert_eq!(
        run(CheckRule(rules(text).remove(0)), &mut page),
        Err(cancelled())
    );
}
