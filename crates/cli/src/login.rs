//! Who logs in to Neo4j: the environment says, or a prompt asks.

use std::env::{self, VarError};
use std::io::{self, IsTerminal};

use kushi_bolt::{Connection, Login, Password, Problem, ProblemKind, Uri};

use crate::failure::{Failure, Outcome};

/// Connects to `uri`. Without `NEO4J_PASSWORD`, asks at the terminal if the server wants a password.
pub fn connect(uri: &str) -> Outcome<Connection> {
    let uri: Uri = uri.parse().map_err(Failure::job)?;
    if let Some(login) = from_environment(&uri)? {
        return Ok(Connection::open(&login)?);
    }
    // A server may have logins switched off, and a closed port is better reported before a prompt.
    // The nameless user keeps this attempt from counting towards locking the real one out.
    let nobody = Login {
        username: String::new(),
        ..login(&uri, String::new())?
    };
    match Connection::open(&nobody) {
        Err(problem) if problem.kind == ProblemKind::Login => Ok(Connection::open(&ask(&uri)?)?),
        opened => Ok(opened?),
    }
}

/// The login that the environment gives, if it has a password.
pub fn from_environment(uri: &Uri) -> Outcome<Option<Login>> {
    variable("NEO4J_PASSWORD")?
        .map(|password| login(uri, password))
        .transpose()
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self::job(problem)
    }
}

fn ask(uri: &Uri) -> Outcome<Login> {
    let missing = || {
        Failure::job(format!(
            "{uri} needs a password\nhint: put it in NEO4J_PASSWORD"
        ))
    };
    if !io::stderr().is_terminal() {
        return Err(missing());
    }
    let login = login(uri, String::new())?;
    let prompt = format!("Password of {} at {uri}: ", login.username);
    let password = rpassword::prompt_password(prompt).map_err(|_| missing())?;
    Ok(Login {
        password: Password::new(password),
        ..login
    })
}

fn login(uri: &Uri, password: String) -> Outcome<Login> {
    Ok(Login {
        uri: uri.to_string(),
        username: variable("NEO4J_USERNAME")?.unwrap_or_else(|| "neo4j".to_owned()),
        password: Password::new(password),
        database: variable("NEO4J_DATABASE")?,
    })
}

fn variable(name: &str) -> Outcome<Option<String>> {
    match env::var(name) {
        Ok(value) => Ok(Some(value).filter(|value| !value.is_empty())),
        Err(VarError::NotPresent) => Ok(None),
        Err(VarError::NotUnicode(_)) => Err(Failure::job(format!("{name} is not valid UTF-8"))),
    }
}
