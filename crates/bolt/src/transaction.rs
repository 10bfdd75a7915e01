//! Several statements that commit together.

use std::collections::HashMap;

use neo4j::ValueSend;

use crate::{Connection, Result, Rows, Statement, Table, values};

/// An open transaction. See [`Connection::transaction`].
pub struct Transaction<'a> {
    open: &'a dyn Open,
    connection: &'a Connection,
}

impl<'a> Transaction<'a> {
    /// Runs a statement and collects its rows.
    pub fn run(&self, statement: impl Into<Statement>) -> Result<Table> {
        self.stream(statement)?.into_table()
    }

    /// Runs a statement, whose rows are fetched as they are read.
    pub fn stream(&self, statement: impl Into<Statement>) -> Result<Rows<'a>> {
        self.connection.check_cancelled()?;
        let Statement { text, parameters } = statement.into();
        self.open
            .start(text, values::parameters(parameters)?, self.connection)
    }

    pub(crate) fn new(
        open: &'a neo4j::transaction::Transaction<'_, '_>,
        connection: &'a Connection,
    ) -> Self {
        Self { open, connection }
    }
}

/// Keeps the driver's two lifetimes out of the public type.
trait Open {
    fn start<'a>(
        &'a self,
        text: String,
        parameters: HashMap<String, ValueSend>,
        connection: &'a Connection,
    ) -> Result<Rows<'a>>;
}

impl Open for neo4j::transaction::Transaction<'_, '_> {
    fn start<'a>(
        &'a self,
        text: String,
        parameters: HashMap<String, ValueSend>,
        connection: &'a Connection,
    ) -> Result<Rows<'a>> {
        let records = self.query(text).with_parameters(parameters).run();
        Ok(Rows::new(
            records.map_err(|error| connection.problem(error))?,
            connection,
        ))
    }
}
