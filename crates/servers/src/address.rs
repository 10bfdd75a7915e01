//! Where a server is, and how to log in to it.

use std::fmt;
use std::net::IpAddr;
use std::path::PathBuf;

use kushi_plan::Dialect;
use kushi_protocol::{Password, Problem, ProblemKind};
use percent_encoding::percent_decode_str;
use url::Url;

use crate::Result;

const EXAMPLE: &str = "an address looks like postgres://user@host:5432/database, or starts with mysql://, mariadb:// or sqlserver://";

/// A database on a server. It prints without its password.
#[derive(Clone, Debug)]
pub struct Address {
    /// The password, if one is known.
    pub password: Option<Password>,
    pub(crate) dialect: Dialect,
    pub(crate) host: String,
    pub(crate) port: u16,
    pub(crate) user: String,
    pub(crate) database: String,
    /// The schemas to read, or none for all.
    pub(crate) schemas: Vec<String>,
    pub(crate) encryption: Encryption,
    /// A file of certificates to trust.
    pub(crate) authority: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encryption {
    Off,
    /// With any certificate.
    Unverified,
    Verified,
}

impl Address {
    /// Whether the text is meant as an address, and not as a path.
    pub fn is_meant_by(text: &str) -> bool {
        text.contains("://")
    }

    /// Reads `postgres://user:password@host:port/database?sslmode=require`. No error repeats the
    /// text, as that may hold a password.
    pub fn parse(text: &str) -> Result<Self> {
        let fault = |message: &str| Problem::new(ProblemKind::Input, message).with_hint(EXAMPLE);
        let malformed = || {
            fault(
                "the server's address is malformed; write a #, / or ? in a password as %23, %2F or %3F",
            )
        };
        let url = Url::parse(text.trim()).map_err(|_| malformed())?;
        let (dialect, port) = match url.scheme() {
            "postgres" | "postgresql" => (Dialect::Postgres, 5432),
            "mysql" | "mariadb" => (Dialect::Mysql, 3306),
            "sqlserver" | "mssql" => (Dialect::SqlServer, 1433),
            _ => {
                return Err(fault(
                    "the address names no kind of server that Kushi reads",
                ));
            }
        };
        if url.fragment().is_some()
            || url.path().contains('@')
            || url.query().is_some_and(|it| it.contains('@'))
        {
            return Err(malformed());
        }
        let decoded = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
        let host = decoded(url.host_str().unwrap_or("").trim_matches(['[', ']']));
        let is_local = host == "localhost"
            || host.starts_with('/')
            || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback());
        let mut address = Self {
            password: url.password().map(|it| Password::new(decoded(it))),
            dialect,
            host,
            port: url.port().unwrap_or(port),
            user: decoded(url.username()),
            database: decoded(url.path().trim_start_matches('/')),
            schemas: Vec::new(),
            encryption: if is_local && !url.query_pairs().any(|it| it.0 == "sslrootcert") {
                Encryption::Off
            } else {
                Encryption::Verified
            },
            authority: None,
        };
        for (name, value) in url.query_pairs() {
            match (&*name, &*value) {
                ("sslmode", "disable") => address.encryption = Encryption::Off,
                ("sslmode", "require") => address.encryption = Encryption::Unverified,
                ("sslmode", "verify-full") => address.encryption = Encryption::Verified,
                ("sslmode", _) => return Err(fault("sslmode is disable, require or verify-full")),
                ("sslrootcert", path) => address.authority = Some(path.into()),
                ("schema", schema) => address.schemas.push(schema.into()),
                _ => {
                    return Err(fault(
                        "the options of an address are sslmode, sslrootcert and schema",
                    ));
                }
            }
        }
        match [
            (&address.host, "host"),
            (&address.user, "user"),
            (&address.database, "database"),
        ]
        .iter()
        .find(|it| it.0.is_empty())
        {
            Some((_, part)) => Err(fault(&format!("the server's address names no {part}"))),
            None => Ok(address),
        }
    }

    pub(crate) fn secret(&self) -> &str {
        self.password.as_ref().map_or("", Password::expose)
    }

    /// Words a failure to connect, and to log in if `is_login`.
    pub(crate) fn refusal(&self, is_login: bool, cause: impl fmt::Display) -> Problem {
        let cause = cause.to_string();
        let is_tls = ["tls", "ssl", "certificate", "secure"]
            .iter()
            .any(|word| cause.to_lowercase().contains(word));
        let problem = |kind| Problem::new(kind, format!("cannot connect to {self}: {cause}"));
        match (is_login, is_tls) {
            (true, _) => problem(ProblemKind::Login),
            (_, true) => problem(ProblemKind::Tls)
                .with_hint("add ?sslrootcert=FILE to trust its certificate, ?sslmode=require to accept any, or ?sslmode=disable not to encrypt"),
            _ => problem(ProblemKind::Unreachable),
        }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scheme = match self.dialect {
            Dialect::Mysql => "mysql",
            Dialect::SqlServer => "sqlserver",
            _ => "postgres",
        };
        write!(
            f,
            "{scheme}://{}:{}/{}",
            self.host, self.port, self.database
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_local_server_is_unencrypted_by_default() {
        let encryption = |text| Address::parse(text).unwrap().encryption;
        assert_eq!(encryption("postgres://u@[::1]/d"), Encryption::Off);
        assert_eq!(encryption("mysql://u@db.example/d"), Encryption::Verified);
        assert_eq!(
            encryption("mssql://u@localhost/d?sslmode=require"),
            Encryption::Unverified
        );
    }

    #[test]
    fn a_password_is_decoded_and_never_printed() {
        let address = Address::parse("mariadb://ann:s%2Fcret@localhost/my%20shop").unwrap();
        assert_eq!(address.secret(), "s/cret");
        assert_eq!(address.to_string(), "mysql://localhost:3306/my shop");
        assert!(!format!("{address:?}").contains("cret"));
        for text in [
            "mysql://ann:s/cret@h/d",
            "mysql://ann:12/cret@h/d",
            "mysql://a:1#cret@h/d",
            "mysql://a@h/d?password=cret",
        ] {
            assert!(
                !Address::parse(text)
                    .unwrap_err()
                    .to_string()
                    .contains("cret"),
                "{text}"
            );
        }
    }
}
