//! Why there is no answer.

use kushi_pattern::PatternError;
use kushi_query::QueryError;

/// The most nodes and edges that all matches hold together, and the most linked pairs of facts.
pub const MAX_HELD: usize = 50_000_000;
/// The most links between groups.
pub const MAX_LINKS: usize = 2_000_000;

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AggregateError {
    /// The query has no meaning.
    #[error(transparent)]
    Query(#[from] QueryError),
    /// The progress callback said to stop.
    #[error("cancelled")]
    Cancelled,
    /// The matches hold more than [`MAX_HELD`] nodes and edges.
    #[error(
        "the matches hold more than the limit of {} million nodes and edges; narrow the pattern or add a `where`",
        MAX_HELD / 1_000_000
    )]
    TooManyMatches,
    /// More than [`MAX_HELD`] pairs of facts are linked.
    #[error(
        "the facts have more than the limit of {} million links; narrow the link's pattern",
        MAX_HELD / 1_000_000
    )]
    TooManyPairs,
    /// There are more than [`MAX_LINKS`] links between groups.
    #[error(
        "the groups have more than the limit of {} million links; group more coarsely",
        MAX_LINKS / 1_000_000
    )]
    TooManyLinks,
    /// A sum or a mean met something other than a number.
    #[error("`{measure}` needs numbers, but met {value}")]
    NotANumber {
        /// The measure's name.
        measure: String,
        /// The start of the value.
        value: String,
    },
    /// A centrality has no value on this fact graph.
    #[error(transparent)]
    Centrality(kushi_centrality::Error),
    /// The database's answers do not fit together.
    #[error(
        "the database's answers do not fit together; if the graph was being changed, try again"
    )]
    Inconsistent,
}

impl From<PatternError> for AggregateError {
    fn from(error: PatternError) -> Self {
        Self::Query(error.into())
    }
}

impl From<kushi_matcher::Cancelled> for AggregateError {
    fn from(_: kushi_matcher::Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<kushi_centrality::Error> for AggregateError {
    fn from(error: kushi_centrality::Error) -> Self {
        match error {
            kushi_centrality::Error::Cancelled => Self::Cancelled,
            other => Self::Centrality(other),
        }
    }
}
