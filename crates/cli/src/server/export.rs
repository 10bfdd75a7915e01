//! The job that streams a database's graph to the page.

use std::io::{self, Write};

use kushi_bolt::{Problem, ProblemKind, Result};
use kushi_formats::Format;
use kushi_protocol::{Export, Progress};

use super::job::Context;
use crate::failure::Failure;
use crate::graphs::copy_database;

const SIZE: &str = "CALL { MATCH (n) RETURN count(n) AS nodes } \
    CALL { MATCH ()-[r]->() RETURN count(r) AS edges } RETURN nodes + edges";
/// The most that the page loads.
const MOST_BYTES: usize = 500_000_000;

/// Sends every node and edge as JSON Lines.
pub(super) fn export(request: Export, context: &Context<Export>) -> Result<()> {
    let connection = context.connection(&request.session)?;
    let total = connection
        .read(SIZE)?
        .scalar()
        .as_integer()
        .unwrap_or_default() as usize;
    let mut items = Items {
        context,
        unfinished: Vec::new(),
        lines: 0,
        total,
        bytes: 0,
        problem: None,
    };
    let mut sink = Format::JsonLines.sink(&mut items, Box::new(io::empty()));
    let copied = copy_database(&connection, &mut *sink);
    let finished = sink.finish();
    items.problem.map_or(Ok(()), Err)?;
    context.cancellation.check()?;
    match copied.and(finished.map_err(Failure::job)) {
        Ok(_) => Ok(()),
        Err(Failure::Input(message) | Failure::Job(message)) => {
            Err(Problem::new(ProblemKind::Statement, message))
        }
        Err(Failure::Reported) => Err(Problem::new(
            ProblemKind::Companion,
            "the copy failed, and the companion's terminal says why",
        )),
    }
}

/// Sends what is written to it, in whole lines.
struct Items<'a> {
    context: &'a Context<Export>,
    unfinished: Vec<u8>,
    lines: usize,
    total: usize,
    bytes: usize,
    /// Why writing failed.
    problem: Option<Problem>,
}

impl Items<'_> {
    fn send(&mut self, bytes: &[u8]) -> Result<()> {
        self.bytes += bytes.len();
        if self.bytes > MOST_BYTES {
            let message = format!(
                "the graph is larger than the {} MB that a page can load",
                MOST_BYTES / 1_000_000
            );
            return Err(Problem::new(ProblemKind::Unsupported, message)
                .with_hint("work on it inside the database"));
        }
        let whole = bytes
            .iter()
            .rposition(|&byte| byte == b'\n')
            .map_or(0, |last| last + 1);
        let (lines, rest) = bytes.split_at(whole);
        if !lines.is_empty() {
            self.unfinished.extend(lines);
            self.lines += lines.iter().filter(|&&byte| byte == b'\n').count();
            self.context
                .item(String::from_utf8_lossy(&self.unfinished).into_owned())?;
            self.context.progress(Progress::counted(
                "Copying the graph",
                self.lines,
                self.total.max(self.lines),
            ))?;
            self.unfinished.clear();
        }
        self.unfinished.extend(rest);
        Ok(())
    }
}

impl Write for Items<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.send(bytes) {
            Ok(()) => Ok(bytes.len()),
            Err(problem) => Err(io::Error::other(self.problem.insert(problem).clone())),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
