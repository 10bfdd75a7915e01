//! Pictures that follow edits and drags.

use kushi_diagram::{Diagram, Drawing, Layout, Notation, Point, RestoreError, Shape};

use crate::models::{EXTENDED, LIBRARY, draw, random_blocks, styles, update};
use crate::oracle::assert_flawless;

fn shape<'a>(diagram: &'a Diagram, id: &str) -> &'a Shape {
    diagram.shapes.iter().find(|shape| shape.id == id).unwrap()
}

/// The ids of the shapes that are in both pictures with the same size, but in different places.
fn moved<'a>(before: &'a Diagram, after: &Diagram) -> Vec<&'a str> {
    let has_moved = |old: &&Shape| {
        let new = after.shapes.iter().find(|new| new.id == old.id);
        new.is_some_and(|new| new.rect.size == old.rect.size && new.rect != old.rect)
    };
    before
        .shapes
        .iter()
        .filter(has_moved)
        .map(|shape| &*shape.id)
        .collect()
}

fn library() -> (Drawing, Diagram) {
    let mut drawing = Drawing::new(Notation::Chen, Layout::Organic);
    let diagram = update(&mut drawing, LIBRARY);
    (drawing, diagram)
}

/// Types `typed` after `place` in the library, a character at a time.
#[track_caller]
fn check_typing_moves_nothing(place: &str, typed: &str) {
    for (notation, layout) in styles() {
        let mut drawing = Drawing::new(notation, layout);
        let before = update(&mut drawing, LIBRARY);
        for (end, _) in typed.char_indices().skip(1).chain([(typed.len(), ' ')]) {
            let text = LIBRARY.replacen(place, &format!("{place}{}", &typed[..end]), 1);
            let after = update(&mut drawing, &text);
            assert_flawless(&after, &text);
            assert_eq!(
                moved(&before, &after),
                [""; 0],
                "{notation:?} {layout:?} at {:?}",
                &typed[..end]
            );
        }
    }
}

#[test]
fn typing_an_attribute_moves_nothing() {
    check_typing_moves_nothing("  isbn *", "\nyear of printing");
}

#[test]
fn typing_an_entity_and_a_relationship_moves_nothing() {
    check_typing_moves_nothing(
        "ent Intern {}\n",
        "ent Shelf { row }\nrel on { Shelf (1,1); Copy (0,n) }\n",
    );
}

#[test]
fn a_name_stays_in_place_while_it_is_typed() {
    let (mut drawing, before) = library();
    let course = shape(&before, "entity:Course");
    for name in ["Cours", "Cou", "C", "", "U", "Unit"] {
        let after = update(
            &mut drawing,
            &LIBRARY.replacen("ent Course", &format!("ent {name}"), 1),
        );
        assert_eq!(moved(&before, &after), [""; 0]);
        if !name.is_empty() {
            let renamed = shape(&after, &format!("entity:{name}"));
            assert_eq!((renamed.serial, renamed.rect), (course.serial, course.rect));
            assert_eq!(
                shape(&after, &format!("attribute:{name}/title")).rect,
                shape(&before, "attribute:Course/title").rect
            );
        }
    }
}

#[test]
fn what_vanishes_for_a_keystroke_returns_as_it_was() {
    let (mut drawing, before) = library();
    for broken in [
        LIBRARY.replace("ent Member", "en Member"),
        LIBRARY.replace("ent Book", "/* ent Book"),
        String::new(),
    ] {
        assert!(update(&mut drawing, &broken).shapes.len() < before.shapes.len());
        assert_eq!(update(&mut drawing, LIBRARY), before);
    }
}

#[test]
fn another_model_altogether_is_laid_out_afresh() {
    for between in [LIBRARY, ""] {
        let (mut drawing, _) = library();
        update(&mut drawing, between);
        assert_eq!(
            update(&mut drawing, EXTENDED).to_json(),
            draw(EXTENDED, Default::default()).to_json()
        );
    }
}

#[test]
fn a_dragged_shape_stays_with_its_attributes_also_when_restored() {
    let (mut drawing, before) = library();
    let step = Point::new(-900.0, 700.0);
    drawing.drag(shape(&before, "entity:Course").serial, step);
    let after = update(&mut drawing, LIBRARY);
    assert_eq!(
        moved(&before, &after),
        [
            "entity:Course",
            "attribute:Course/title",
            "relationship:teaches"
        ]
    );
    assert_eq!(
        shape(&after, "entity:Course").rect.centre,
        shape(&before, "entity:Course").rect.centre + step
    );
    assert!(drawing.has_dragged_shapes());

    let mut restored = Drawing::restore(Notation::Chen, Layout::Organic, &drawing.save()).unwrap();
    assert_eq!(update(&mut restored, LIBRARY).shapes, after.shapes);
}

#[test]
fn a_shape_that_is_dropped_on_another_takes_its_place() {
    let (mut drawing, before) = library();
    let (book, school) = (
        shape(&before, "entity:Book"),
        shape(&before, "entity:School"),
    );
    drawing.drag(book.serial, school.rect.centre - book.rect.centre);
    let after = update(&mut drawing, LIBRARY);
    assert_eq!(shape(&after, "entity:Book").rect.centre, school.rect.centre);
    assert_flawless(&after, LIBRARY);
}

#[test]
fn saved_positions_that_are_newer_or_damaged_are_refused() {
    let restore = |saved: &str| Drawing::restore(Notation::Chen, Layout::Organic, saved).err();
    assert_eq!(
        restore(r#"{"version":2,"places":"of another form"}"#),
        Some(RestoreError::Newer(2))
    );
    assert_eq!(restore("{"), Some(RestoreError::Damaged));
    let far_out =
        r#"{"version":1,"places":[[1,"a",0,0,["ellipse",false],[2000000000,0,9,9],null,true]]}"#;
    assert_eq!(restore(&far_out.replace("2000000000", "2")), None);
    assert_eq!(restore(far_out), Some(RestoreError::Damaged));
}

#[test]
fn random_edits_and_drags_leave_no_flaw() {
    for (seed, (notation, layout)) in (0..4).flat_map(|_| styles()).enumerate() {
        let mut random = fastrand::Rng::with_seed(seed as u64);
        let mut blocks = random_blocks(&mut random, 7);
        let mut drawing = Drawing::new(notation, layout);
        for _ in 0..20 {
            let text = blocks.join("\n");
            let diagram = update(&mut drawing, &text);
            assert_flawless(&diagram, &text);
            assert_eq!(moved(&diagram, &update(&mut drawing, &text)), [""; 0]);
            let at = random.usize(..blocks.len());
            match (random.u8(0..5), random.choice(&diagram.shapes)) {
                (0, _) if blocks.len() > 1 => drop(blocks.remove(at)),
                (1, _) => blocks[at] = blocks[at].replacen("`a", "`a much longer ", 1),
                (2, Some(shape)) => {
                    let [x, y] = [(); 2].map(|()| f64::from(random.i16(-300..300)));
                    drawing.drag(shape.serial, Point::new(x, y));
                }
                _ => {
                    let more = random_blocks(&mut random, 7);
                    blocks.extend(random.choice(more));
                }
            }
        }
    }
}
