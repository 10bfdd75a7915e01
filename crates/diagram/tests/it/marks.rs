//! What each notation draws, and what can be asked of a picture.

use std::collections::BTreeSet;

use kushi_diagram::{Diagram, Layout, Notation, Point, Shape, ShapeKind, escape_xml};
use kushi_eer::Strictness;
use kushi_schema::Demand;

use crate::models::{AWKWARD, EXTENDED, LIBRARY, draw};

fn chen(text: &str) -> Diagram {
    draw(text, Default::default())
}

fn shape<'a>(diagram: &'a Diagram, id: &str) -> &'a Shape {
    diagram.shapes.iter().find(|shape| shape.id == id).unwrap()
}

fn lines_from(diagram: &Diagram, id: &str) -> Vec<String> {
    let lines = diagram
        .lines
        .iter()
        .filter(|line| diagram.shapes[line.from].id == id);
    lines.map(|line| line.svg().to_string()).collect()
}

#[test]
fn chen_shapes_have_their_marks() {
    let diagram = chen(LIBRARY);
    for (id, kind, classes) in [
        ("entity:Book", ShapeKind::Entity, "outline"),
        ("entity:Copy", ShapeKind::WeakEntity, "outline inner"),
        (
            "entity:Loan",
            ShapeKind::AssociativeEntity,
            "outline diamond",
        ),
        ("relationship:wrote", ShapeKind::Relationship, "outline"),
        (
            "relationship:stocks",
            ShapeKind::IdentifyingRelationship,
            "outline inner",
        ),
        ("attribute:Book/title", ShapeKind::Attribute, "outline"),
        ("attribute:Book/isbn", ShapeKind::Attribute, "outline key"),
        (
            "attribute:Copy/number",
            ShapeKind::Attribute,
            "outline key partial",
        ),
        (
            "attribute:Member/phones",
            ShapeKind::MultivaluedAttribute,
            "outline inner note",
        ),
        (
            "attribute:Member/address/city",
            ShapeKind::Attribute,
            "outline",
        ),
    ] {
        let svg = shape(&diagram, id).svg().to_string();
        let found = svg
            .split("class=\"")
            .skip(2)
            .filter_map(|rest| rest.split('"').next());
        assert_eq!(
            (shape(&diagram, id).kind, &*Vec::from_iter(found).join(" ")),
            (kind, classes),
            "{id}"
        );
    }
}

#[test]
fn chen_lines_have_their_marks() {
    let has = |lines: &[String], mark| Vec::from_iter(lines.iter().map(|line| line.contains(mark)));
    let library = chen(LIBRARY);
    let specialization = lines_from(&library, "specialization:Staff");
    assert_eq!(has(&specialization, "total"), [true, false, false]);
    assert_eq!(has(&specialization, "subset"), [false, true, true]);
    assert_eq!(
        has(&lines_from(&library, "union-circle:Searchable"), "subset"),
        [true, false, false]
    );
    assert_eq!(
        has(
            &lines_from(&library, "relationship:referral"),
            ">referred_by<"
        ),
        [true, false]
    );
    assert_eq!(
        has(&lines_from(&library, "relationship:teaches"), ">(2,3)<"),
        [false, true]
    );
    assert_eq!(
        has(
            &lines_from(&chen(EXTENDED), "relationship:contains#2"),
            "arrow"
        ),
        [false, true]
    );

    let partial = chen("ent A {}\nent B {}\nent C {}\nspe { A (p,o); B; C }");
    assert_eq!(
        [
            &*shape(&library, "specialization:Staff").label,
            &*shape(&partial, "specialization:A").label
        ],
        ["d", "o"]
    );
    assert_eq!(
        has(&lines_from(&partial, "specialization:A"), "total"),
        [false; 3]
    );
}

#[test]
fn the_compact_notation_lists_attributes_in_the_box() {
    let diagram = draw(LIBRARY, (Notation::Compact, Layout::Organic));
    assert!(
        diagram
            .shapes
            .iter()
            .all(|shape| shape.kind != ShapeKind::Attribute)
    );
    let member = shape(&diagram, "entity:Member");
    assert!(member.svg().to_string().contains(">street<"));
    let [top, bottom] = member.rect.corners();
    let name_at = |point| &LIBRARY[member.name_span_at(point).range()];
    assert_eq!(
        [name_at(top), name_at(bottom - Point::new(0.0, 10.0))],
        ["Member", "city"]
    );
}

#[test]
fn the_graph_notation_shows_the_labels_and_edge_types_of_the_rules() {
    for text in [LIBRARY, EXTENDED, AWKWARD] {
        let diagram = draw(text, (Notation::Graph, Layout::Organic));
        let schema = kushi_eer::lower(kushi_eer::analyze(text).model(), Strictness::Strict);
        let known = schema.rules.iter().flat_map(|rule| match &rule.demand {
            Demand::KnownLabels { labels } => Vec::from_iter(labels.iter().map(|it| ("label", it))),
            Demand::KnownEdgeTypes { edge_types } => {
                Vec::from_iter(edge_types.iter().map(|it| ("edge-type", it)))
            }
            _ => Vec::new(),
        });
        let drawn = diagram
            .shapes
            .iter()
            .map(|shape| (shape.kind.name(), &shape.label));
        assert_eq!(BTreeSet::from_iter(drawn), BTreeSet::from_iter(known));
    }
}

#[test]
fn names_stay_text() {
    assert_eq!(
        escape_xml("<a b=\"&'\">\0\u{ffff}").to_string(),
        "&lt;a b=&quot;&amp;&#39;&quot;&gt;\u{fffd}\u{fffd}"
    );
    for notation in Notation::ALL {
        let svg = draw(AWKWARD, (notation, Layout::Organic)).to_svg();
        assert!(svg.contains(">&lt;b&gt;&amp;amp;&lt;/b&gt;<") && !svg.contains("<b>"));
    }
    assert!(
        chen(r#"ent `a\N"&lt;` {}"#)
            .to_dot()
            .contains(r#"label="a\\N\"&amp;lt;""#)
    );
}

#[test]
fn a_cursor_finds_the_innermost_shape() {
    let diagram = chen(LIBRARY);
    let at = |text| {
        diagram
            .shape_at_offset(LIBRARY.find(text).unwrap() + 1)
            .map(|it| &*it.id)
    };
    assert_eq!(at("street"), Some("attribute:Member/address/street"));
    assert_eq!(at("ent Book"), Some("entity:Book"));
    assert_eq!(at("w Copy"), Some("relationship:stocks"));
    assert_eq!(at("\n\nent Book"), None);
}

#[test]
fn search_finds_names_and_listed_attributes() {
    let found = |notation, query| {
        Vec::from_iter(
            draw(LIBRARY, (notation, Layout::Organic))
                .search(query)
                .iter()
                .map(|it| it.id.clone()),
        )
    };
    assert_eq!(
        found(Notation::Chen, " INTERN"),
        ["entity:Intern", "relationship:internship"]
    );
    assert_eq!(found(Notation::Compact, "isbn"), ["entity:Book"]);
    assert_eq!(found(Notation::Chen, ""), [""; 0]);
}

#[test]
fn a_neighbourhood_reaches_one_relationship_far() {
    let diagram = chen(LIBRARY);
    let inside = diagram.neighbourhood(shape(&diagram, "attribute:Course/title").serial);
    let labels = diagram
        .shapes
        .iter()
        .zip(inside)
        .filter(|it| it.1)
        .map(|it| &*it.0.label);
    assert_eq!(
        Vec::from_iter(labels),
        ["School", "code", "Course", "title", "teaches"]
    );
}
