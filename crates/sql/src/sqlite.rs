//! A SQLite database and its catalogue.

use std::collections::BTreeMap;

use kushi_plan::Dialect;
use rusqlite::{Connection, Params, Row};

use crate::database::Store;
use crate::{ColumnDefinition, Database, Definition, KeyDefinition, SqlError, TableName};

/// The bytes of a file's header that say whether it keeps a write-ahead log.
const JOURNAL_MODE: std::ops::Range<usize> = 18..20;

/// Whether a file that starts with these bytes is a SQLite database.
pub fn is_sqlite_file(start: &[u8]) -> bool {
    start.starts_with(b"SQLite format 3\0")
}

impl Database {
    /// Opens a SQLite file for reading, and holds one snapshot of it.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn open_sqlite(path: &std::path::Path) -> Result<Self, SqlError> {
        use rusqlite::OpenFlags;

        let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let connection = Connection::open_with_flags(path, flags)?;
        connection.execute_batch("BEGIN")?;
        Self::from_sqlite(connection, BTreeMap::new(), Vec::new())
    }

    /// Reads a SQLite file, or a dump whose dialect is guessed unless it is given.
    pub fn from_bytes(bytes: &[u8], dialect: Option<Dialect>) -> Result<Self, SqlError> {
        use std::io::Read;

        if !is_sqlite_file(bytes) {
            return Self::from_dump(&mut std::io::Cursor::new(bytes), dialect);
        }
        // A database in memory can have no log, and does not open if its header asks for one.
        let cut_short = SqlError::Foreign("it is cut short");
        let rest = bytes.get(JOURNAL_MODE.end..).ok_or(cut_short)?;
        let patched = bytes[..JOURNAL_MODE.start].chain(&[1, 1][..]).chain(rest);
        let mut connection = Connection::open_in_memory()?;
        connection.deserialize_read_exact(rusqlite::MAIN_DB, patched, bytes.len(), true)?;
        Self::from_sqlite(connection, BTreeMap::new(), Vec::new())
    }

    pub(crate) fn from_sqlite(
        connection: Connection,
        skipped: BTreeMap<String, u64>,
        mut warnings: Vec<String>,
    ) -> Result<Self, SqlError> {
        accept_any_collation(&connection)?;
        let list = "SELECT name, type, wr FROM pragma_table_list
            WHERE schema = 'main' AND type <> 'shadow' AND name NOT LIKE 'sqlite\\_%' ESCAPE '\\'";
        let listed: Vec<(String, String, bool)> = all(&connection, list, [], |row| row.try_into())?;
        let mut stores = Vec::new();
        for (name, kind, without_rowid) in listed {
            match store(&connection, &name, &kind, without_rowid) {
                Ok(store) => stores.push(store),
                // Such a one may need a function or a module that only its own application has.
                Err(error) if kind != "table" => warnings.push(format!(
                    "`{name}` is left out, as it cannot be read ({error})"
                )),
                Err(error) => {
                    return Err(SqlError::Table {
                        table: name,
                        reason: error.to_string(),
                    });
                }
            }
        }
        Self::new(connection, Dialect::Sqlite, stores, skipped, warnings)
    }
}

/// An application's own collation orders rows, and no row is lost without it.
pub(crate) fn accept_any_collation(connection: &Connection) -> rusqlite::Result<()> {
    connection.collation_needed(|connection, name| {
        connection.create_collation(name, |one, other| one.cmp(other))
    })
}

fn store(
    connection: &Connection,
    name: &str,
    kind: &str,
    without_rowid: bool,
) -> Result<Store, SqlError> {
    let quoted = |name: &String| crate::identifier(Dialect::Sqlite, name);
    let mut definition = Definition {
        name: table_name(name.into()),
        is_view: kind == "view",
        ..Definition::default()
    };
    let columns = "SELECT name, type, \"notnull\" FROM pragma_table_xinfo(?) WHERE hidden <> 1";
    definition.columns = all(connection, columns, [name], |row| {
        let column: String = row.get(0)?;
        let collation = connection
            .column_metadata(Some("main"), name, &column)
            .ok()
            .and_then(|it| it.1);
        let collation = collation
            .map(|it| it.to_string_lossy().into_owned())
            .unwrap_or_default();
        Ok(ColumnDefinition {
            name: column,
            declared: row.get(1)?,
            required: row.get(2)?,
            collation,
        })
    })?;
    let key = "SELECT name FROM pragma_table_xinfo(?) WHERE pk > 0 ORDER BY pk";
    definition.primary_key = all(connection, key, [name], |row| row.get(0))?;
    definition.unique_keys = unique_keys(connection, name)?;
    definition.foreign_keys = foreign_keys(connection, name)?;
    let order = match (kind, without_rowid) {
        ("table", true) => format!(
            "ORDER BY {}",
            definition
                .primary_key
                .iter()
                .map(quoted)
                .collect::<Vec<_>>()
                .join(", ")
        ),
        ("table", false) => "NOT INDEXED".into(),
        _ => String::new(),
    };
    let source = format!("main.{} {order}", quoted(&definition.name.name));
    let columns = definition
        .columns
        .iter()
        .map(|it| quoted(&it.name))
        .collect();
    Ok(Store::new(Dialect::Sqlite, definition, source, columns))
}

fn unique_keys(connection: &Connection, table: &str) -> Result<Vec<Vec<String>>, SqlError> {
    let indexes = "SELECT name FROM pragma_index_list(?) WHERE \"unique\" AND NOT partial";
    let mut keys = Vec::new();
    for index in all::<String>(connection, indexes, [table], |row| row.get(0))? {
        let columns = "SELECT name FROM pragma_index_info(?) ORDER BY seqno";
        let columns: Vec<Option<String>> = all(connection, columns, [index], |row| row.get(0))?;
        keys.extend(columns.into_iter().collect::<Option<Vec<_>>>());
    }
    Ok(keys)
}

fn foreign_keys(connection: &Connection, table: &str) -> Result<Vec<KeyDefinition>, SqlError> {
    let list =
        "SELECT id, \"table\", \"from\", \"to\" FROM pragma_foreign_key_list(?) ORDER BY id, seq";
    let parts: Vec<(i64, String, String, Option<String>)> =
        all(connection, list, [table], |row| row.try_into())?;
    let keys = parts
        .chunk_by(|one, other| one.0 == other.0)
        .map(|parts| KeyDefinition {
            table: table_name(parts[0].1.clone()),
            columns: parts.iter().map(|part| part.2.clone()).collect(),
            to: parts.iter().filter_map(|part| part.3.clone()).collect(),
        });
    Ok(keys.collect())
}

fn table_name(name: String) -> TableName {
    TableName {
        schema: String::new(),
        name,
    }
}

fn all<T>(
    connection: &Connection,
    sql: &str,
    parameters: impl Params,
    read: impl FnMut(&Row<'_>) -> rusqlite::Result<T>,
) -> Result<Vec<T>, SqlError> {
    let mut select = connection.prepare_cached(sql)?;
    Ok(select
        .query_map(parameters, read)?
        .collect::<Result<_, _>>()?)
}
