//! Models to draw.

use fastrand::Rng;
use kushi_diagram::{Diagram, Drawing, Layout, Notation};

pub const LIBRARY: &str = include_str!("../../../../tests/cases/library.eer");
pub const EXTENDED: &str = include_str!("../../../../tests/cases/extended.eer");
pub const AWKWARD: &str = include_str!("../../../../tests/cases/awkward.eer");

/// Every notation with every layout.
pub fn styles() -> impl Iterator<Item = (Notation, Layout)> {
    Notation::ALL
        .into_iter()
        .flat_map(|notation| Layout::ALL.map(|layout| (notation, layout)))
}

pub fn update(drawing: &mut Drawing, text: &str) -> Diagram {
    drawing.update(kushi_eer::analyze(text).model()).unwrap()
}

pub fn draw(text: &str, (notation, layout): (Notation, Layout)) -> Diagram {
    update(&mut Drawing::new(notation, layout), text)
}

pub fn repeated(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| item(index) + "\n").collect()
}

/// The blocks of a model with every construct, of up to `most` entities.
pub fn random_blocks(random: &mut Rng, most: usize) -> Vec<String> {
    let entities: Vec<String> = (0..random.usize(1..=most))
        .map(|it| name(random, "E", it))
        .collect();
    let mut blocks: Vec<String> = entities
        .iter()
        .map(|name| format!("ent {name} {{ {} }}", attributes(random, 2)))
        .collect();
    for index in 0..random.usize(0..=entities.len() * 2) {
        let (kind, count) = (random.u8(0..10), if random.u8(0..5) == 0 { 3 } else { 2 });
        let ends: Vec<&str> = (0..count)
            .map(|_| &*entities[random.usize(..entities.len())])
            .collect();
        let own = name(random, "r", index);
        let participant = |(turn, end): (usize, &&str)| {
            let mark = if turn == 1 {
                ["", "", "w ", "-> "][random.usize(..4)]
            } else {
                ""
            };
            let has_role = ends.iter().filter(|it| *it == end).count() > 1 || random.u8(0..6) == 0;
            let role = if has_role {
                name(random, "as", index * 3 + turn)
            } else {
                String::new()
            };
            format!(
                "{mark}{end} ({},{}) {role}; ",
                random.u8(0..2),
                ["1", "n"][random.usize(..2)]
            )
        };
        let participants: String = ends.iter().enumerate().map(participant).collect();
        blocks.push(match kind {
            0 => format!("spe {{ {} (t,d); {} }}", ends[0], ends[1..].join("; ")),
            1 => format!("union {own} {{ {} }}", ends.join("; ")),
            2 => format!("aent {own} {{ {participants}{} }}", attributes(random, 1)),
            3..6 => format!("rel {own} {{ {participants}{} }}", attributes(random, 0)),
            _ => format!("rel {own} {{ {participants} }}"),
        });
    }
    blocks
}

fn name(random: &mut Rng, prefix: &str, number: usize) -> String {
    let tail = match random.u8(0..12) {
        0 => "with a name that goes on and on for a long while",
        1 => "図書館の利用者",
        2 | 3 => "record",
        _ => "",
    };
    format!("`{prefix}{number}{tail}`")
}

fn attributes(random: &mut Rng, depth: u8) -> String {
    let count = if depth == 2 && random.u8(0..25) == 0 {
        40
    } else {
        random.usize(0..5)
    };
    let attribute = |index| {
        let name = name(random, "a", index);
        match random.u8(0..10) {
            0 => format!("{name} *; "),
            1 => format!("{name} <0,n>; "),
            2 if depth > 0 => format!("{name} [ part; {} ]; ", attributes(random, depth - 1)),
            _ => format!("{name}; "),
        }
    };
    (0..count).map(attribute).collect()
}
