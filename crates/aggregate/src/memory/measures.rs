//! The measures of groups.

use kushi_graph::Graph;
use kushi_pattern::{Pattern, Variable};
use kushi_query::{Argument, Group, Measure, Query};
use kushi_value::{Value, ValueRef};

use super::facts::Facts;
use super::grouping::Grouping;
use super::lists::Seen;
use super::reader::{Reader, Reading, resolved};
use crate::centralities::Scores;
use crate::progress::Pace;
use crate::summary::{summarise, summarise_scores};
use crate::{AggregateError, Progress, Stage};

/// Works out one measure of sets of nodes or edges.
pub(super) struct Gauge<'a> {
    measure: &'a Measure,
    /// `None` where the elements themselves are counted.
    reader: Option<Reader<'a>>,
    readings: Vec<Reading<'a>>,
}

impl<'a> Gauge<'a> {
    pub fn new(graph: &'a Graph, pattern: &Pattern, measure: &'a Measure) -> Self {
        let reader = match &measure.argument {
            Argument::Expression(expression) => Some(Reader::new(graph, pattern, expression)),
            _ => None,
        };
        Self {
            measure,
            reader,
            readings: Vec::new(),
        }
    }

    /// The measure of distinct `elements`.
    pub fn of(
        &mut self,
        elements: impl Iterator<Item = u32>,
    ) -> Result<Option<Value>, AggregateError> {
        let Some(reader) = &self.reader else {
            return Ok(Some(Value::Int(elements.count() as i64)));
        };
        self.readings.clear();
        self.readings
            .extend(elements.filter_map(|element| reader.read(element)));
        let mut values: Vec<ValueRef> = self.readings.iter().map(Reading::view).collect();
        summarise(self.measure, &mut values)
    }
}

pub(super) fn add(
    graph: &Graph,
    query: &Query,
    facts: &Facts,
    grouping: &Grouping,
    scores: &Scores,
    groups: &mut [Group],
    progress: Progress<'_>,
) -> Result<(), AggregateError> {
    let mut pace = Pace::start(progress, Stage::Measuring)?;
    for (done, measure) in query.group_measures().enumerate() {
        let variable = resolved(&query.pattern, measure.variable().unwrap_or(&query.facts));
        let column = facts.column(variable);
        let mut gauge = Gauge::new(graph, &query.pattern, measure);
        let mut seen = Seen::new(match variable {
            Variable::Node(_) => graph.node_count(),
            Variable::Edge(_) => graph.edge_count(),
        });
        for (group, number) in groups.iter_mut().zip(0..) {
            let rows = &grouping.rows[number];
            pace.step(rows.len(), done, query.measures.len())?;
            seen.next_round();
            let elements = rows.iter().map(|&row| facts.row(row)[column]);
            group.measures.push(match measure.argument {
                Argument::Centrality(_) => {
                    summarise_scores(measure, scores, &grouping.facts[number])?
                }
                _ => gauge.of(elements.filter(|&element| seen.is_new(element)))?,
            });
        }
    }
    Ok(())
}
