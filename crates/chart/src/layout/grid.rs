//! A column for each value of one dimension, and a row for each rest of a key.

use std::cmp::Reverse;

use kushi_diagram::{Point, Rect, Size};
use kushi_query::{Answer, Expression, KeyPart};
use kushi_value::Value;

use crate::axis::Axis;
use crate::channel::part;
use crate::mark::rectangle;
use crate::order::{compare_lists, compare_parts};

const LEAST_STEP: f64 = 16.0;
const MARGIN: f64 = 24.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    /// The dimension of the columns.
    pub dimension: usize,
    pub columns: Axis,
    pub rows: Axis,
    /// The column and the row of each group.
    pub cells: Vec<(usize, usize)>,
    /// Whether a grid is the best way to show these groups.
    pub is_natural: bool,
}

impl Grid {
    /// There is none without a dimension that every group has.
    pub fn new(answer: &Answer, frame: Size) -> Option<Self> {
        let shared = answer.groups.iter().map(|group| group.key.len()).min()?;
        let candidates = answer.groups[0].key[..shared].iter().map(|first| {
            let keys = answer
                .groups
                .iter()
                .map(|group| Vec::from_iter(part(group, first.dimension)));
            (
                is_ordered(answer, first.dimension),
                first.dimension,
                ranked(keys.collect()),
            )
        });
        let (is_ordered, dimension, (columns, across)) =
            candidates.max_by_key(|(is_ordered, _, (titles, _))| (*is_ordered, titles.len()))?;
        let rests = answer.groups.iter().map(|group| {
            Vec::from_iter(group.key.iter().filter(|part| part.dimension != dimension))
        });
        let (mut rows, mut down) = ranked(rests.collect());
        if rows.len() > 1 && rows[0].is_empty() {
            rows[0] = "all".to_owned();
        }

        let is_named = |other| other != dimension && !self::is_ordered(answer, other);
        if shared == answer.dimensions.len() && (0..shared).any(is_named) {
            largest_first(answer, &mut rows, &mut down);
        }

        let (groups, wide, high) = (answer.groups.len(), columns.len(), rows.len());
        let has_sets = answer
            .groups
            .iter()
            .flat_map(|it| &it.key)
            .any(|it| it.values.len() > 1);
        // Where one dimension fixes the other, as a country does its continent, most cells are empty.
        let is_crossed = shared > 1 && 2 * groups > 3 * wide.max(high);
        let is_series = is_ordered && wide > 2 && (high == 1 || shared == 1);
        let is_natural = !has_sets && wide <= 100 && high <= 50 && (is_crossed || is_series);

        let (mut columns, mut rows) = (Axis::new(columns, is_ordered), Axis::new(rows, false));
        columns.step =
            ((frame.width - rows.width() - 2.0 * MARGIN) / wide as f64).clamp(LEAST_STEP, 180.0);
        let height = frame.height - columns.height(1.0) - 2.0 * MARGIN;
        // The links along the first row arch above it.
        let lead = if high > 1 && !answer.links.is_empty() {
            0.45
        } else {
            0.0
        };
        rows.step = (height / (high as f64 + lead))
            .clamp(LEAST_STEP, if high == 1 { 420.0 } else { 140.0 });
        rows.lead = lead * rows.step;
        let cells = across.into_iter().zip(down).collect();
        Some(Self {
            dimension,
            columns,
            rows,
            cells,
            is_natural,
        })
    }

    /// Whether there is one row, whose groups are named where they stand.
    pub fn is_line(&self) -> bool {
        self.rows.names == [""]
    }

    /// Where columns are narrow, large discs overlap along their row, but never to a centre.
    pub fn largest_radius(&self) -> f64 {
        let along = (self.columns.step / 2.0).max((0.9 * self.columns.step).min(24.0));
        (along.min(self.rows.step / 2.0) - 0.5).min(48.0)
    }

    pub fn centres(&self) -> Vec<Point> {
        let centre =
            |&(column, row)| Point::new(self.columns.middle(column), self.rows.middle(row));
        self.cells.iter().map(centre).collect()
    }

    pub fn bounds(&self) -> Rect {
        let (left, top) = (self.rows.width(), self.columns.height(1.0));
        rectangle(
            -left,
            -top,
            left + self.columns.length(),
            top + self.rows.length(),
        )
        .grown(MARGIN)
    }
}

/// Whether each group has one value of the dimension, on a line such as that of time.
pub fn is_ordered(answer: &Answer, dimension: usize) -> bool {
    let is_date = matches!(
        answer.dimensions[dimension].expression,
        Expression::Date(..)
    );
    let mut parts = answer
        .groups
        .iter()
        .filter_map(|group| part(group, dimension));
    parts.all(|part| match part.values[..] {
        [None | Some(Value::Int(_) | Value::Float(_) | Value::Date(_))] => true,
        [_] => is_date,
        _ => false,
    })
}

/// Puts the rows in the order of their facts. `down` is the row of each group.
fn largest_first(answer: &Answer, rows: &mut Vec<String>, down: &mut [usize]) {
    let mut facts = vec![0; rows.len()];
    answer
        .groups
        .iter()
        .zip(&*down)
        .for_each(|(group, &row)| facts[row] += group.count);
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.sort_by_key(|&row| Reverse(facts[row]));
    let mut places = vec![0; rows.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(place, &row)| places[row] = place);
    down.iter_mut().for_each(|row| *row = places[*row]);
    *rows = order.into_iter().map(|row| rows[row].clone()).collect();
}

/// The titles of the distinct keys in order, and the place of each key among them.
fn ranked(keys: Vec<Vec<&KeyPart>>) -> (Vec<String>, Vec<usize>) {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_by(|&a, &b| compare_lists(&keys[a], &keys[b], |a, b| compare_parts(a, b)));
    let (mut titles, mut ranks) = (Vec::new(), vec![0; keys.len()]);
    for same in order.chunk_by(|&a, &b| keys[a] == keys[b]) {
        same.iter().for_each(|&key| ranks[key] = titles.len());
        titles.push(Vec::from_iter(keys[same[0]].iter().map(|part| part.title())).join(" · "));
    }
    (titles, ranks)
}
