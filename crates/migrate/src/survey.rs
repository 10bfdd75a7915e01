//! What the rows of a database are like.

use std::cell::Cell;
use std::collections::BTreeSet;

use kushi_plan::{Catalogue, Column, Holds, KeyFacts, LookupFacts, Origin, Plan, TableFacts};
use kushi_sql::{Database, Row};
use kushi_text::lexical::excerpt;
use kushi_value::Value;
use rustc_hash::FxHashMap;

use crate::index::{Allowance, Index, Key};
use crate::keys::{Lead, Referent};
use crate::marks::Marks;
use crate::progress::Meter;
use crate::scope::{Probe, Scope};
use crate::{Phase, Result, Watch, guess};

/// At some 50 bytes each.
const KEYS_IN_MEMORY: usize = 2_000_000;
const MOST_EXAMPLES: usize = 3;

/// A database whose rows have been looked at, so that it can be planned for and migrated.
pub struct Survey {
    pub(crate) database: Database,
    pub(crate) catalogue: Catalogue,
    /// By table and columns.
    pub(crate) referents: FxHashMap<(usize, Vec<usize>), Referent>,
    pub(crate) allowance: Allowance,
    scope: Scope,
}

impl Survey {
    /// Reads the tables that a plan includes, or with no plan every table and no view.
    pub fn new(database: Database, plan: Option<&Plan>, watch: Watch<'_>) -> Result<Self> {
        Self::within(KEYS_IN_MEMORY, database, plan, watch)
    }

    /// As [`new`](Self::new), with at most so many keys in memory and the rest in a temporary file.
    pub fn within(
        keys: usize,
        database: Database,
        plan: Option<&Plan>,
        watch: Watch<'_>,
    ) -> Result<Self> {
        let (catalogue, allowance) = (database.catalogue().clone(), Cell::new(keys).into());
        let mut survey = Self {
            database,
            catalogue,
            referents: FxHashMap::default(),
            allowance,
            scope: Scope::default(),
        };
        survey.cover(Scope::new(&survey.database, plan), watch)?;
        Ok(survey)
    }

    /// The tables, with the facts about their rows.
    pub fn catalogue(&self) -> &Catalogue {
        &self.catalogue
    }

    /// Reads the rows again, if the plan includes other tables or keys than the last one did.
    pub fn follow(&mut self, plan: &Plan, watch: Watch<'_>) -> Result {
        let scope = Scope::new(&self.database, Some(plan));
        if scope == self.scope {
            Ok(())
        } else {
            self.cover(scope, watch)
        }
    }

    fn cover(&mut self, scope: Scope, watch: Watch<'_>) -> Result {
        let mut catalogue = scope.catalogue(self.database.catalogue());
        let tables = 0..catalogue.tables.len();
        let probes: Vec<_> = tables
            .clone()
            .map(|table| scope.probes(&catalogue, table))
            .collect();
        let mut meter = Meter::new(watch, Phase::Keys, None);
        // For each table that could be folded, the rows that are referred to.
        let mut used = vec![None; tables.len()];
        for probe in probes.iter().flatten() {
            if !self
                .referents
                .contains_key(&(probe.target, probe.to.clone()))
            {
                let referent = Referent::new(
                    &self.database,
                    probe.target,
                    &probe.to,
                    &self.allowance,
                    &mut meter,
                )?;
                self.referents
                    .insert((probe.target, probe.to.clone()), referent);
            }
            if probe.is_followed && catalogue.tables[probe.target].lookup_column().is_some() {
                used[probe.target] = Some(Marks::default());
            }
        }
        let mut meter = Meter::new(watch, Phase::Survey, None);
        for table in tables.filter(|&table| scope.reads[table]) {
            self.read(&mut catalogue, table, &probes[table], &mut used, &mut meter)?;
        }
        for (table, used) in catalogue.tables.iter_mut().zip(used) {
            table.foreign_keys.retain(|key| {
                key.origin != Origin::Suggested
                    || key.facts.as_ref().is_some_and(guess::is_borne_out)
            });
            if let (
                Some(TableFacts {
                    rows,
                    lookup: Some(lookup),
                    ..
                }),
                Some(used),
            ) = (&mut table.facts, used)
            {
                lookup.unused = *rows - used.count();
            }
        }
        (self.catalogue, self.scope) = (catalogue, scope);
        Ok(())
    }

    fn read(
        &self,
        catalogue: &mut Catalogue,
        position: usize,
        probes: &[Probe],
        used: &mut [Option<Marks>],
        meter: &mut Meter<'_>,
    ) -> Result {
        let table = &mut catalogue.tables[position];
        let all: Vec<_> = (0..table.columns.len()).collect();
        let referents: Vec<_> = probes
            .iter()
            .map(|probe| &self.referents[&(probe.target, probe.to.clone())])
            .collect();
        let mut keys: Vec<_> = referents
            .iter()
            .map(|it| KeyFacts {
                ambiguous: it.is_ambiguous,
                ..KeyFacts::default()
            })
            .collect();
        let (mut rows, mut seen) = (0, vec![Seen::default(); all.len()]);
        let lookup = table.lookup_column().filter(|_| used[position].is_some());
        let (mut values, mut distinct) = (Index::new(&self.allowance), true);
        self.database.scan(position, &all, |_, row| {
            for (seen, value) in seen.iter_mut().zip(&*row) {
                value.iter().for_each(|value| seen.add(value));
            }
            for ((probe, referent), facts) in probes.iter().zip(&referents).zip(&mut keys) {
                let lead = referent.find(&self.database, row, &probe.columns)?;
                count(facts, lead, row, &probe.columns);
                if let (Some(used), Some(found), true) =
                    (&mut used[probe.target], lead.row(), probe.is_followed)
                {
                    used.add(found);
                }
            }
            if let Some(column) = lookup.filter(|_| distinct) {
                distinct =
                    row[column].is_some() && values.add(Key::of(row[column].iter()), rows)?;
            }
            rows += 1;
            meter.tick(&table.name)
        })?;
        for (probe, facts) in probes.iter().zip(keys) {
            table.foreign_keys[probe.key].facts = Some(facts);
        }
        let (values, lookup) = (
            seen.iter().map(|it| it.values).collect(),
            lookup.map(|_| LookupFacts {
                unused: 0,
                distinct,
            }),
        );
        table.facts = Some(TableFacts {
            rows,
            values,
            lookup,
        });
        for (column, seen) in table.columns.iter_mut().zip(seen) {
            column.nullable |= seen.values < rows;
            catalogue
                .warnings
                .extend(seen.describe(&table.name, column));
        }
        Ok(())
    }
}

/// The values of one column.
#[derive(Clone, Default)]
struct Seen {
    values: u64,
    kinds: Vec<Holds>,
    has_empty_list: bool,
}

impl Seen {
    fn add(&mut self, value: &Value) {
        self.values += 1;
        let (item, list) = match value {
            Value::List(items) => (items.first(), true),
            value => (Some(value), false),
        };
        match item
            .and_then(|item| item.view().value_type())
            .map(|item| Holds { item, list })
        {
            Some(holds) if !self.kinds.contains(&holds) => self.kinds.push(holds),
            Some(_) => {}
            None => self.has_empty_list = true,
        }
    }

    /// Says in the column what it holds, and warns if that is not what it is declared for.
    fn describe(self, table: &str, column: &mut Column) -> Option<String> {
        let strangers: Vec<String> = self
            .kinds
            .iter()
            .filter(|it| !column.holds.contains(it))
            .map(|&it| it.into())
            .collect();
        let is_surprising = !strangers.is_empty() && !column.holds.is_empty();
        if self.values > 0 && !self.has_empty_list {
            column.holds = BTreeSet::new();
        }
        column.holds.extend(self.kinds);
        let (name, declared, strangers) = (&column.name, &column.declared, strangers.join(" and "));
        is_surprising.then(|| format!("the column `{name}` of `{table}` is declared {declared}, but has values that are kept as {strangers}"))
    }
}

fn count(facts: &mut KeyFacts, lead: Lead, row: &Row, columns: &[usize]) {
    match lead {
        Lead::Absent => facts.absent += 1,
        Lead::Partial => facts.partial += 1,
        Lead::Dangling => facts.dangling += 1,
        Lead::Exact(_) | Lead::Respelled(_) => facts.matched += 1,
    }
    facts.respelled |= matches!(lead, Lead::Respelled(_));
    if lead == Lead::Dangling && facts.examples.len() < MOST_EXAMPLES {
        let values: Vec<_> = columns
            .iter()
            .flat_map(|&column| &row[column])
            .map(|it| it.view().cypher_literal())
            .collect();
        let example = excerpt(&values.join(" ")).to_string();
        if !facts.examples.contains(&example) {
            facts.examples.push(example);
        }
    }
}
