//! Names must be allowed, and two things must not share one where that would merge them.

use rustc_hash::FxHashSet;

use super::{Layout, Role, TableLayout};
use crate::{PlanError, Shape, names};

pub(super) fn check(layout: &Layout<'_>) -> Result<(), PlanError> {
    let (mut labels, mut edges) = (FxHashSet::default(), FxHashSet::default());
    for (position, table) in layout.tables.iter().enumerate() {
        if table.shape.has_nodes() {
            name(table, "label", table.name, labels.insert(table.name))?;
        }
        // One type may join several pairs of tables, but a pair's edges must be told apart.
        let mut edge_type = |edge_type, one, other| {
            let (one, other) = (layout.root(one), layout.root(other));
            let is_free = edges.insert((edge_type, one.min(other), one.max(other)));
            name(table, "edge type", edge_type, is_free)
        };
        if let (Shape::Edges, [start, end]) = (table.shape, &table.links[..]) {
            edge_type(table.name, start.target, end.target)?;
        }
        for link in table.links_as(Role::Edge) {
            edge_type(link.name(), position, link.target)?;
        }
        if table.shape != Shape::Specialization {
            properties(layout, position)?;
        }
    }
    Ok(())
}

fn properties(layout: &Layout<'_>, root: usize) -> Result<(), PlanError> {
    let mut taken = FxHashSet::default();
    for table in layout
        .family(root)
        .into_iter()
        .map(|member| &layout.tables[member])
    {
        let columns = table.properties.iter().map(|property| property.name);
        for property in columns.chain(table.links_as(Role::Fold).map(|link| link.name())) {
            name(table, "property", property, taken.insert(property))?;
        }
    }
    Ok(())
}

fn name(table: &TableLayout<'_>, kind: &str, name: &str, is_free: bool) -> Result<(), PlanError> {
    match names::fault(name).or((!is_free).then_some("is already in use")) {
        None => Ok(()),
        Some(fault) => Err(PlanError::Name {
            table: table.table.name.clone(),
            reason: format!(
                "the {kind} `{}` {fault}",
                kushi_text::lexical::excerpt(name)
            ),
        }),
    }
}
