//! PostgreSQL, version 11 and later.

use std::error::Error;
use std::io::BufRead;

use kushi_plan::Dialect::Postgres;
use kushi_protocol::{Problem, ProblemKind};
use kushi_sql::{Definition, copy_fields, identifier};
use postgres::config::SslMode;
use postgres::{Client, Config};
use tokio_postgres_rustls::MakeRustlsConnect;

use crate::address::Encryption;
use crate::{Address, CONNECT_TIMEOUT, Fields, Result, Server, tls};

/// Without row security, a policy that would hide rows is an error instead.
const BEGIN: &str = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
    SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres; SET LOCAL TimeZone = UTC;
    SET LOCAL extra_float_digits = 3; SET LOCAL bytea_output = hex; SET LOCAL lc_monetary = 'C';
    SET LOCAL row_security = off; SET LOCAL statement_timeout = 0";

/// A domain has the type that it is based on, and the rows of a partition are its parent's.
const COLUMNS: &str = "WITH RECURSIVE domains (oid, base, modifier) AS (
        SELECT oid, typbasetype, typtypmod FROM pg_type WHERE typtype = 'd'
        UNION ALL SELECT d.oid, t.typbasetype, t.typtypmod FROM domains d JOIN pg_type t ON t.oid = d.base AND t.typtype = 'd')
    SELECT n.nspname, c.relname, CASE c.relkind WHEN 'r' THEN 'table' WHEN 'p' THEN 'parent' ELSE 'view' END,
        a.attname, format_type(coalesce(d.base, a.atttypid), coalesce(d.modifier, a.atttypmod)), a.attnotnull::int, ''
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
    LEFT JOIN domains d ON d.oid = a.atttypid AND d.base NOT IN (SELECT oid FROM domains)
    WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT c.relispartition
        AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'
        AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
    ORDER BY c.oid, a.attnum";

const KEYS: &str = "SELECT n.nspname, c.relname, k.id, k.kind, a.attname, fn.nspname, f.relname, fa.attname
    FROM (SELECT indrelid, indexrelid, CASE WHEN indisprimary THEN 'p' ELSE 'u' END, (indkey::int2[])[:indnkeyatts - 1], 0::oid, NULL::int2[]
            FROM pg_index WHERE indisunique AND indisvalid AND indpred IS NULL AND indexprs IS NULL
        UNION ALL SELECT conrelid, oid, 'f', conkey, confrelid, confkey FROM pg_constraint WHERE contype = 'f' AND conparentid = 0
    ) k (owner, id, kind, columns, target, targets)
    CROSS JOIN unnest(k.columns, k.targets) WITH ORDINALITY p (own, other, position)
    JOIN pg_class c ON c.oid = k.owner JOIN pg_namespace n ON n.oid = c.relnamespace
    JOIN pg_attribute a ON a.attrelid = k.owner AND a.attnum = p.own
    LEFT JOIN pg_class f ON f.oid = k.target LEFT JOIN pg_namespace fn ON fn.oid = f.relnamespace
    LEFT JOIN pg_attribute fa ON fa.attrelid = k.target AND fa.attnum = p.other
    ORDER BY k.kind, k.id, p.position";

pub(crate) fn connect(address: &Address) -> Result<Box<dyn Server>> {
    let mut config = Config::new();
    config
        .host(&address.host)
        .port(address.port)
        .user(&address.user)
        .dbname(&address.database);
    config
        .password(address.secret())
        .application_name("kushi")
        .connect_timeout(CONNECT_TIMEOUT);
    config.ssl_mode(if address.encryption == Encryption::Off {
        SslMode::Disable
    } else {
        SslMode::Require
    });
    let mut client = config
        .connect(MakeRustlsConnect::new(tls::configuration(address)?))
        .map_err(|error| {
            let is_login = error.code().is_some_and(|code| code.code() == "28P01");
            address.refusal(is_login, cause(&error))
        })?;
    client
        .batch_execute(BEGIN)
        .map_err(|error| failure(&error))?;
    Ok(Box::new(client))
}

impl Server for Client {
    fn columns(&self) -> &'static str {
        COLUMNS
    }

    fn keys(&self) -> &'static str {
        KEYS
    }

    /// A table that inherits from another has its rows to itself.
    fn rows(&self, table: &Definition, kind: &str) -> String {
        let [schema, name] =
            [&table.name.schema, &table.name.name].map(|it| identifier(Postgres, it));
        format!(
            "SELECT * FROM {} {schema}.{name}",
            if kind == "table" { "ONLY" } else { "" }
        )
    }

    fn query(&mut self, sql: &str, each: &mut dyn FnMut(Fields) -> Result) -> Result {
        let reader = self
            .copy_out(&format!("COPY ({sql}) TO STDOUT"))
            .map_err(|error| failure(&error))?;
        reader.split(b'\n').try_for_each(|line| {
            each(copy_fields(&line.map_err(|error| failure(&error))?).collect())
        })
    }
}

fn failure(error: &dyn Error) -> Problem {
    Problem::new(ProblemKind::Statement, cause(error))
}

/// The driver's own text says only what kind of error it is.
fn cause(error: &dyn Error) -> String {
    error
        .source()
        .map_or_else(|| error.to_string(), ToString::to_string)
}
