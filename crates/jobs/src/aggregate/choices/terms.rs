//! What a query can group and select by.

use kushi_pattern::{Comparison, Property, Variable};
use kushi_query::{Condition, DatePart, Expression, Query};
use kushi_value::{Value, ValueType};

use super::{Catalogue, MOST_CHOICES};

/// An expression that the graph has values for.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    /// The expression.
    pub expression: Expression,
    /// Some of its values.
    pub values: Vec<Value>,
    /// Whether those are all, or it is made to have few.
    pub is_coarse: bool,
    is_number: bool,
}

impl Term {
    /// That it compares so with what the user typed, read as the kind of value that it has.
    pub fn compared(&self, comparison: Comparison, typed: &str) -> Condition {
        let known = self
            .values
            .iter()
            .find(|value| value.to_string() == typed)
            .cloned();
        let kinds = match self.is_number {
            true => vec![ValueType::Int, ValueType::Float],
            false => Vec::from_iter(
                self.values
                    .first()
                    .and_then(|value| value.view().value_type()),
            ),
        };
        let parsed = || {
            kinds
                .iter()
                .find_map(|&kind| Value::parse(kind, typed).ok())
        };
        let value = known
            .or_else(parsed)
            .unwrap_or_else(|| Value::String(typed.to_owned()));
        Condition::Compare(
            self.expression.clone(),
            comparison,
            kushi_query::Term::Constant(value),
        )
    }
}

impl Catalogue {
    /// What a match of the query can be grouped or selected by.
    pub fn terms(&self, query: &Query) -> Vec<Term> {
        let mut terms = Vec::new();
        let made = |expression, is_number| Term {
            expression,
            values: Vec::new(),
            is_coarse: true,
            is_number,
        };
        for (name, variable) in query.pattern.variables() {
            if matches!(variable, Variable::Node(node) if query.pattern.nodes[node].labels.is_empty())
            {
                terms.push(made(Expression::Labels(name.to_owned()), false));
            }
            for (key, field) in self.fields(&query.pattern, variable) {
                let property = || Property::new(name, key);
                terms.push(Term {
                    expression: Expression::Property(property()),
                    values: field.values.clone(),
                    is_coarse: !field.has_more,
                    is_number: field.range.is_some(),
                });
                terms.extend(
                    field
                        .bucket_width()
                        .map(|width| made(Expression::Bucket(property(), width), true)),
                );
                let parts = DatePart::ALL[..3].iter().filter(|_| field.has_dates);
                terms.extend(
                    parts.map(|&part| {
                        made(Expression::Date(part, property()), part == DatePart::Year)
                    }),
                );
            }
        }
        terms.truncate(MOST_CHOICES);
        terms
    }
}
