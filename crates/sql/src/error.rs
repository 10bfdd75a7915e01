//! Why a source cannot be read.

/// Why a source cannot be read.
#[derive(Debug, thiserror::Error)]
pub enum SqlError {
    /// The bytes are something else.
    #[error("this is no SQLite file or SQL dump: {0}")]
    Foreign(&'static str),
    /// A statement that holds a table or rows cannot be followed.
    #[error("line {line}: {reason}")]
    Statement {
        /// The line, from 1.
        line: u64,
        /// What is wrong there.
        reason: String,
    },
    /// A table cannot be made, filled or read.
    #[error("in the table `{table}`, {reason}")]
    Table {
        /// The table.
        table: String,
        /// What is wrong with it.
        reason: String,
    },
    /// There is nothing to migrate.
    #[error("the source holds no tables")]
    NoTables,
    /// SQLite failed, as it does on a damaged file or a full disk.
    #[error("SQLite reports: {0}")]
    Engine(String),
    /// The bytes could not be fetched.
    #[error("{0}")]
    Io(#[from] std::io::Error),
}

impl From<rusqlite::Error> for SqlError {
    fn from(error: rusqlite::Error) -> Self {
        Self::Engine(match error {
            // This one's own text repeats the whole statement.
            rusqlite::Error::SqlInputError { msg, .. } => msg,
            error => error.to_string(),
        })
    }
}
