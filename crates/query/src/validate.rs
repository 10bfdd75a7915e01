//! Whether a query has a meaning.

use kushi_pattern::{Literal, Pattern, PatternError, Variable};
use kushi_text::lexical::excerpt;

use crate::{
    Argument, Centrality, Condition, Drill, Expression, Function, Link, Measure, Query, Term,
};

/// How deeply `not` and brackets nest at most.
pub const MAX_DEPTH: usize = 32;
/// The most dimensions that a query has, those of its drills included.
pub const MAX_DIMENSIONS: usize = 16;
/// The most measures, hierarchies or drills that a query has, and the most levels of a hierarchy.
pub const MAX_ITEMS: usize = 256;

/// Why a query has no meaning.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum QueryError {
    /// A pattern has none, or lacks a variable.
    #[error(transparent)]
    Pattern(#[from] PatternError),
    /// An edge stands where only a node can.
    #[error("`{}` is an edge, but this needs a node", excerpt(.0))]
    NotANode(String),
    /// A bucket's width is no positive number.
    #[error("a bucket's width must be a number above 0")]
    BadWidth,
    /// A dimension, level, measure or hierarchy comes twice.
    #[error("`{}` comes twice", excerpt(.0))]
    Repeated(String),
    /// There are too many of something.
    #[error("the query has more than the limit of {0} {1}")]
    TooMany(usize, &'static str),
    /// Both ends of the link are one variable.
    #[error("the two ends of a link must differ")]
    OneEnd,
    /// A centrality is measured, and there is no fact graph.
    #[error("`{0}` needs a `link` between the facts")]
    NoLink(Centrality),
    /// Betweenness is sampled from no fact.
    #[error("a sample needs at least one fact")]
    EmptySample,
    /// Something other than a count is asked of nodes or edges themselves.
    #[error("`{}` needs values, and only counts take nodes and edges", .0.word())]
    NeedsValues(Function),
    /// A measure's variable is in `match` and also an edge of the link.
    #[error("`{}` is a variable of both `match` and `link`", excerpt(.0))]
    Ambiguous(String),
    /// A measure reads a node of the link's pattern.
    #[error("`{}` is a node of the link's pattern, which cannot be measured", excerpt(.0))]
    LinkNode(String),
    /// A drill's key is not that of a group.
    #[error("this is not the key of a group")]
    NoSuchKey,
    /// Two drills name one group.
    #[error("this group is split twice")]
    DrilledTwice,
}

/// The part of a query that an error is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    Pattern,
    Facts,
    Selection,
    Dimension(usize),
    Hierarchy(usize),
    Drill(usize),
    Link,
    Measure(usize),
}

type Checked = Result<(), QueryError>;

impl Query {
    /// Whether the query can be run. One that was read without errors can.
    pub fn validate(&self) -> Checked {
        (self.faults().into_iter().next()).map_or(Ok(()), |(_, error)| Err(error))
    }

    pub(crate) fn faults(&self) -> Vec<(Place, QueryError)> {
        if let Some(fault) = self.exceeded_limit() {
            return vec![fault];
        }
        let selection = self.selection.as_ref();
        let mut checks = vec![
            (
                Place::Pattern,
                self.pattern.validate([]).map_err(Into::into),
            ),
            (Place::Facts, is_node(&self.pattern, &self.facts)),
            (
                Place::Selection,
                selection.map_or(Ok(()), |it| self.check_condition(it, 0)),
            ),
            (Place::Link, self.link.as_ref().map_or(Ok(()), check_link)),
        ];
        checks.extend(
            (0..self.dimensions.len())
                .map(|at| (Place::Dimension(at), self.check_level(&self.dimensions, at))),
        );
        checks.extend(
            (0..self.hierarchies.len()).map(|at| (Place::Hierarchy(at), self.check_hierarchy(at))),
        );
        checks.extend((0..self.drills.len()).map(|at| (Place::Drill(at), self.check_drill(at))));
        checks.extend(self.measures.iter().enumerate().map(|(at, measure)| {
            (
                Place::Measure(at),
                is_new(&self.measures, at).and_then(|()| self.check_measure(measure)),
            )
        }));
        (checks.into_iter())
            .filter_map(|(place, checked)| Some((place, checked.err()?)))
            .collect()
    }

    fn exceeded_limit(&self) -> Option<(Place, QueryError)> {
        let over = |count: usize, limit, what, place| {
            (count > limit).then_some((place, QueryError::TooMany(limit, what)))
        };
        let (items, dimensions) = (MAX_ITEMS, MAX_DIMENSIONS);
        over(
            self.measures.len(),
            items,
            "measures",
            Place::Measure(items),
        )
        .or_else(|| {
            over(
                self.hierarchies.len(),
                items,
                "hierarchies",
                Place::Hierarchy(items),
            )
        })
        .or_else(|| over(self.drills.len(), items, "drills", Place::Drill(items)))
        .or_else(|| {
            over(
                self.dimensions.len(),
                dimensions,
                "dimensions",
                Place::Dimension(dimensions),
            )
        })
        .or_else(|| {
            let last = Place::Drill(self.drills.len().checked_sub(1)?);
            over(self.key_expressions().len(), dimensions, "dimensions", last)
        })
    }

    fn check_condition(&self, condition: &Condition, depth: usize) -> Checked {
        let check = |expression| check_expression(&self.pattern, expression);
        match condition {
            _ if depth > MAX_DEPTH => Err(QueryError::TooMany(MAX_DEPTH, "levels of nesting")),
            Condition::Compare(left, _, Term::Expression(right)) => check(left).and(check(right)),
            Condition::Compare(it, ..) | Condition::In(it, _) | Condition::Exists(it) => check(it),
            Condition::Identity { left, right, same } => {
                let (left, right, same) = (left.clone(), right.clone(), *same);
                Ok(self
                    .pattern
                    .validate([&Literal::Identity { left, right, same }])?)
            }
            _ => (condition.parts().iter()).try_for_each(|it| self.check_condition(it, depth + 1)),
        }
    }

    fn check_level(&self, levels: &[Expression], at: usize) -> Checked {
        is_new(levels, at)?;
        check_expression(&self.pattern, &levels[at])
    }

    fn check_hierarchy(&self, at: usize) -> Checked {
        let own = &self.hierarchies[at];
        if own.levels.len() > MAX_ITEMS {
            return Err(QueryError::TooMany(MAX_ITEMS, "levels"));
        }
        if self.hierarchies[..at].iter().any(|it| it.name == own.name) {
            return Err(QueryError::Repeated(own.name.clone()));
        }
        (0..own.levels.len()).try_for_each(|level| self.check_level(&own.levels, level))
    }

    /// A key is that of `by`, or that of an earlier drill with its `into`.
    fn check_drill(&self, at: usize) -> Checked {
        let (Drill { key, into }, earlier) = (&self.drills[at], &self.drills[..at]);
        check_expression(&self.pattern, into)?;
        let is_whole = key.iter().map(|(it, _)| it).eq(&self.dimensions);
        let Some(((last, _), parent)) = key.split_last() else {
            return Err(QueryError::NoSuchKey);
        };
        let is_nested = (earlier.iter()).any(|it| it.into == *last && it.key == parent);
        let fits = |count| count == 1 || (count > 1 && !self.each);
        if !(is_whole || is_nested) || !key.iter().all(|(_, values)| fits(values.len())) {
            Err(QueryError::NoSuchKey)
        } else if key.iter().any(|(it, _)| it == into) {
            Err(QueryError::Repeated(into.to_string()))
        } else if earlier.iter().any(|it| it.key == *key) {
            Err(QueryError::DrilledTwice)
        } else {
            Ok(())
        }
    }

    fn check_measure(&self, measure: &Measure) -> Checked {
        let mut pattern = &self.pattern;
        if let (Some(name), Some(link)) = (measure.variable(), &self.link) {
            match (self.pattern.variable(name), link.pattern.variable(name)) {
                (Some(_), Some(Variable::Edge(_))) => {
                    return Err(QueryError::Ambiguous(name.into()));
                }
                (None, Some(Variable::Node(_))) => return Err(QueryError::LinkNode(name.into())),
                (None, Some(_)) => pattern = &link.pattern,
                _ => {}
            }
        }
        match (&measure.argument, measure.function) {
            (Argument::Expression(expression), _) => check_expression(pattern, expression),
            (Argument::Centrality(it), _) if self.link.is_none() => Err(QueryError::NoLink(*it)),
            (Argument::Centrality(Centrality::SampledBetweenness(0)), _) => {
                Err(QueryError::EmptySample)
            }
            (Argument::Centrality(_), _) | (Argument::Facts, Function::Count) => Ok(()),
            (Argument::Variable(name), Function::Count | Function::CountDistinct) => {
                Ok(pattern.resolve(name).map(drop)?)
            }
            (_, function) => Err(QueryError::NeedsValues(function)),
        }
    }
}

impl QueryError {
    /// The remedy.
    pub fn hint(&self) -> &'static str {
        match self {
            Self::Pattern(PatternError::NodeAgainstEdge) => {
                "Compare two nodes, two edges, or their properties."
            }
            Self::Pattern(_) => "Write a pattern such as `(x:Label)`, and use its variables.",
            Self::NotANode(_) => "Use a variable that stands in round brackets.",
            Self::BadWidth => "Write it like `bucket(x.age, 10)`.",
            Self::Repeated(_) | Self::DrilledTwice => "Remove one.",
            Self::TooMany(..) => "Remove some.",
            Self::OneEnd => {
                "Name two nodes of the link's pattern, as in `link a -> b via (a)-[]->(b)`."
            }
            Self::NoLink(_) => "Add one, such as `link a -> b via (a)-[:KNOWS]->(b)`.",
            Self::EmptySample => "Write it like `sampled_betweenness(500)`.",
            Self::NeedsValues(_) => "Name a property, as in `sum(x.amount)`, or a centrality.",
            Self::Ambiguous(_) => "Rename one of the two.",
            Self::LinkNode(_) => "Measure a variable of `match`, or a named edge of the link.",
            Self::NoSuchKey => {
                "Give each dimension of `by` its values, in order and one each under `by each`, then those of any drill that led here."
            }
        }
    }
}

fn check_link(link: &Link) -> Checked {
    link.pattern.validate([])?;
    is_node(&link.pattern, &link.from)?;
    is_node(&link.pattern, &link.to)?;
    match link.from == link.to {
        true => Err(QueryError::OneEnd),
        false => Ok(()),
    }
}

fn check_expression(pattern: &Pattern, expression: &Expression) -> Checked {
    let is_width = |width: f64| width.is_finite() && width > 0.0;
    match expression {
        Expression::Labels(name) | Expression::Degree { variable: name, .. } => {
            is_node(pattern, name)
        }
        Expression::Bucket(_, width) if !width.view().as_f64().is_some_and(is_width) => {
            Err(QueryError::BadWidth)
        }
        _ => Ok(pattern.resolve(expression.variable()).map(drop)?),
    }
}

fn is_node(pattern: &Pattern, name: &str) -> Checked {
    match pattern.resolve(name)? {
        Variable::Node(_) => Ok(()),
        Variable::Edge(_) => Err(QueryError::NotANode(name.to_owned())),
    }
}

fn is_new<T: PartialEq + ToString>(items: &[T], at: usize) -> Checked {
    match items[..at].contains(&items[at]) {
        true => Err(QueryError::Repeated(items[at].to_string())),
        false => Ok(()),
    }
}
