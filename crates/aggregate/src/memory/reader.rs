//! An expression, in the terms of one graph.

use kushi_graph::{Direction, EdgeId, Graph, KeyId, LabelSetId, NodeId, TypeId, ValueCode};
use kushi_pattern::{Pattern, Variable};
use kushi_query::{DatePart, Expression, Side};
use kushi_value::{Date, Value, ValueRef};

use crate::bucket::Width;

/// Reads one expression from the node or edge that its variable takes.
pub(super) struct Reader<'g> {
    graph: &'g Graph,
    pub variable: Variable,
    source: Source,
}

enum Source {
    Property(Option<KeyId>, Conversion),
    Labels,
    /// The inner `None` is a type that the graph lacks.
    Degree(Side, Option<Option<TypeId>>),
}

enum Conversion {
    None,
    Date(DatePart),
    Bucket(Width),
}

/// All that an element's value depends on, which is cheaper to hash than the value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Seed {
    Missing,
    Code(ValueCode),
    Number(u32),
}

/// A value that the graph holds, or one that was made from it.
pub(super) enum Reading<'g> {
    Held(ValueRef<'g>),
    Made(Value),
}

impl Reading<'_> {
    #[inline]
    pub fn view(&self) -> ValueRef<'_> {
        match self {
            Self::Held(value) => *value,
            Self::Made(value) => value.view(),
        }
    }
}

/// What a name stands for, which the query's validation has vouched for.
pub(super) fn resolved(pattern: &Pattern, name: &str) -> Variable {
    pattern
        .variable(name)
        .expect("a valid query's variables are declared")
}

impl<'g> Reader<'g> {
    pub fn new(graph: &'g Graph, pattern: &Pattern, expression: &Expression) -> Self {
        let property = |key, conversion| Source::Property(graph.find_key(key), conversion);
        let source = match expression {
            Expression::Property(it) => property(&it.key, Conversion::None),
            Expression::Date(part, it) => property(&it.key, Conversion::Date(*part)),
            Expression::Bucket(it, width) => {
                property(&it.key, Conversion::Bucket(Width::new(width)))
            }
            Expression::Labels(_) => Source::Labels,
            Expression::Degree {
                side, edge_type, ..
            } => Source::Degree(
                *side,
                edge_type.as_deref().map(|name| graph.find_type(name)),
            ),
        };
        let variable = resolved(pattern, expression.variable());
        Self {
            graph,
            variable,
            source,
        }
    }

    /// The value of a node or an edge.
    #[inline]
    pub fn read(&self, element: u32) -> Option<Reading<'g>> {
        match (&self.source, self.variable) {
            (Source::Property(key, conversion), Variable::Node(_)) => {
                conversion.apply(self.graph.node_value(NodeId(element), (*key)?)?)
            }
            (Source::Property(key, conversion), Variable::Edge(_)) => {
                conversion.apply(self.graph.edge_value(EdgeId(element), (*key)?)?)
            }
            _ => self.grow(self.seed(element)),
        }
    }

    #[inline]
    pub fn seed(&self, element: u32) -> Seed {
        let (graph, node) = (self.graph, NodeId(element));
        match self.source {
            Source::Property(key, _) => {
                let code = key.and_then(|key| match self.variable {
                    Variable::Node(_) => graph.node_code(node, key),
                    Variable::Edge(_) => graph.edge_code(EdgeId(element), key),
                });
                code.map_or(Seed::Missing, Seed::Code)
            }
            Source::Labels => Seed::Number(graph.label_set(node).0),
            Source::Degree(side, edge_type) => {
                let count = |direction| match edge_type {
                    None => graph.neighbours(node, direction).len(),
                    Some(Some(it)) => graph.neighbours(node, direction).of_type(it).len(),
                    Some(None) => 0,
                };
                Seed::Number(match side {
                    Side::In => count(Direction::In),
                    Side::Out => count(Direction::Out),
                    Side::Both => count(Direction::In) + count(Direction::Out),
                } as u32)
            }
        }
    }

    /// The value of the elements that have `seed`. A whole float has become an integer.
    pub fn grow(&self, seed: Seed) -> Option<Reading<'g>> {
        match (&self.source, seed) {
            (Source::Property(_, conversion), Seed::Code(code)) => {
                conversion.apply(self.graph.decode(code))
            }
            (Source::Labels, Seed::Number(set)) => {
                let labels = self.graph.set_labels(LabelSetId(set)).iter();
                let mut names = Vec::from_iter(labels.map(|&label| self.graph.label_name(label)));
                names.sort_unstable();
                Some(Reading::Made(Value::List(
                    names.into_iter().map(Value::from).collect(),
                )))
            }
            (_, Seed::Number(degree)) => Some(Reading::Held(ValueRef::Int(degree.into()))),
            _ => None,
        }
    }
}

impl Conversion {
    #[inline]
    fn apply<'g>(&self, value: ValueRef<'g>) -> Option<Reading<'g>> {
        match *self {
            Self::None => Some(Reading::Held(value)),
            Self::Bucket(width) => width.bound(value).map(Reading::Held),
            Self::Date(part) => date_part(part, value).map(Reading::Made),
        }
    }
}

fn date_part(part: DatePart, value: ValueRef<'_>) -> Option<Value> {
    let date = match value {
        ValueRef::Date(date) => date,
        ValueRef::LocalDateTime(local) => local.date,
        ValueRef::DateTime(instant) => instant.local.date,
        ValueRef::String(text) => iso_date(part, text)?,
        _ => return None,
    };
    let (year, month, _) = date.year_month_day();
    let without = |end: &str| {
        let mut text = date.to_string();
        text.truncate(text.len() - end.len());
        text
    };
    Some(match part {
        DatePart::Year => Value::Int(year),
        DatePart::Quarter => format!("{}-Q{}", without("-08-02"), month.div_ceil(3)).into(),
        DatePart::Month => without("-02").into(),
        DatePart::Day => date.to_string().into(),
    })
}

/// Reads `2010`, `2010-08` or `2010-08-02`, the last perhaps before a time, if it says the `part`.
fn iso_date(part: DatePart, text: &str) -> Option<Date> {
    const SHAPE: &str = "0000-00-00";
    let day = text.split(['T', ' ']).next()?;
    let is_enough = match day.len() {
        4 => part == DatePart::Year && day == text,
        7 => part != DatePart::Day && day == text,
        length => length == SHAPE.len(),
    };
    let fits = |(byte, shape): (u8, u8)| byte == shape || (shape == b'0' && byte.is_ascii_digit());
    (is_enough && day.bytes().zip(SHAPE.bytes()).all(fits)).then(|| Date::parse(day))?
}
