//! SQL scripts, read a statement at a time.

mod alter;
mod create;
mod guess;
mod input;
mod lexer;
mod rows;
mod script;
mod skipped;
mod sqlite;
mod strings;
mod tokens;
mod values;

use std::io::{Read, Seek};

use kushi_plan::Dialect;

pub use strings::copy_fields;

use crate::{Database, SqlError};
use input::Input;
use lexer::Lexer;
use tokens::Tokens;

/// How much of a dump is looked at to guess its dialect.
const SAMPLE: usize = 1 << 18;

impl Database {
    /// Reads a dump. Unless its dialect is given it is guessed, and a script that shows none is
    /// tried as each in turn.
    pub fn from_dump(
        reader: &mut (impl Read + Seek),
        dialect: Option<Dialect>,
    ) -> Result<Self, SqlError> {
        let mut input = Input::new(reader)?;
        let sample = input.ahead(SAMPLE);
        guess::refuse_others(sample)?;
        let dialect = dialect.or_else(|| guess::dialect(sample));
        let mut attempt = |dialect| {
            reader.rewind()?;
            read(reader, dialect)
        };
        match dialect {
            Some(dialect) => attempt(dialect),
            None => attempt(Dialect::Sqlite).or_else(|first| {
                let others = [Dialect::Postgres, Dialect::Mysql, Dialect::SqlServer];
                let may_be_dialect = !matches!(first, SqlError::Io(_) | SqlError::NoTables);
                others
                    .into_iter()
                    .filter(|_| may_be_dialect)
                    .find_map(|it| attempt(it).ok())
                    .map(|mut database| {
                        let dialect = database.catalogue().dialect;
                        database.warn(format!("the script names no dialect, and is read as {dialect}, since it fails as SQLite ({first})"));
                        database
                    })
                    .ok_or(first)
            }),
        }
    }
}

fn read(reader: &mut dyn Read, dialect: Dialect) -> Result<Database, SqlError> {
    let mut tokens = Tokens::new(Lexer::new(Input::new(reader)?, dialect));
    let database = match dialect {
        Dialect::Sqlite => sqlite::run(&mut tokens),
        _ => script::Script::new(&mut tokens).and_then(script::Script::run),
    };
    tokens
        .lexer
        .input
        .failure
        .map_or(database, |failure| Err(failure.into()))
}

/// The name under which a skipped statement is counted, from its first words in lower case.
fn kind(first: &str, object: &str) -> String {
    match first.len() + object.len() {
        1..=40 => format!("{first} {object}").trim().to_uppercase(),
        _ => "other".into(),
    }
}

/// The first word of a line for the client, unless the line reads rows from another file.
fn command(lexer: &Lexer<'_>, line: &str) -> Result<String, SqlError> {
    let word = line.split([' ', ';']).next().unwrap_or("");
    match [
        "\\i",
        "\\ir",
        "\\include",
        "\\include_relative",
        "\\copy",
        ".read",
        ".import",
        ":r",
    ]
    .contains(&word)
    {
        true => Err(SqlError::Statement {
            line: lexer.input.line - 1,
            reason: needs_server("this reads another file"),
        }),
        false => Ok(kushi_text::lexical::excerpt(word).to_string()),
    }
}

fn needs_server(what: &str) -> String {
    format!(
        "{what}, which Kushi cannot follow; run the script on its server, and migrate that or a dump of it"
    )
}
