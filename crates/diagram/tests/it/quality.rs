//! Pictures that are laid out afresh.

use kushi_diagram::{Layout, MAX_SHAPES, Notation};

use crate::models::{AWKWARD, EXTENDED, LIBRARY, draw, random_blocks, repeated, styles};
use crate::oracle::{assert_flawless, crossings, flaws, struck_captions};

#[track_caller]
fn check_readable(text: &str) {
    for style in styles() {
        let diagram = draw(text, style);
        assert!(!diagram.shapes.is_empty());
        assert_flawless(&diagram, text);
        assert_eq!(struck_captions(&diagram), 0, "{style:?}");
    }
}

#[test]
fn the_cases_are_readable() {
    [LIBRARY, EXTENDED, AWKWARD]
        .into_iter()
        .for_each(check_readable);
}

#[test]
fn several_self_relationships_are_readable() {
    let loops = repeated(6, |it| {
        format!("rel r{it} {{ A (0,1) from{it}; A (0,n) to{it}; since }}")
    });
    check_readable(&format!("ent A {{ id *; name }}\n{loops}"));
}

#[test]
fn several_relationships_between_one_pair_are_readable() {
    let parallels = repeated(7, |it| format!("rel r{it} {{ A (0,1); B (0,n); since }}"));
    check_readable(&format!("ent A {{ id * }}\nent B {{ id * }}\n{parallels}"));
}

#[test]
fn an_entity_that_takes_part_three_times_is_readable() {
    check_readable("ent A {}\nrel r { A (1,1) first; A (1,1) second; A (0,n) third }");
}

#[test]
fn forty_attributes_and_nested_composites_have_straight_lines() {
    let attributes = repeated(40, |it| format!("attribute number {it}"));
    let text = format!(
        "ent A {{\n{attributes}}}\nent B {{ a [ b [ c [ d; e ]; f ]; g ] }}\nrel r {{ A (1,1); B (0,n) }}"
    );
    check_readable(&text);
    let diagram = draw(&text, Default::default());
    assert!(diagram.lines.iter().all(|line| line.points.len() == 2));
    assert_eq!(crossings(&diagram), 0);
}

#[test]
fn the_library_has_no_crossing() {
    for notation in Notation::ALL {
        assert_eq!(
            crossings(&draw(LIBRARY, (notation, Layout::Organic))),
            0,
            "{notation:?}"
        );
    }
}

#[test]
fn chains_rings_stars_and_loose_entities_fill_a_page() {
    let entities = repeated(60, |it| format!("ent E{it} {{ id * }}"));
    let joined = |count, other: fn(usize) -> usize| {
        repeated(count, |it| {
            format!("rel r{it} {{ E{} (1,1); E{it} (0,n) }}", other(it))
        })
    };
    for relationships in [
        joined(59, |it| it + 1),
        joined(60, |it| (it + 1) % 60),
        joined(59, |_| 59),
        String::new(),
    ] {
        let text = format!("{entities}{relationships}");
        let diagram = draw(&text, Default::default());
        assert_flawless(&diagram, &text);
        let size = diagram.page().size;
        assert!((0.5..2.6).contains(&(size.width / size.height)), "{size:?}");
        assert!(size.width * size.height < 60.0 * 150_000.0, "{size:?}");
    }
}

#[test]
fn the_layered_layout_puts_parents_and_owners_higher() {
    let diagram = draw(LIBRARY, (Notation::Chen, Layout::Layered));
    let y = |label| {
        diagram
            .shapes
            .iter()
            .find(|it| it.label == label)
            .unwrap()
            .rect
            .centre
            .y
    };
    assert!(y("Staff") < y("d") && y("d") < y("Intern") && y("Book") < y("Copy"));
}

#[test]
fn the_same_text_gives_the_same_picture() {
    for style in styles() {
        assert_eq!(draw(EXTENDED, style), draw(EXTENDED, style));
    }
}

#[test]
fn random_models_are_flawless() {
    for seed in 0..40 {
        let text = random_blocks(&mut fastrand::Rng::with_seed(seed), 9).join("\n");
        for style in styles() {
            assert_flawless(&draw(&text, style), &text);
        }
    }
}

#[test]
fn a_model_in_which_everything_is_related_is_flawless() {
    let pair = |it: usize| {
        format!(
            "rel r{it} {{ E{} (0,n); -> E{} (0,n); a }}",
            it / 12,
            it % 12
        )
    };
    let text = repeated(12, |it| format!("ent E{it} {{ a; b; c; d }}")) + &repeated(144, pair);
    for style in styles() {
        assert_flawless(&draw(&text, style), &text);
    }
}

#[test]
fn the_oracle_sees_a_shape_in_the_way() {
    let mut diagram = draw(
        "ent A {}\nent B {}\nent C {}\nrel r { A (1,1); B (0,n) }",
        Default::default(),
    );
    diagram.shapes[2].rect.centre = diagram.lines[0].points[0];
    let flaws = flaws(&diagram).join("\n");
    assert!(
        flaws.contains("overlaps entity:C") && flaws.contains("runs through entity:C"),
        "{flaws}"
    );
}

#[test]
fn a_diagram_past_the_limit_is_refused() {
    let document = kushi_eer::analyze(&format!(
        "ent A {{\n{}}}",
        repeated(MAX_SHAPES, |it| format!("a{it}"))
    ));
    let draw = |notation| kushi_diagram::draw(document.model(), notation, Layout::Organic);
    assert!(
        draw(Notation::Chen)
            .unwrap_err()
            .to_string()
            .contains("the limit is 20000 shapes")
    );
    assert_eq!(draw(Notation::Compact).unwrap().shapes.len(), 1);
}
