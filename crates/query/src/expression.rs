//! What gives a match a value.

use std::fmt::{self, Display, Formatter};

use kushi_pattern::{Property, print_constant, print_name, print_variable};
use kushi_value::Value;
use serde::{Deserialize, Serialize};

/// A value, perhaps missing, of one node or edge of a match.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Expression {
    /// `x.a`.
    Property(Property),
    /// `labels(x)`: a node's labels as one sorted list.
    Labels(String),
    /// `year(x.a)` and the like, of a date or ISO text.
    Date(DatePart, Property),
    /// `bucket(x.a, 10)`: the lower bound of the number's bucket of that width.
    Bucket(Property, Value),
    /// `degree(x, TYPE)` and the like: a node's edges in the whole graph.
    Degree {
        /// Which of its edges count.
        side: Side,
        /// The node.
        variable: String,
        /// Their type, or `None` for any.
        edge_type: Option<String>,
    },
}

/// A level of the calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DatePart {
    /// `2010`
    Year,
    /// `"2010-Q3"`
    Quarter,
    /// `"2010-08"`
    Month,
    /// `"2010-08-02"`
    Day,
}

/// Which of a node's edges a degree counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    /// Both kinds, so a loop counts twice.
    Both,
    /// Those that enter it.
    In,
    /// Those that leave it.
    Out,
}

impl Expression {
    /// `variable.key`.
    pub fn property(variable: impl Into<String>, key: impl Into<String>) -> Self {
        Self::Property(Property::new(variable, key))
    }

    /// The variable that it reads.
    pub fn variable(&self) -> &str {
        match self {
            Self::Property(it) | Self::Date(_, it) | Self::Bucket(it, _) => &it.variable,
            Self::Labels(variable) | Self::Degree { variable, .. } => variable,
        }
    }
}

impl DatePart {
    /// From coarse to fine.
    pub const ALL: [Self; 4] = [Self::Year, Self::Quarter, Self::Month, Self::Day];

    /// The name of its function.
    pub fn word(self) -> &'static str {
        match self {
            Self::Year => "year",
            Self::Quarter => "quarter",
            Self::Month => "month",
            Self::Day => "day",
        }
    }
}

impl Side {
    /// Every side.
    pub const ALL: [Self; 3] = [Self::Both, Self::In, Self::Out];

    /// The name of its degree.
    pub fn word(self) -> &'static str {
        match self {
            Self::Both => "degree",
            Self::In => "in_degree",
            Self::Out => "out_degree",
        }
    }
}

impl Display for Expression {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Property(property) => property.fmt(f),
            Self::Labels(variable) => write!(f, "labels({})", print_variable(variable)),
            Self::Date(part, property) => write!(f, "{}({property})", part.word()),
            Self::Bucket(property, width) => {
                write!(f, "bucket({property}, {})", print_constant(width.view()))
            }
            Self::Degree {
                side,
                variable,
                edge_type,
            } => {
                write!(f, "{}({}", side.word(), print_variable(variable))?;
                if let Some(edge_type) = edge_type {
                    write!(f, ", {}", print_name(edge_type))?;
                }
                f.write_str(")")
            }
        }
    }
}
