//! The groups or the links of an answer as rows that sort by any column.

use std::cmp::Ordering;
use std::sync::Arc;

use kushi_query::{Answer, KeyPart};
use kushi_value::Value;

use crate::channel::part;
use crate::description::label_name;
use crate::number::{grouped, measure};
use crate::order::{compare_parts, compare_values};

/// A row's index is that of its group or link.
pub struct Table {
    answer: Arc<Answer>,
    columns: Vec<(String, Column)>,
    rows: usize,
}

enum Column {
    Key(usize),
    Count,
    GroupMeasure(usize),
    Distinct(String),
    From,
    To,
    Pairs,
    Matches,
    LinkMeasure(usize),
}

enum Cell<'a> {
    Missing,
    Key(&'a KeyPart),
    /// Groups are numbered in the order of their keys.
    Group(u32),
    Count(u64),
    Measure(&'a Option<Value>),
}

impl Table {
    /// A row for each group.
    pub fn of_groups(answer: Arc<Answer>) -> Self {
        let keys = answer
            .dimensions
            .iter()
            .zip(0..)
            .map(|(it, index)| (it.name.clone(), Column::Key(index)));
        let measures = answer
            .group_measures
            .iter()
            .cloned()
            .zip((0..).map(Column::GroupMeasure));
        let labels = answer
            .groups
            .iter()
            .flat_map(|group| &group.subgraph)
            .map(|it| &it.label);
        let labels = std::collections::BTreeSet::from_iter(labels).into_iter();
        let columns = keys
            .chain([("count".to_owned(), Column::Count)])
            .chain(measures.filter(|(name, _)| name != "count"))
            .chain(labels.map(|it| {
                (
                    format!("{} (distinct)", label_name(it)),
                    Column::Distinct(it.clone()),
                )
            }))
            .collect();
        Self {
            columns,
            rows: answer.groups.len(),
            answer,
        }
    }

    /// A row for each link.
    pub fn of_links(answer: Arc<Answer>) -> Self {
        let fixed = [
            ("from", Column::From),
            ("to", Column::To),
            ("pairs", Column::Pairs),
            ("matches", Column::Matches),
        ];
        let measures = answer
            .link_measures
            .iter()
            .cloned()
            .zip((0..).map(Column::LinkMeasure));
        let columns = fixed
            .into_iter()
            .map(|(name, it)| (name.to_owned(), it))
            .chain(measures)
            .collect();
        Self {
            columns,
            rows: answer.links.len(),
            answer,
        }
    }

    /// The name of each column, and whether it holds quantities rather than keys.
    pub fn headings(&self) -> Vec<(String, bool)> {
        let is_key = |column: &Column| matches!(column, Column::Key(_) | Column::From | Column::To);
        self.columns
            .iter()
            .map(|(name, column)| (name.clone(), !is_key(column)))
            .collect()
    }

    /// The rows in the order of a column, or in the answer's if there is no such column. Missing
    /// values come last either way.
    pub fn sorted(&self, column: usize, descending: bool) -> Vec<usize> {
        let mut rows: Vec<usize> = (0..self.rows).collect();
        if let Some((_, column)) = self.columns.get(column) {
            rows.sort_by(|&a, &b| {
                let order = match (self.cell(a, column), self.cell(b, column)) {
                    (Cell::Key(a), Cell::Key(b)) => compare_parts(a, b),
                    (Cell::Group(a), Cell::Group(b)) => a.cmp(&b),
                    (Cell::Count(a), Cell::Count(b)) => a.cmp(&b),
                    (Cell::Measure(a), Cell::Measure(b)) => compare_values(a, b),
                    (Cell::Missing, Cell::Missing) => Ordering::Equal,
                    (Cell::Missing, _) => return Ordering::Greater,
                    _ => return Ordering::Less,
                };
                if descending { order.reverse() } else { order }
            });
        }
        rows
    }

    /// The text of each cell of a row.
    pub fn row(&self, row: usize) -> Vec<String> {
        let text = |(_, column): &(String, Column)| match self.cell(row, column) {
            Cell::Missing => measure(&None),
            Cell::Key(part) => part.title(),
            Cell::Group(group) => self.answer.groups[group as usize].title(),
            Cell::Count(count) => grouped(count),
            Cell::Measure(value) => measure(value),
        };
        self.columns.iter().map(text).collect()
    }

    fn cell(&self, row: usize, column: &Column) -> Cell<'_> {
        let (groups, links) = (&self.answer.groups, &self.answer.links);
        let cell = match column {
            Column::Key(dimension) => {
                part(&groups[row], *dimension).map_or(Cell::Missing, Cell::Key)
            }
            Column::Count => Cell::Count(groups[row].count),
            Column::GroupMeasure(index) => Cell::Measure(&groups[row].measures[*index]),
            Column::Distinct(label) => {
                let found = groups[row].subgraph.iter().find(|it| it.label == *label);
                Cell::Count(found.map_or(0, |it| it.distinct))
            }
            Column::From => Cell::Group(links[row].from),
            Column::To => Cell::Group(links[row].to),
            Column::Pairs => Cell::Count(links[row].pairs),
            Column::Matches => Cell::Count(links[row].matches),
            Column::LinkMeasure(index) => Cell::Measure(&links[row].measures[*index]),
        };
        if matches!(cell, Cell::Measure(None)) {
            Cell::Missing
        } else {
            cell
        }
    }
}
