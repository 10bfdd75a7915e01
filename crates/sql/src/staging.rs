//! The private copy of a source that is no SQLite database.

use std::collections::BTreeMap;

use kushi_plan::Dialect;
use rusqlite::types::Value as Cell;
use rusqlite::{Connection, params_from_iter};

use crate::database::{Store, numbered_columns};
use crate::definition::catalogue_names;
use crate::scratch::private_database;
use crate::types::Type;
use crate::{ColumnDefinition, Database, Definition, Literal, SqlError};

/// The most columns that SQLite allows, less the one that an empty table starts with.
const MOST_COLUMNS: usize = 1999;

/// Tables that are being filled. Each is known by the number that [`Staging::create`] gave it.
pub struct Staging {
    connection: Connection,
    dialect: Dialect,
    tables: Vec<Staged>,
}

struct Staged {
    store: Store,
    insert: String,
    is_dropped: bool,
}

/// A column, and a value for it.
pub(crate) type Assignment = (usize, Literal);

impl Staging {
    /// No tables yet, for values as a server of this dialect writes them.
    pub fn new(dialect: Dialect) -> Result<Self, SqlError> {
        Ok(Self {
            connection: private_database()?,
            dialect,
            tables: Vec::new(),
        })
    }

    /// Adds a table with no rows.
    pub fn create(&mut self, definition: Definition) -> Result<usize, SqlError> {
        let table = self.tables.len();
        let columns = numbered_columns(definition.columns.len());
        check_width(&definition, columns.len())?;
        let list: String = columns.iter().map(|column| format!(", {column}")).collect();
        self.connection
            .execute_batch(&format!("CREATE TABLE t{table} (unused{list})"))?;
        let insert = insert_statement(table, columns.len());
        let store = Store::new(
            self.dialect,
            definition,
            format!("t{table} NOT INDEXED"),
            columns,
        );
        self.tables.push(Staged {
            store,
            insert,
            is_dropped: false,
        });
        Ok(table)
    }

    /// The name that each table will have in the catalogue.
    pub fn names(&self) -> Vec<String> {
        catalogue_names(
            &self
                .tables
                .iter()
                .map(|it| &it.store.definition)
                .collect::<Vec<_>>(),
        )
    }

    /// Notes that the rows of a table are not being copied.
    pub fn leave_unread(&mut self, table: usize) {
        self.tables[table].store.has_rows = false;
    }

    /// Whether a column holds bytes, which must not be decoded as text.
    pub fn is_binary(&self, table: usize, column: usize) -> bool {
        self.tables[table].store.types[column].is_binary()
    }

    /// Adds a row, which has a value for each column.
    pub fn insert(
        &mut self,
        table: usize,
        row: impl IntoIterator<Item = Literal>,
    ) -> Result<(), SqlError> {
        let cell = |(column, literal)| self.cell(table, column, literal);
        let cells = row
            .into_iter()
            .enumerate()
            .map(cell)
            .collect::<Result<Vec<_>, _>>()?;
        let mut insert = self.connection.prepare_cached(&self.tables[table].insert)?;
        insert.execute(params_from_iter(cells))?;
        Ok(())
    }

    /// The database that the tables make.
    pub fn finish(
        self,
        skipped: BTreeMap<String, u64>,
        warnings: Vec<String>,
    ) -> Result<Database, SqlError> {
        let stores = self
            .tables
            .into_iter()
            .filter(|it| !it.is_dropped)
            .map(|it| it.store);
        Database::new(
            self.connection,
            self.dialect,
            stores.collect(),
            skipped,
            warnings,
        )
    }

    pub(crate) fn definition(&self, table: usize) -> &Definition {
        &self.tables[table].store.definition
    }

    /// For changes to anything but the number and the types of the columns.
    pub(crate) fn definition_mut(&mut self, table: usize) -> &mut Definition {
        &mut self.tables[table].store.definition
    }

    /// Adds a column, which holds `value` in the rows that are there already.
    pub(crate) fn add_column(
        &mut self,
        table: usize,
        column: ColumnDefinition,
        value: Literal,
    ) -> Result<(), SqlError> {
        let Staged { store, insert, .. } = &mut self.tables[table];
        let position = store.columns.len();
        check_width(&store.definition, position + 1)?;
        self.connection
            .execute_batch(&format!("ALTER TABLE t{table} ADD c{position}"))?;
        store.columns = numbered_columns(position + 1);
        store.types.push(Type::of(self.dialect, &column.declared));
        store.definition.columns.push(column);
        *insert = insert_statement(table, position + 1);
        self.update(table, vec![(position, value)], Vec::new())
    }

    /// Declares a column anew.
    pub(crate) fn replace_column(
        &mut self,
        table: usize,
        position: usize,
        column: ColumnDefinition,
    ) -> Result<(), SqlError> {
        let new = Type::of(self.dialect, &column.declared);
        if new != self.tables[table].store.types[position] && self.has(table, Vec::new())? {
            let reason = format!(
                "Kushi cannot change the type of `{}` once there are rows",
                column.name
            );
            return Err(fault(self.definition(table), reason));
        }
        let store = &mut self.tables[table].store;
        (store.types[position], store.definition.columns[position]) = (new, column);
        Ok(())
    }

    pub(crate) fn drop_table(&mut self, table: usize) {
        self.tables[table].is_dropped = true;
    }

    /// Whether some row has all these values.
    pub(crate) fn has(&self, table: usize, values: Vec<Assignment>) -> Result<bool, SqlError> {
        let (condition, cells) = self.condition(table, values)?;
        let mut select = self
            .connection
            .prepare_cached(&format!("SELECT 1 FROM t{table} WHERE {condition}"))?;
        Ok(select.exists(params_from_iter(cells))?)
    }

    /// Removes the rows that have all these values.
    pub(crate) fn delete(&mut self, table: usize, values: Vec<Assignment>) -> Result<(), SqlError> {
        let (condition, cells) = self.condition(table, values)?;
        let mut delete = self
            .connection
            .prepare_cached(&format!("DELETE FROM t{table} WHERE {condition}"))?;
        delete.execute(params_from_iter(cells))?;
        Ok(())
    }

    /// Changes the rows that have all of `values`.
    pub(crate) fn update(
        &mut self,
        table: usize,
        changes: Vec<Assignment>,
        values: Vec<Assignment>,
    ) -> Result<(), SqlError> {
        let (changes, new) = self.equations(table, changes)?;
        let (condition, old) = self.condition(table, values)?;
        let sql = format!(
            "UPDATE t{table} SET {} WHERE {condition}",
            changes.join(", ")
        );
        self.connection
            .prepare_cached(&sql)?
            .execute(params_from_iter(new.into_iter().chain(old)))?;
        Ok(())
    }

    /// Whether two rows agree in all these columns, none of which is NULL.
    pub(crate) fn has_repeats(&self, table: usize, columns: &[usize]) -> Result<bool, SqlError> {
        let list: Vec<_> = columns.iter().map(|column| format!("c{column}")).collect();
        let (filled, list) = (list.join(" NOTNULL AND "), list.join(", "));
        let sql = format!(
            "SELECT 1 FROM t{table} WHERE {filled} NOTNULL GROUP BY {list} HAVING count(*) > 1"
        );
        Ok(self.connection.prepare(&sql)?.exists([])?)
    }

    /// Keeps the first or the last of the rows that agree in all these columns.
    pub(crate) fn remove_repeats(
        &mut self,
        table: usize,
        columns: &[usize],
        keep_last: bool,
    ) -> Result<(), SqlError> {
        let list: Vec<_> = columns.iter().map(|column| format!("c{column}")).collect();
        let (filled, list) = (list.join(" NOTNULL AND "), list.join(", "));
        let kept = format!(
            "SELECT {}(rowid) FROM t{table} GROUP BY {list}",
            if keep_last { "max" } else { "min" }
        );
        Ok(self.connection.execute_batch(&format!(
            "DELETE FROM t{table} WHERE {filled} NOTNULL AND rowid NOT IN ({kept})"
        ))?)
    }

    /// An index keeps a script of many such statements from taking quadratic time.
    fn condition(
        &self,
        table: usize,
        values: Vec<Assignment>,
    ) -> Result<(String, Vec<Cell>), SqlError> {
        if values.is_empty() {
            return Ok(("1".into(), Vec::new()));
        }
        let list: Vec<_> = values
            .iter()
            .map(|(column, _)| format!("c{column}"))
            .collect();
        let index = format!(
            "CREATE INDEX IF NOT EXISTS t{table}{} ON t{table} ({})",
            list.concat(),
            list.join(", ")
        );
        self.connection.prepare_cached(&index)?.execute([])?;
        let (equations, cells) = self.equations(table, values)?;
        Ok((equations.join(" AND "), cells))
    }

    fn equations(
        &self,
        table: usize,
        values: Vec<Assignment>,
    ) -> Result<(Vec<String>, Vec<Cell>), SqlError> {
        let equation =
            |(column, literal)| Ok((format!("c{column} = ?"), self.cell(table, column, literal)?));
        values.into_iter().map(equation).collect()
    }

    fn cell(&self, table: usize, column: usize, literal: Literal) -> Result<Cell, SqlError> {
        let Store {
            types, definition, ..
        } = &self.tables[table].store;
        let of = types
            .get(column)
            .ok_or_else(|| fault(definition, "a row has too many values".into()))?;
        of.store(self.dialect, literal).map_err(|reason| {
            fault(
                definition,
                format!(
                    "the column `{}` is given {reason}",
                    definition.columns[column].name
                ),
            )
        })
    }
}

fn insert_statement(table: usize, columns: usize) -> String {
    format!(
        "INSERT INTO t{table} VALUES (NULL{})",
        ", ?".repeat(columns)
    )
}

fn check_width(definition: &Definition, columns: usize) -> Result<(), SqlError> {
    match columns > MOST_COLUMNS {
        true => Err(fault(
            definition,
            format!("the columns are over the limit of {MOST_COLUMNS}"),
        )),
        false => Ok(()),
    }
}

fn fault(definition: &Definition, reason: String) -> SqlError {
    SqlError::Table {
        table: definition.name.name.clone(),
        reason,
    }
}
