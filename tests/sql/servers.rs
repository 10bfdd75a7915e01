//! The PostgreSQL and the MariaDB that `scripts/sql-servers` starts. They have no default address.

#![allow(dead_code, reason = "each test binary uses its own part of this")]

use std::fs::File;
use std::process::Command;

use kushi_graph::Graph;

use crate::companion::{Run, Scratch, kushi, root};

pub const PASSWORD: &str = "test-password";

/// A database that is new and empty.
pub struct SqlDatabase {
    /// With the password.
    pub address: String,
    name: String,
    port: String,
}

impl SqlDatabase {
    pub fn postgres(name: &str) -> Self {
        let (admin, database) = (
            Self::at("KUSHI_TEST_POSTGRES", "postgres"),
            Self::at("KUSHI_TEST_POSTGRES", name),
        );
        admin.execute(&format!("DROP DATABASE IF EXISTS {name}"));
        admin.execute(&format!("CREATE DATABASE {name}"));
        database
    }

    pub fn mariadb(name: &str) -> Self {
        Self::at("KUSHI_TEST_MARIADB", "mysql").execute(&format!(
            "SET foreign_key_checks = 0; CREATE OR REPLACE DATABASE {name} CHARACTER SET utf8mb4"
        ));
        Self::at("KUSHI_TEST_MARIADB", name)
    }

    /// Runs a script with the server's own client.
    #[track_caller]
    pub fn load(&self, path: &str) {
        let script = File::open(root().join(path)).unwrap();
        Run::of(self.client().stdin(script)).succeeded();
    }

    #[track_caller]
    pub fn execute(&self, statement: &str) {
        Run::of(
            self.client()
                .args([if self.is_postgres() { "-c" } else { "-e" }, statement]),
        )
        .succeeded();
    }

    /// The path of a dump by the server's own tool.
    #[track_caller]
    pub fn dump(&self, scratch: &Scratch, options: &[&str]) -> String {
        let path = scratch.path(&format!("{}{}.sql", self.name, options.concat()));
        let mut tool = self.tool(if self.is_postgres() {
            "pg_dump"
        } else {
            "mariadb-dump"
        });
        Run::of(tool.args(options).stdout(File::create(&path).unwrap())).succeeded();
        path
    }

    fn at(variable: &str, name: &str) -> Self {
        let server = std::env::var(variable).unwrap_or_else(|_| {
            panic!("{variable} must name a server that scripts/sql-servers started")
        });
        let port = server.rsplit(':').next().unwrap().into();
        Self {
            address: format!("{server}/{name}"),
            name: name.into(),
            port,
        }
    }

    fn is_postgres(&self) -> bool {
        self.address.starts_with("postgres")
    }

    fn client(&self) -> Command {
        let mut client = self.tool(if self.is_postgres() {
            "psql"
        } else {
            "mariadb"
        });
        client.args(if self.is_postgres() {
            &["-Xq", "-vON_ERROR_STOP=1"][..]
        } else {
            &[]
        });
        client
    }

    fn tool(&self, name: &str) -> Command {
        let mut tool = Command::new(name);
        match self.is_postgres() {
            true => tool
                .args(["-d", &self.address])
                .env("PGCLIENTENCODING", "UTF8")
                .env("PGTZ", "Asia/Tokyo"),
            false => tool
                .args([
                    "--no-defaults",
                    "--default-character-set=utf8mb4",
                    "-h127.0.0.1",
                    "-ukushi",
                    "-P",
                    &self.port,
                    &self.name,
                ])
                .env("MYSQL_PWD", PASSWORD),
        };
        tool
    }
}

/// A source, migrated to a file by `kushi`.
pub struct Migration {
    pub graph: Graph,
    pub model: String,
    pub reconciliation: String,
    pub remarks: String,
}

impl Migration {
    /// The graph must pass the check against its model.
    #[track_caller]
    pub fn of(source: &str, options: &[&str]) -> Self {
        let scratch = Scratch::new();
        let (graph, model) = (scratch.path("graph.jsonl"), scratch.path("model.eer"));
        let run = kushi(
            &[
                &["migrate", source, "--to", &graph, "--model", &model],
                options,
            ]
            .concat(),
        );
        let (remarks, reconciliation) = (run.stderr.clone(), run.succeeded());

        let graph = kushi_formats::load([("graph.jsonl", std::fs::read(graph).unwrap())])
            .unwrap()
            .graph;
        let model = std::fs::read_to_string(model).unwrap();
        let schema = kushi_eer::lower(
            kushi_eer::analyze(&model).model(),
            kushi_eer::Strictness::Strict,
        );
        assert_eq!(
            kushi_check::check(&graph, &schema, 1, |_, _| ())
                .broken()
                .next(),
            None,
            "{model}"
        );
        Self {
            graph,
            model,
            reconciliation,
            remarks,
        }
    }

    /// The values of a property as Cypher, sorted.
    pub fn values(&self, key: &str) -> Vec<String> {
        let key = self
            .graph
            .find_key(key)
            .unwrap_or_else(|| panic!("nothing has the property {key}"));
        let values = self
            .graph
            .nodes()
            .filter_map(|node| self.graph.node_value(node, key));
        let mut values: Vec<_> = values.map(|value| value.cypher_literal()).collect();
        values.sort();
        values
    }

    #[track_caller]
    pub fn assert_same(&self, source: &str) {
        let other = Self::of(source, &[]);
        assert_eq!(self.graph.difference(&other.graph), None, "{source}");
        assert_eq!(self.model, other.model, "{source}");
    }
}

/// Runs SQLite's own shell on a file.
#[track_caller]
pub fn sqlite(file: &str, command: &str) -> String {
    Run::of(
        Command::new("sqlite3")
            .args(["-batch", "-bail", "-init", "/dev/null", file, command])
            .current_dir(root()),
    )
    .succeeded()
}
