//! Who may ask. Any web page that the user has open can send requests to this port.

use std::net::IpAddr;
use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::StatusCode;
use axum::http::header::{self, HeaderMap, HeaderValue};
use axum::http::uri::Authority;
use axum::middleware::Next;
use axum::response::Response;
use kushi_protocol::{Problem, ProblemKind};

use super::job::refusal;
use super::{Companion, secret};

/// The checks that every request passes.
pub struct Guard {
    address: IpAddr,
    names: Vec<String>,
    token: String,
}

impl Guard {
    /// Guards a server that listens on `address`, and is known by `names` besides `localhost`.
    pub fn new(address: IpAddr, mut names: Vec<String>) -> Result<Self, Problem> {
        names.push("localhost".to_owned());
        Ok(Self {
            address,
            names,
            token: secret()?,
        })
    }

    /// What the API demands. Only the served page can read it.
    pub(super) fn token(&self) -> &str {
        &self.token
    }

    fn check(&self, path: &str, headers: &HeaderMap) -> Result<(), (StatusCode, Problem)> {
        let refuse = |status, message: &str, hint: &str| {
            Err((
                status,
                Problem::new(ProblemKind::Forbidden, message).with_hint(hint),
            ))
        };
        let text = |name| {
            headers
                .get(name)
                .map(|value| value.to_str().unwrap_or_default())
        };
        let host = text(header::HOST).unwrap_or_default();
        if !self.is_own(host) {
            let hint =
                "open the address that `kushi serve` printed, or start it with --allow-host NAME";
            return refuse(
                StatusCode::FORBIDDEN,
                "the request is for a foreign host",
                hint,
            );
        }
        let same = |origin: &str| matches!(origin.split_once("://"), Some(("http" | "https", rest)) if rest.eq_ignore_ascii_case(host));
        if !text(header::ORIGIN).is_none_or(same) {
            let hint = "use the page that `kushi serve` serves";
            return refuse(
                StatusCode::FORBIDDEN,
                "the request comes from a foreign origin",
                hint,
            );
        }
        let token = text(header::AUTHORIZATION).and_then(|value| value.strip_prefix("Bearer "));
        if path.starts_with("/api/") && !token.is_some_and(|token| self.is_token(token)) {
            let hint = "reload the page: `kushi serve` makes a new token each time it starts";
            return refuse(
                StatusCode::UNAUTHORIZED,
                "the request lacks this companion's token",
                hint,
            );
        }
        Ok(())
    }

    /// A stranger can point a name at this machine, but cannot own an address of it.
    fn is_own(&self, host: &str) -> bool {
        let Ok(authority) = host.parse::<Authority>() else {
            return false;
        };
        let name = authority.host();
        match name.trim_matches(['[', ']']).parse::<IpAddr>() {
            _ if host.contains('@') => false,
            Ok(address) => address.is_loopback() || !self.address.is_loopback(),
            Err(_) => self.names.iter().any(|own| own.eq_ignore_ascii_case(name)),
        }
    }

    /// Takes the same time wherever the first difference is.
    fn is_token(&self, given: &str) -> bool {
        let pairs = given.bytes().zip(self.token.bytes());
        given.len() == self.token.len() && pairs.fold(0, |sum, (a, b)| sum | (a ^ b)) == 0
    }
}

/// Checks a request, and keeps other sites from embedding its answer.
pub(super) async fn admit(
    State(companion): State<Arc<Companion>>,
    request: Request,
    next: Next,
) -> Response {
    let mut response = match companion
        .guard
        .check(request.uri().path(), request.headers())
    {
        Ok(()) => next.run(request).await,
        Err((status, problem)) => refusal(status, &problem),
    };
    for (name, value) in [
        ("cross-origin-resource-policy", "same-origin"),
        ("referrer-policy", "same-origin"),
        ("x-content-type-options", "nosniff"),
    ] {
        response
            .headers_mut()
            .insert(name, HeaderValue::from_static(value));
    }
    response
}
