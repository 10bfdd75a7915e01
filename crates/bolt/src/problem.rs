//! The driver's errors, worded for the person who can mend them.

use std::io::ErrorKind;

use neo4j::Neo4jError;
use neo4j::error::ServerError;

use crate::{Problem, ProblemKind, Uri};

const INSTALL_APOC: &str = "copy the APOC Core jar from Neo4j's labs folder to its plugins folder, put apoc.trigger.enabled=true in conf/apoc.conf, and restart Neo4j. Aura has no triggers: use `kushi cypher --target graph-type` there";
const ENABLE_TRIGGERS: &str = "put apoc.trigger.enabled=true in Neo4j's conf/apoc.conf (with Docker, set NEO4J_apoc_trigger_enabled=true), and restart Neo4j";
pub(crate) const ASK_FOR_RIGHT: &str =
    "log in as a user who has this right, or ask an administrator to grant it";

pub(crate) fn from_driver(error: Neo4jError, uri: &Uri) -> Problem {
    match error {
        Neo4jError::ServerError { error, .. } => from_server(&error, uri),
        Neo4jError::Disconnect {
            source: Some(source),
            message,
            ..
        } if message.contains("open connection") => {
            let cause = match source.kind() {
                ErrorKind::ConnectionRefused => "nothing listens on that port".to_owned(),
                _ => source.to_string(),
            };
            unreachable(uri, &cause)
        }
        Neo4jError::Disconnect { during_commit, .. } => {
            let fate = if during_commit {
                "a write may or may not have been committed, so look before you run it again"
            } else {
                "the open transaction was not committed, so run it again"
            };
            Problem::new(
                ProblemKind::Lost,
                format!("the connection to {uri} was lost"),
            )
            .with_hint(format!(
                "check that Neo4j is still running and can be reached; {fate}"
            ))
        }
        Neo4jError::Timeout { .. } => unreachable(uri, "it did not answer in time"),
        other => Problem::new(
            ProblemKind::Unsupported,
            format!("cannot work with {uri}: {other}"),
        ),
    }
}

pub(crate) fn no_apoc() -> Problem {
    Problem::new(
        ProblemKind::NoApoc,
        "the server does not have APOC's triggers",
    )
    .with_hint(INSTALL_APOC)
}

pub(crate) fn triggers_disabled() -> Problem {
    Problem::new(
        ProblemKind::TriggersDisabled,
        "APOC's triggers are disabled on the server",
    )
    .with_hint(ENABLE_TRIGGERS)
}

fn unreachable(uri: &Uri, cause: &str) -> Problem {
    Problem::new(
        ProblemKind::Unreachable,
        format!("cannot connect to {uri}: {cause}"),
    )
    .with_hint("start Neo4j, or check the host and the port (Bolt's is usually 7687)")
}

fn from_server(error: &ServerError, uri: &Uri) -> Problem {
    let problem = classify(error.code(), error.message(), uri);
    Problem {
        code: Some(error.code.clone()),
        ..problem
    }
}

fn classify(code: &str, message: &str, uri: &Uri) -> Problem {
    use ProblemKind::{Forbidden, Login, Lost, Statement, Transient, UnknownDatabase};
    let hinted = |kind, hint: &str| Problem::new(kind, message).with_hint(hint);
    match code.rsplit('.').next().unwrap_or_default() {
        "Unauthorized" => Problem::new(
            Login,
            format!("{uri} does not accept this user and password"),
        )
        .with_hint(
            "check both; the command line reads them from NEO4J_USERNAME and NEO4J_PASSWORD",
        ),
        "AuthenticationRateLimit" => {
            hinted(Login, "wait a few seconds, then give the right password")
        }
        "CredentialsExpired" => Problem::new(
            Login,
            "the password has expired, or is still the initial one",
        )
        .with_hint("choose a new one in Neo4j Browser, or with `cypher-shell --change-password`"),
        "DatabaseNotFound" => hinted(
            UnknownDatabase,
            "check the name (NEO4J_DATABASE on the command line), or leave it out to use the default database",
        ),
        "Forbidden" => hinted(Forbidden, ASK_FOR_RIGHT),
        "NotALeader" => hinted(
            Transient,
            "connect with neo4j:// instead of bolt://, which finds the member that takes writes",
        ),
        "DatabaseUnavailable" => hinted(
            Lost,
            "check that Neo4j and this database are running, then try again",
        ),
        "ProcedureNotFound" if message.contains("apoc.trigger.") => no_apoc(),
        "ProcedureRegistrationFailed" if message.contains("sandboxed") => hinted(
            Forbidden,
            "put dbms.security.procedures.unrestricted=apoc.* in Neo4j's conf/neo4j.conf, and restart Neo4j",
        ),
        "ProcedureCallFailed" if message.contains("Triggers have not been enabled") => {
            triggers_disabled()
        }
        _ if code.starts_with("Neo.TransientError.") => hinted(Transient, "try again"),
        _ => Problem::new(Statement, message),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Community Edition has no roles and no clusters, so no server at hand gives these.
    #[test]
    fn errors_of_enterprise_servers_say_what_to_do() {
        let uri = "bolt://localhost".parse().unwrap();
        for (code, kind, advice) in [
            (
                "Neo.ClientError.Security.Forbidden",
                ProblemKind::Forbidden,
                "grant",
            ),
            (
                "Neo.ClientError.Cluster.NotALeader",
                ProblemKind::Transient,
                "neo4j://",
            ),
        ] {
            let problem = classify(code, "the server's words", &uri);
            assert_eq!(
                (problem.kind, problem.message.as_str()),
                (kind, "the server's words")
            );
            assert!(problem.hint.unwrap().contains(advice));
        }
    }
}
