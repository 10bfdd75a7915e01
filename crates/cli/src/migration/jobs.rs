//! The jobs through which the page migrates from a live SQL server, or into Neo4j.

use std::fmt::Display;
use std::io::{self, Write};
use std::ops::ControlFlow;

use kushi_bolt::{Connection, Result};
use kushi_formats::{Format, Sink};
use kushi_migrate::{MigrateError, Survey, Watch};
use kushi_plan::{
    Catalogue, MigrateFile, MigrateServer, Migrated, Plan, ServerLogin, SurveyServer,
};
use kushi_protocol::{Problem, ProblemKind, Progress};
use kushi_servers::Address;
use kushi_sql::Database;

use crate::graphs::database_sink;

/// Says how far a job is, and fails once that has been cancelled.
type Report<'a> = &'a dyn Fn(Progress) -> Result<()>;

/// The catalogue of a server, with the facts about its rows.
pub fn survey_server(request: &SurveyServer, report: Report<'_>) -> Result<Catalogue> {
    let survey = surveyed(&address(&request.server)?, request.plan.as_ref(), report)?;
    Ok(survey.catalogue().clone())
}

/// Migrates a server into Neo4j, or with none to JSON Lines, which go to `send` in pieces.
pub fn migrate_server(
    request: &MigrateServer,
    neo4j: Option<Connection>,
    report: Report<'_>,
    send: &dyn Fn(String) -> Result<()>,
) -> Result<Migrated> {
    let (address, plan) = (address(&request.server)?, &request.plan);
    let survey = surveyed(&address, Some(plan), report)?;
    let mut pieces = Pieces {
        unfinished: Vec::new(),
        send,
    };
    let sink = match neo4j {
        Some(connection) => database_sink(connection, &address.to_string()).map_err(problem)?,
        None => Format::JsonLines.sink(&mut pieces, Box::new(io::empty())),
    };
    follow(survey, plan, sink, report)
}

/// Migrates a file that the page has sent into Neo4j.
pub fn migrate_file(
    request: &MigrateFile,
    neo4j: Connection,
    report: Report<'_>,
) -> Result<Migrated> {
    let refusal = |cause: &dyn Display| {
        Problem::new(ProblemKind::Input, format!("{}: {cause}", request.name))
    };
    report(Progress::phase(format!("Reading {}", request.name)))?;
    let bytes = request
        .bytes()
        .ok_or_else(|| refusal(&"the request is malformed"))?;
    let database = Database::from_bytes(&bytes, None).map_err(|error| refusal(&error))?;
    let survey = watched(report, |watch| {
        Survey::new(database, Some(&request.plan), watch)
    })?;
    follow(
        survey,
        &request.plan,
        database_sink(neo4j, &request.name).map_err(problem)?,
        report,
    )
}

fn follow(
    mut survey: Survey,
    plan: &Plan,
    mut sink: Box<dyn Sink + '_>,
    report: Report<'_>,
) -> Result<Migrated> {
    let sent = watched(report, |watch| survey.write(plan, sink.as_mut(), watch))?;
    report(Progress::phase("Counting what was written"))?;
    let written = sink.finish().map_err(problem)?;
    Ok(Migrated {
        catalogue: survey.catalogue().clone(),
        reconciliation: sent.reconcile(&written),
        warnings: written.warnings,
    })
}

fn address(server: &ServerLogin) -> Result<Address> {
    let mut address = Address::parse(&server.address)?;
    address.password = address.password.or_else(|| server.password.clone());
    Ok(address)
}

fn surveyed(address: &Address, plan: Option<&Plan>, report: Report<'_>) -> Result<Survey> {
    report(Progress::phase(format!("Connecting to {address}")))?;
    let database = kushi_servers::copy(address, plan, &mut |progress| report(progress))?;
    watched(report, |watch| Survey::new(database, plan, watch))
}

fn watched<T>(
    report: Report<'_>,
    work: impl FnOnce(Watch<'_>) -> std::result::Result<T, MigrateError>,
) -> Result<T> {
    let outcome = work(&mut |progress| {
        let (phase, done, total) = (progress.phase.to_string(), progress.done, progress.total);
        report(Progress { phase, done, total })
            .map_or(ControlFlow::Break(()), ControlFlow::Continue)
    });
    outcome.map_err(problem)
}

fn problem(error: impl Into<MigrateError>) -> Problem {
    match error.into() {
        MigrateError::Cancelled => Problem::cancelled(),
        error @ MigrateError::Plan(_) => Problem::new(ProblemKind::Input, error),
        error => Problem::new(ProblemKind::Statement, error),
    }
}

/// Sends whole lines, so that no character is split.
struct Pieces<'a> {
    unfinished: Vec<u8>,
    send: &'a dyn Fn(String) -> Result<()>,
}

impl Write for Pieces<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let whole = bytes
            .iter()
            .rposition(|&byte| byte == b'\n')
            .map_or(0, |last| last + 1);
        if whole > 0 {
            self.unfinished.extend_from_slice(&bytes[..whole]);
            let lines = String::from_utf8(std::mem::take(&mut self.unfinished))
                .map_err(io::Error::other)?;
            (self.send)(lines).map_err(io::Error::other)?;
        }
        self.unfinished.extend_from_slice(&bytes[whole..]);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
