//! What follows `where`.

use std::fmt::{self, Display, Formatter};

use kushi_pattern::{Comparison, Literal, print_constant};
use kushi_value::Value;
use serde::{Deserialize, Serialize};

use crate::Expression;

/// A test of one match. A comparison with a missing value does not hold, so its `not` does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Condition {
    /// `e = 1`, `e < f` and the like. `e = e` means that the value exists.
    Compare(Expression, Comparison, Term),
    /// `e in [1, 2]`.
    In(Expression, Vec<Value>),
    /// `exists e`.
    Exists(Expression),
    /// `x = y` or `x <> y`, of two nodes or two edges.
    Identity {
        /// One variable.
        left: String,
        /// The other.
        right: String,
        /// Whether they must be the same, rather than differ.
        same: bool,
    },
    /// `false`.
    False,
    /// `not c`.
    Not(Box<Condition>),
    /// `c and d`. Build it with [`Condition::all`].
    And(Vec<Condition>),
    /// `c or d`. Build it with [`Condition::any`].
    Or(Vec<Condition>),
}

/// What an expression is compared with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Term {
    /// Another expression.
    Expression(Expression),
    /// A value.
    Constant(Value),
}

impl Condition {
    /// That all of `parts` hold, or `None` if there are none.
    pub fn all(parts: impl IntoIterator<Item = Self>) -> Option<Self> {
        let flat = parts.into_iter().flat_map(|part| match part {
            Self::And(inner) => inner,
            other => vec![other],
        });
        let mut parts: Vec<Self> = flat.collect();
        match parts.len() {
            0 | 1 => parts.pop(),
            _ => Some(Self::And(parts)),
        }
    }

    /// That one of `parts` holds.
    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        let flat = parts.into_iter().flat_map(|part| match part {
            Self::Or(inner) => inner,
            other => vec![other],
        });
        let mut parts: Vec<Self> = flat.collect();
        match parts.len() {
            0 | 1 => parts.pop().unwrap_or(Self::False),
            _ => Self::Or(parts),
        }
    }

    /// That `expression` has one of `values`, where `None` is the missing value.
    pub fn one_of(expression: &Expression, values: &[Option<Value>]) -> Self {
        let own = || expression.clone();
        let (mut plain, unequal): (Vec<Value>, Vec<Value>) =
            (values.iter().flatten().cloned()).partition(|value| value.view().equals(value.view()));
        let listed = match plain.len() {
            0 | 1 => plain
                .pop()
                .map(|value| Self::Compare(own(), Comparison::Equal, Term::Constant(value))),
            _ => Some(Self::In(own(), plain)),
        };
        // NaN equals nothing, but it alone differs from itself.
        let not_a_number = (!unequal.is_empty())
            .then(|| Self::Compare(own(), Comparison::NotEqual, Term::Expression(own())));
        let missing = (values.contains(&None)).then(|| Self::Not(Box::new(Self::Exists(own()))));
        Self::any([listed, not_a_number, missing].into_iter().flatten())
    }

    /// The conditions that an outermost `and` joins, or else this one.
    pub fn conjuncts(&self) -> &[Self] {
        match self {
            Self::And(parts) => parts,
            other => std::slice::from_ref(other),
        }
    }

    /// The conditions directly within it.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::And(parts) | Self::Or(parts) => parts,
            Self::Not(inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// `part`, in brackets unless it binds more tightly than this.
    fn operand(&self, part: &Self) -> String {
        match (self, part) {
            (Self::Or(_), Self::And(_)) => part.to_string(),
            (_, Self::And(_) | Self::Or(_)) => format!("({part})"),
            _ => part.to_string(),
        }
    }
}

impl Display for Condition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let joined =
            |word| Vec::from_iter(self.parts().iter().map(|it| self.operand(it))).join(word);
        match self {
            Self::Compare(left, comparison, right) => {
                write!(f, "{left} {} {right}", comparison.sign())
            }
            Self::In(expression, values) => {
                let list = print_constant(kushi_value::ValueRef::List(values));
                write!(f, "{expression} in {list}")
            }
            Self::Exists(expression) => write!(f, "exists {expression}"),
            Self::Identity { left, right, same } => {
                let (left, right, same) = (left.clone(), right.clone(), *same);
                Literal::Identity { left, right, same }.fmt(f)
            }
            Self::And(parts) if parts.is_empty() => f.write_str("not false"),
            Self::Or(parts) if parts.is_empty() => f.write_str("false"),
            Self::False => f.write_str("false"),
            Self::Not(inner) => write!(f, "not {}", self.operand(inner)),
            Self::And(_) => f.write_str(&joined(" and ")),
            Self::Or(_) => f.write_str(&joined(" or ")),
        }
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Expression(expression) => expression.fmt(f),
            Self::Constant(value) => f.write_str(&print_constant(value.view())),
        }
    }
}
