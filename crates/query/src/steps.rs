//! The OLAP steps, each from a query to a query.

use crate::{Condition, DatePart, Drill, Expression, Query, ValueSet};

impl Query {
    /// The level above `expression` in a hierarchy, or else in the calendar.
    pub fn coarser(&self, expression: &Expression) -> Option<Expression> {
        self.next_level(expression, -1)
    }

    /// The level below `expression` in a hierarchy, or else in the calendar.
    pub fn finer(&self, expression: &Expression) -> Option<Expression> {
        self.next_level(expression, 1)
    }

    /// Groups by the level above `dimension`, or no longer by it if it has none.
    /// Rolling up what only a drill added closes that drill.
    pub fn rolled_up(&self, dimension: &Expression) -> Self {
        if self.dimensions.contains(dimension) {
            return self.replaced(dimension, self.coarser(dimension));
        }
        let mut query = self.clone();
        query.drills.retain(|drill| {
            drill.into != *dimension && drill.key.iter().all(|(it, _)| it != dimension)
        });
        query
    }

    /// Groups by the level below `dimension`, if it is one of `by` and has such a level.
    pub fn drilled_down(&self, dimension: &Expression) -> Option<Self> {
        let finer = self.finer(dimension)?;
        (self.dimensions.contains(dimension)).then(|| self.replaced(dimension, Some(finer)))
    }

    /// Groups by `dimensions` instead. Drills name groups that are then gone, so they go too.
    pub fn grouped_by(&self, dimensions: impl IntoIterator<Item = Expression>) -> Self {
        let mut query = self.clone();
        query.drills.clear();
        query.dimensions.clear();
        for dimension in dimensions {
            if !query.dimensions.contains(&dimension) {
                query.dimensions.push(dimension);
            }
        }
        query.each &= !query.dimensions.is_empty();
        query
    }

    /// Keeps the matches in which `dimension` has one of `values`.
    pub fn sliced(&self, dimension: &Expression, values: &ValueSet) -> Self {
        let added = Condition::one_of(dimension, values);
        let old = self.selection.iter().flat_map(Condition::conjuncts);
        let others = old.filter(|it| **it != added).cloned();
        Self {
            selection: Condition::all(others.chain([added.clone()])),
            ..self.clone()
        }
    }

    /// Slices in several dimensions at once.
    pub fn diced(&self, chosen: &[(Expression, ValueSet)]) -> Self {
        (chosen.iter()).fold(self.clone(), |query, (dimension, values)| {
            query.sliced(dimension, values)
        })
    }

    /// What the group with `key` can be split by: the next level of each part of its key, the last
    /// part's first.
    pub fn drill_choices(&self, key: &[(Expression, ValueSet)]) -> Vec<Expression> {
        let mut choices = Vec::new();
        for finer in key.iter().rev().filter_map(|(it, _)| self.finer(it)) {
            if key.iter().all(|(it, _)| *it != finer) && !choices.contains(&finer) {
                choices.push(finer);
            }
        }
        choices
    }

    /// Splits the group with `key` by `into`, which may be any expression, and keeps the others.
    pub fn drilled_into(&self, key: &[(Expression, ValueSet)], into: &Expression) -> Self {
        if key.is_empty() {
            return self.grouped_by([into.clone()]);
        }
        let mut query = self.closed(key);
        if key.iter().all(|(it, _)| it != into) {
            query.drills.push(Drill {
                key: key.to_vec(),
                into: into.clone(),
            });
        }
        query
    }

    /// Makes one group again of those that drills have split the group with `key` into.
    pub fn closed(&self, key: &[(Expression, ValueSet)]) -> Self {
        let mut query = self.clone();
        query.drills.retain(|drill| !drill.key.starts_with(key));
        query
    }

    fn replaced(&self, old: &Expression, new: Option<Expression>) -> Self {
        self.grouped_by(self.dimensions.iter().filter_map(|it| match it == old {
            true => new.clone(),
            false => Some(it.clone()),
        }))
    }

    fn next_level(&self, expression: &Expression, step: isize) -> Option<Expression> {
        let beside = |levels: &[Expression]| {
            let at = levels.iter().position(|level| level == expression)?;
            levels.get(at.checked_add_signed(step)?).cloned()
        };
        let declared = self.hierarchies.iter().find_map(|it| beside(&it.levels));
        declared.or_else(|| match expression {
            Expression::Date(_, property) => {
                beside(&DatePart::ALL.map(|part| Expression::Date(part, property.clone())))
            }
            _ => None,
        })
    }
}
