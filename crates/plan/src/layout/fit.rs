//! A plan must name what its source has, all of it and nothing else.

use crate::{Catalogue, KeyPlan, Origin, Plan, PlanError, Shape, Table, TablePlan};

/// How many differences are listed before the rest are only counted.
const MOST_LISTED: usize = 20;

/// The entry of each table of the catalogue.
pub(super) fn entries<'a>(
    catalogue: &Catalogue,
    plan: &'a Plan,
) -> Result<Vec<Option<&'a TablePlan>>, PlanError> {
    let mut entries = vec![None; catalogue.tables.len()];
    let mut misfits = Vec::new();
    for entry in &plan.tables {
        let name = &entry.table;
        match catalogue.position(name) {
            _ if entry.shape == Shape::Omitted && catalogue.table(name).is_none() => {}
            None => misfits.push(format!("the source has no table `{name}`")),
            Some(position) if entries[position].replace(entry).is_some() => {
                misfits.push(format!("the plan lists the table `{name}` twice"));
            }
            Some(_) if entry.shape == Shape::Omitted => {}
            Some(position) => {
                columns(&catalogue.tables[position], entry, &mut misfits);
                keys(catalogue, &catalogue.tables[position], entry, &mut misfits);
            }
        }
    }
    for (table, entry) in catalogue.tables.iter().zip(&entries) {
        if entry.is_none() && !table.is_view {
            misfits.push(format!(
                "the plan says nothing of the table `{}`",
                table.name
            ));
        }
    }
    if misfits.len() > MOST_LISTED {
        let rest = misfits.split_off(MOST_LISTED).len();
        misfits.push(format!("and {rest} more"));
    }
    if misfits.is_empty() {
        Ok(entries)
    } else {
        Err(PlanError::Misfit(misfits))
    }
}

fn columns(table: &Table, entry: &TablePlan, misfits: &mut Vec<String>) {
    let (name, mut listed) = (&table.name, vec![false; table.columns.len()]);
    for plan in &entry.columns {
        let column = &plan.column;
        match table.position(column) {
            None => misfits.push(format!("the table `{name}` has no column `{column}`")),
            Some(position) if std::mem::replace(&mut listed[position], true) => {
                misfits.push(format!(
                    "the plan lists the column `{column}` of `{name}` twice"
                ));
            }
            Some(_) => {}
        }
    }
    for (column, _) in table
        .columns
        .iter()
        .zip(listed)
        .filter(|(_, listed)| !listed)
    {
        let column = &column.name;
        misfits.push(format!(
            "the plan says nothing of the column `{column}` of `{name}`"
        ));
    }
}

fn keys(catalogue: &Catalogue, table: &Table, entry: &TablePlan, misfits: &mut Vec<String>) {
    let name = &table.name;
    for (position, key) in entry.keys.iter().enumerate() {
        let reference = &key.reference;
        let repeated = entry.keys[..position]
            .iter()
            .any(|it| it.reference == *reference);
        let fault = if repeated {
            Some("is listed twice".into())
        } else {
            fault(catalogue, table, key)
        };
        misfits.extend(fault.map(|fault| format!("the key `{reference}` of `{name}` {fault}")));
    }
    for key in table
        .foreign_keys
        .iter()
        .filter(|key| key.origin == Origin::Declared)
    {
        let reference = &key.reference;
        if !entry.keys.iter().any(|it| it.reference == *reference) {
            misfits.push(format!(
                "the plan says nothing of the key `{reference}` of `{name}`"
            ));
        }
    }
}

fn fault(catalogue: &Catalogue, table: &Table, key: &KeyPlan) -> Option<String> {
    let reference = &key.reference;
    let Some(target) = catalogue.table(&reference.table) else {
        return Some("refers to a table that the source does not have".into());
    };
    let missing = |table: &Table, columns: &[String]| {
        let column = columns
            .iter()
            .find(|column| table.position(column).is_none())?;
        Some(format!("needs a column `{column}` in `{}`", table.name))
    };
    let origin = table.foreign_key(reference).map(|key| key.origin);
    if reference.columns.is_empty() || reference.columns.len() != reference.to.len() {
        Some("needs as many columns as it refers to, and at least one".into())
    } else if !key.added && origin != Some(Origin::Declared) {
        Some("is not declared in the source; remove it, or mark it as \"added\"".into())
    } else {
        missing(table, &reference.columns).or_else(|| missing(target, &reference.to))
    }
}
