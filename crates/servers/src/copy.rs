//! The catalogue and the rows of a server, copied to a database of Kushi's own.

use std::collections::{BTreeMap, HashMap};

use kushi_plan::{Dialect, Plan};
use kushi_protocol::{Problem, ProblemKind, Progress};
use kushi_sql::{
    ColumnDefinition, Database, Definition, KeyDefinition, Literal, SqlError, Staging, TableName,
};

use crate::{Address, Result, Server, mysql, postgres, sql_server};

/// How many rows pass between two reports.
const STRIDE: u64 = 4096;

/// Copies the tables and views that a plan includes, or with no plan every table and no view.
/// An error from `progress` stops the copy.
pub fn copy(
    address: &Address,
    plan: Option<&Plan>,
    progress: &mut dyn FnMut(Progress) -> Result,
) -> Result<Database> {
    let mut server = match address.dialect {
        Dialect::Mysql => mysql::connect(address),
        Dialect::SqlServer => sql_server::connect(address),
        _ => postgres::connect(address),
    }?;
    let mut tables = definitions(server.as_mut())?;
    tables.retain(|(table, _)| {
        address.schemas.is_empty() || address.schemas.contains(&table.name.schema)
    });
    let mut staging = Staging::new(address.dialect).map_err(unsupported)?;
    for (table, _) in &tables {
        staging.create(table.clone()).map_err(unsupported)?;
    }
    let mut done = 0;
    for (position, ((table, kind), name)) in tables.iter().zip(staging.names()).enumerate() {
        if !plan.map_or(!table.is_view, |plan| plan.includes(&name)) {
            staging.leave_unread(position);
            continue;
        }
        // PostgreSQL writes bytes as text, as it does in a dump.
        let is_raw =
            |column| address.dialect != Dialect::Postgres && staging.is_binary(position, column);
        let raw: Vec<_> = (0..table.columns.len()).map(is_raw).collect();
        let copied = server.query(&server.rows(table, kind), &mut |fields| {
            if done % STRIDE == 0 {
                progress(Progress {
                    phase: format!("Copying {name}"),
                    done,
                    total: None,
                })?;
            }
            done += 1;
            staging
                .insert(
                    position,
                    fields
                        .into_iter()
                        .zip(&raw)
                        .map(|(field, &is_raw)| literal(field, is_raw)),
                )
                .map_err(unsupported)
        });
        copied.map_err(|problem| match problem.kind {
            ProblemKind::Statement => Problem::new(
                problem.kind,
                format!("cannot read `{name}`: {}", problem.message),
            ),
            _ => problem,
        })?;
    }
    staging
        .finish(BTreeMap::new(), server.warning().into_iter().collect())
        .map_err(unsupported)
}

fn literal(field: Option<Vec<u8>>, is_raw: bool) -> Literal {
    match field {
        None => Literal::Null,
        Some(bytes) if is_raw => Literal::Bytes(bytes),
        Some(bytes) => String::from_utf8(bytes)
            .map_or_else(|error| Literal::Bytes(error.into_bytes()), Literal::Text),
    }
}

/// Each table, with the server's word for its kind.
fn definitions(server: &mut dyn Server) -> Result<Vec<(Definition, String)>> {
    let (mut tables, mut positions) = (Vec::new(), HashMap::new());
    let (columns, keys) = (server.columns(), server.keys());
    for [schema, name, kind, column, declared, required, collation] in listing(server, columns)? {
        let name = TableName { schema, name };
        let position = *positions.entry(name.clone()).or_insert_with(|| {
            tables.push((
                Definition {
                    name,
                    is_view: kind == "view",
                    ..Definition::default()
                },
                kind,
            ));
            tables.len() - 1
        });
        tables[position].0.columns.push(ColumnDefinition {
            name: column,
            declared,
            required: required == "1",
            collation,
        });
    }
    for parts in listing::<8>(server, keys)?.chunk_by(|one, other| one[..4] == other[..4]) {
        let [schema, name, _, kind, _, to_schema, to_name, _] = parts[0].clone();
        let Some(&position) = positions.get(&TableName { schema, name }) else {
            continue;
        };
        let (table, field) = (&mut tables[position].0, |field: usize| {
            parts.iter().map(|part| part[field].clone()).collect()
        });
        match kind.as_str() {
            "p" => table.primary_key = field(4),
            "u" => table.unique_keys.push(field(4)),
            _ => table.foreign_keys.push(KeyDefinition {
                columns: field(4),
                table: TableName {
                    schema: to_schema,
                    name: to_name,
                },
                to: field(7),
            }),
        }
    }
    Ok(tables)
}

fn listing<const N: usize>(server: &mut dyn Server, sql: &str) -> Result<Vec<[String; N]>> {
    let mut rows = Vec::new();
    server.query(sql, &mut |fields| {
        let mut texts = fields
            .into_iter()
            .map(|it| String::from_utf8_lossy(&it.unwrap_or_default()).into_owned());
        rows.push(std::array::from_fn(|_| texts.next().unwrap_or_default()));
        Ok(())
    })?;
    Ok(rows)
}

fn unsupported(error: SqlError) -> Problem {
    Problem::new(ProblemKind::Unsupported, error)
}
