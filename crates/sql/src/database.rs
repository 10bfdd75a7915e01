//! A source whose rows can be read again and again.

use std::cell::Cell;
use std::collections::BTreeMap;

use kushi_plan::{Catalogue, Dialect};
use kushi_value::Value;
use rusqlite::Connection;

use crate::definition::tables;
use crate::types::Type;
use crate::{Collation, Definition, SqlError};

/// One value for each column of a table. NULL is `None`, and so is a column that was not asked for.
pub type Row = [Option<Value>];

/// One snapshot of a source. Tables and columns are named by their positions in the catalogue.
pub struct Database {
    connection: Connection,
    catalogue: Catalogue,
    stores: Vec<Store>,
}

/// A table, and where the engine keeps its rows.
pub(crate) struct Store {
    pub definition: Definition,
    /// What follows `FROM`, to give the rows in one fixed order.
    pub source: String,
    /// The engine's name for each column, quoted.
    pub columns: Vec<String>,
    /// Whether the rows are there. A server's are copied only if they are wanted.
    pub has_rows: bool,
    /// Whether the rows have been copied to a table where a row can be found by its position.
    pub is_numbered: Cell<bool>,
    pub types: Vec<Type>,
}

impl Database {
    /// What the source declares. It holds no facts about the rows.
    pub fn catalogue(&self) -> &Catalogue {
        &self.catalogue
    }

    /// Whether the rows of a table can be read.
    pub fn has_rows(&self, table: usize) -> bool {
        self.stores[table].has_rows
    }

    /// How the source's server matches a foreign key against this column.
    pub fn collation(&self, table: usize, column: usize) -> Collation {
        Collation::of(
            self.catalogue.dialect,
            &self.stores[table].definition.columns[column],
        )
    }

    /// Hands each row of a table to `each`, with its position. The order is the same every time.
    pub fn scan<E: From<SqlError>>(
        &self,
        table: usize,
        columns: &[usize],
        mut each: impl FnMut(u64, &mut Row) -> Result<(), E>,
    ) -> Result<(), E> {
        let store = &self.stores[table];
        // A view's order may depend on the columns that are asked for.
        if store.definition.is_view {
            self.number(table)?;
        }
        let failed = |error| self.failure(table, error);
        let mut select = self
            .connection
            .prepare(&self.select(table, columns))
            .map_err(failed)?;
        let mut rows = select.raw_query();
        let (mut values, mut position) = (vec![None; store.columns.len()], 0);
        while let Some(row) = rows.next().map_err(failed)? {
            store.read(row, columns, &mut values).map_err(failed)?;
            each(position, &mut values)?;
            position += 1;
        }
        Ok(())
    }

    /// Makes a table ready for [`Self::row`]. No scan may be under way.
    pub fn number(&self, table: usize) -> Result<(), SqlError> {
        let store = &self.stores[table];
        if !store.is_numbered.get() {
            let all: Vec<_> = (0..store.columns.len()).collect();
            let copy = format!(
                "CREATE TEMP TABLE \"kushi {table}\" ({}); INSERT INTO temp.\"kushi {table}\" {}",
                numbered_columns(all.len()).join(", "),
                self.select(table, &all)
            );
            self.connection
                .execute_batch(&copy)
                .map_err(|error| self.failure(table, error))?;
            store.is_numbered.set(true);
        }
        Ok(())
    }

    /// The row at a position in a table that has been [numbered](Self::number).
    pub fn row(&self, table: usize, position: u64) -> Result<Vec<Option<Value>>, SqlError> {
        let store = &self.stores[table];
        let all: Vec<_> = (0..store.columns.len()).collect();
        let mut values = vec![None; all.len()];
        let sql = format!("SELECT * FROM temp.\"kushi {table}\" WHERE rowid = ?");
        let mut select = self.connection.prepare_cached(&sql)?;
        select.query_row([position.cast_signed() + 1], |row| {
            store.read(row, &all, &mut values)
        })?;
        Ok(values)
    }

    pub(crate) fn new(
        connection: Connection,
        dialect: Dialect,
        stores: Vec<Store>,
        skipped: BTreeMap<String, u64>,
        mut warnings: Vec<String>,
    ) -> Result<Self, SqlError> {
        if stores.is_empty() {
            return Err(SqlError::NoTables);
        }
        let definitions: Vec<_> = stores.iter().map(|store| &store.definition).collect();
        let tables = tables(dialect, &definitions, &mut warnings);
        let mut pairs: Vec<_> = tables.into_iter().zip(stores).collect();
        pairs.sort_by(|(one, _), (other, _)| one.name.cmp(&other.name));
        if let Some(pair) = pairs
            .windows(2)
            .find(|pair| pair[0].0.name == pair[1].0.name)
        {
            let (table, reason) = (
                pair[0].0.name.clone(),
                "the name is also another table's".into(),
            );
            return Err(SqlError::Table { table, reason });
        }
        let (tables, stores) = pairs.into_iter().unzip();
        let catalogue = Catalogue {
            dialect,
            tables,
            skipped,
            warnings,
        };
        Ok(Self {
            connection,
            catalogue,
            stores,
        })
    }

    pub(crate) fn warn(&mut self, warning: String) {
        self.catalogue.warnings.push(warning);
    }

    fn select(&self, table: usize, columns: &[usize]) -> String {
        let store = &self.stores[table];
        let (names, source) = match store.is_numbered.get() {
            true => (
                &numbered_columns(store.columns.len()),
                &format!("temp.\"kushi {table}\""),
            ),
            false => (&store.columns, &store.source),
        };
        let list: Vec<_> = columns
            .iter()
            .map(|&column| names[column].as_str())
            .collect();
        format!(
            "SELECT {} FROM {source}",
            if list.is_empty() {
                "1".into()
            } else {
                list.join(", ")
            }
        )
    }

    fn failure(&self, table: usize, error: rusqlite::Error) -> SqlError {
        let table = self.catalogue.tables[table].name.clone();
        SqlError::Table {
            table,
            reason: SqlError::from(error).to_string(),
        }
    }
}

impl Store {
    pub fn new(
        dialect: Dialect,
        definition: Definition,
        source: String,
        columns: Vec<String>,
    ) -> Self {
        let types = definition
            .columns
            .iter()
            .map(|it| Type::of(dialect, &it.declared))
            .collect();
        Self {
            definition,
            source,
            columns,
            has_rows: true,
            is_numbered: Cell::new(false),
            types,
        }
    }

    fn read(
        &self,
        row: &rusqlite::Row<'_>,
        columns: &[usize],
        values: &mut Row,
    ) -> rusqlite::Result<()> {
        for (field, &column) in columns.iter().enumerate() {
            values[column] = self.types[column].read(row.get_ref(field)?);
        }
        Ok(())
    }
}

/// The names of the columns of a table that Kushi made.
pub(crate) fn numbered_columns(count: usize) -> Vec<String> {
    (0..count).map(|column| format!("c{column}")).collect()
}
