use kushi_ged::{Document, analyze};
use kushi_pattern::Vocabulary;
use kushi_text::{Analysis, apply_edits};

/// A text with `|` at the cursor, analysed with a vocabulary of films.
fn at_cursor(marked: &str) -> (Document, usize) {
    let entry = |name: &str, keys: &[&str]| {
        let keys = keys.iter().map(|&key| key.to_owned());
        (name.to_owned(), keys.collect())
    };
    let vocabulary = Vocabulary {
        labels: [
            entry("Film", &["title", "year"]),
            entry("Person", &["name"]),
        ]
        .into(),
        edge_types: [entry("acted in", &["role"])].into(),
        ..Vocabulary::default()
    };
    let cursor = marked.find('|').unwrap_or_default();
    (analyze(&marked.replace('|', ""), &vocabulary), cursor)
}

#[test]
fn completion_offers_what_can_stand_at_the_cursor() {
    for (marked, expected) in [
        ("|", &["rule"][..]),
        ("rule r { |", &["match"]),
        ("rule r { match (x:|", &["Film", "Person"]),
        ("rule r { match (x:F|) }", &["Film", "Person"]),
        ("rule r { match (x)-[:|]->(y) }", &["`acted in`"]),
        ("rule r { match (x) | }", &["when", "then"]),
        ("rule r { match (x:Film) then x.| }", &["title", "year"]),
        ("rule r { match (x) then x.| }", &["name", "title", "year"]),
        ("rule r { match ()-[e]->() when e.| }", &["role"]),
        (
            "rule r { match (x), (y) then | }",
            &["x", "y", "exists", "false"],
        ),
        ("rule r { match (x) then x.a = 'te|xt' }", &[]),
    ] {
        let (document, cursor) = at_cursor(marked);
        let items = document.completions(cursor).items;
        let inserts: Vec<&str> = items.iter().map(|item| item.insert.as_str()).collect();
        assert_eq!(inserts, expected, "{marked}");
    }
}

#[test]
fn a_name_that_the_vocabulary_lacks_draws_a_warning() {
    let (document, _) = at_cursor("rule r { match (x:Flim)-[:knows]->(y:Film) then y.yaer = 1 }");
    let warnings = document.diagnostics().iter();
    let places: Vec<_> = warnings
        .map(|it| &document.text()[it.span.range()])
        .collect();
    assert_eq!(places, ["Flim", "knows", "yaer"]);
    assert_eq!(document.rules().count(), 1);
}

#[test]
fn a_variable_is_explained_found_and_renamed_within_its_rule() {
    let other = "\nrule s { match (x) then x.x = 1 }";
    let (document, cursor) = at_cursor(&format!(
        "rule r {{ match (x:Film), (y) then |x.x = 1 }}{other}"
    ));
    assert!(document.hover(cursor).unwrap().title.contains("Film"));
    assert_eq!(document.definition(cursor).unwrap().start, 16);
    let edits = document.rename(cursor, "then").unwrap();
    assert_eq!(
        apply_edits(document.text(), &edits),
        format!("rule r {{ match (`then`:Film), (y) then `then`.x = 1 }}{other}")
    );
    assert!(document.rename(cursor, "y").is_err());
}
