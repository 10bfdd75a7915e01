//! Finds the row that a foreign key refers to.

use std::cell::OnceCell;

use kushi_sql::{Collation, Database, Row};
use kushi_value::Value;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::Result;
use crate::index::{Allowance, Index, Key};
use crate::progress::Meter;

/// Columns that foreign keys refer to.
pub(crate) struct Referent {
    table: usize,
    columns: Vec<usize>,
    exact: Index,
    /// Made when the first key has no exact match.
    loose: OnceCell<Loose>,
    allowance: Allowance,
    /// Whether two rows agree in the columns.
    pub is_ambiguous: bool,
}

/// The keys as their server compares them.
struct Loose {
    collations: Vec<Collation>,
    rows: Index,
    /// The keys that more than one row would match.
    repeated: Index,
}

/// Where the foreign key of one row leads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lead {
    Absent,
    Partial,
    Dangling,
    Exact(u64),
    Respelled(u64),
}

impl Lead {
    pub fn row(self) -> Option<u64> {
        match self {
            Self::Exact(row) | Self::Respelled(row) => Some(row),
            _ => None,
        }
    }
}

impl Referent {
    pub fn new(
        database: &Database,
        table: usize,
        columns: &[usize],
        allowance: &Allowance,
        meter: &mut Meter<'_>,
    ) -> Result<Self> {
        let (mut exact, mut is_ambiguous) = (Index::new(allowance), false);
        let name = &database.catalogue().tables[table].name;
        database.scan(table, columns, |position, row| {
            if let Some(key) = exact_key(row, columns) {
                is_ambiguous |= !exact.add(key, position)?;
            }
            meter.tick(name)
        })?;
        let (columns, allowance) = (columns.to_vec(), allowance.clone());
        Ok(Self {
            table,
            columns,
            exact,
            loose: OnceCell::new(),
            allowance,
            is_ambiguous,
        })
    }

    /// Where these columns of a row lead.
    pub fn find(&self, database: &Database, row: &Row, columns: &[usize]) -> Result<Lead> {
        let Some(key) = exact_key(row, columns) else {
            let is_absent = columns.iter().all(|&column| row[column].is_none());
            return Ok(if is_absent {
                Lead::Absent
            } else {
                Lead::Partial
            });
        };
        if let Some(found) = self.exact.get(key)? {
            return Ok(Lead::Exact(found));
        }
        let loose = match self.loose.get() {
            Some(loose) => loose,
            None => self
                .loosened(database)
                .map(|loose| self.loose.get_or_init(|| loose))?,
        };
        Ok(match loose_key(row, columns, &loose.collations) {
            Some(key) if loose.repeated.get(key)?.is_none() => {
                loose.rows.get(key)?.map_or(Lead::Dangling, Lead::Respelled)
            }
            _ => Lead::Dangling,
        })
    }

    fn loosened(&self, database: &Database) -> Result<Loose> {
        let collations: Vec<_> = self
            .columns
            .iter()
            .map(|&column| database.collation(self.table, column))
            .collect();
        let (mut rows, mut repeated) = (Index::new(&self.allowance), Index::new(&self.allowance));
        database.scan(self.table, &self.columns, |position, row| -> Result {
            if let Some(key) = loose_key(row, &self.columns, &collations)
                && !rows.add(key, position)?
            {
                repeated.add(key, position)?;
            }
            Ok(())
        })?;
        Ok(Loose {
            collations,
            rows,
            repeated,
        })
    }
}

fn exact_key(row: &Row, columns: &[usize]) -> Option<Key> {
    let is_whole = columns.iter().all(|&column| row[column].is_some());
    is_whole.then(|| {
        Key::of(
            columns
                .iter()
                .map(|&column| row[column].as_ref().unwrap_or(&Value::Bool(false))),
        )
    })
}

fn loose_key(row: &Row, columns: &[usize], collations: &[Collation]) -> Option<Key> {
    let plain =
        |(&column, &collation): (&usize, &Collation)| Some(plain(row[column].as_ref()?, collation));
    let values: Vec<_> = columns
        .iter()
        .zip(collations)
        .map(plain)
        .collect::<Option<_>>()?;
    Some(Key::of(values.iter()))
}

/// The value without what the collation overlooks.
fn plain(value: &Value, collation: Collation) -> Value {
    if matches!(value, Value::Bytes(_) | Value::List(_)) {
        return value.clone();
    }
    if let Some(int) = value.view().as_exact_int().filter(|_| collation.notation) {
        return Value::Int(int);
    }
    let mut text = value.to_string();
    if collation.notation {
        let digits = if text.contains('.') && !text.contains(['e', 'E']) {
            text.trim().trim_end_matches('0')
        } else {
            text.trim()
        };
        let digits = digits.strip_suffix('.').unwrap_or(digits);
        return digits.parse().map_or_else(|_| digits.into(), Value::Int);
    }
    if collation.padding {
        text.truncate(text.trim_end_matches(' ').len());
    }
    if collation.accents {
        text = text.nfd().filter(|&it| !is_combining_mark(it)).collect();
    }
    Value::String(if collation.case {
        text.to_lowercase()
    } else {
        text
    })
}
