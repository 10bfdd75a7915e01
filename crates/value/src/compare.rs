//! Cypher's equality, comparison, grouping and sorting.

use std::cmp::Ordering;

use crate::{Value, ValueRef};

/// A value as Cypher groups it: two keys are equal when their values are, and NaN groups with NaN.
/// Keys sort as `ORDER BY` does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ValueKey(Value);

impl ValueRef<'_> {
    /// Cypher's `=`: `1 = 1.0`, `1 <> "1"`, and NaN equals nothing. `<>` is its negation.
    #[inline]
    pub fn equals(self, other: ValueRef<'_>) -> bool {
        use ValueRef::{Float, Int, List};
        match (self, other) {
            (Int(_) | Float(_), Int(_) | Float(_)) => self.compare(other) == Some(Ordering::Equal),
            (List(a), List(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.view().equals(b.view()))
            }
            _ => self == other,
        }
    }

    /// The order behind Cypher's `<`, `<=`, `>` and `>=`. `None` makes all four false: different
    /// types, NaN, and durations or points that differ.
    #[inline]
    pub fn compare(self, other: ValueRef<'_>) -> Option<Ordering> {
        use ValueRef as V;
        match (self, other) {
            (V::Int(a), V::Int(b)) => Some(a.cmp(&b)),
            (V::Float(a), V::Float(b)) => a.partial_cmp(&b),
            (V::Int(a), V::Float(b)) => compare_exactly(a, b),
            (V::Float(a), V::Int(b)) => compare_exactly(b, a).map(Ordering::reverse),
            (V::String(a), V::String(b)) => Some(a.cmp(b)),
            (V::Bool(a), V::Bool(b)) => Some(a.cmp(&b)),
            (V::Date(a), V::Date(b)) => Some(a.cmp(&b)),
            (V::Time(a), V::Time(b)) => Some(a.cmp(&b)),
            (V::LocalTime(a), V::LocalTime(b)) => Some(a.cmp(&b)),
            (V::DateTime(a), V::DateTime(b)) => Some(a.cmp(b)),
            (V::LocalDateTime(a), V::LocalDateTime(b)) => Some(a.cmp(&b)),
            (V::Bytes(a), V::Bytes(b)) => Some(signed(a).cmp(signed(b))),
            (V::List(a), V::List(b)) => compare_lists(a, b),
            _ => (self == other).then_some(Ordering::Equal),
        }
    }

    /// The total order of Cypher's `ORDER BY`, `min` and `max`. Equal values tie.
    pub fn sort_order(self, other: ValueRef<'_>) -> Ordering {
        use ValueRef as V;
        match (self, other) {
            (V::List(a), V::List(b)) => a
                .iter()
                .zip(b)
                .map(|(a, b)| a.view().sort_order(b.view()))
                .find(|order| order.is_ne())
                .unwrap_or_else(|| a.len().cmp(&b.len())),
            (V::Duration(a), V::Duration(b)) => a.sort_order(b),
            (V::Point(a), V::Point(b)) => a.sort_order(b),
            _ => (self.compare(other)).unwrap_or_else(|| self.rank().cmp(&other.rank())),
        }
    }

    /// The key under which the value groups.
    pub fn key(self) -> ValueKey {
        ValueKey(self.canonical())
    }

    /// The integer that the value equals, if there is one.
    #[inline]
    pub fn as_exact_int(self) -> Option<i64> {
        match self {
            Self::Int(int) => Some(int),
            Self::Float(float) => {
                let int = float as i64;
                (compare_exactly(int, float) == Some(Ordering::Equal)).then_some(int)
            }
            _ => None,
        }
    }

    fn canonical(self) -> Value {
        match self {
            Self::List(items) => {
                Value::List(items.iter().map(|item| item.view().canonical()).collect())
            }
            _ => (self.as_exact_int()).map_or_else(|| self.to_value(), Value::Int),
        }
    }

    fn rank(self) -> u8 {
        match self {
            Self::List(_) => 0,
            Self::Bytes(_) => 1,
            Self::Point(_) => 2,
            Self::DateTime(_) => 3,
            Self::LocalDateTime(_) => 4,
            Self::Date(_) => 5,
            Self::Time(_) => 6,
            Self::LocalTime(_) => 7,
            Self::Duration(_) => 8,
            Self::String(_) => 9,
            Self::Bool(_) => 10,
            Self::Float(float) if float.is_nan() => 12,
            Self::Int(_) | Self::Float(_) => 11,
        }
    }
}

impl ValueKey {
    /// One of the values that have this key: whole floats have become integers.
    pub fn value(&self) -> &Value {
        &self.0
    }
}

impl Ord for ValueKey {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.view().sort_order(other.0.view())
    }
}

impl PartialOrd for ValueKey {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Rounding keeps order, so only a tie needs the wider comparison.
#[inline]
fn compare_exactly(int: i64, float: f64) -> Option<Ordering> {
    let rounded = (int as f64).partial_cmp(&float)?;
    Some(rounded.then_with(|| i128::from(int).cmp(&(float as i128))))
}

fn compare_lists(a: &[Value], b: &[Value]) -> Option<Ordering> {
    a.iter()
        .zip(b)
        .map(|(a, b)| a.view().compare(b.view()))
        .find(|order| *order != Some(Ordering::Equal))
        .unwrap_or(Some(a.len().cmp(&b.len())))
}

fn signed(bytes: &[u8]) -> impl Iterator<Item = i8> {
    bytes.iter().map(|byte| byte.cast_signed())
}
