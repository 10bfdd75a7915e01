//! The SQL jobs, done by SQLite. Only the worker that holds a SQL database links this.

use std::cell::RefCell;
use std::io::{self, Cursor, Write};
use std::ops::ControlFlow;

use kushi_jobs::sql::{Engine, Migrate, dispatch};
use kushi_jobs::{Host, Outcome};
use kushi_migrate::{MigrateError, Survey};
use kushi_plan::{Catalogue, Migrated, Plan};
use kushi_protocol::Progress;
use kushi_sql::Database;

/// Answers the page's messages from now on.
pub fn serve() {
    kushi_worker::serve_from::<Box<dyn Engine>>(Box::new(Source(None)), dispatch);
}

struct Source(Option<Survey>);

impl Source {
    fn survey(&mut self) -> Outcome<&mut Survey> {
        self.0
            .as_mut()
            .ok_or_else(|| "Open the database again.".to_owned())
    }
}

impl Engine for Source {
    fn open(&mut self, bytes: Vec<u8>, host: &mut dyn Host) -> Outcome<Catalogue> {
        let database = Database::from_bytes(&bytes, None).map_err(worded)?;
        drop(bytes);
        // A browser has no temporary file for the keys to overflow into.
        let survey = Survey::within(usize::MAX, database, None, &mut |at| report(host, at));
        Ok(self.0.insert(survey.map_err(worded)?).catalogue().clone())
    }

    fn follow(&mut self, plan: &Plan, host: &mut dyn Host) -> Outcome<Catalogue> {
        let survey = self.survey()?;
        survey
            .follow(plan, &mut |at| report(host, at))
            .map_err(worded)?;
        Ok(survey.catalogue().clone())
    }

    fn migrate(&mut self, job: &Migrate, host: &mut dyn Host) -> Outcome<Migrated> {
        let (survey, host) = (self.survey()?, Attachment(RefCell::new(host)));
        let mut file = &host;
        let mut sink = job
            .format
            .sink(&mut file, Box::new(Cursor::new(Vec::new())));
        let sent = survey.write(&job.plan, &mut *sink, &mut |at| {
            report(*host.0.borrow_mut(), at)
        });
        let (sent, written) = (sent.map_err(worded)?, sink.finish().map_err(worded)?);
        Ok(Migrated {
            catalogue: survey.catalogue().clone(),
            reconciliation: sent.reconcile(&written),
            warnings: written.warnings,
        })
    }
}

/// The host as a file to write to, between reports of progress.
struct Attachment<'h>(RefCell<&'h mut dyn Host>);

impl Write for &Attachment<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().attach(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn report(host: &mut dyn Host, at: kushi_migrate::Progress<'_>) -> ControlFlow<()> {
    host.progress(&|| Progress {
        phase: format!("{}: {}", at.phase, at.table),
        done: at.done,
        total: at.total,
    })
}

fn worded(error: impl Into<MigrateError>) -> String {
    error.into().to_string()
}
