//! A script for SQLite, which the engine runs itself.

use super::lexer::Token;
use super::skipped::Skipped;
use super::tokens::Tokens;
use super::{command, kind};
use crate::scratch::private_database;
use crate::sqlite::accept_any_collation;
use crate::{Database, SqlError};

/// Runs only what makes or changes tables and rows, so a script can reach no file.
pub(super) fn run(tokens: &mut Tokens<'_>) -> Result<Database, SqlError> {
    let connection = private_database()?;
    accept_any_collation(&connection)?;
    let (mut skipped, mut warnings) = (Skipped::default(), Vec::new());
    loop {
        tokens.lexer.input.mark();
        let (next, line) = (tokens.peek()?.clone(), tokens.lexer.input.line);
        let skip = match next {
            Token::EndOfDump => break,
            Token::End => {
                tokens.take()?;
                continue;
            }
            Token::Command(line) => {
                tokens.take()?;
                command(&tokens.lexer, &line)?
            }
            _ => {
                let skip = statement(tokens)?;
                let sql = tokens.lexer.decode(tokens.lexer.input.marked().to_vec())?;
                let fault = |reason| SqlError::Statement { line, reason };
                match skip {
                    Some(skip) if skip == "ROLLBACK" => {
                        return Err(fault("the script undoes its own work here".into()));
                    }
                    Some(skip) => skip,
                    None => {
                        connection
                            .execute_batch(&sql)
                            .map_err(|error| fault(SqlError::from(error).to_string()))?;
                        if skipped.counts.contains_key("CREATE TRIGGER")
                            && warnings.is_empty()
                            && !sql.trim_start().starts_with("CREATE")
                        {
                            warnings.push(format!("triggers are not run, though rows change after one is made (line {line})"));
                        }
                        continue;
                    }
                }
            }
        };
        skipped.note(Some(skip), line, tokens);
    }
    warnings.extend(skipped.warnings(tokens));
    Database::from_sqlite(connection, skipped.counts, warnings)
}

/// Passes a statement, and gives its kind if it is to be skipped.
fn statement(tokens: &mut Tokens<'_>) -> Result<Option<String>, SqlError> {
    let first = tokens.word()?;
    tokens.skip()?;
    tokens.swallowed = None;
    let is_unique = tokens
        .one_of(&["temp", "temporary", "unique"])?
        .is_some_and(|it| it == "unique");
    let object = if matches!(&*first, "create" | "drop" | "alter") {
        tokens.word()?
    } else {
        String::new()
    };
    let is_wanted = match (first.as_str(), object.as_str()) {
        ("create", "index") => is_unique,
        ("create", "trigger") => {
            while *tokens.peek()? != Token::EndOfDump
                && !(tokens.take()? == Token::End && tokens.eat("end")?)
            {}
            false
        }
        ("drop", "index" | "trigger") => false,
        // The engine keeps its own tables itself.
        ("insert" | "delete", _) if tokens.one_of(&["into", "from"])?.is_some() => {
            !matches!(tokens.peek()?, Token::Word(name) | Token::Name(name) if name.starts_with("sqlite_"))
        }
        ("create", "table") => {
            tokens.eat("table if not exists")?;
            !matches!(tokens.peek()?, Token::Word(name) | Token::Name(name) if name.starts_with("sqlite_"))
        }
        ("create" | "drop" | "alter", object) => matches!(object, "table" | "view" | "virtual"),
        (first, _) => matches!(first, "insert" | "replace" | "update" | "with"),
    };
    tokens.skip_statement()?;
    tokens.take()?;
    tokens.swallowed.take_if(|_| is_wanted);
    Ok((!is_wanted).then(|| kind(&first, &object)))
}
