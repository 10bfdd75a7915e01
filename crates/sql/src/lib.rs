//! SQLite files and SQL dumps, read as one kind of database.
//!
//! A SQLite file is read where it lies. Every other source is first copied into a private SQLite
//! database through [`Staging`], so one engine gives the rows of them all, as often as they are
//! needed and always in the same order. That engine's temporary files are the only I/O here.

mod database;
mod definition;
mod dump;
mod error;
mod quote;
mod scratch;
mod sqlite;
mod staging;
mod types;

pub use database::{Database, Row};
pub use definition::{Collation, ColumnDefinition, Definition, KeyDefinition, TableName};
pub use dump::copy_fields;
pub use error::SqlError;
pub use quote::identifier;
pub use scratch::Scratch;
pub use sqlite::is_sqlite_file;
pub use staging::Staging;
pub use types::Literal;
