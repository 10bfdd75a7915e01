//! Aggregating inside Neo4j, which sends back groups and links and never the graph.
//!
//! A query becomes up to three read-only statements: for the groups, for the links, and, only for
//! centralities, for the fact graph. They need Neo4j 5.13 or later, and no plugin.

mod expressions;
mod members;
mod rows;
mod statements;

use kushi_protocol::Datum;
use kushi_query::{Answer, Query};

pub use self::statements::Statements;
use crate::summary::summarise_scores;
use crate::{AggregateError, Memo, Progress};

/// Answers `query`, with `read` running each statement and giving its rows.
pub fn aggregate<E: From<AggregateError>>(
    query: &Query,
    mut read: impl FnMut(&str) -> Result<Vec<Vec<Datum>>, E>,
    progress: Progress<'_>,
) -> Result<Answer, E> {
    let statements = Statements::new(query)?;
    let mut answer = Answer::empty(query);
    let numbers = rows::groups(query, read(&statements.groups)?, &mut answer)?;
    if let Some(statement) = &statements.links {
        answer.links = rows::links(query, read(statement)?, &numbers)?;
    }
    if let Some(statement) = &statements.fact_graph {
        let (graph, members) = rows::fact_graph(read(statement)?, &numbers, answer.directed)?;
        let scores = Memo::default().scores(&graph, query, progress)?;
        for (group, facts) in answer.groups.iter_mut().zip(&members) {
            for (value, measure) in group.measures.iter_mut().zip(query.group_measures()) {
                if let kushi_query::Argument::Centrality(_) = measure.argument {
                    *value = summarise_scores(measure, &scores, facts)?;
                }
            }
        }
    }
    Ok(answer)
}
