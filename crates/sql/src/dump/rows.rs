//! The statements that hold or change rows.

use kushi_plan::Dialect::{Mysql, SqlServer};

use super::lexer::{Lexer, Token};
use super::script::Script;
use super::strings::copy_fields;
use super::values::Term;
use crate::staging::Assignment;
use crate::{ColumnDefinition, Definition, Literal, SqlError};

/// How the rows of a table are completed.
pub(super) struct Filling {
    /// One for each column.
    pub fills: Vec<Fill>,
    repeats: Repeats,
}

/// What a column holds in a row that does not name it.
#[derive(Clone, Debug)]
pub(super) enum Fill {
    Constant(Literal),
    Counter {
        next: i64,
        step: i64,
    },
    /// The next number of a sequence, whose settings Kushi does not follow.
    Sequence(i64),
    /// A default that only the server knows.
    Unknown,
    /// A generated column's value.
    Computed,
}

/// What becomes of two rows with one key.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repeats {
    Refused,
    FirstWins,
    LastWins,
}

impl Filling {
    pub fn new(fills: Vec<Fill>) -> Self {
        Self {
            fills,
            repeats: Repeats::Refused,
        }
    }
}

impl Fill {
    pub const COUNTER: Self = Self::Counter { next: 1, step: 1 };

    /// Moves a counter on, to at least `steps` past a number.
    pub fn reach(&mut self, number: &str, steps: i64) {
        if let (
            Self::Counter {
                next,
                step: step @ 1..,
            },
            Ok(number),
        ) = (self, number.parse::<i64>())
        {
            *next = number.saturating_add(steps * *step).max(*next);
        }
    }
}

impl Script<'_, '_> {
    pub fn insert(&mut self, mut repeats: Repeats) -> Result<(), SqlError> {
        self.tokens
            .one_of(&["low_priority", "delayed", "high_priority"])?;
        if self.tokens.eat("ignore")? {
            repeats = Repeats::FirstWins;
        }
        self.tokens.eat("into")?;
        let table = self.table()?;
        let listed = self.column_list(table)?;
        self.tokens.eat("overriding system value")?;
        if self.tokens.one_of(&["values", "value"])?.is_none() {
            return Err(self.unfollowed("this INSERT has no VALUES"));
        }
        let (dialect, fills) = (self.tokens.dialect(), &self.fillings[table].fills);
        let is_implied = |&column: &usize| {
            dialect != SqlServer || !matches!(fills[column], Fill::Counter { .. } | Fill::Computed)
        };
        // PostgreSQL lets a row stop short of the last columns, where none are named.
        let may_be_short = listed.is_none() && !matches!(dialect, Mysql | SqlServer);
        let columns = listed.unwrap_or_else(|| (0..fills.len()).filter(is_implied).collect());
        loop {
            self.tuple(table, &columns, may_be_short)?;
            if !self.tokens.sign(b',')? {
                break;
            }
        }
        if self.tokens.one_of(&["on", "returning", "as"])?.is_some() {
            while !self.tokens.at_end()? {
                repeats = if self.tokens.word()? == "nothing" {
                    Repeats::FirstWins
                } else {
                    repeats
                };
                self.tokens.skip()?;
            }
        }
        if repeats != Repeats::Refused {
            self.fillings[table].repeats = repeats;
        }
        match self.tokens.at_end()? || self.tokens.at_starter()? {
            true => Ok(()),
            false => Err(self.tokens.unexpected("the end of the statement")),
        }
    }

    pub fn copy(&mut self) -> Result<(), SqlError> {
        let (line, name) = (self.tokens.lexer.input.line, self.qualified_name()?);
        let names = if self.tokens.at_sign(b'(')? {
            self.tokens.columns()?
        } else {
            None
        };
        let table = match (self.directory.find(&name), &names) {
            (Some(table), _) => table,
            (None, Some(names)) if self.skipped.counts.contains_key("CREATE EXTENSION") => {
                self.warnings.insert(format!(
                    "the dump does not declare `{}`, so its columns are read as text",
                    name.name
                ));
                let column = |name: &String| ColumnDefinition {
                    name: name.clone(),
                    declared: "text".into(),
                    ..ColumnDefinition::default()
                };
                let definition = Definition {
                    name,
                    columns: names.iter().map(column).collect(),
                    ..Definition::default()
                };
                self.add_table(definition, vec![Fill::Unknown; names.len()])?
            }
            (None, _) => return Err(self.unknown(&name)),
        };
        let width = self.fillings[table].fills.len();
        let columns = names.map_or(Ok((0..width).collect()), |names| {
            self.positions(table, &names)
        })?;
        if !(self.tokens.eat("from")?
            && self.tokens.eat("stdin")?
            && self.tokens.take()? == Token::End)
        {
            return Err(self.unfollowed("this COPY has options or names a file"));
        }
        self.tokens.lexer.input.rest_of_line();
        loop {
            let place = self.tokens.lexer.input.line;
            let text = self
                .tokens
                .lexer
                .input
                .rest_of_line()
                .ok_or_else(|| Lexer::unclosed(line, "a COPY"))?;
            if text == b"\\." {
                return Ok(());
            }
            let fields: Vec<_> = copy_fields(&text).filter(|_| width > 0).collect();
            if fields.len() != columns.len() {
                let reason = format!(
                    "this row has {} values for {} columns",
                    fields.len(),
                    columns.len()
                );
                return Err(SqlError::Statement {
                    line: place,
                    reason,
                });
            }
            let mut row = vec![None; width];
            for (&column, field) in columns.iter().zip(fields) {
                let text = field
                    .map(|bytes| self.tokens.lexer.decode(bytes))
                    .transpose()?;
                row[column] = Some(text.map_or(Literal::Null, Literal::Text));
            }
            self.add_row(table, row)?;
        }
    }

    /// `UPDATE`, `DELETE` or `TRUNCATE`, with constants and `=` alone. Says whether there were rows.
    pub fn change(&mut self, verb: &str) -> Result<bool, SqlError> {
        self.tokens.one_of(&["from", "table"])?;
        self.tokens.eat("only")?;
        let name = self.qualified_name()?;
        let Some(table) = self.directory.find(&name) else {
            return Ok(false);
        };
        if !self.staging.has(table, Vec::new())? {
            return Ok(false);
        }
        let changes = if self.tokens.eat("set")? {
            self.equations(table)?
        } else {
            Vec::new()
        };
        let condition = if self.tokens.eat("where")? {
            self.equations(table)?
        } else {
            Vec::new()
        };
        self.tokens.one_of(&["cascade", "restrict"])?;
        if !self.tokens.at_end()? || (verb == "update") == changes.is_empty() {
            return Err(self.unfollowed("this changes rows by more than constants and `=`"));
        }
        match verb {
            "update" => self.staging.update(table, changes, condition)?,
            _ => self.staging.delete(table, condition)?,
        }
        Ok(true)
    }

    /// Leaves a table with no two rows that its server would not have taken both.
    pub fn enforce_keys(&mut self, table: usize) -> Result<(), SqlError> {
        let definition = self.staging.definition(table).clone();
        let keys = std::iter::once(&definition.primary_key).chain(&definition.unique_keys);
        for key in keys.filter(|key| !key.is_empty()) {
            let fault = |reason| SqlError::Table {
                table: definition.name.name.clone(),
                reason,
            };
            let columns = self.positions(table, key).map_err(|_| {
                fault(format!(
                    "the key ({}) names a missing column",
                    key.join(", ")
                ))
            })?;
            match self.fillings[table].repeats {
                _ if !self.staging.has_repeats(table, &columns)? => {}
                Repeats::Refused => {
                    return Err(fault(format!(
                        "two rows have the same key ({})",
                        key.join(", ")
                    )));
                }
                repeats => {
                    self.staging
                        .remove_repeats(table, &columns, repeats == Repeats::LastWins)?
                }
            }
        }
        Ok(())
    }

    fn column_list(&mut self, table: usize) -> Result<Option<Vec<usize>>, SqlError> {
        let names = if self.tokens.at_sign(b'(')? {
            self.tokens.columns()?
        } else {
            None
        };
        names.map(|names| self.positions(table, &names)).transpose()
    }

    fn positions(&self, table: usize, names: &[String]) -> Result<Vec<usize>, SqlError> {
        names.iter().map(|name| self.column(table, name)).collect()
    }

    fn tuple(
        &mut self,
        table: usize,
        columns: &[usize],
        may_be_short: bool,
    ) -> Result<(), SqlError> {
        self.tokens.expect(b'(')?;
        let mut row = vec![None; self.fillings[table].fills.len()];
        for (count, &column) in columns.iter().enumerate() {
            if count > 0 && !self.tokens.sign(b',')? {
                match self.tokens.at_sign(b')')? {
                    true if may_be_short => break,
                    true => {
                        return Err(self.tokens.lexer.fault(format!(
                            "this row has {count} values for {} columns",
                            columns.len()
                        )));
                    }
                    false => return Err(self.tokens.unexpected("`,`")),
                }
            }
            if !self.tokens.eat("default")? {
                row[column] = Some(self.value(table, column)?);
            }
        }
        if self.tokens.at_sign(b',')? {
            return Err(self.tokens.lexer.fault(format!(
                "this row has more values than its {} columns",
                columns.len()
            )));
        }
        self.tokens.expect(b')')?;
        self.add_row(table, row)
    }

    fn value(&mut self, table: usize, column: usize) -> Result<Literal, SqlError> {
        match self.tokens.term(self.staging.is_binary(table, column))? {
            Term::Constant(literal) => Ok(literal),
            Term::Volatile => Ok(self.left_to_server(table, column)),
            Term::Computed => Err(self.unfollowed("this value is computed")),
        }
    }

    fn equations(&mut self, table: usize) -> Result<Vec<Assignment>, SqlError> {
        let mut equations = Vec::new();
        loop {
            if !matches!(self.tokens.peek()?, Token::Word(_) | Token::Name(_)) {
                break;
            }
            let column = self.named_column(table)?;
            if !self.tokens.sign(b'=')? {
                break;
            }
            equations.push((column, self.value(table, column)?));
            if !self.tokens.sign(b',')? && !self.tokens.eat("and")? {
                return Ok(equations);
            }
        }
        Err(self.unfollowed("this changes rows by more than constants and `=`"))
    }

    fn add_row(&mut self, table: usize, mut row: Vec<Option<Literal>>) -> Result<(), SqlError> {
        let is_mysql = self.tokens.dialect() == Mysql;
        for (column, value) in row.iter_mut().enumerate() {
            let fill = &mut self.fillings[table].fills[column];
            value.take_if(|value| {
                is_mysql && *value == Literal::Null && matches!(fill, Fill::Counter { .. })
            });
            *value = Some(match (value.take(), fill) {
                (Some(given), fill) => {
                    if let Literal::Number(number) | Literal::Text(number) = &given
                        && matches!(fill, Fill::Counter { .. })
                    {
                        fill.reach(number, 1);
                    }
                    given
                }
                (None, Fill::Constant(literal)) => literal.clone(),
                (None, Fill::Counter { next, step }) => {
                    Literal::Number(std::mem::replace(next, next.saturating_add(*step)).to_string())
                }
                (None, Fill::Sequence(next)) => {
                    let number = std::mem::replace(next, *next + 1);
                    self.warn(
                        table,
                        column,
                        "takes its values from a sequence, which Kushi counts from 1",
                    );
                    Literal::Number(number.to_string())
                }
                (None, Fill::Unknown | Fill::Computed) => self.left_to_server(table, column),
            });
        }
        self.staging.insert(table, row.into_iter().flatten())
    }

    fn left_to_server(&mut self, table: usize, column: usize) -> Literal {
        self.warn(
            table,
            column,
            "has values that the dump leaves to the server, and these are read as NULL",
        );
        Literal::Null
    }

    fn warn(&mut self, table: usize, column: usize, text: &str) {
        let definition = self.staging.definition(table);
        self.warnings.insert(format!(
            "the column `{}` of `{}` {text}",
            definition.columns[column].name, definition.name.name
        ));
    }
}
