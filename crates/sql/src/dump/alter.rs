//! The statements that change a table once it is made.

use kushi_plan::Dialect::{Mysql, SqlServer};

use super::rows::Fill;
use super::script::Script;
use crate::{Literal, SqlError};

impl Script<'_, '_> {
    /// Says whether it changed columns or keys.
    pub fn alter_table(&mut self) -> Result<bool, SqlError> {
        self.tokens.eat("if exists")?;
        self.tokens.eat("only")?;
        let name = self.qualified_name()?;
        // Sequences and views are altered as tables too, and a partition's keys are only its own.
        let found = self.directory.find(&name);
        let Some(table) = found.filter(|&it| {
            self.staging
                .definition(it)
                .name
                .name
                .eq_ignore_ascii_case(&name.name)
        }) else {
            if found.is_some() && self.tokens.eat("attach partition")? {
                found.map(|parent| self.attach(parent)).transpose()?;
            }
            return Ok(false);
        };
        let (mut is_followed, mut verb) = (false, String::new());
        loop {
            if self.tokens.eat("with")? {
                self.tokens.skip()?;
            }
            let verbs = [
                "add", "alter", "modify", "change", "drop", "rename", "attach",
            ];
            // SQL Server has one `ADD` for a whole list.
            let continues = verb == "add" && self.tokens.dialect() == SqlServer;
            verb =
                self.tokens
                    .one_of(&verbs)?
                    .unwrap_or(if continues { verb } else { String::new() });
            is_followed |= !verb.is_empty();
            match verb.as_str() {
                "add" => self.add(table)?,
                "alter" if self.tokens.dialect() != SqlServer => self.alter_column(table)?,
                "alter" | "modify" => self.redefine(table)?,
                "attach" if self.tokens.eat("partition")? => self.attach(table)?,
                "drop" if self.tokens.one_of(&["index", "key", "check"])?.is_some() => {}
                "drop"
                    if self
                        .tokens
                        .one_of(&["constraint", "foreign", "primary"])?
                        .is_some() =>
                {
                    self.warnings.insert(format!(
                        "the dump drops a constraint of `{}`, which Kushi keeps",
                        name.name
                    ));
                }
                "change" | "drop" | "rename" => {
                    return Err(self.unfollowed("this renames or drops part of a table"));
                }
                _ => {}
            }
            self.tokens.skip_item()?;
            if !self.tokens.sign(b',')? {
                return Ok(is_followed);
            }
        }
    }

    /// Says whether any of the tables was there.
    pub fn drop_tables(&mut self) -> Result<bool, SqlError> {
        self.tokens.eat("if exists")?;
        let mut found = false;
        loop {
            let name = self.qualified_name()?;
            if let Some(table) = self.directory.exactly(&name) {
                if self.staging.definition(table).name != name {
                    return Err(self.unfollowed("this drops a partition"));
                }
                self.directory.remove(&name);
                self.staging.drop_table(table);
                found = true;
            }
            if !self.tokens.sign(b',')? {
                return Ok(found);
            }
        }
    }

    /// Says whether the index is a key: one of plain columns, over all the rows of a table.
    pub fn unique_index(&mut self) -> Result<bool, SqlError> {
        while !self.tokens.eat("on only")? && !self.tokens.at_end()? {
            self.tokens.skip()?;
        }
        let name = self.qualified_name()?;
        if self.tokens.eat("using")? {
            self.tokens.skip()?;
        }
        let columns = self.tokens.columns()?;
        while !self.tokens.at_end()? && self.tokens.word()? != "where" {
            self.tokens.skip()?;
        }
        let table = self.directory.find(&name).filter(|&it| {
            self.staging
                .definition(it)
                .name
                .name
                .eq_ignore_ascii_case(&name.name)
        });
        let (Some(table), Some(columns), true) = (table, columns, self.tokens.at_end()?) else {
            return Ok(false);
        };
        self.staging.definition_mut(table).unique_keys.push(columns);
        Ok(true)
    }

    fn add(&mut self, table: usize) -> Result<(), SqlError> {
        let mut definition = self.staging.definition(table).clone();
        let is_constraint = !self.tokens.eat("column")? && self.constraint(&mut definition)?;
        if self.tokens.eat("default")? {
            let fill = self.default()?;
            self.tokens.eat("for")?;
            let column = self.named_column(table)?;
            self.fillings[table].fills[column] = fill;
        } else if !is_constraint {
            let may_exist = self.tokens.eat("if not exists")?;
            let (column, fill) = self.column_definition(&mut definition)?;
            let value = match &fill {
                _ if definition.position(&column.name).is_some() && may_exist => return Ok(()),
                _ if definition.position(&column.name).is_some() => {
                    return Err(self
                        .tokens
                        .lexer
                        .fault(format!("the column `{}` is declared twice", column.name)));
                }
                Fill::Constant(value) => value.clone(),
                _ if self.staging.has(table, Vec::new())? => {
                    return Err(self.unfollowed("this computes a new column"));
                }
                _ => Literal::Null,
            };
            self.staging.add_column(table, column.clone(), value)?;
            self.fillings[table].fills.push(fill);
            definition.columns.push(column);
        }
        *self.staging.definition_mut(table) = definition;
        Ok(())
    }

    fn redefine(&mut self, table: usize) -> Result<(), SqlError> {
        self.tokens.eat("column")?;
        let mut definition = self.staging.definition(table).clone();
        let (column, fill) = self.column_definition(&mut definition)?;
        let position = self.column(table, &column.name)?;
        *self.staging.definition_mut(table) = definition;
        if self.tokens.dialect() == Mysql {
            self.set_fill(table, position, fill)?;
        }
        self.staging.replace_column(table, position, column)
    }

    fn alter_column(&mut self, table: usize) -> Result<(), SqlError> {
        if self
            .tokens
            .one_of(&["constraint", "index", "check"])?
            .is_some()
        {
            return Ok(());
        }
        self.tokens.eat("column")?;
        let position = self.named_column(table)?;
        let mut column = self.staging.definition(table).columns[position].clone();
        let verb = self
            .tokens
            .one_of(&["set", "drop", "add"])?
            .unwrap_or_default();
        let fill = match (
            verb.as_str(),
            self.tokens
                .one_of(&["default", "not", "data", "type", "generated"])?
                .as_deref(),
        ) {
            ("set", Some("default")) => self.default()?,
            ("drop", Some("default")) => Fill::Constant(Literal::Null),
            ("add", Some("generated")) => {
                while !self.tokens.eat("identity")? && !self.tokens.at_item_end()? {
                    self.tokens.skip()?;
                }
                self.identity()?
            }
            (_, Some(word @ ("not" | "data" | "type"))) => {
                match word {
                    "not" => column.required = verb == "set",
                    _ => {
                        column.declared = self.tokens.eat("type").and_then(|_| self.type_name())?
                    }
                }
                return self.staging.replace_column(table, position, column);
            }
            _ => return Ok(()),
        };
        self.set_fill(table, position, fill)
    }

    /// A counter that starts when there are rows already starts at a number that is not known.
    fn set_fill(&mut self, table: usize, column: usize, fill: Fill) -> Result<(), SqlError> {
        let is_late = matches!(fill, Fill::Counter { .. } | Fill::Sequence(_))
            && self.staging.has(table, Vec::new())?;
        self.fillings[table].fills[column] = if is_late { Fill::Unknown } else { fill };
        Ok(())
    }

    /// From here on, the rows of the partition go to its parent.
    fn attach(&mut self, parent: usize) -> Result<(), SqlError> {
        let partition = self.table()?;
        if partition != parent {
            if self.staging.has(partition, Vec::new())? {
                return Err(self.unfollowed("this attaches a partition that has rows"));
            }
            self.directory.redirect(partition, parent);
            self.staging.drop_table(partition);
        }
        Ok(())
    }

    pub fn named_column(&mut self, table: usize) -> Result<usize, SqlError> {
        let name = self.tokens.table_name()?.name;
        self.column(table, &name)
    }
}
