//! The job that runs Cypher.

use kushi_bolt::{Result, Rows, Statement};
use kushi_protocol::{Run, RunItem};

use super::job::Context;

/// Runs the statements and streams what they yield.
pub(super) fn run(request: Run, context: &Context<Run>) -> Result<()> {
    let connection = context.connection(&request.session)?;
    let send = |rows: Rows<'_>| send_rows(rows, request.row_limit.unwrap_or(u64::MAX), context);
    match <[Statement; 1]>::try_from(request.statements) {
        Ok([statement]) => connection.stream(request.access, statement, send),
        Err(statements) => connection.transaction(request.access, |transaction| {
            statements
                .into_iter()
                .try_for_each(|statement| send(transaction.stream(statement)?))
        }),
    }
}

fn send_rows(mut rows: Rows<'_>, limit: u64, context: &Context<Run>) -> Result<()> {
    context.item(RunItem::Columns(rows.columns()))?;
    for (sent, row) in (0..).zip(&mut rows) {
        let row = row?;
        if sent == limit {
            context.item(RunItem::Truncated)?;
            break;
        }
        context.item(RunItem::Row(row))?;
    }
    context.item(RunItem::Summary(rows.finish()?))
}
