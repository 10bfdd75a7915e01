//! The `SOURCE` of a migration: a file or a server.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Seek};
use std::path::{Path, PathBuf};

use kushi_migrate::MigrateError;
use kushi_plan::{Dialect, Plan};
use kushi_protocol::{Password, ProblemKind};
use kushi_servers::Address;
use kushi_sql::{Database, SqlError, is_sqlite_file};

use super::Bar;
use crate::failure::{Failure, Outcome};

const PASSWORD: &str = "KUSHI_SQL_PASSWORD";

/// Where the rows are.
pub enum Origin {
    /// A SQLite file or a dump. `-` is standard input.
    File(PathBuf, Option<Dialect>),
    /// A live server.
    Server(Address),
}

impl Origin {
    /// What the user's text names.
    pub fn new(text: &str, dialect: Option<Dialect>) -> Outcome<Self> {
        if !Address::is_meant_by(text) {
            return Ok(Self::File(text.into(), dialect));
        }
        let mut address = Address::parse(text)?;
        address.password = address
            .password
            .or_else(|| std::env::var(PASSWORD).ok().map(Password::new));
        Ok(Self::Server(address))
    }

    /// What is the same whenever this source is migrated. It holds no password.
    pub fn identity(&self) -> String {
        match self {
            Self::File(path, _) => fs::canonicalize(path)
                .as_ref()
                .unwrap_or(path)
                .display()
                .to_string(),
            Self::Server(address) => address.to_string(),
        }
    }

    /// Fails if writing to `path` would replace the source.
    pub fn protect(&self, path: &Path) -> Outcome {
        match fs::canonicalize(path).is_ok_and(|it| it.display().to_string() == self.identity()) {
            true => Err(Failure::file("write", path, "it is the source")),
            false => Ok(()),
        }
    }

    /// One snapshot of the source. Of a server's rows, only those that the plan includes are read.
    pub fn open(&self, plan: Option<&Plan>, bar: &Bar) -> Outcome<Database> {
        match self {
            Self::File(path, dialect) => {
                read(path, *dialect).map_err(|error| self.failure(error.into()))
            }
            Self::Server(address) => copy(address, plan, bar),
        }
    }

    /// The failure for an error in reading the source.
    pub fn failure(&self, error: MigrateError) -> Failure {
        match (self, error) {
            (Self::File(path, _), MigrateError::Source(SqlError::Io(error))) => {
                Failure::file("read", path, error)
            }
            (Self::File(path, _), MigrateError::Source(SqlError::Statement { line, reason })) => {
                Failure::input(format!("{}:{line}: {reason}", path.display()))
            }
            (Self::File(path, _), error) => Failure::input(format!("{}: {error}", path.display())),
            (Self::Server(address), error) => Failure::job(format!("{address}: {error}")),
        }
    }
}

fn read(path: &Path, dialect: Option<Dialect>) -> Result<Database, SqlError> {
    // A pipe cannot be read twice.
    if path == Path::new("-") || !fs::metadata(path)?.is_file() {
        let mut pipe: Box<dyn Read> = if path == Path::new("-") {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(path)?)
        };
        let mut copy = tempfile::NamedTempFile::new()?;
        io::copy(&mut pipe, &mut copy)?;
        return read(copy.path(), dialect);
    }
    let (mut file, mut start) = (File::open(path)?, Vec::new());
    (&mut file).take(16).read_to_end(&mut start)?;
    if is_sqlite_file(&start) {
        // Closing any handle on a file drops the locks that SQLite holds on it.
        drop(file);
        return Database::open_sqlite(path);
    }
    file.rewind()?;
    Database::from_dump(&mut file, dialect)
}

fn copy(address: &Address, plan: Option<&Plan>, bar: &Bar) -> Outcome<Database> {
    let copied = kushi_servers::copy(address, plan, &mut |progress| {
        bar.show(&progress.phase, progress.done, progress.total);
        Ok(())
    });
    match copied {
        Err(problem) if problem.kind == ProblemKind::Login && address.password.is_none() => {
            let prompt = || rpassword::prompt_password(format!("Password at {address}: ")).ok();
            let password = io::stderr().is_terminal().then(prompt).flatten();
            let password =
                password.ok_or(problem.with_hint(format!("put the password in {PASSWORD}")))?;
            let mut address = address.clone();
            address.password = Some(Password::new(password));
            copy(&address, plan, bar)
        }
        copied => Ok(copied?),
    }
}
