//! The one place where a name enters SQL.

use kushi_plan::Dialect;

/// A name, quoted so that a server of this dialect reads it as that name and nothing else.
pub fn identifier(dialect: Dialect, name: &str) -> String {
    match dialect {
        // SQLite takes an unknown name in double quotes for a string.
        Dialect::Sqlite | Dialect::Mysql => format!("`{}`", name.replace('`', "``")),
        Dialect::Postgres => format!("\"{}\"", name.replace('"', "\"\"")),
        Dialect::SqlServer => format!("[{}]", name.replace(']', "]]")),
    }
}
