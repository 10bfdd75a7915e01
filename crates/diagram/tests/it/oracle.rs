//! Checks a picture by testing everything against everything, with no code of the layout's.

use std::collections::HashSet;

use kushi_diagram::{Diagram, Point, Rect};

/// Everything that the diagram promises never to do.
pub fn flaws(diagram: &Diagram) -> Vec<String> {
    let mut flaws = Vec::new();
    let shapes = diagram.shapes.iter().map(|it| (it.id.clone(), it.rect));
    let captions = diagram
        .lines
        .iter()
        .filter_map(|it| Some((it.caption.join(" "), it.caption_rect?)));
    let rects: Vec<_> = shapes.chain(captions).collect();
    for (index, (name, rect)) in rects.iter().enumerate() {
        let others = rects[..index]
            .iter()
            .filter(|other| overlap(*rect, other.1));
        flaws.extend(others.map(|other| format!("{name} overlaps {}", other.0)));
    }
    for line in &diagram.lines {
        let [from, to] = [line.from, line.to].map(|end| &diagram.shapes[end]);
        let name = format!("the line from {} to {}", from.id, to.id);
        if !joins(&line.points, from.rect, to.rect) {
            flaws.push(format!("{name} does not join them"));
        }
        if line.caption.is_empty() == line.caption_rect.is_some() {
            flaws.push(format!("{name} has no place for its caption"));
        }
        let others = diagram
            .shapes
            .iter()
            .filter(|it| it.id != from.id && it.id != to.id);
        let pierced = others.filter(|shape| runs_through(&line.points, shape.rect));
        flaws.extend(pierced.map(|shape| format!("{name} runs through {}", shape.id)));
    }
    let ids: HashSet<_> = diagram.shapes.iter().map(|it| &it.id).collect();
    let serials: HashSet<_> = diagram.shapes.iter().map(|it| it.serial).collect();
    let keys: HashSet<_> = diagram.lines.iter().map(|it| it.key).collect();
    if [ids.len(), serials.len(), keys.len()]
        != [
            diagram.shapes.len(),
            diagram.shapes.len(),
            diagram.lines.len(),
        ]
    {
        flaws.push("an id, serial or key is used twice".into());
    }
    flaws
}

#[track_caller]
pub fn assert_flawless(diagram: &Diagram, text: &str) {
    let flaws = flaws(diagram);
    assert!(flaws.is_empty(), "{flaws:#?}\nin\n{text}");
}

pub fn struck_captions(diagram: &Diagram) -> usize {
    let captions = diagram.lines.iter().filter_map(|line| line.caption_rect);
    captions
        .filter(|&rect| {
            diagram
                .lines
                .iter()
                .any(|it| runs_through(&it.points, rect))
        })
        .count()
}

pub fn crossings(diagram: &Diagram) -> usize {
    let segments: Vec<_> = diagram
        .lines
        .iter()
        .flat_map(|line| line.points.windows(2))
        .collect();
    let side = |s: &[Point], p: Point| {
        (s[1].x - s[0].x) * (p.y - s[0].y) - (s[1].y - s[0].y) * (p.x - s[0].x)
    };
    let splits = |s: &[Point], t: &[Point]| side(s, t[0]) * side(s, t[1]) < -1e-6;
    let earlier = |(index, s): (usize, &&[Point])| {
        segments[..index]
            .iter()
            .filter(|t| splits(s, t) && splits(t, s))
            .count()
    };
    segments.iter().enumerate().map(earlier).sum()
}

pub fn overlap(a: Rect, b: Rect) -> bool {
    let ([a_low, a_high], [b_low, b_high]) = (a.corners(), b.corners());
    a_low.x < b_high.x && b_low.x < a_high.x && a_low.y < b_high.y && b_low.y < a_high.y
}

pub fn joins(points: &[Point], from: Rect, to: Rect) -> bool {
    matches!(*points, [first, .., last] if runs_through(&[first; 2], from.grown(1.0)) && runs_through(&[last; 2], to.grown(1.0)))
}

/// Clips each segment to the rectangle, and sees whether anything is left.
pub fn runs_through(points: &[Point], rect: Rect) -> bool {
    let [low, high] = rect.corners();
    points.windows(2).any(|ends| {
        let (a, b) = (ends[0], ends[1]);
        let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
        for (from, to, low, high) in [(a.x, b.x, low.x, high.x), (a.y, b.y, low.y, high.y)] {
            if from.max(to) <= low || from.min(to) >= high {
                return false;
            }
            let [one, other] = [low, high].map(|border| (border - from) / (to - from));
            (enters, leaves) = (enters.max(one.min(other)), leaves.min(one.max(other)));
        }
        enters < leaves
    })
}
