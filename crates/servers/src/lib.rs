//! Live SQL servers, read as a database.
//!
//! A server is only ever read, in one snapshot. Its rows are copied as text into the staging that
//! dumps go through, so a server and its dump give the same values.

mod address;
mod copy;
mod mysql;
mod postgres;
mod sql_server;
mod tls;

use std::time::Duration;

use kushi_protocol::Problem;
use kushi_sql::Definition;

pub use address::Address;
pub use copy::copy;

type Result<T = ()> = std::result::Result<T, Problem>;

const CONNECT_TIMEOUT: Duration = Duration::from_secs(15);

/// The values of a row, as text or as raw bytes. NULL is `None`.
type Fields = Vec<Option<Vec<u8>>>;

/// A connection inside a transaction that reads one snapshot.
trait Server {
    /// The query for schema, table, `view` or else its kind, column, type, `1` if required, and
    /// collation, with the columns of a table together and in order.
    fn columns(&self) -> &'static str;

    /// The query for schema, table, constraint, its kind (`p`, `u` or `f`), column, and the schema,
    /// table and column referred to, with the columns of a constraint together and in order.
    fn keys(&self) -> &'static str;

    /// The query for the rows of a table of this kind.
    fn rows(&self, table: &Definition, kind: &str) -> String;

    fn query(&mut self, sql: &str, each: &mut dyn FnMut(Fields) -> Result) -> Result;

    /// What the user should know about the snapshot.
    fn warning(&self) -> Option<String> {
        None
    }
}
