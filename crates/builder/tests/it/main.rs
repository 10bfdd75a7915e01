//! The builder, driven as its menus drive it.

mod drawing;
mod editing;
mod laws;
mod menus;

use kushi_builder::{Edit, Group, Lexicon, Refusal, file};
use kushi_ged::{Dependency, Document, analyze};
use kushi_graph::{GraphBuilder, Value};
use kushi_pattern::Vocabulary;
use kushi_value::ValueType;

fn document(text: &str) -> Document {
    analyze(text, &Vocabulary::default())
}

/// The rule with these clauses.
fn rule(clauses: &str) -> Dependency {
    let document = document(&format!("rule r {{ {clauses} }}"));
    assert!(document.declarations()[0].is_intact, "{clauses}");
    document.declarations()[0].rule.clone()
}

/// The rule that the text holds after `edit` is written into it.
fn after(rule: &Dependency, edit: Edit) -> Result<Dependency, Refusal> {
    let text = file::edited(&document(&rule.to_string()), 0, edit)?;
    Ok(document(&text).declarations()[0].rule.clone())
}

fn texts(menu: &[Group]) -> Vec<&str> {
    let choices = menu.iter().flat_map(|group| &group.choices);
    choices.map(|choice| choice.text.as_str()).collect()
}

/// The edit behind the item that says `text`.
fn item(menu: &[Group], text: &str) -> Edit {
    let mut choices = menu.iter().flat_map(|group| &group.choices);
    let found = choices.find(|choice| choice.text == text);
    let found = found.unwrap_or_else(|| panic!("no {text} among {:?}", texts(menu)));
    found.edit.clone()
}

/// The lexicon of two people, three films, and a studio with awkward names.
fn films() -> Lexicon {
    let mut graph = GraphBuilder::new();
    let mut node = |label, properties: &[(&'static str, Value)]| {
        let id = graph.node_count().to_string();
        let properties = properties.iter().map(|(key, value)| (*key, value.view()));
        graph.add_node(&id, [label], properties)
    };
    let people = [("Ann", 1960), ("Bo", 1999)].map(|(name, born)| {
        node(
            "Person",
            &[("name", name.into()), ("born", Value::Int(born))],
        )
    });
    let day = Value::parse(ValueType::Date, "1990-05-01").expect("a date");
    let films = [
        ("Dawn", 1990, "drama"),
        ("1984", 1984, "drama"),
        ("Dusk", 1990, "crime"),
    ];
    let films = films.map(|(title, year, genre)| {
        let properties = [
            ("title", title.into()),
            ("year", Value::Int(year)),
            ("genre", genre.into()),
            ("released", day.clone()),
        ];
        node("Film", &properties)
    });
    let awkward = [
        ("when", "\"quoted\"\n}".into()),
        ("a.b`c", Value::Float(f64::NAN)),
    ];
    let studio = node("Film studio", &awkward);
    let role = Value::from("lead");
    for film in films {
        graph.add_edge("", "ACTED_IN", people[0], film, [("role", role.view())]);
    }
    graph.add_edge("", "DIRECTED", people[1], films[0], []);
    graph.add_edge("", "made by", films[0], studio, []);
    graph.add_edge("", "SEQUEL_OF", films[2], films[0], []);
    Lexicon::of_graph(&graph.finish())
}
