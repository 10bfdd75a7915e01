//! `CREATE TABLE`, with its columns and keys.

use kushi_plan::Dialect::{Mysql, Postgres, SqlServer};

use super::lexer::Token;
use super::rows::{Fill, Filling};
use super::script::Script;
use super::values::{TYPE_WORDS, Term};
use crate::{ColumnDefinition, Definition, KeyDefinition, Literal, SqlError};

impl Script<'_, '_> {
    /// Says whether it made a table.
    pub fn create_table(&mut self, is_temporary: bool) -> Result<bool, SqlError> {
        let may_exist = self.tokens.eat("if not exists")?;
        let name = self.qualified_name()?;
        match self.directory.exactly(&name) {
            Some(_) if may_exist => return Ok(false),
            Some(_) => {
                return Err(self
                    .tokens
                    .lexer
                    .fault(format!("the table `{}` is made twice", name.name)));
            }
            None if self.tokens.eat("partition of")? => {
                let parent = self.table()?;
                self.directory.add(&name, parent);
                return Ok(true);
            }
            None if !self.tokens.sign(b'(')? => {
                return Err(self.unfollowed("this table is made from another"));
            }
            None => {}
        }
        let is_temporary = is_temporary || name.name.starts_with('#');
        let (mut definition, mut fills) = (
            Definition {
                name,
                ..Definition::default()
            },
            Vec::new(),
        );
        while !self.tokens.sign(b')')? {
            if !self.constraint(&mut definition)? {
                let (column, fill) = self.column_definition(&mut definition)?;
                definition.columns.push(column);
                fills.push(fill);
            }
            if !self.tokens.at_sign(b')')? {
                self.tokens.expect(b',')?;
            }
        }
        self.table_options(&mut definition, &mut fills)?;
        let table = self.add_table(definition, fills)?;
        if is_temporary {
            self.staging.drop_table(table);
        }
        Ok(true)
    }

    pub fn add_table(
        &mut self,
        definition: Definition,
        fills: Vec<Fill>,
    ) -> Result<usize, SqlError> {
        let mut names: Vec<_> = definition
            .columns
            .iter()
            .map(|column| &column.name)
            .collect();
        names.sort();
        if let Some(pair) = names.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(self
                .tokens
                .lexer
                .fault(format!("the column `{}` is declared twice", pair[0])));
        }
        self.directory.add(&definition.name, self.fillings.len());
        self.fillings.push(Filling::new(fills));
        self.staging.create(definition)
    }

    /// Reads a constraint or an index of the table, if one comes next.
    pub fn constraint(&mut self, definition: &mut Definition) -> Result<bool, SqlError> {
        let mut kinds = vec!["primary", "unique", "foreign", "check"];
        kinds.extend(match self.tokens.dialect() {
            Mysql => &["key", "index", "fulltext", "spatial"][..],
            SqlServer => &["index"],
            _ => &["like"],
        });
        let is_named = self.tokens.eat("constraint")?;
        if is_named && !kinds.contains(&self.tokens.word()?.as_str()) {
            self.tokens.name()?;
        }
        match self.tokens.one_of(&kinds)?.as_deref() {
            None if !is_named => return Ok(false),
            Some("like") => return Err(self.unfollowed("this table is made from another")),
            Some(kind @ ("primary" | "unique" | "foreign")) => {
                while !self.tokens.at_sign(b'(')? && !self.tokens.at_item_end()? {
                    self.tokens.skip()?;
                }
                let columns = if self.tokens.at_sign(b'(')? {
                    self.tokens.columns()?
                } else {
                    None
                };
                match (kind, columns) {
                    ("primary", Some(columns)) => definition.primary_key = columns,
                    ("foreign", Some(columns)) if self.tokens.eat("references")? => {
                        definition.foreign_keys.push(self.reference(columns)?)
                    }
                    ("foreign", _) => return Err(self.tokens.unexpected("REFERENCES")),
                    (_, columns) => definition.unique_keys.extend(columns),
                }
            }
            _ => {}
        }
        // `ADD CONSTRAINT name DEFAULT value FOR column` is left for `ALTER TABLE` to read.
        if self.tokens.word()? != "default" {
            self.tokens.skip_item()?;
        }
        Ok(true)
    }

    /// Reads a column, and adds to `table` the keys that are declared on it.
    pub fn column_definition(
        &mut self,
        table: &mut Definition,
    ) -> Result<(ColumnDefinition, Fill), SqlError> {
        let name = self.tokens.name()?;
        let is_computed = self.tokens.dialect() == SqlServer && self.tokens.word()? == "as";
        let declared = if is_computed {
            String::new()
        } else {
            self.type_name()?
        };
        let is_serial = declared.contains("serial") && self.tokens.dialect() != SqlServer;
        let mut fill = if is_serial {
            Fill::COUNTER
        } else {
            Fill::Constant(Literal::Null)
        };
        let mut column = ColumnDefinition {
            name,
            declared,
            required: is_serial,
            collation: String::new(),
        };
        while !self.tokens.at_item_end()? {
            let (word, key) = (self.tokens.word()?, vec![column.name.clone()]);
            self.tokens.skip()?;
            match word.as_str() {
                "not" => column.required |= self.tokens.eat("null")?,
                "primary" => table.primary_key = key,
                "unique" => table.unique_keys.push(key),
                "references" => table.foreign_keys.push(self.reference(key)?),
                "collate" => column.collation = self.tokens.table_name()?.name,
                "constraint" => self.tokens.skip()?,
                "default" if !self.tokens.eat("as")? => fill = self.default()?,
                "auto_increment" => fill = Fill::COUNTER,
                "identity" => fill = self.identity()?,
                "as" if self.tokens.word()? != "identity" => fill = Fill::Computed,
                _ => {}
            }
        }
        Ok((column, fill))
    }

    /// What follows `DEFAULT`.
    pub fn default(&mut self) -> Result<Fill, SqlError> {
        let is_sequence = self.tokens.word()? == "nextval";
        Ok(match self.tokens.term(false)? {
            _ if is_sequence => Fill::Sequence(1),
            Term::Constant(literal) => Fill::Constant(literal),
            Term::Volatile | Term::Computed => Fill::Unknown,
        })
    }

    /// `CREATE DOMAIN name AS type`, or SQL Server's `CREATE TYPE name FROM type`.
    pub fn domain(&mut self, object: &str) -> Result<(), SqlError> {
        let name = self.tokens.table_name()?.name.to_lowercase();
        if self
            .tokens
            .one_of(&["as", "from"])?
            .is_some_and(|it| it == "from")
            || object == "domain"
        {
            let declared = self.type_name()?;
            self.domains.insert(name, declared);
        }
        Ok(())
    }

    pub fn type_name(&mut self) -> Result<String, SqlError> {
        let name = self.tokens.table_name()?.name.to_lowercase();
        let mut declared = self.domains.get(&name).cloned().unwrap_or(name);
        loop {
            if let Some(word) = self.tokens.one_of(&TYPE_WORDS)? {
                declared = format!("{declared} {word}");
            } else if self.tokens.at_sign(b'[')? {
                self.tokens.skip()?;
                declared += "[]";
            } else if self.tokens.at_sign(b'(')? {
                let sizes = self.arguments()?;
                if !sizes.is_empty() {
                    declared = format!("{declared}({})", sizes.join(","));
                }
            } else {
                return Ok(declared);
            }
        }
    }

    /// The numbers and words in a bracket.
    fn arguments(&mut self) -> Result<Vec<String>, SqlError> {
        self.tokens.expect(b'(')?;
        let (mut arguments, mut sign) = (Vec::new(), "");
        while !self.tokens.at_sign(b')')?
            && !matches!(self.tokens.peek()?, Token::End | Token::EndOfDump)
        {
            match self.tokens.take()? {
                Token::Number(text) | Token::Word(text) => arguments.push(format!(
                    "{}{}",
                    std::mem::take(&mut sign),
                    text.to_lowercase()
                )),
                Token::Sign(b'-') => sign = "-",
                _ => {}
            }
        }
        self.tokens.expect(b')')?;
        Ok(arguments)
    }

    /// What follows `IDENTITY`: `(1, 1)`, or `(START WITH 1 INCREMENT BY 1)`.
    pub fn identity(&mut self) -> Result<Fill, SqlError> {
        let arguments = if self.tokens.at_sign(b'(')? {
            self.arguments()?
        } else {
            Vec::new()
        };
        let number = |position: usize, word: &str| {
            let from = if self.tokens.dialect() == Postgres {
                arguments.iter().position(|it| it == word)?
            } else {
                position
            };
            arguments.get(from..)?.iter().find_map(|it| it.parse().ok())
        };
        Ok(Fill::Counter {
            next: number(0, "start").unwrap_or(1),
            step: number(1, "increment").unwrap_or(1),
        })
    }

    /// What follows `REFERENCES`.
    fn reference(&mut self, columns: Vec<String>) -> Result<KeyDefinition, SqlError> {
        let table = self.qualified_name()?;
        let to = if self.tokens.at_sign(b'(')? {
            self.tokens.columns()?
        } else {
            None
        };
        let actions = [
            "match", "full", "simple", "on", "delete", "update", "cascade", "restrict", "no",
            "action",
        ];
        let mut previous = String::new();
        loop {
            if matches!(&*previous, "delete" | "update") && self.tokens.eat("set")? {
                self.tokens.skip()?;
            }
            let may_follow = previous == "on" || !self.tokens.at_starter()?;
            match self
                .tokens
                .one_of(if may_follow { &actions } else { &[] })?
            {
                Some(word) => previous = word,
                None => {
                    return Ok(KeyDefinition {
                        columns,
                        table,
                        to: to.unwrap_or_default(),
                    });
                }
            }
        }
    }

    fn table_options(
        &mut self,
        definition: &mut Definition,
        fills: &mut Vec<Fill>,
    ) -> Result<(), SqlError> {
        while !self.tokens.at_end()? && !self.tokens.at_starter()? {
            let word = self.tokens.word()?;
            self.tokens.skip()?;
            self.tokens.sign(b'=')?;
            match (word.as_str(), self.tokens.peek()?.clone()) {
                ("select", _) => return Err(self.unfollowed("this table is made from a query")),
                ("inherits", _) => self.inherit(definition, fills)?,
                ("collate", Token::Word(name)) => {
                    let columns = definition
                        .columns
                        .iter_mut()
                        .filter(|it| it.collation.is_empty());
                    columns.for_each(|column| column.collation.clone_from(&name));
                }
                ("auto_increment", Token::Number(first)) => {
                    fills.iter_mut().for_each(|fill| fill.reach(&first, 0))
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The columns of the parents come first. The rows stay the child's own.
    fn inherit(
        &mut self,
        definition: &mut Definition,
        fills: &mut Vec<Fill>,
    ) -> Result<(), SqlError> {
        let mut all = Vec::new();
        while self.tokens.sign(b'(')? || self.tokens.sign(b',')? {
            let parent = self.table()?;
            let Definition {
                columns,
                primary_key,
                ..
            } = self.staging.definition(parent);
            // A primary key is not inherited, but its NOT NULL is.
            let inherited = columns.iter().map(|column| ColumnDefinition {
                required: column.required || primary_key.contains(&column.name),
                ..column.clone()
            });
            all.extend(inherited.zip(self.fillings[parent].fills.clone()));
        }
        all.extend(definition.columns.drain(..).zip(fills.drain(..)));
        for (column, fill) in all {
            if definition
                .columns
                .iter()
                .all(|known| known.name != column.name)
            {
                definition.columns.push(column);
                fills.push(fill);
            }
        }
        self.tokens.expect(b')')
    }
}
