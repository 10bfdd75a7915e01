//! Room for what does not fit in memory.

use rusqlite::{Connection, OptionalExtension};

use crate::SqlError;

/// A map from keys to numbers, in a temporary file.
pub struct Scratch(Connection);

impl Scratch {
    /// An empty map.
    pub fn new() -> Result<Self, SqlError> {
        let connection = private_database()?;
        connection.execute_batch("CREATE TABLE map (key PRIMARY KEY, number) WITHOUT ROWID")?;
        Ok(Self(connection))
    }

    /// Gives a key its number.
    pub fn set(&self, key: u128, number: u64) -> Result<(), SqlError> {
        let mut insert = self.0.prepare_cached("REPLACE INTO map VALUES (?, ?)")?;
        insert.execute((key.to_be_bytes(), number.cast_signed()))?;
        Ok(())
    }

    /// The number of a key.
    pub fn get(&self, key: u128) -> Result<Option<u64>, SqlError> {
        let mut select = self
            .0
            .prepare_cached("SELECT number FROM map WHERE key = ?")?;
        let number = select.query_row([key.to_be_bytes()], |row| row.get(0));
        Ok(number.optional()?.map(i64::cast_unsigned))
    }
}

/// A database that vanishes with its connection, in a transaction that never ends.
pub(crate) fn private_database() -> Result<Connection, SqlError> {
    let name = if cfg!(target_arch = "wasm32") {
        ":memory:"
    } else {
        ""
    };
    let connection = Connection::open(name)?;
    connection.set_prepared_statement_cache_capacity(64);
    connection.execute_batch("PRAGMA foreign_keys = OFF; PRAGMA cache_size = -8000; BEGIN")?;
    Ok(connection)
}
