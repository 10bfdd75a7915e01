//! The default plan.

use rustc_hash::FxHashMap;

use crate::catalogue::is_subset;
use crate::names::{Taken, role};
use crate::{
    Catalogue, ColumnPlan, ForeignKey, KeyFacts, KeyPlan, Origin, Plan, Reference, Shape, Table,
    TablePlan,
};

impl Plan {
    /// The plan that folds lookups and makes edges of join tables, wherever that loses no row.
    pub fn propose(catalogue: &Catalogue) -> Self {
        let mut referrers = Referrers::default();
        for table in &catalogue.tables {
            for key in declared(table) {
                let target = key.reference.table.as_str();
                referrers.entry(target).or_default().push((table, key));
            }
        }
        let mut names = Taken::default();
        let entry = |table: &Table| entry(table, shape(table, &referrers), &mut names);
        let mut tables: Vec<TablePlan> = catalogue.tables.iter().map(entry).collect();
        for (plan, table) in tables.iter_mut().zip(&catalogue.tables) {
            let references: Vec<_> = declared(table).map(|key| &key.reference).collect();
            for reference in &references {
                let twice = references.iter().filter(|it| it.table == reference.table);
                let key = key_entry(catalogue, plan, reference, twice.count() > 1, &mut names);
                plan.keys.push(key);
            }
        }
        Self { tables }
    }
}

type Referrers<'a> = FxHashMap<&'a str, Vec<(&'a Table, &'a ForeignKey)>>;

/// A table's entry, without its keys.
pub(crate) fn entry(table: &Table, shape: Shape, names: &mut Taken) -> TablePlan {
    let mut properties = Taken::default();
    let columns = table.columns.iter().map(|column| ColumnPlan {
        column: column.name.clone(),
        property: properties.claim(&column.name),
        omitted: false,
    });
    TablePlan {
        table: table.name.clone(),
        shape,
        name: names.claim(&table.name),
        reversed: false,
        columns: columns.collect(),
        keys: Vec::new(),
    }
}

/// The entry of one more key of `owner`, which may be one of `several` to the same table.
pub(crate) fn key_entry(
    catalogue: &Catalogue,
    owner: &TablePlan,
    reference: &Reference,
    several: bool,
    names: &mut Taken,
) -> KeyPlan {
    let table = catalogue.table(&owner.table);
    let target = catalogue.table(&reference.table);
    let property = target.and_then(Table::lookup_column).map(|_| {
        // The key's own column stays beside the folded value where it points at nothing.
        let facts = table.and_then(|table| table.foreign_key(reference)?.facts.as_ref());
        let stays = facts.is_none_or(KeyFacts::has_strays);
        let others = (owner.columns.iter())
            .filter(|column| stays || !reference.columns.contains(&column.column));
        let mut taken = Taken::default();
        taken.extend(others.map(|column| &column.property));
        taken.extend(owner.keys.iter().flat_map(|key| &key.property));
        match &reference.columns[..] {
            [column] if several => taken.claim(column),
            _ => taken.claim(&reference.table),
        }
    });
    KeyPlan {
        reference: reference.clone(),
        edge: names.claim(&format!("{}_{}", owner.table, role(reference))),
        property,
        reversed: false,
        weak: table.is_some_and(|table| is_subset(&reference.columns, &table.primary_key)),
        added: false,
        omitted: false,
    }
}

fn shape(table: &Table, referrers: &Referrers<'_>) -> Shape {
    let is_total = |key: &ForeignKey| {
        (key.facts.as_ref()).is_some_and(|facts| facts.is_total() && !facts.ambiguous)
    };
    if table.is_view {
        Shape::Omitted
    } else if is_join_table(table, referrers) && declared(table).all(is_total) {
        Shape::Edges
    } else if is_lookup(table, referrers) {
        Shape::Lookup
    } else {
        Shape::Nodes
    }
}

fn is_join_table(table: &Table, referrers: &Referrers<'_>) -> bool {
    let [first, second] = declared(table).collect::<Vec<_>>()[..] else {
        return false;
    };
    let keyed = [&first.reference.columns[..], &second.reference.columns].concat();
    let is_bare = table.columns.iter().all(|it| keyed.contains(&it.name));
    let is_keyed = is_subset(&keyed, &table.primary_key) && is_subset(&table.primary_key, &keyed);
    (is_bare || is_keyed) && !referrers.contains_key(table.name.as_str())
}

fn is_lookup(table: &Table, referrers: &Referrers<'_>) -> bool {
    let Some(all @ [(referrer, _), ..]) = referrers.get(table.name.as_str()).map(Vec::as_slice)
    else {
        return false;
    };
    let is_followed = |key: &ForeignKey| key.facts.as_ref().is_some_and(|facts| !facts.ambiguous);
    let facts = table.facts.as_ref().and_then(|facts| facts.lookup);
    facts.is_some_and(|facts| facts.unused == 0 && facts.distinct)
        && declared(table).next().is_none()
        && (all.iter()).all(|(other, key)| other.name == referrer.name && is_followed(key))
        && !is_join_table(referrer, referrers)
}

fn declared(table: &Table) -> impl Iterator<Item = &ForeignKey> {
    (table.foreign_keys.iter()).filter(|key| key.origin == Origin::Declared)
}
