//! MySQL and MariaDB.

use kushi_plan::Dialect::Mysql;
use kushi_protocol::{Problem, ProblemKind};
use kushi_sql::{Definition, identifier};
use mysql::prelude::Queryable;
use mysql::{Conn, Error, OptsBuilder, SslOpts, Value};

use crate::address::Encryption;
use crate::{Address, CONNECT_TIMEOUT, Fields, Result, Server};

const ACCESS_DENIED: [u16; 2] = [1045, 1698];

const BEGIN: [&str; 4] = [
    "SET NAMES utf8mb4",
    "SET time_zone = '+00:00', sql_mode = '', sql_select_limit = 18446744073709551615, net_write_timeout = 3600",
    "SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ",
    "START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY",
];

const COLUMNS: &str =
    "SELECT c.table_schema, c.table_name, IF(t.table_type = 'VIEW', 'view', 'table'),
        c.column_name, c.column_type, c.is_nullable = 'NO', c.collation_name
    FROM information_schema.columns c
    JOIN information_schema.tables t ON CAST(t.table_name AS BINARY) = CAST(c.table_name AS BINARY)
    WHERE c.table_schema = DATABASE() AND t.table_schema = DATABASE() AND t.table_type <> 'SEQUENCE'
    ORDER BY CAST(c.table_name AS BINARY), c.ordinal_position";

const KEYS: &str = "SELECT table_schema, table_name, constraint_name,
        IF(referenced_table_name IS NOT NULL, 'f', IF(constraint_name = 'PRIMARY', 'p', 'u')) AS kind,
        column_name, referenced_table_schema, referenced_table_name, referenced_column_name
    FROM information_schema.key_column_usage WHERE table_schema = DATABASE()
    ORDER BY CAST(table_name AS BINARY), constraint_name, kind, ordinal_position";

pub(crate) fn connect(address: &Address) -> Result<Box<dyn Server>> {
    let is_unverified = address.encryption == Encryption::Unverified;
    let tls = SslOpts::default()
        .with_root_cert_path(address.authority.clone())
        .with_danger_accept_invalid_certs(is_unverified)
        .with_danger_skip_domain_validation(is_unverified);
    let options = OptsBuilder::new()
        .ip_or_hostname(Some(&address.host))
        .tcp_port(address.port)
        .prefer_socket(false)
        .user(Some(&address.user))
        .pass(Some(address.secret()))
        .db_name(Some(&address.database))
        .tcp_connect_timeout(Some(CONNECT_TIMEOUT))
        .max_allowed_packet(Some(1 << 30))
        .ssl_opts((address.encryption != Encryption::Off).then_some(tls));
    let mut connection = Conn::new(options).map_err(|error| {
        let is_login = matches!(&error, Error::MySqlError(it) if ACCESS_DENIED.contains(&it.code));
        address.refusal(is_login, failure(error).message)
    })?;
    BEGIN
        .iter()
        .try_for_each(|statement| connection.query_drop(statement))
        .map_err(failure)?;
    Ok(Box::new(connection))
}

impl Server for Conn {
    fn columns(&self) -> &'static str {
        COLUMNS
    }

    fn keys(&self) -> &'static str {
        KEYS
    }

    /// `*` would leave out the invisible columns.
    fn rows(&self, table: &Definition, _: &str) -> String {
        let columns: Vec<_> = table
            .columns
            .iter()
            .map(|it| identifier(Mysql, &it.name))
            .collect();
        format!(
            "SELECT {} FROM {}",
            columns.join(", "),
            identifier(Mysql, &table.name.name)
        )
    }

    fn query(&mut self, sql: &str, each: &mut dyn FnMut(Fields) -> Result) -> Result {
        // The text protocol has no other kinds of value.
        let field = |value| {
            if let Value::Bytes(bytes) = value {
                Some(bytes)
            } else {
                None
            }
        };
        let mut rows = self.query_iter(sql).map_err(failure)?;
        rows.try_for_each(|row| {
            each(
                row.map_err(failure)?
                    .unwrap()
                    .into_iter()
                    .map(field)
                    .collect(),
            )
        })
    }
}

fn failure(error: Error) -> Problem {
    Problem::new(
        ProblemKind::Statement,
        match error {
            Error::MySqlError(error) => error.message,
            Error::DriverError(error) => error.to_string(),
            Error::IoError(error) => error.to_string(),
            error => error.to_string(),
        },
    )
}
