//! A literal, in the terms of one graph.

use kushi_graph::{EdgeId, Graph, KeyId, NodeId, Value, ValueCode, ValueRef};
use kushi_pattern::Comparison;

use crate::slots::{Bound, Slots};

/// A property of whatever is in a slot.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub slot: usize,
    pub of_edge: bool,
    pub key: KeyId,
}

#[derive(Clone, Debug)]
pub(crate) enum Condition {
    Fixed(bool),
    Exists(Field),
    /// Equal to one of these codes, which ascend.
    OneOf(Field, Vec<ValueCode>),
    Constant(Field, Comparison, Value),
    Fields(Field, Comparison, Field),
    /// Two different slots, and whether they must hold the same.
    Identity(usize, usize, bool),
}

impl Field {
    #[inline]
    pub fn code(self, graph: &Graph, element: u32) -> Option<ValueCode> {
        match self.of_edge {
            true => graph.edge_code(EdgeId(element), self.key),
            false => graph.node_code(NodeId(element), self.key),
        }
    }

    #[inline]
    fn value(self, graph: &Graph, element: u32) -> Option<ValueRef<'_>> {
        match self.of_edge {
            true => graph.edge_value(EdgeId(element), self.key),
            false => graph.node_value(NodeId(element), self.key),
        }
    }
}

impl Condition {
    pub fn slots(&self) -> Slots {
        match *self {
            Self::Fixed(_) => Slots::default(),
            Self::Exists(field) | Self::OneOf(field, _) | Self::Constant(field, ..) => {
                Slots::one(field.slot)
            }
            Self::Fields(left, _, right) => Slots::one(left.slot) | Slots::one(right.slot),
            Self::Identity(left, right, _) => Slots::one(left) | Slots::one(right),
        }
    }

    /// The same condition with `slot` on its left.
    pub fn seen_from(&self, slot: usize) -> Self {
        match *self {
            Self::Fields(left, comparison, right) if left.slot != slot => {
                Self::Fields(right, comparison.mirrored(), left)
            }
            Self::Identity(left, right, same) if left != slot => Self::Identity(right, left, same),
            _ => self.clone(),
        }
    }

    /// The two sides, if it equates properties of two different slots.
    pub fn join(&self) -> Option<(Field, Field)> {
        match *self {
            Self::Fields(left, Comparison::Equal, right) if left.slot != right.slot => {
                Some((left, right))
            }
            _ => None,
        }
    }

    #[inline]
    pub fn holds(&self, graph: &Graph, bound: &Bound) -> bool {
        let code = |field: &Field| field.code(graph, bound[field.slot]);
        let value = |field: &Field| field.value(graph, bound[field.slot]);
        match self {
            Self::Fixed(truth) => *truth,
            Self::Exists(field) => code(field).is_some(),
            Self::OneOf(field, codes) => {
                code(field).is_some_and(|it| codes.binary_search(&it).is_ok())
            }
            Self::Constant(field, comparison, constant) => {
                value(field).is_some_and(|it| comparison.holds(it, constant.view()))
            }
            Self::Fields(left, Comparison::Equal, right) => code(left)
                .zip(code(right))
                .is_some_and(|(left, right)| left.equals(right)),
            Self::Fields(left, comparison, right) => value(left)
                .zip(value(right))
                .is_some_and(|(left, right)| comparison.holds(left, right)),
            Self::Identity(left, right, same) => (bound[*left] == bound[*right]) == *same,
        }
    }

    /// Keeps the candidates for `slot` with which it holds. It must be [`seen_from`](Self::seen_from) there.
    pub fn filter(&self, graph: &Graph, slot: usize, bound: &mut Bound, candidates: &mut Vec<u32>) {
        match *self {
            Self::Fields(own, comparison, other) if other.slot != slot => {
                let Some(fixed) = other.code(graph, bound[other.slot]) else {
                    return candidates.clear();
                };
                if let Comparison::Equal | Comparison::NotEqual = comparison {
                    let wanted = comparison == Comparison::Equal;
                    keep(candidates, |it| {
                        own.code(graph, it)
                            .is_some_and(|it| it.equals(fixed) == wanted)
                    });
                } else {
                    let fixed = graph.decode(fixed);
                    keep(candidates, |it| match (own.value(graph, it), fixed) {
                        (Some(ValueRef::Int(own)), ValueRef::Int(fixed)) => {
                            comparison.accepts(own.cmp(&fixed))
                        }
                        (own, _) => own.is_some_and(|own| comparison.holds(own, fixed)),
                    });
                }
            }
            Self::Identity(_, other, same) => keep(candidates, |it| (it == bound[other]) == same),
            _ => keep(candidates, |it| {
                bound[slot] = it;
                self.holds(graph, bound)
            }),
        }
    }
}

/// Whether each of `conditions` holds.
#[inline]
pub(crate) fn all_hold(conditions: &[Condition], graph: &Graph, bound: &Bound) -> bool {
    conditions
        .iter()
        .all(|condition| condition.holds(graph, bound))
}

/// `Vec::retain` without a branch on the verdict, which no processor could predict.
#[inline]
pub(crate) fn keep(candidates: &mut Vec<u32>, mut wanted: impl FnMut(u32) -> bool) {
    let mut kept = 0;
    for index in 0..candidates.len() {
        let candidate = candidates[index];
        candidates[kept] = candidate;
        kept += usize::from(wanted(candidate));
    }
    candidates.truncate(kept);
}
