//! From the values of one group or link to its measure.

use kushi_pattern::print_constant;
use kushi_query::{Argument, Function, Measure};
use kushi_text::lexical::excerpt;
use kushi_value::{Value, ValueRef};

use crate::AggregateError;
use crate::centralities::Scores;

/// The measure of `values`, which it may reorder.
pub(crate) fn summarise(
    measure: &Measure,
    values: &mut [ValueRef<'_>],
) -> Result<Option<Value>, AggregateError> {
    let order = |a: &ValueRef<'_>, b: &ValueRef<'_>| a.sort_order(*b);
    let count = values.len();
    Ok(match measure.function {
        Function::Count => Some(Value::Int(count as i64)),
        Function::CountDistinct => {
            values.sort_unstable_by(order);
            let runs = values.chunk_by(|a, b| order(a, b).is_eq());
            Some(Value::Int(runs.count() as i64))
        }
        Function::Sum => Some(sum(measure, values)?),
        Function::Avg => {
            let sum = sum(measure, values)?.view().as_f64();
            sum.filter(|_| count > 0)
                .map(|sum| Value::Float(sum / count as f64))
        }
        Function::Min => values.iter().copied().min_by(order).map(ValueRef::to_value),
        Function::Max => values.iter().copied().max_by(order).map(ValueRef::to_value),
        Function::Collect => {
            values.sort_by(order);
            Some(Value::List(values.iter().map(|it| it.to_value()).collect()))
        }
    })
}

/// The measure of a centrality over `facts`.
pub(crate) fn summarise_scores(
    measure: &Measure,
    scores: &Scores,
    facts: &[u32],
) -> Result<Option<Value>, AggregateError> {
    let scores = match measure.argument {
        Argument::Centrality(centrality) => scores.of(centrality),
        _ => None,
    };
    let scores = scores.expect("each measured centrality has been computed");
    let values = facts
        .iter()
        .map(|&fact| ValueRef::Float(scores[fact as usize]));
    summarise(measure, &mut Vec::from_iter(values))
}

pub(crate) fn not_a_number(measure: &Measure, value: ValueRef<'_>) -> AggregateError {
    AggregateError::NotANumber {
        measure: excerpt(&measure.to_string()),
        value: excerpt(&print_constant(value)),
    }
}

/// Exact while all are integers and the sum fits one, and a float otherwise.
fn sum(measure: &Measure, values: &[ValueRef<'_>]) -> Result<Value, AggregateError> {
    let (mut whole, mut floats) = (0_i128, None);
    for &value in values {
        match value {
            ValueRef::Int(int) => whole += i128::from(int),
            ValueRef::Float(float) => *floats.get_or_insert(0.0) += float,
            other => return Err(not_a_number(measure, other)),
        }
    }
    Ok(match (i64::try_from(whole), floats) {
        (Ok(whole), None) => Value::Int(whole),
        _ => Value::Float(whole as f64 + floats.unwrap_or_default()),
    })
}
