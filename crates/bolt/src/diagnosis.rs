//! Finding out why a first connection failed. The driver reports most causes as a broken socket.

use std::sync::Arc;

use neo4j::Neo4jError;
use neo4j::driver::auth::AuthToken;

use crate::connection::Server;
use crate::uri::Encryption;
use crate::{Problem, ProblemKind, Uri, problem};

pub(crate) fn explain(error: Neo4jError, server: &Server) -> Problem {
    let uri = &server.uri;
    if matches!(
        error,
        Neo4jError::ServerError { .. } | Neo4jError::Timeout { .. }
    ) {
        return problem::from_driver(error, uri);
    }
    // Routing hides the cause behind "no routing table", so ask the server itself.
    let Some(cause) = handshake_failure(&uri.direct()) else {
        return if uri.routed {
            unroutable(uri)
        } else {
            problem::from_driver(error, uri)
        };
    };
    let words = cause.to_string();
    let problem = problem::from_driver(cause, uri);
    if problem.kind == ProblemKind::Unreachable {
        problem
    } else if let Some((_, reason)) = words.split_once("invalid peer certificate: ") {
        untrusted(uri, reason)
    } else {
        other_encryption(uri).unwrap_or_else(|| not_bolt(uri))
    }
}

/// Sends no login, since the probe may be unencrypted where the user asked for TLS.
fn handshake_failure(uri: &Uri) -> Option<Neo4jError> {
    let probe = Server::new(uri.clone(), Arc::new(AuthToken::new_none_auth())).ok()?;
    let error = probe.driver.verify_connectivity().err();
    error.filter(|error| !matches!(error, Neo4jError::ServerError { .. }))
}

fn other_encryption(uri: &Uri) -> Option<Problem> {
    let (other, fact, advice) = if uri.encryption == Encryption::None {
        let advice = format!(
            "connect to {}, or to {} if its certificate is self-signed",
            uri.with_encryption(Encryption::Verified),
            uri.with_encryption(Encryption::SelfSigned)
        );
        (Encryption::SelfSigned, "requires TLS", advice)
    } else {
        let plain = uri.with_encryption(Encryption::None);
        let advice =
            format!("enable TLS for Bolt on the server, or connect unencrypted to {plain}");
        (Encryption::None, "does not use TLS", advice)
    };
    let answers = handshake_failure(&uri.direct().with_encryption(other)).is_none();
    answers.then(|| {
        Problem::new(ProblemKind::Tls, format!("the server at {uri} {fact}")).with_hint(advice)
    })
}

fn untrusted(uri: &Uri, reason: &str) -> Problem {
    Problem::new(ProblemKind::Tls, format!("the certificate of {uri} is not trusted: {reason}")).with_hint(format!(
        "name its authority's PEM file in SSL_CERT_FILE, or connect to {}, which accepts any certificate",
        uri.with_encryption(Encryption::SelfSigned)
    ))
}

fn unroutable(uri: &Uri) -> Problem {
    let message = format!("{uri} answers, but the members that it routes to do not");
    Problem::new(ProblemKind::Unreachable, message).with_hint(format!(
        "connect to {}, or correct server.bolt.advertised_address on the server",
        uri.direct()
    ))
}

fn not_bolt(uri: &Uri) -> Problem {
    Problem::new(
        ProblemKind::Unreachable,
        format!("what listens at {uri} does not speak Bolt"),
    )
    .with_hint("check the port: Bolt's is usually 7687, while 7474 is Neo4j's HTTP port")
}
