//! A script for a server: which statement comes next, and what has been made so far.

use std::collections::BTreeSet;

use kushi_plan::Dialect::{Mysql, Postgres, SqlServer};
use rustc_hash::FxHashMap;

use super::lexer::Token;
use super::rows::{Filling, Repeats};
use super::skipped::Skipped;
use super::tokens::Tokens;
use super::{command, kind, needs_server};
use crate::definition::Directory;
use crate::{Database, SqlError, Staging, TableName};

/// What `CREATE`, `ALTER` and `DROP` may be about.
const OBJECTS: [&str; 20] = [
    "table",
    "index",
    "view",
    "function",
    "procedure",
    "proc",
    "trigger",
    "sequence",
    "schema",
    "database",
    "type",
    "domain",
    "extension",
    "event",
    "rule",
    "policy",
    "role",
    "user",
    "aggregate",
    "publication",
];

pub(super) struct Script<'a, 'b> {
    pub tokens: &'a mut Tokens<'b>,
    pub staging: Staging,
    pub directory: Directory,
    /// One for each table of the staging.
    pub fillings: Vec<Filling>,
    /// The type that each domain stands for.
    pub domains: FxHashMap<String, String>,
    /// The schema of a table that is named without one.
    pub schema: String,
    pub skipped: Skipped,
    pub warnings: BTreeSet<String>,
}

impl<'a, 'b> Script<'a, 'b> {
    pub fn new(tokens: &'a mut Tokens<'b>) -> Result<Self, SqlError> {
        let schema = match tokens.dialect() {
            Postgres => "public",
            SqlServer => "dbo",
            _ => "",
        };
        Ok(Self {
            staging: Staging::new(tokens.dialect())?,
            tokens,
            directory: Directory::default(),
            fillings: Vec::new(),
            domains: FxHashMap::default(),
            schema: schema.into(),
            skipped: Skipped::default(),
            warnings: BTreeSet::new(),
        })
    }

    pub fn run(mut self) -> Result<Database, SqlError> {
        while *self.tokens.peek()? != Token::EndOfDump {
            let line = self.tokens.lexer.input.line;
            let skipped = self.statement().map_err(|error| match error {
                SqlError::Table { .. } => self.tokens.lexer.fault(error.to_string()),
                error => error,
            })?;
            self.skipped.note(skipped, line, self.tokens);
        }
        for table in 0..self.fillings.len() {
            self.enforce_keys(table)?;
        }
        self.warnings.extend(self.skipped.warnings(self.tokens));
        self.staging
            .finish(self.skipped.counts, self.warnings.into_iter().collect())
    }

    /// Reads a table's name, and gives it the current schema if it has none.
    pub fn qualified_name(&mut self) -> Result<TableName, SqlError> {
        let mut name = self.tokens.table_name()?;
        if name.schema.is_empty() {
            name.schema.clone_from(&self.schema);
        }
        Ok(name)
    }

    /// Reads the name of a table that must have been made.
    pub fn table(&mut self) -> Result<usize, SqlError> {
        let name = self.qualified_name()?;
        self.directory
            .find(&name)
            .ok_or_else(|| self.unknown(&name))
    }

    pub fn unknown(&self, table: &TableName) -> SqlError {
        self.tokens.lexer.fault(format!(
            "the dump has not made a table `{}`; it needs the schema as well as the data",
            table.name
        ))
    }

    pub fn column(&self, table: usize, name: &str) -> Result<usize, SqlError> {
        let definition = self.staging.definition(table);
        let missing = || {
            self.tokens.lexer.fault(format!(
                "the table `{}` has no column `{name}`",
                definition.name.name
            ))
        };
        definition.position(name).ok_or_else(missing)
    }

    pub fn unfollowed(&self, what: &str) -> SqlError {
        self.tokens.lexer.fault(needs_server(what))
    }

    /// Follows one statement, and gives its kind if it held no tables or rows.
    fn statement(&mut self) -> Result<Option<String>, SqlError> {
        let first = match self.tokens.take()? {
            Token::End | Token::EndOfBatch => return Ok(None),
            Token::Command(line) => return command(&self.tokens.lexer, &line).map(Some),
            Token::Word(word) => word.to_ascii_lowercase(),
            _ => String::new(),
        };
        match (first.as_str(), self.tokens.dialect()) {
            ("create" | "alter" | "drop", _) => return self.definition(&first),
            ("insert", _) => return self.insert(Repeats::Refused).map(|()| None),
            ("replace", _) => return self.insert(Repeats::LastWins).map(|()| None),
            ("copy", Postgres) => return self.copy().map(|()| None),
            ("update" | "delete" | "truncate", _) if self.change(&first)? => return Ok(None),
            ("merge" | "load" | "bulk" | "source" | "rename", _)
            | ("rollback", Postgres | Mysql) => {
                return Err(
                    self.unfollowed(&format!("{} changes tables or rows", first.to_uppercase()))
                );
            }
            ("select" | "with", _) => self.query()?,
            ("delimiter", Mysql) => {
                let line = self.tokens.lexer.input.rest_of_line().unwrap_or_default();
                let delimiter = line
                    .trim_ascii()
                    .split(u8::is_ascii_whitespace)
                    .next()
                    .filter(|it| !it.is_empty());
                self.tokens.lexer.delimiter = delimiter.unwrap_or(b";").to_vec();
                self.tokens.lexer.is_in_statement = false;
                return Ok(None);
            }
            ("use", Mysql) => self.schema = self.tokens.name()?,
            ("set", _) => self.setting()?,
            // What a condition guards is followed as if it held, as it does in an empty database.
            ("if" | "else" | "begin" | "end", SqlServer) => {
                while !self.tokens.at_end()? && !self.tokens.at_starter()? {
                    self.tokens.skip()?;
                }
                return Ok((first == "if").then(|| "IF".into()));
            }
            _ => {}
        }
        self.tokens.skip_statement()?;
        Ok(Some(kind(&first, "")))
    }

    fn definition(&mut self, verb: &str) -> Result<Option<String>, SqlError> {
        let mut modifiers = Vec::new();
        let object = loop {
            match self.tokens.one_of(&OBJECTS)? {
                Some(object) => break object,
                None if self.tokens.at_end()? || modifiers.len() > 16 => {
                    break modifiers.first().cloned().unwrap_or_default();
                }
                None => modifiers.push(self.tokens.word()?),
            }
            self.tokens.skip()?;
        };
        let has = |modifier: &str| modifiers.iter().any(|it| it == modifier);
        let is_table = object == "table" && modifiers.len() <= 2 && !has("foreign");
        let is_followed = match (verb, object.as_str()) {
            ("create", _) if is_table => self.create_table(has("temp") || has("temporary"))?,
            ("alter", _) if is_table => self.alter_table()?,
            ("drop", _) if is_table => self.drop_tables()?,
            ("create", "index") if has("unique") => self.unique_index()?,
            ("create", "domain" | "type") => self.domain(&object).map(|()| false)?,
            ("create" | "alter", "view" | "function" | "procedure" | "proc" | "trigger")
                if self.tokens.dialect() == SqlServer =>
            {
                while !matches!(self.tokens.peek()?, Token::EndOfBatch | Token::EndOfDump) {
                    self.tokens.take()?;
                }
                false
            }
            _ => false,
        };
        self.tokens.skip_statement()?;
        Ok((!is_followed).then(|| kind(verb, &object)))
    }

    /// A query is skipped, unless it writes.
    fn query(&mut self) -> Result<(), SqlError> {
        while !self.tokens.at_end()? {
            let writes = self.tokens.one_of(&["into", "update", "delete"])?.is_some();
            if writes && !self.tokens.word()?.starts_with('@') && !self.tokens.at_end()? {
                return Err(self.unfollowed("this query changes rows"));
            }
            if !writes {
                self.tokens.skip()?;
            }
        }
        Ok(())
    }

    /// The settings that change how the rest is read.
    fn setting(&mut self) -> Result<(), SqlError> {
        self.tokens.eat("session")?;
        let known = [
            "names",
            "client_encoding",
            "search_path",
            "standard_conforming_strings",
            "sql_mode",
            "time_zone",
            "timezone",
            "time",
            "datestyle",
            "dateformat",
        ];
        let Some(name) = self.tokens.one_of(&known)? else {
            return Ok(());
        };
        let _ = self.tokens.sign(b'=')? || self.tokens.eat("to")? || self.tokens.eat("zone")?;
        let value = match self.tokens.peek()? {
            Token::Word(word) if !word.starts_with('@') => word.to_lowercase(),
            Token::Name(name) => name.clone(),
            Token::Text(bytes) => String::from_utf8_lossy(bytes).into_owned(),
            _ => return Ok(()),
        };
        let (lexer, lower) = (&mut self.tokens.lexer, value.to_lowercase());
        match name.as_str() {
            "names" | "client_encoding"
                if !lexer.input.is_utf16() && !lexer.charset.declare(&value) =>
            {
                return Err(lexer.fault(format!(
                    "Kushi does not read the encoding `{value}`; dump the database as UTF-8"
                )));
            }
            "search_path" if !value.starts_with('$') => self.schema = value,
            "standard_conforming_strings" => lexer.escapes = lower == "off",
            "sql_mode" => lexer.escapes = !lower.contains("no_backslash_escapes"),
            "time_zone" | "timezone" | "time"
                if !["+00:00", "utc", "gmt"].contains(&lower.as_str()) =>
            {
                self.warnings.insert(format!("the dump sets the time zone `{value}`, but times with no offset are read as UTC"));
            }
            "datestyle" | "dateformat" if lower.contains("dmy") => {
                self.warnings.insert("the dump puts days before months, but a date such as 01/02/2026 is read as January 2".into());
            }
            _ => {}
        }
        Ok(())
    }
}
