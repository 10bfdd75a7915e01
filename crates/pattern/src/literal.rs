//! The conditions on a match.

use std::cmp::Ordering;

use kushi_value::{Value, ValueRef};
use serde::{Deserialize, Serialize};

/// A condition on one match. One that reads a missing property does not hold.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Literal {
    /// `x.a = 1`, `x.a < y.b` and the like. `x.a = x.a` means that the property exists.
    Compare {
        /// The property on the left.
        left: Property,
        /// How the two sides must compare.
        comparison: Comparison,
        /// The other side.
        right: Operand,
    },
    /// `x.a in [1, 2]`.
    In {
        /// The property.
        property: Property,
        /// The values, one of which it must equal.
        values: Vec<Value>,
    },
    /// `exists x.a`.
    Exists(Property),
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
}

/// A property of a variable: `x.a`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Property {
    /// The name of a node or edge of the pattern.
    pub variable: String,
    /// The property's name.
    pub key: String,
}

/// What a property is compared with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Operand {
    /// Another property.
    Property(Property),
    /// A value.
    Constant(Value),
}

/// A way for two values to compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Comparison {
    /// `=`
    Equal,
    /// `<>`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
}

impl Literal {
    /// The properties that it reads, from left to right.
    pub fn properties(&self) -> impl Iterator<Item = &Property> {
        let both = match self {
            Self::Compare {
                left,
                right: Operand::Property(right),
                ..
            } => [Some(left), (left != right).then_some(right)],
            Self::Compare { left: property, .. }
            | Self::In { property, .. }
            | Self::Exists(property) => [Some(property), None],
            Self::Identity { .. } | Self::False => [None, None],
        };
        both.into_iter().flatten()
    }

    /// The variables that it uses, perhaps one twice.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        let compared = match self {
            Self::Identity { left, right, .. } => Some([left, right]),
            _ => None,
        };
        self.properties()
            .map(|property| &property.variable)
            .chain(compared.into_iter().flatten())
            .map(String::as_str)
    }

    /// The property, if the literal only says that it exists. Even NaN satisfies `x.a = x.a`.
    pub fn existence(&self) -> Option<&Property> {
        match self {
            Self::Exists(property) => Some(property),
            _ => self
                .equality()
                .filter(|(left, right)| left == right)
                .map(|(left, _)| left),
        }
    }

    /// The two sides, if the literal says that two properties are equal.
    pub fn equality(&self) -> Option<(&Property, &Property)> {
        match self {
            Self::Compare {
                left,
                comparison: Comparison::Equal,
                right: Operand::Property(right),
            } => Some((left, right)),
            _ => None,
        }
    }
}

impl Property {
    /// `variable.key`.
    pub fn new(variable: impl Into<String>, key: impl Into<String>) -> Self {
        Self {
            variable: variable.into(),
            key: key.into(),
        }
    }
}

impl Comparison {
    /// Every comparison.
    pub const ALL: [Self; 6] = [
        Self::Equal,
        Self::NotEqual,
        Self::Less,
        Self::AtMost,
        Self::Greater,
        Self::AtLeast,
    ];

    /// Its sign, which is also Cypher's.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::NotEqual => "<>",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
        }
    }

    /// The comparison that says the same with its sides swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
            symmetric => symmetric,
        }
    }

    /// Whether two values compare so. Values that cannot be ordered are only equal or not.
    #[inline]
    pub fn holds(self, left: ValueRef<'_>, right: ValueRef<'_>) -> bool {
        match self {
            Self::Equal => left.equals(right),
            Self::NotEqual => !left.equals(right),
            _ => left.compare(right).is_some_and(|order| self.accepts(order)),
        }
    }

    /// Whether two values in that order compare so.
    #[inline]
    pub fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}
