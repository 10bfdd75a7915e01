//! Microsoft SQL Server, version 2016 and later.

use futures_util::TryStreamExt;
use kushi_plan::Dialect::SqlServer;
use kushi_protocol::{Problem, ProblemKind};
use kushi_sql::{ColumnDefinition, Definition, identifier};
use tiberius::error::Error;
use tiberius::{AuthMethod, Client, ColumnData, Config, EncryptionLevel};
use tokio::net::TcpStream;
use tokio::runtime::{Builder, Runtime};
use tokio_util::compat::{Compat, TokioAsyncWriteCompatExt};

use crate::address::Encryption;
use crate::{Address, CONNECT_TIMEOUT, Fields, Result, Server};

const LOGIN_FAILED: u32 = 18_456;

const ALLOWS_SNAPSHOTS: &str =
    "SELECT N'yes' FROM sys.databases WHERE database_id = DB_ID() AND snapshot_isolation_state = 1";

const COLUMNS: &str = "SELECT SCHEMA_NAME(o.schema_id), o.name, IIF(o.type = 'V', N'view', N'table'), c.name,
        CONCAT(COALESCE(TYPE_NAME(c.system_type_id), TYPE_NAME(c.user_type_id)), CASE
            WHEN TYPE_NAME(c.system_type_id) IN ('decimal', 'numeric') THEN CONCAT('(', c.precision, ',', c.scale, ')')
            WHEN TYPE_NAME(c.system_type_id) = 'char' THEN CONCAT('(', c.max_length, ')')
            WHEN TYPE_NAME(c.system_type_id) = 'nchar' THEN CONCAT('(', c.max_length / 2, ')') END),
        IIF(c.is_nullable = 1, N'0', N'1'), c.collation_name
    FROM sys.objects o JOIN sys.columns c ON c.object_id = o.object_id
    WHERE o.type IN ('U', 'V') AND o.is_ms_shipped = 0 ORDER BY o.object_id, c.column_id";

const KEYS: &str = "SELECT OBJECT_SCHEMA_NAME(k.owner), OBJECT_NAME(k.owner), CONCAT(N'', k.id), k.kind, COL_NAME(k.owner, k.own),
        OBJECT_SCHEMA_NAME(k.referred), OBJECT_NAME(k.referred), COL_NAME(k.referred, k.other)
    FROM (SELECT i.object_id, i.index_id, IIF(i.is_primary_key = 1, N'p', N'u'), c.key_ordinal, c.column_id, NULL, NULL
            FROM sys.indexes i JOIN sys.index_columns c ON c.object_id = i.object_id AND c.index_id = i.index_id
            WHERE i.is_unique = 1 AND i.has_filter = 0 AND i.is_disabled = 0 AND c.key_ordinal > 0
        UNION ALL SELECT parent_object_id, constraint_object_id, N'f', constraint_column_id, parent_column_id,
            referenced_object_id, referenced_column_id FROM sys.foreign_key_columns
    ) k (owner, id, kind, place, own, referred, other) ORDER BY k.owner, k.kind, k.id, k.place";

struct Session {
    runtime: Runtime,
    client: Client<Compat<TcpStream>>,
    has_snapshot: bool,
}

pub(crate) fn connect(address: &Address) -> Result<Box<dyn Server>> {
    let mut config = Config::new();
    config.host(&address.host);
    config.port(address.port);
    config.database(&address.database);
    config.application_name("kushi");
    config.authentication(AuthMethod::sql_server(&address.user, address.secret()));
    config.command_timeout(None);
    // `Off` still encrypts the login, which the server demands.
    config.encryption(if address.encryption == Encryption::Off {
        EncryptionLevel::Off
    } else {
        EncryptionLevel::Required
    });
    match (address.encryption, &address.authority) {
        (Encryption::Verified, Some(path)) => config.trust_cert_ca(path.display()),
        (Encryption::Verified, None) => {}
        _ => config.trust_cert(),
    }
    let runtime = Builder::new_current_thread()
        .enable_all()
        .build()
        .map_err(|error| address.refusal(false, error))?;
    let connecting = async {
        let socket = tokio::time::timeout(
            CONNECT_TIMEOUT,
            TcpStream::connect((address.host.as_str(), address.port)),
        )
        .await;
        Client::connect(
            config,
            socket.map_err(std::io::Error::from)??.compat_write(),
        )
        .await
    };
    let client = runtime
        .block_on(connecting)
        .map_err(|error: Error| address.refusal(error.code() == Some(LOGIN_FAILED), error))?;
    let (mut session, mut has_snapshot) = (
        Session {
            runtime,
            client,
            has_snapshot: false,
        },
        false,
    );
    session.query(ALLOWS_SNAPSHOTS, &mut |_| {
        has_snapshot = true;
        Ok(())
    })?;
    let level = if has_snapshot {
        "SNAPSHOT"
    } else {
        "SERIALIZABLE"
    };
    session.query(
        &format!("SET TRANSACTION ISOLATION LEVEL {level}; BEGIN TRANSACTION"),
        &mut |_| Ok(()),
    )?;
    Ok(Box::new(Session {
        has_snapshot,
        ..session
    }))
}

impl Server for Session {
    fn columns(&self) -> &'static str {
        COLUMNS
    }

    fn keys(&self) -> &'static str {
        KEYS
    }

    fn rows(&self, table: &Definition, _: &str) -> String {
        let [schema, name] =
            [&table.name.schema, &table.name.name].map(|it| identifier(SqlServer, it));
        let columns: Vec<_> = table.columns.iter().map(expression).collect();
        format!("SELECT {} FROM {schema}.{name}", columns.join(", "))
    }

    fn query(&mut self, sql: &str, each: &mut dyn FnMut(Fields) -> Result) -> Result {
        let failure = |error: Error| Problem::new(ProblemKind::Statement, error);
        self.runtime.block_on(async {
            let mut rows = self
                .client
                .simple_query(sql)
                .await
                .map_err(failure)?
                .into_row_stream();
            while let Some(row) = rows.try_next().await.map_err(failure)? {
                each(row.into_iter().map(field).collect::<Result<_>>()?)?;
            }
            Ok(())
        })
    }

    fn warning(&self) -> Option<String> {
        (!self.has_snapshot).then(|| "the database allows no snapshot isolation, so its writers had to wait while it was read".into())
    }
}

/// The server writes a value as text itself, in a style that loses nothing, but for floats and bytes.
fn expression(column: &ColumnDefinition) -> String {
    let name = identifier(SqlServer, &column.name);
    match column.declared.as_str() {
        "real" | "float" => name,
        "binary" | "varbinary" | "image" | "timestamp" => {
            format!("CONVERT(varbinary(max), {name})")
        }
        "money" | "smallmoney" => format!("CONVERT(nvarchar(max), {name}, 2)"),
        "date" | "time" | "datetime" | "datetime2" | "smalldatetime" | "datetimeoffset" => {
            format!("CONVERT(nvarchar(max), {name}, 121)")
        }
        _ => format!("CONVERT(nvarchar(max), {name})"),
    }
}

fn field(data: ColumnData<'static>) -> Result<Option<Vec<u8>>> {
    Ok(match data {
        ColumnData::String(text) => text.map(|it| it.into_owned().into_bytes()),
        ColumnData::Binary(bytes) => bytes.map(Into::into),
        ColumnData::F32(float) => float.map(|it| it.to_string().into_bytes()),
        ColumnData::F64(float) => float.map(|it| it.to_string().into_bytes()),
        _ => {
            return Err(Problem::new(
                ProblemKind::Statement,
                "the server sent a value of a type that was not asked for",
            ));
        }
    })
}
