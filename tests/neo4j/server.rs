//! The Neo4j server that the tests share. They wipe it, so it has no default address.

#![allow(dead_code, reason = "a run of one module's tests uses a part of this")]

use std::ops::Deref;
use std::process::Command;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use kushi_bolt::{Access, Connection, Datum, Login, Password};
use kushi_cypher::quote;

use crate::companion::{self, Run};

/// Sole use of a server with no data, constraints, indexes or triggers. It derefs to a
/// [`Connection`], which threads may share.
pub struct Server {
    pub uri: String,
    connection: Connection,
    _turn: MutexGuard<'static, ()>,
}

impl Server {
    /// Neo4j 5 with APOC, at `$KUSHI_TEST_NEO4J`.
    pub fn take() -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        Self::at("KUSHI_TEST_NEO4J", &TURN)
    }

    /// The newest Neo4j, without APOC, at `$KUSHI_TEST_NEO4J_LATEST`.
    pub fn take_latest() -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        Self::at("KUSHI_TEST_NEO4J_LATEST", &TURN)
    }

    /// Removes the triggers, constraints, indexes and data.
    pub fn wipe(&self) {
        if self.facts().unwrap().apoc.is_some() {
            let drop_all = format!(
                "CALL apoc.trigger.dropAll({})",
                quote::string(self.database())
            );
            self.on_database("system").write(drop_all).unwrap();
            wait_until("the triggers are gone", || {
                self.texts("CALL apoc.trigger.list() YIELD name").is_empty()
            });
        }
        for name in self.texts("SHOW CONSTRAINTS YIELD name") {
            self.write(format!("DROP CONSTRAINT {}", quote::name(&name)))
                .unwrap();
        }
        for name in self.texts("SHOW INDEXES YIELD name, type WHERE type <> 'LOOKUP' RETURN name") {
            self.write(format!("DROP INDEX {}", quote::name(&name)))
                .unwrap();
        }
        self.write("MATCH (n) CALL { WITH n DETACH DELETE n } IN TRANSACTIONS OF 10000 ROWS")
            .unwrap();
    }

    /// Runs a script's statements in one transaction, which must commit.
    #[track_caller]
    pub fn load(&self, script: &str) {
        let statements: Vec<_> = script.split_terminator(";\n").collect();
        self.transaction(Access::Write, |transaction| {
            statements
                .iter()
                .try_for_each(|statement| transaction.run(*statement).map(drop))
        })
        .unwrap();
    }

    /// The one integer that a query returns.
    #[track_caller]
    pub fn count(&self, query: &str) -> i64 {
        self.read(query)
            .unwrap()
            .scalar()
            .as_integer()
            .expect("the query returns an integer")
    }

    /// The strings in a query's first column.
    #[track_caller]
    pub fn texts(&self, query: &str) -> Vec<String> {
        let text = |row: &Vec<Datum>| {
            row[0]
                .as_str()
                .expect("the query returns strings")
                .to_owned()
        };
        self.read(query).unwrap().rows.iter().map(text).collect()
    }

    /// Runs `kushi` with the server's login in its environment.
    pub fn kushi(&self, arguments: &[&str]) -> Run {
        Run::of(&mut command(arguments))
    }

    /// Runs a file through Neo4j's own cypher-shell.
    pub fn cypher_shell(&self, path: &str) -> Run {
        Run::of(
            Command::new(companion::root().join("scripts/neo4j"))
                .args(["shell", "--format", "plain", "-f", path])
                .env("BOLT_PORT", self.port().to_string())
                .current_dir(companion::root()),
        )
    }

    /// The port that Bolt listens on.
    pub fn port(&self) -> u16 {
        let port = self
            .uri
            .rsplit(':')
            .next()
            .and_then(|port| port.parse().ok());
        port.expect("the URI ends in a port")
    }

    fn at(variable: &str, turn: &'static Mutex<()>) -> Self {
        let uri = std::env::var(variable)
            .unwrap_or_else(|_| panic!("{variable} must name a Neo4j server that may be wiped"));
        let server = Self {
            // A test that failed leaves nothing behind that the wipe does not remove.
            _turn: turn.lock().unwrap_or_else(PoisonError::into_inner),
            connection: Connection::open(&login(&uri)).unwrap(),
            uri,
        };
        server.wipe();
        server
    }
}

impl Deref for Server {
    type Target = Connection;

    fn deref(&self) -> &Connection {
        &self.connection
    }
}

/// The login of a server that `scripts/neo4j` started.
pub fn login(uri: &str) -> Login {
    Login {
        uri: uri.to_owned(),
        username: "neo4j".to_owned(),
        password: Password::new(password()),
        database: None,
    }
}

/// The password that `scripts/neo4j` sets.
pub fn password() -> String {
    std::env::var("NEO4J_PASSWORD").unwrap_or_else(|_| "test-password".to_owned())
}

/// `kushi`, with that login in its environment.
pub fn command(arguments: &[&str]) -> Command {
    let mut command = companion::command(arguments);
    command.env("NEO4J_PASSWORD", password());
    command
        .env_remove("NEO4J_USERNAME")
        .env_remove("NEO4J_DATABASE");
    command
}

/// Polls until `condition` holds, and fails after a minute.
#[track_caller]
pub fn wait_until(what: &str, mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(
            start.elapsed() < Duration::from_secs(60),
            "gave up waiting until {what}"
        );
        std::thread::sleep(Duration::from_millis(50));
    }
}
