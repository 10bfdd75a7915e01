//! Rows, their order, and how numbers read in them.

use std::sync::Arc;

use kushi_chart::Table;
use kushi_value::Value;

use crate::{answer, text};

fn table() -> Table {
    let measures = [
        Some(Value::Float(7_175_602.346)),
        None,
        Some(Value::Float(0.000_123_456)),
        Some(Value::Int(1984)),
    ];
    let keys = [9, 10, 11, 12].map(|key| (vec![Value::Int(key)], 12_000 / key as u64));
    let mut answer = answer(keys.to_vec(), &[], false);
    answer.group_measures = vec!["max(a.y)".to_owned()];
    answer
        .groups
        .iter_mut()
        .zip(measures)
        .for_each(|(group, it)| group.measures = vec![it]);
    Table::of_groups(Arc::new(answer))
}

#[test]
fn columns_sort_by_value_with_the_missing_last() {
    assert_eq!(table().sorted(0, true), [3, 2, 1, 0]);
    assert_eq!(table().sorted(2, false), [2, 3, 0, 1]);
    assert_eq!(table().sorted(2, true), [0, 3, 2, 1]);
}

#[test]
fn numbers_are_rounded_for_reading() {
    assert_eq!(table().row(0), ["9", "1,333", "7,175,602.35", "2,666"]);
    assert_eq!(
        [1, 2, 3].map(|row| table().row(row).remove(2)),
        ["–", "0.0001235", "1984"]
    );
}

#[test]
fn a_link_names_its_groups() {
    let answer = answer(
        vec![(vec![text("a")], 1), (vec![text("b")], 1)],
        &[(1, 0, 4)],
        true,
    );
    assert_eq!(
        Table::of_links(Arc::new(answer)).row(0),
        ["b", "a", "4", "8"]
    );
}
