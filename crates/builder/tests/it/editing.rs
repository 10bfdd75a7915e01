//! Edits, and what they leave of the text.

use kushi_builder::{Clause, Edit, End, Refusal, file};
use kushi_pattern::{Literal, MAX_VARIABLES, PatternError, Variable};

use crate::{after, document, rule};

const FILE: &str = "// About the file
rule  first{match(a:A)then a.x=1} // after the first

/// Why.
rule second {
  match (b:B) // the pattern
  /* a block */ then b.y = 'é'
}

rule broken { match (c then }
";

fn check(clauses: &str, edit: Edit, expected: &str) {
    assert_eq!(
        after(&rule(clauses), edit).map(|it| it.summary()),
        Ok(expected.into())
    );
}

#[test]
fn an_edit_keeps_comments_and_leaves_other_rules_as_they_are() {
    let edit = Edit::AddCondition(Clause::Then, Literal::False);
    let expected = "// About the file
rule  first{match(a:A)then a.x=1} // after the first

/// Why.
rule second {
  // the pattern
  /* a block */
  match (b:B)
  then b.y = \"é\" and false
}

rule broken { match (c then }
";
    assert_eq!(
        file::edited(&document(FILE), 1, edit).as_deref(),
        Ok(expected)
    );
}

#[test]
fn an_edit_that_changes_nothing_keeps_the_layout() {
    let text = file::edited(&document(FILE), 0, Edit::Rename("first".into()));
    assert_eq!(text.as_deref(), Ok(FILE));
}

#[test]
fn a_rule_that_was_not_read_whole_is_never_overwritten() {
    let document = document(FILE);
    assert_eq!(
        file::edited(&document, 2, Edit::AddNode(None)),
        Err(Refusal::Broken)
    );
    assert_eq!(file::without_rule(&document, 2), Err(Refusal::Broken));
    assert_eq!(
        file::edited(&document, 3, Edit::AddNode(None)),
        Err(Refusal::Gone)
    );
}

#[test]
fn rules_keep_names_of_their_own() {
    let taken = file::edited(&document(FILE), 1, Edit::Rename("first".into()));
    assert_eq!(taken, Err(Refusal::RuleExists("first".into())));
    let text = file::with_rule(&document("rule r { }"), rule("match (n) then false"));
    assert_eq!(
        text.as_deref(),
        Ok("rule r { }\n\nrule r2 {\n  match (n)\n  then false\n}\n")
    );
}

#[test]
fn removing_a_rule_takes_only_its_own_text() {
    let expected = "// About the file
rule  first{match(a:A)then a.x=1} // after the first

rule broken { match (c then }
";
    assert_eq!(
        file::without_rule(&document(FILE), 1).as_deref(),
        Ok(expected)
    );
    assert_eq!(
        file::without_rule(&document("rule r {}\n"), 0).as_deref(),
        Ok("")
    );
}

#[test]
fn the_cursor_finds_its_rule() {
    let at = |text| {
        file::rule_at(
            &document(FILE),
            FILE.find(text).expect("a part of the file"),
        )
    };
    assert_eq!(
        [at("About"), at("a.x"), at("Why"), at("(c")],
        [None, Some(0), Some(1), Some(2)]
    );
}

#[test]
fn a_new_name_reaches_the_conditions() {
    check(
        "match (a), (b) when a.x < a.y then b = a",
        Edit::Name(Variable::Node(0), "then".into()),
        "match (`then`), (b) when `then`.x < `then`.y then b = `then`",
    );
}

#[test]
fn a_name_that_is_taken_or_needed_is_refused() {
    let rule = rule("match (a)-[r]->(b) then exists a.x");
    let name = |name: &str| after(&rule, Edit::Name(Variable::Node(0), name.into()));
    assert_eq!(name("r"), Err(PatternError::NameTaken("r".into()).into()));
    assert_eq!(name(" "), Err(Refusal::Nameless));
}

#[test]
fn a_node_goes_with_its_edges_and_their_conditions() {
    check(
        "match (a)-[r]->(b)-[:t]->(c) when r.x = 1 and c.x = 2 then a = b and b = c",
        Edit::Remove(Variable::Node(0)),
        "match (b)-[:t]->(c) when c.x = 2 then b = c",
    );
}

#[test]
fn an_automatic_name_follows_the_first_label() {
    let label = || Edit::Label(0, vec!["Film".into()]);
    check(
        "match (n) then n.x = 1",
        label(),
        "match (f:Film) then f.x = 1",
    );
    check("match (mine)", label(), "match (mine:Film)");
}

#[test]
fn edges_turn_and_lose_their_direction() {
    check(
        "match (a)-[:t]->(b)",
        Edit::Reverse(0),
        "match (a)<-[:t]-(b)",
    );
    check(
        "match (a)-[:t]->(b)",
        Edit::Direct(0, false),
        "match (a)-[:t]-(b)",
    );
    let round = Edit::Connect(End::Node(0), None, End::Node(0));
    check("match (:Film)", round, "match (f:Film)-[]->(f)");
}

#[test]
fn the_limit_on_variables_is_named() {
    let full = rule(&format!("match {}", ["()"; MAX_VARIABLES].join(", ")));
    let refusal = after(&full, Edit::AddNode(None)).expect_err("one too many");
    assert!(refusal.to_string().contains("limit of 16 variables"));
}
