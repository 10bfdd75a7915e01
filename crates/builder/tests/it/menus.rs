//! What the menus offer, and what the templates make.

use kushi_builder::conditions::{Row, new_conditions};
use kushi_builder::{Clause, Lexicon, Template, shapes};
use kushi_eer::Strictness;

use crate::{after, films, item, rule, texts};

fn model(text: &str) -> Lexicon {
    let document = kushi_eer::analyze(text);
    Lexicon::of_model(&kushi_eer::lower(document.model(), Strictness::Open))
}

#[test]
fn a_rule_is_built_from_menus_alone() {
    let lexicon = films();
    let mut rule = rule("");
    let mut choose = |menu: &dyn Fn(&_) -> Vec<_>, text| {
        rule = after(&rule, item(&menu(&rule), text)).expect("an offered edit");
        rule.summary()
    };
    let row = |rule: &_, menu: fn(&Row) -> Vec<_>| {
        menu(&Row::new(rule, Clause::Then, 0, &lexicon).expect("a conclusion"))
    };
    choose(&|_| shapes::new_nodes(&lexicon), "Person");
    choose(
        &|it| shapes::new_edges(&it.pattern, 0, &lexicon),
        "DIRECTED → Film",
    );
    choose(&|it| new_conditions(it, Clause::When, &lexicon), "f.genre");
    choose(&|it| new_conditions(it, Clause::Then, &lexicon), "p.born");
    choose(&|it| row(it, |row| row.verbs()), "is less than");
    assert_eq!(
        choose(&|it| row(it, |row| row.objects()), "f.year"),
        r#"match (p:Person)-[:DIRECTED]->(f:Film) when f.genre = "drama" then p.born < f.year"#
    );
}

#[test]
fn a_condition_names_the_edge_that_it_is_about() {
    let rule = rule("match (:Person)-[:ACTED_IN]->(:Film)");
    let edit = item(&new_conditions(&rule, Clause::Then, &films()), "r.role");
    assert_eq!(
        after(&rule, edit).map(|it| it.summary()).as_deref(),
        Ok(r#"match (:Person)-[r:ACTED_IN]->(:Film) then r.role = "lead""#)
    );
}

#[test]
fn objects_of_a_fitting_type_come_first() {
    let (rule, lexicon) = (
        rule("match (p:Person), (f:Film) then f.year = 1984"),
        films(),
    );
    let objects = Row::new(&rule, Clause::Then, 0, &lexicon)
        .expect("a row")
        .objects();
    assert_eq!(texts(&objects[..2]), ["p.born", "1984", "1990"]);
    assert_eq!(
        texts(&objects[2..]),
        ["p.name", "f.genre", "f.released", "f.title"]
    );
}

#[test]
fn a_typed_value_takes_the_type_of_its_subject() {
    let typed = |subject: &str, text| {
        let (rule, lexicon) = (rule(&format!("match (f:Film) then {subject} = 0")), films());
        let edit = Row::new(&rule, Clause::Then, 0, &lexicon)
            .expect("a row")
            .typed_object(text);
        match edit.and_then(|edit| after(&rule, edit)) {
            Ok(rule) => rule.conclusions[0].to_string(),
            Err(refusal) => refusal.to_string(),
        }
    };
    assert_eq!(typed("f.title", "1984"), r#"f.title = "1984""#);
    assert_eq!(
        typed("f.title", "a\" and false"),
        r#"f.title = "a\" and false""#
    );
    assert_eq!(typed("f.year", " 1984 "), "f.year = 1984");
    assert_eq!(typed("f.year", "'1984'"), r#"f.year = "1984""#);
    assert_eq!(
        typed("f.released", "2001-02-03"),
        r#"f.released = date("2001-02-03")"#
    );
    assert_eq!(typed("f.unknown", "2.5"), "f.unknown = 2.5");
    assert_eq!(
        typed("f.unknown", "two words"),
        r#"f.unknown = "two words""#
    );
    assert_eq!(typed("f.year", "f.other"), "f.year = f.other");
    assert!(typed("f.year", "19x4").starts_with(r#""19x4" is not"#));
}

#[test]
fn a_drag_draws_the_likeliest_edge() {
    let dragged = |clauses, from, to| {
        let rule = rule(clauses);
        let edit = shapes::dragged(&rule.pattern, from, to, &films());
        after(&rule, edit).expect("an edge").pattern.to_string()
    };
    let both = "match (p:Person), (f:Film)";
    assert_eq!(
        dragged(both, 0, Some(1)),
        "(p:Person)-[:ACTED_IN]->(f:Film)"
    );
    assert_eq!(
        dragged(both, 1, Some(0)),
        "(p:Person)-[:ACTED_IN]->(f:Film)"
    );
    assert_eq!(
        dragged("match (p:Person)", 0, None),
        "(p:Person)-[:ACTED_IN]->(f:Film)"
    );
    assert_eq!(dragged("match (x)", 0, None), "(x)-[]->(n)");
    assert!(dragged("match (p:Person)-[:ACTED_IN]->(f:Film)", 0, Some(1)).contains("DIRECTED"));
}

#[test]
fn the_model_adds_to_the_graph() {
    let model = model(
        "ent Film { budget: int }\nent Prize { name: string }\nrel won { Film (0,n)\n Prize (0,n) }",
    );
    let lexicon = films().joined(&model);
    let nodes = shapes::new_nodes(&lexicon);
    assert_eq!(texts(&nodes[1..2]), ["Film", "Film studio", "Person"]);
    assert_eq!(
        (nodes[2].title.as_str(), texts(&nodes[2..])),
        ("In the model", vec!["Prize"])
    );
    let rule = rule("match (f:Film)");
    let edit = item(&new_conditions(&rule, Clause::Then, &lexicon), "f.budget");
    assert_eq!(
        after(&rule, edit).expect("a conclusion").conclusions[0].to_string(),
        "f.budget = 0"
    );
    assert!(texts(&shapes::new_edges(&rule.pattern, 0, &lexicon)).contains(&"won → Prize"));
}

#[test]
fn what_the_graph_lacks_is_named() {
    let rule = rule("match (f:Film)-[:WON]->(p:Prize) then f.yeer = p.year and f.year = 1");
    assert_eq!(
        films().lacking(&rule),
        ["edge type WON", "label Prize", "property f.yeer"]
    );
}

#[test]
fn templates_speak_of_the_graph() {
    let made = Template::ALL.map(|it| it.rule("Film", &films()));
    let expected = [
        "new_rule: ",
        "film_title_is_a_key: match (f:Film), (f2:Film) when f.title = f2.title then f = f2",
        "film_title_decides_released: match (f:Film), (f2:Film) when f.title = f2.title then f.released = f2.released",
        r#"film_has_fixed_released: match (f:Film) when f.year = 1990 then f.released = date("1990-05-01")"#,
        "film_inherits_released: match (f:Film)-[:SEQUEL_OF]->(f2:Film) then f.released = f2.released",
        "no_mutual_sequel_of: match (f:Film)-[:SEQUEL_OF]->(f2:Film)-[:SEQUEL_OF]->(f) then false",
    ];
    let found = made.map(|it| format!("{}: {}", it.name, it.summary()));
    assert_eq!(found, expected);
}

#[test]
fn every_template_is_valid_whatever_the_lexicon() {
    for lexicon in [films(), Lexicon::default()] {
        for label in lexicon.labels.keys().map(String::as_str).chain([""]) {
            for template in &Template::ALL[1..] {
                let rule = template.rule(label, &lexicon);
                let document = crate::document(&rule.to_string());
                assert_eq!(Vec::from_iter(document.rules()), [&rule]);
            }
        }
    }
}
