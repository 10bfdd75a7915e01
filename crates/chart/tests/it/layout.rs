//! Where groups are put.

use fastrand::Rng;
use kushi_chart::{Arrangement, Layout, Style};
use kushi_query::Answer;
use kushi_value::Value;

use crate::{WINDOW, answer, random_answer, text};

fn automatic(answer: &Answer) -> Layout {
    Layout::new(answer, &Style::default(), WINDOW)
}

#[track_caller]
fn check_no_overlap(Layout { centres, radii, .. }: &Layout, case: &str) {
    for a in 0..centres.len() {
        for b in 0..a {
            let gap = (centres[a] - centres[b]).length() - radii[a] - radii[b];
            assert!(gap >= 0.0, "{case}: groups {a} and {b} are {gap} apart");
        }
    }
}

#[test]
fn no_two_groups_overlap_and_a_second_layout_is_the_same() {
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let (groups, links) = (
            if seed < 8 {
                seed as u32
            } else {
                random.u32(..70)
            },
            random.usize(..150),
        );
        let answer = random_answer(&mut random, groups, links * usize::from(seed % 7 != 6));
        for arrangement in Arrangement::ALL {
            let size = if seed % 2 == 0 { "odd" } else { "" }.to_owned();
            let style = Style {
                size,
                arrangement: Some(arrangement),
                ..Style::default()
            };
            let layout = Layout::new(&answer, &style, WINDOW);
            if arrangement != Arrangement::Grid {
                check_no_overlap(&layout, &format!("seed {seed}, {arrangement:?}"));
            }
            assert_eq!(layout, Layout::new(&answer, &style, WINDOW));
        }
    }
}

#[test]
fn five_thousand_groups_do_not_overlap() {
    let answer = random_answer(&mut Rng::with_seed(1), 5_000, 50_000);
    let style = Style {
        arrangement: Some(Arrangement::Network),
        ..Style::default()
    };
    check_no_overlap(&Layout::new(&answer, &style, WINDOW), "a large answer");
}

#[test]
fn area_follows_the_count() {
    let layout = automatic(&answer(
        vec![(vec![text("a")], 100), (vec![text("b")], 25)],
        &[],
        false,
    ));
    assert_eq!(layout.radii[0], 2.0 * layout.radii[1]);
}

#[test]
fn the_arrangement_suits_the_keys() {
    let arranged = |count: i64, key: fn(i64) -> Vec<Value>| {
        automatic(&answer(
            (0..count).map(|it| (key(it), 1)).collect(),
            &[(0, 1, 1)],
            false,
        ))
        .arrangement
    };
    assert_eq!(arranged(6, |it| vec![text(it)]), Arrangement::Ring);
    assert_eq!(arranged(40, |it| vec![text(it)]), Arrangement::Network);
    assert_eq!(
        arranged(30, |it| vec![Value::Int(1990 + it)]),
        Arrangement::Grid
    );
    assert_eq!(
        arranged(40, |it| vec![text(it / 8), text(it % 8)]),
        Arrangement::Grid
    );
    assert_eq!(
        arranged(40, |it| vec![text(it / 8), text(it)]),
        Arrangement::Network
    );
}

#[test]
fn each_group_lies_nearer_to_its_own_clique_than_to_any_other() {
    let pairs = (0..40).flat_map(|a| (0..a).map(move |b| (a, b)));
    let links = Vec::from_iter(pairs.map(|(a, b)| (a, b, if a % 4 == b % 4 { 200 } else { 1 })));
    let groups = (10..50).map(|index| (vec![text(index)], 5)).collect();
    let centres = automatic(&answer(groups, &links, false)).centres;
    for a in 0..40 {
        let distance = |clique: &usize| -> f64 {
            (*clique..40)
                .step_by(4)
                .map(|b| (centres[a] - centres[b]).length())
                .sum()
        };
        let nearest = (0..4).min_by(|b, c| distance(b).total_cmp(&distance(c)));
        assert_eq!(nearest, Some(a % 4));
    }
}
