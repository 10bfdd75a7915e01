//! What a survey has to look at.

use kushi_plan::{Catalogue, ForeignKey, Origin, Plan, Reference};
use kushi_sql::Database;

use crate::guess;

/// All of a plan that the facts depend on.
#[derive(Default, PartialEq)]
pub(crate) struct Scope {
    /// For each table, whether its rows are read.
    pub reads: Vec<bool>,
    /// The keys that the plan adds, each with the position of its table.
    added: Vec<(usize, Reference)>,
    /// The declared keys that the plan does not follow.
    unfollowed: Vec<(usize, Reference)>,
}

/// A foreign key whose tables are both read, by positions.
pub(crate) struct Probe {
    /// Its position among the keys of its table.
    pub key: usize,
    pub columns: Vec<usize>,
    pub target: usize,
    pub to: Vec<usize>,
    /// Whether the plan follows it.
    pub is_followed: bool,
}

impl Scope {
    /// Without a plan, that is every table and no view.
    pub fn new(database: &Database, plan: Option<&Plan>) -> Self {
        let catalogue = database.catalogue();
        let mut scope = Self {
            reads: catalogue
                .tables
                .iter()
                .map(|table| !table.is_view)
                .collect(),
            ..Self::default()
        };
        for entry in plan.iter().flat_map(|plan| &plan.tables) {
            let Some(table) = catalogue.position(&entry.table) else {
                continue;
            };
            scope.reads[table] = entry.shape != kushi_plan::Shape::Omitted;
            for key in &entry.keys {
                match (
                    catalogue.tables[table]
                        .foreign_key(&key.reference)
                        .is_some(),
                    key.omitted,
                ) {
                    (true, true) => scope.unfollowed.push((table, key.reference.clone())),
                    (false, false) => scope.added.push((table, key.reference.clone())),
                    _ => {}
                }
            }
        }
        for (table, reads) in scope.reads.iter_mut().enumerate() {
            *reads &= database.has_rows(table);
        }
        scope
    }

    /// The declared catalogue, with the keys that the plan adds and those that names suggest.
    pub fn catalogue(&self, declared: &Catalogue) -> Catalogue {
        let mut catalogue = declared.clone();
        for (keys, origin) in [
            (self.added.clone(), Origin::Added),
            (guess::candidates(declared), Origin::Suggested),
        ] {
            for (table, reference) in keys {
                let table = &mut catalogue.tables[table];
                if table.foreign_key(&reference).is_none() {
                    table.foreign_keys.push(ForeignKey {
                        reference,
                        origin,
                        facts: None,
                    });
                }
            }
        }
        catalogue
    }

    /// The keys of a table that can be tried.
    pub fn probes(&self, catalogue: &Catalogue, table: usize) -> Vec<Probe> {
        let positions = |table: usize, names: &[String]| -> Option<Vec<usize>> {
            names
                .iter()
                .map(|name| catalogue.tables[table].position(name))
                .collect()
        };
        let probe = |(
            key,
            ForeignKey {
                reference, origin, ..
            },
        ): (usize, &ForeignKey)| {
            let target = catalogue
                .position(&reference.table)
                .filter(|&it| self.reads[it] && self.reads[table])?;
            let (columns, to) = (
                positions(table, &reference.columns)?,
                positions(target, &reference.to)?,
            );
            let is_followed = *origin != Origin::Suggested
                && !self
                    .unfollowed
                    .iter()
                    .any(|it| it.0 == table && it.1 == *reference);
            (columns.len() == to.len() && !to.is_empty()).then_some(Probe {
                key,
                columns,
                target,
                to,
                is_followed,
            })
        };
        catalogue.tables[table]
            .foreign_keys
            .iter()
            .enumerate()
            .filter_map(probe)
            .collect()
    }
}
