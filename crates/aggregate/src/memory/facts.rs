//! The facts, each with its matches.

use std::ops::ControlFlow;

use kushi_graph::{Graph, NodeId};
use kushi_matcher::{Matcher, Search};
use kushi_pattern::Variable;
use kushi_query::Query;

use super::lists::Lists;
use super::selection::{Selection, element};
use crate::progress::Pace;
use crate::symmetry::node_index;
use crate::{AggregateError, MAX_HELD, Progress, Stage};

/// In [`Facts::numbers`], a node that is no fact.
pub(super) const NO_FACT: u32 = u32::MAX;

/// The matches that pass `where`, as rows, and the facts among their nodes.
#[derive(Debug)]
pub(super) struct Facts {
    /// Ascending. A fact's number is its index here.
    pub nodes: Vec<NodeId>,
    /// For each node of the graph, its number as a fact.
    pub numbers: Vec<u32>,
    /// For each fact, its rows.
    pub rows: Lists,
    /// The pattern's nodes, then its named edges.
    columns: Vec<Variable>,
    node_columns: usize,
    fact_column: usize,
    cells: Vec<u32>,
}

impl Facts {
    pub fn find(
        graph: &Graph,
        query: &Query,
        progress: Progress<'_>,
    ) -> Result<Self, AggregateError> {
        let pattern = &query.pattern;
        let named = pattern.variables().map(|(_, variable)| variable);
        let columns: Vec<Variable> = (0..pattern.nodes.len())
            .map(Variable::Node)
            .chain(named.filter(|it| matches!(it, Variable::Edge(_))))
            .collect();
        let cells = matches(graph, query, &columns, progress)?;

        let fact_column = node_index(pattern, &query.facts);
        let row_facts = cells
            .chunks_exact(columns.len())
            .map(|row| row[fact_column] as usize);
        let mut numbers = vec![NO_FACT; graph.node_count()];
        row_facts.clone().for_each(|node| numbers[node] = 0);
        let nodes = Vec::from_iter(
            graph
                .nodes()
                .filter(|node| numbers[node.index()] != NO_FACT),
        );
        for (node, number) in nodes.iter().zip(0..) {
            numbers[node.index()] = number;
        }
        let rows = Lists::gather(nodes.len(), row_facts.map(|node| numbers[node]).zip(0..));
        Ok(Self {
            nodes,
            numbers,
            rows,
            columns,
            node_columns: pattern.nodes.len(),
            fact_column,
            cells,
        })
    }

    pub fn row_count(&self) -> usize {
        self.rows.item_count()
    }

    /// The nodes of a match, in the order of the pattern, then its named edges.
    #[inline]
    pub fn row(&self, row: u32) -> &[u32] {
        &self.cells[row as usize * self.columns.len()..][..self.columns.len()]
    }

    /// Where a row holds a named node or edge.
    pub fn column(&self, variable: Variable) -> usize {
        let found = self.columns.iter().position(|&it| it == variable);
        found.expect("a variable with a name has a column")
    }

    /// The node of a match that is its fact.
    #[inline]
    pub fn fact_node(&self, row: u32) -> u32 {
        self.row(row)[self.fact_column]
    }

    /// The nodes of a match other than its fact, perhaps one twice.
    #[inline]
    pub fn subgraph(&self, row: u32) -> impl Iterator<Item = u32> {
        let fact = self.fact_node(row);
        (self.row(row)[..self.node_columns].iter().copied()).filter(move |&node| node != fact)
    }

    pub fn have_subgraphs(&self) -> bool {
        self.node_columns > 1
    }
}

fn matches(
    graph: &Graph,
    query: &Query,
    columns: &[Variable],
    progress: Progress<'_>,
) -> Result<Vec<u32>, AggregateError> {
    let mut pace = Pace::start(progress, Stage::Matching)?;
    let selection = Selection::new(graph, query);
    let search = Search {
        premises: &selection.premises,
        ..Search::new(&query.pattern)
    };
    let (mut cells, mut is_full) = (Vec::new(), false);
    let searched =
        Matcher::new(graph, &search)?.for_each(&[], &mut |share| pace.report(share), |found| {
            if selection.passes(found) {
                is_full = cells.len() + columns.len() > MAX_HELD;
                if is_full {
                    return ControlFlow::Break(());
                }
                cells.extend(columns.iter().map(|&variable| element(found, variable)));
            }
            ControlFlow::Continue(())
        });
    if is_full {
        return Err(AggregateError::TooManyMatches);
    }
    searched?;
    Ok(cells)
}
