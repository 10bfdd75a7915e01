//! What a table must be like to become edges, a property or a specialization.

use super::{Layout, Link, TableLayout};
use crate::{PlanError, Shape};

pub(super) fn check(layout: &Layout<'_>) -> Result<(), PlanError> {
    for table in &layout.tables {
        let verdict = match table.shape {
            Shape::Nodes | Shape::Omitted => Ok(()),
            Shape::Edges => edges(layout, table),
            Shape::Lookup => lookup(table),
            Shape::Specialization => specialization(layout, table),
        };
        verdict.map_err(|reason| PlanError::Shape {
            table: table.table.name.clone(),
            shape: table.shape,
            reason,
        })?;
    }
    Ok(())
}

fn edges(layout: &Layout<'_>, table: &TableLayout<'_>) -> Result<(), String> {
    if table.links.len() != 2 {
        return Err(format!(
            "an edge needs two foreign keys, and it has {}",
            table.links.len()
        ));
    }
    if let Some(&referrer) = table.referrers.first() {
        return Err(format!(
            "`{}` refers to it",
            layout.tables[referrer].table.name
        ));
    }
    table
        .links
        .iter()
        .try_for_each(|link| leads_to_a_node(layout, link))
}

fn lookup(table: &TableLayout<'_>) -> Result<(), String> {
    if table.table.lookup_column().is_none() {
        Err("a lookup has a primary key of one column, and at most one other column".into())
    } else if !table.links.is_empty() {
        Err("it has a foreign key of its own".into())
    } else if table.referrers.is_empty() {
        Err("no table refers to it".into())
    } else {
        Ok(())
    }
}

fn specialization(layout: &Layout<'_>, table: &TableLayout<'_>) -> Result<(), String> {
    let parent = table
        .parent()
        .ok_or("its primary key is no foreign key to a table of nodes")?;
    leads_to_a_node(layout, parent)?;
    if parent.is_respelled() {
        return Err(format!(
            "its key `{}` is spelled otherwise in the parent",
            parent.key.reference
        ));
    }
    let ancestors = std::iter::successors(Some(parent), |link| layout.tables[link.target].parent());
    match ancestors
        .take(layout.tables.len())
        .any(|link| std::ptr::eq(&layout.tables[link.target], table))
    {
        true => Err("it would be its own ancestor".into()),
        false => Ok(()),
    }
}

fn leads_to_a_node(layout: &Layout<'_>, link: &Link<'_>) -> Result<(), String> {
    let (target, key) = (&layout.tables[link.target], &link.key.reference);
    if !target.shape.has_nodes() {
        Err(format!("`{}` becomes {}", key.table, target.shape.noun()))
    } else if link.facts.is_none() {
        Err(format!(
            "the rows of its key `{key}` have not been read yet"
        ))
    } else if !link.is_total() {
        Err(format!(
            "its key `{key}` is NULL or points at nothing in some row"
        ))
    } else {
        Ok(())
    }
}
