//! What is drawn, and what a pointer finds there.

use std::sync::Arc;

use fastrand::Rng;
use kushi_chart::{
    Arrangement, Chart, Figure, Layers, Layout, Matrix, Shape, Style, Target, svg, to_svg,
};
use kushi_diagram::{Point, Rect, Size, text_width};
use kushi_query::{Answer, DataEdge, DataNode, OpenedGroup};

use crate::{WINDOW, answer, chart, fitted, random_answer, text, words};

const EVERY_LAYER: Layers = Layers {
    values: true,
    groups: true,
    subgraphs: true,
    data: true,
};

fn continents() -> Answer {
    let groups =
        [("AS", 971), ("EU", 605), ("NA", 989)].map(|(name, count)| (vec![text(name)], count));
    answer(
        groups.to_vec(),
        &[(0, 1, 7), (1, 0, 7), (1, 1, 900), (1, 2, 692), (2, 1, 690)],
        true,
    )
}

fn matrix(answer: &Answer, style: &Style) -> Matrix {
    Matrix::new(
        Arc::new(answer.clone()),
        &Layout::new(answer, style, WINDOW),
        style,
        WINDOW,
    )
}

#[test]
fn any_answer_is_drawn_with_finite_numbers_and_each_group_is_found_at_its_centre() {
    for seed in 0..48 {
        let mut random = Rng::with_seed(seed);
        let (groups, links) = (
            if seed < 6 {
                seed as u32
            } else {
                random.u32(..50)
            },
            random.usize(..120),
        );
        let answer = random_answer(&mut random, groups, links);
        let mut channel = || ["", "odd", "cluster", "a.x"][random.usize(..4)].to_owned();
        let (size, colour, width) = (channel(), channel(), channel());
        let arrangement = Arrangement::ALL.get(seed as usize % 4).copied();
        let style = Style {
            size,
            colour,
            width,
            arrangement,
            links: None,
            layers: EVERY_LAYER,
        };
        let chart = chart(&answer, &style);
        for figure in [&chart as &dyn Figure, &matrix(&answer, &style)] {
            let lit = figure.highlight(
                fitted(figure),
                &[Target::Group(0), Target::Link(0), Target::Value(0)],
            );
            let all = format!("{}{lit:?}", to_svg(figure, "").text);
            assert!(!all.contains("NaN") && !all.contains("inf"), "seed {seed}");
        }
        let view = fitted(&chart);
        for (group, centre) in Layout::new(&answer, &style, WINDOW)
            .centres
            .into_iter()
            .enumerate()
        {
            let place = centre * view.camera.scale + view.camera.shift;
            assert_eq!(
                chart.target_at(view, place),
                Some(Target::Group(group)),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn no_caption_covers_another() {
    for seed in 0..12 {
        let answer = random_answer(&mut Rng::with_seed(seed), 10 + 8 * seed as u32, 30);
        let chart = chart(
            &answer,
            &Style {
                arrangement: Some(Arrangement::Network),
                ..Style::default()
            },
        );
        let boxes = Vec::from_iter(chart.foreground(fitted(&chart)).into_iter().filter_map(
            |mark| {
                let Shape::Text(text) = mark.shape else {
                    return None;
                };
                let size = Size::new(text_width(&text.words, text.size), 0.7 * text.size);
                Some(Rect::new(
                    text.at - Point::new(0.0, size.height / 2.0),
                    size,
                ))
            },
        ));
        assert!(boxes.len() >= 10);
        for (index, rect) in boxes.iter().enumerate() {
            assert!(
                !boxes[..index].iter().any(|other| other.overlaps(*rect)),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn a_key_stays_text() {
    let svg = svg(&answer(vec![(vec![text("<b>&\"\u{1}")], 1)], &[], false));
    assert!(svg.contains("&lt;b&gt;&amp;&quot;\u{fffd}") && !svg.contains("<b>"));
}

#[test]
fn weak_links_are_hidden_and_counted_and_a_two_way_link_stays_whole() {
    let shown = |links| {
        chart(
            &continents(),
            &Style {
                links: Some(links),
                ..Style::default()
            },
        )
    };
    assert_eq!(
        [0, 1, 2, 3, 9].map(|links| shown(links).shown_links()),
        [0, 2, 2, 4, 4]
    );
    assert!(to_svg(&shown(2), "").text.contains(">2 weak links hidden<"));
    assert_eq!(
        words(shown(2).foreground(fitted(&shown(2)))),
        ["NA", "989", "AS", "971", "EU", "605", "692", "690"]
    );
    let lit = shown(2).highlight(fitted(&shown(2)), &[Target::Group(0)]);
    assert_eq!(words(lit), ["AS", "971", "EU", "605", "7", "7"]);
}

#[test]
fn each_layer_adds_its_own_words() {
    let node = |name: &str, is_fact| DataNode {
        is_fact,
        properties: vec![("name".to_owned(), text(name))],
        ..DataNode::default()
    };
    let data = Arc::new(OpenedGroup {
        nodes: vec![node("Oslo", true), node("Norway", false)],
        edges: vec![DataEdge {
            from: 0,
            to: 1,
            edge_type: "IN".to_owned(),
        }],
        hidden_facts: 604,
        ..OpenedGroup::default()
    });
    let painted = |layers| {
        let (answer, style) = (
            continents(),
            Style {
                layers,
                ..Style::default()
            },
        );
        let layout = Arc::new(Layout::new(&answer, &style, WINDOW));
        let chart = Chart::new(Arc::new(answer), layout, &style, Some((1, data.clone())));
        words(chart.foreground(fitted(&chart)))
    };
    let none = Layers {
        groups: false,
        ..Layers::default()
    };
    assert!(painted(none).is_empty());
    let mut values = painted(Layers {
        values: true,
        ..none
    });
    values.sort();
    assert_eq!(values, ["AS", "EU", "NA"]);
    assert_eq!(
        painted(Layers {
            subgraphs: true,
            ..none
        }),
        ["1,978 Paper", "1,942 Paper", "1,210 Paper"]
    );
    assert_eq!(
        painted(Layers { data: true, ..none }),
        ["EU: 1 of 605 facts", "Oslo", "Norway"]
    );
}

#[test]
fn a_cell_of_the_matrix_is_its_link() {
    let matrix = matrix(&continents(), &Style::default());
    let view = fitted(&matrix);
    let cells = matrix
        .links(view, 0..matrix.shown_links())
        .into_iter()
        .filter_map(|mark| {
            let Shape::Text(text) = mark.shape else {
                return None;
            };
            Some(format!(
                "{} {}",
                matrix.describe(matrix.target_at(view, text.at)?)?.title,
                text.words
            ))
        });
    assert_eq!(
        Vec::from_iter(cells),
        [
            "EU → EU 900",
            "EU → NA 692",
            "NA → EU 690",
            "AS → EU 7",
            "EU → AS 7"
        ]
    );
}

#[test]
fn a_style_is_stored_with_its_version() {
    let style = Style {
        colour: "a.x".to_owned(),
        links: Some(3),
        layers: EVERY_LAYER,
        ..Style::default()
    };
    assert_eq!(Style::restored(&style.stored()), Some(style));
    let first = Style::restored(r#"{"version":1,"style":{"arrangement":"ring"}}"#);
    assert_eq!(first.unwrap().arrangement, Some(Arrangement::Ring));
    assert_eq!(Style::restored(r#"{"version":2,"style":{}}"#), None);
}
