//! Charts, matrices and tables of made-up answers.

mod layout;
mod painting;
mod table;

use std::collections::BTreeMap;
use std::sync::Arc;

use fastrand::Rng;
use kushi_chart::{Chart, Figure, Layout, Mark, Shape, Style, Theme, View};
use kushi_diagram::{Camera, Size};
use kushi_query::{Answer, Dimension, Expression, Group, GroupLink, KeyPart, LabelCount};
use kushi_value::Value;

const WINDOW: Size = Size::new(1000.0, 640.0);

/// An answer with a group for each key and count, which must be in order, and these linked pairs.
fn answer(groups: Vec<(Vec<Value>, u64)>, links: &[(u32, u32, u64)], directed: bool) -> Answer {
    let dimension = |key| Dimension {
        name: format!("a.{key}"),
        expression: Expression::property("a", key),
    };
    let dimensions = groups.iter().map(|group| group.0.len()).max().unwrap_or(1);
    let group = |(key, count): (Vec<Value>, u64)| Group {
        key: (key.into_iter().enumerate())
            .map(|(dimension, it)| KeyPart {
                dimension,
                values: vec![Some(it)],
            })
            .collect(),
        count,
        measures: Vec::new(),
        subgraph: vec![LabelCount {
            label: "Paper".to_owned(),
            count: 3 * count,
            distinct: 2 * count,
        }],
    };
    let ends = |from: u32, to: u32| {
        if directed {
            (from, to)
        } else {
            (from.min(to), from.max(to))
        }
    };
    let links = BTreeMap::from_iter(
        links
            .iter()
            .map(|&(from, to, pairs)| (ends(from, to), pairs)),
    );
    let link = |((from, to), pairs)| GroupLink {
        from,
        to,
        pairs,
        matches: 2 * pairs,
        measures: Vec::new(),
    };
    Answer {
        facts: groups.iter().map(|group| group.1).sum(),
        directed,
        dimensions: ["x", "y"]
            .into_iter()
            .take(dimensions)
            .map(dimension)
            .collect(),
        groups: groups.into_iter().map(group).collect(),
        links: links.into_iter().map(link).collect(),
        ..Answer::default()
    }
}

fn text(words: impl ToString) -> Value {
    Value::String(words.to_string())
}

/// Groups of very unequal sizes, with a measure that takes the most awkward values.
fn random_answer(random: &mut Rng, groups: u32, links: usize) -> Answer {
    let shape = random.u8(..3);
    let key = |index: u32| match shape {
        0 => vec![text(format!("group {index:05}"))],
        1 => vec![Value::Int(index.into())],
        _ => vec![Value::Int((index / 7).into()), text(index % 7)],
    };
    let keys = (0..groups)
        .map(|index| (key(index), 1 + 9_000 / random.u64(1..3_000)))
        .collect();
    let link = |_| {
        (
            random.u32(..groups),
            random.u32(..groups),
            1 + 500 / random.u64(1..400),
        )
    };
    let links = Vec::from_iter((0..if groups == 0 { 0 } else { links }).map(link));
    let mut answer = answer(keys, &links, random.bool());
    let awkward = [
        0.0,
        -3.5,
        1e-300,
        f64::MAX,
        f64::MIN,
        f64::NAN,
        f64::INFINITY,
        7.0,
    ];
    let mut measure = || vec![awkward.get(random.usize(..10)).map(|&it| Value::Float(it))];
    answer
        .groups
        .iter_mut()
        .for_each(|group| group.measures = measure());
    answer
        .links
        .iter_mut()
        .for_each(|link| link.measures = measure());
    Answer {
        group_measures: vec!["odd".to_owned()],
        link_measures: vec!["odd".to_owned()],
        ..answer
    }
}

fn chart(answer: &Answer, style: &Style) -> Chart {
    let layout = Arc::new(Layout::new(answer, style, WINDOW));
    Chart::new(Arc::new(answer.clone()), layout, style, None)
}

fn fitted(figure: &dyn Figure) -> View {
    View {
        camera: Camera::fitting(figure.bounds(), WINDOW),
        window: WINDOW,
        theme: &Theme::DARK,
    }
}

fn words(marks: Vec<Mark>) -> Vec<String> {
    let words = |mark: Mark| match mark.shape {
        Shape::Text(text) => Some(text.words),
        _ => None,
    };
    marks.into_iter().filter_map(words).collect()
}
