//! What is worked out for each group, or for each link between groups.

use std::fmt::{self, Display, Formatter};

use kushi_pattern::print_variable;
use kushi_text::lexical::quote;
use serde::{Deserialize, Serialize};

use crate::{Expression, Side};

/// `avg(a.salary)` and the like. It prints as its name in an answer.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Measure {
    /// How the values are summed up.
    pub function: Function,
    /// Where they come from.
    pub argument: Argument,
}

/// A way to sum up values. Each skips missing ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Function {
    /// How many there are.
    Count,
    /// How many different ones there are.
    CountDistinct,
    /// Their sum, which is 0 for none.
    Sum,
    /// Their mean.
    Avg,
    /// The first in Cypher's order.
    Min,
    /// The last in Cypher's order.
    Max,
    /// All of them, as a sorted list.
    Collect,
}

/// The values that a measure sums up.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Argument {
    /// The facts themselves, as in a bare `count`.
    Facts,
    /// The distinct nodes or edges that a variable takes, as in `count(p)`.
    Variable(String),
    /// A value of each distinct node or edge that its variable takes.
    Expression(Expression),
    /// A score of each fact in the fact graph.
    Centrality(Centrality),
}

/// A score of a fact's place in the fact graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Centrality {
    /// Its links ÷ (facts − 1).
    Degree(Side),
    /// 1 ÷ the sum of the distances to the facts that it reaches.
    Closeness,
    /// The sum of 1 ÷ distance to the facts that it reaches.
    Harmonic,
    /// Its share of the shortest paths between other facts, exact and not normalised.
    Betweenness,
    /// Betweenness, estimated from the paths that start at so many facts.
    SampledBetweenness(u32),
    /// PageRank with damping 0.85, summing to 1.
    PageRank,
    /// The principal eigenvector, of unit length.
    Eigenvector,
}

impl Measure {
    /// The variable that it reads, unless it is about the facts as such.
    pub fn variable(&self) -> Option<&str> {
        match &self.argument {
            Argument::Variable(variable) => Some(variable),
            Argument::Expression(expression) => Some(expression.variable()),
            Argument::Facts | Argument::Centrality(_) => None,
        }
    }
}

impl Function {
    /// Every function.
    pub const ALL: [Self; 7] = [
        Self::Count,
        Self::CountDistinct,
        Self::Sum,
        Self::Avg,
        Self::Min,
        Self::Max,
        Self::Collect,
    ];

    /// Its name.
    pub fn word(self) -> &'static str {
        match self {
            Self::Count => "count",
            Self::CountDistinct => "count_distinct",
            Self::Sum => "sum",
            Self::Avg => "avg",
            Self::Min => "min",
            Self::Max => "max",
            Self::Collect => "collect",
        }
    }
}

impl Centrality {
    /// Every centrality that is not sampled.
    pub const EXACT: [Self; 8] = [
        Self::Degree(Side::Both),
        Self::Degree(Side::In),
        Self::Degree(Side::Out),
        Self::Closeness,
        Self::Harmonic,
        Self::Betweenness,
        Self::PageRank,
        Self::Eigenvector,
    ];

    /// Its name.
    pub fn word(self) -> &'static str {
        match self {
            Self::Degree(side) => side.word(),
            Self::Closeness => "closeness",
            Self::Harmonic => "harmonic",
            Self::Betweenness => "betweenness",
            Self::SampledBetweenness(_) => "sampled_betweenness",
            Self::PageRank => "pagerank",
            Self::Eigenvector => "eigenvector",
        }
    }

    /// The exact centrality of that name, in any case.
    pub(crate) fn named(word: &str) -> Option<Self> {
        (Self::EXACT.into_iter()).find(|it| it.word().eq_ignore_ascii_case(word))
    }
}

impl Display for Measure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.function.word())?;
        match &self.argument {
            Argument::Facts => Ok(()),
            Argument::Variable(name) if Centrality::named(name).is_some() => {
                write!(f, "({})", quote(name))
            }
            Argument::Variable(name) => write!(f, "({})", print_variable(name)),
            Argument::Expression(expression) => write!(f, "({expression})"),
            Argument::Centrality(centrality) => write!(f, "({centrality})"),
        }
    }
}

impl Display for Centrality {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::SampledBetweenness(sources) => write!(f, "{}({sources})", self.word()),
            _ => f.write_str(self.word()),
        }
    }
}
