//! The order of values and keys.

use std::cmp::Ordering;

use kushi_query::KeyPart;
use kushi_value::Value;

pub fn compare_parts(a: &KeyPart, b: &KeyPart) -> Ordering {
    a.dimension
        .cmp(&b.dimension)
        .then_with(|| compare_lists(&a.values, &b.values, compare_values))
}

/// In Cypher's order, which has the missing value last.
pub fn compare_values(a: &Option<Value>, b: &Option<Value>) -> Ordering {
    match (a, b) {
        (Some(a), Some(b)) => a.view().sort_order(b.view()),
        _ => a.is_none().cmp(&b.is_none()),
    }
}

pub fn compare_lists<T>(a: &[T], b: &[T], compare: impl Fn(&T, &T) -> Ordering) -> Ordering {
    let mut orders = a.iter().zip(b).map(|(a, b)| compare(a, b));
    orders
        .find(|order| order.is_ne())
        .unwrap_or(a.len().cmp(&b.len()))
}
