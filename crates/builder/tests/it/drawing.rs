//! Where things lie on the canvas.

use kushi_builder::{Edit, Places, Scene, Viewport};
use kushi_diagram::{Point, Rect, Size};
use kushi_ged::Dependency;
use kushi_pattern::Variable;

use crate::{after, rule};

const THREE: [Point; 3] = [
    Point::new(0.0, 0.0),
    Point::new(300.0, 40.0),
    Point::new(-50.0, 200.0),
];

fn scene(rule: &Dependency) -> Scene {
    Scene::new(rule, &Places::from_note("").of(rule))
}

fn placed(rule: &Dependency) -> Places {
    let mut places = Places::from_note("");
    places.keep(rule, &THREE);
    Places::from_note(&places.to_note())
}

#[test]
fn a_path_runs_from_left_to_right() {
    let places = Places::from_note("").of(&rule("match (a)-->(b)<--(c)-->(d)"));
    for pair in places.windows(2) {
        assert!(
            pair[1].x > pair[0].x + 200.0 && (pair[1].y - pair[0].y).abs() <= 10.0,
            "{places:?}"
        );
    }
}

#[test]
fn nothing_overlaps_in_the_common_shapes() {
    for clauses in [
        "match (a:Film), (b:Film) when a.x = b.x and a.y = b.y then a = b",
        "match (a)<-[:MADE_BY]-(b)-[:MADE_BY]->(c) then a = c",
        "match (a)-[:KNOWS]->(b)-[:KNOWS]->(c)-[:KNOWS]->(d)-[:KNOWS]->(a)",
        "match (a)-[:x]->(a)-[:y]->(a)-[:z]->(b)-[:w]->(a) when a.x = 1 and a.y = 2",
        "match (a)-->(b), (a)-->(c), (a)-->(d), (a)-->(e), (a)-->(f), (g), (h)",
    ] {
        let scene = scene(&rule(clauses));
        let discs = scene.discs.iter();
        let discs = discs.map(|it| Rect::new(it.centre, Size::default()).grown(it.radius));
        let arrows = scene.arrows.iter().map(|it| it.tag.place);
        let boxes: Vec<Rect> = discs
            .chain(arrows)
            .chain(scene.ties.iter().map(|it| it.tag.place))
            .collect();
        for (index, one) in boxes.iter().enumerate() {
            assert!(
                !boxes[..index].iter().any(|it| it.overlaps(*one)),
                "{clauses}"
            );
        }
    }
}

#[test]
fn an_edge_goes_round_a_node_in_its_way() {
    let in_line = [0.0, 200.0, 400.0].map(|x| Point::new(x, 0.0));
    let scene = Scene::new(&rule("match (a), (b), (c), (a)-->(c)"), &in_line);
    assert_eq!(scene.node_at(scene.arrows[0].curve.middle()), None);
}

#[test]
fn conditions_are_drawn_in_words() {
    let scene = scene(&rule(
        "match (a), (b) when a.x = b.x and a.y > 1 then a = b",
    ));
    let ties = scene
        .ties
        .iter()
        .map(|it| (it.tag.text.as_str(), it.curve.is_some()));
    let expected = [
        ("when same x", true),
        ("when a.y > 1", false),
        ("then same node", true),
    ];
    assert_eq!(Vec::from_iter(ties), expected);
}

#[test]
fn nodes_stay_put_through_edits() {
    let old = rule("match (a)-->(), (c)");
    let moved = |edit| {
        let (mut places, new) = (placed(&old), after(&old, edit).expect("an edit"));
        places.follow(&old, &new);
        places.of(&new)
    };
    assert_eq!(moved(Edit::Rename("other".into())), THREE);
    assert_eq!(moved(Edit::Name(Variable::Node(1), "b".into())), THREE);
    assert_eq!(moved(Edit::Remove(Variable::Node(0))), THREE[1..]);
    let grown = moved(Edit::AddNode(None));
    assert_eq!(grown[..3], THREE);
    assert!(THREE.iter().all(|&it| (it - grown[3]).length() > 120.0));
}

#[test]
fn nodes_stay_put_while_the_text_is_edited() {
    let places = placed(&rule("match (a), (b), (c)"));
    assert_eq!(places.of(&rule("match (c), (a)")), [THREE[2], THREE[0]]);
    assert_eq!(places.of(&rule("match (a), (renamed), (c)")), THREE);
}

#[test]
fn a_note_of_another_version_is_not_read() {
    let rule = rule("match (a), (b), (c)");
    let note = placed(&rule).to_note();
    assert!(Places::from_note(&note).has(&rule));
    assert!(!Places::from_note(&note.replace("\"version\":1", "\"version\":2")).has(&rule));
}

#[test]
fn the_view_keeps_still_until_the_drawing_leaves_it() {
    let (window, size) = (Size::new(600.0, 300.0), Size::new(100.0, 100.0));
    let at = |x| Rect::new(Point::new(x, 0.0), size);
    let view = Viewport::fitting(at(0.0), window);
    assert_eq!(
        view.point_at(Point::new(300.0, 150.0)),
        Point::new(0.0, 0.0)
    );
    assert_eq!(view.following(at(200.0), window), view);
    assert_eq!(view.following(at(300.0), window).seen.centre.x, 300.0);
    let wide = Rect::new(Point::default(), Size::new(2000.0, 100.0));
    assert!(Viewport::fitting(wide, window).seen.size.width > 2000.0);
}
