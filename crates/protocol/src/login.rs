//! Logging in to a database, and what that reveals about it.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Job;

/// Where a database is, and who uses it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Login {
    /// A `bolt://` or `neo4j://` URI, or one of their `+s` and `+ssc` forms.
    pub uri: String,
    /// The user's name.
    pub username: String,
    /// The user's password.
    pub password: Password,
    /// The database's name. Without one, the user's home database.
    pub database: Option<String>,
}

/// A password, which cannot be printed.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Password(String);

impl Password {
    /// Takes the text of a password.
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    /// The text, for the server that asks for it.
    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for Password {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Password(..)")
    }
}

/// What a server is, and what it can enforce.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ServerFacts {
    /// Neo4j's version: `5.26.30`.
    pub version: String,
    /// `community` or `enterprise`.
    pub edition: String,
    /// The name of the database in use.
    pub database: String,
    /// APOC's version, if it is installed.
    pub apoc: Option<String>,
    /// Whether APOC's triggers can be used.
    pub triggers: Triggers,
}

/// Whether a server runs triggers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Triggers {
    /// It does.
    Enabled,
    /// APOC has them switched off.
    Disabled,
    /// It has no trigger procedures.
    Missing,
    /// The user may not call them.
    Forbidden,
}

/// As a sentence names it: `Neo4j 5.26.30 community, APOC 5.26.19, triggers enabled`.
impl fmt::Display for ServerFacts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Neo4j {} {}, ", self.version, self.edition)?;
        match &self.apoc {
            Some(version) => write!(f, "APOC {version}, triggers {}", self.triggers),
            None => f.write_str("no APOC"),
        }
    }
}

impl fmt::Display for Triggers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Enabled => "enabled",
            Self::Disabled => "disabled",
            Self::Missing => "not available",
            Self::Forbidden => "not allowed to this user",
        })
    }
}

/// Asks what the companion was started with.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Hello {}

impl Job for Hello {
    const ROUTE: &'static str = "hello";
    type Item = ();
    type Output = Greeting;
}

/// What the companion was started with.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Greeting {
    /// The URIs named at start-up.
    pub uris: Vec<String>,
    /// Whether it connects to those alone.
    pub restricted: bool,
    /// Whether it has a login for the first of them, for [`Connect::StartUp`].
    pub has_login: bool,
}

/// Tests a login and opens a session, so that the password travels once.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Connect {
    /// With this login.
    Login(Login),
    /// With the login that the companion was started with.
    StartUp {},
}

impl Job for Connect {
    const ROUTE: &'static str = "connect";
    type Item = ();
    type Output = Connected;
}

/// An open session.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Connected {
    /// What later requests call it.
    pub session: SessionId,
    /// The server's URI.
    pub uri: String,
    /// Who is logged in.
    pub username: String,
    /// What the server is.
    pub facts: ServerFacts,
}

/// The random name of a session.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct SessionId(pub String);

/// Ends a session, so that the companion forgets its password.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Disconnect {
    /// The session to end.
    pub session: SessionId,
}

impl Job for Disconnect {
    const ROUTE: &'static str = "disconnect";
    type Item = ();
    type Output = ();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_password_is_not_printed() {
        assert!(!format!("{:?}", Password::new("secret")).contains("secret"));
    }
}
