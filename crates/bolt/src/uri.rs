//! The address of a server.

use std::fmt;
use std::net::Ipv6Addr;
use std::str::FromStr;

use crate::{Problem, ProblemKind, Result};

const DEFAULT_PORT: u16 = 7687;

/// A checked Bolt URI. It holds no login, so it is safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Uri {
    pub(crate) routed: bool,
    pub(crate) encryption: Encryption,
    /// In lower case, and in brackets if it is an IPv6 address.
    pub(crate) host: String,
    pub(crate) port: u16,
    /// The name of a cluster's routing policy.
    pub(crate) policy: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encryption {
    None,
    Verified,
    SelfSigned,
}

impl Uri {
    /// Whether the text is meant as a Bolt URI rather than as a path, well formed or not.
    pub fn is_meant(text: &str) -> bool {
        let scheme = text
            .split_once("://")
            .map(|(scheme, _)| scheme.to_ascii_lowercase());
        scheme.is_some_and(|scheme| matches!(scheme.split('+').next(), Some("bolt" | "neo4j")))
    }

    /// The same server, without routing.
    pub(crate) fn direct(&self) -> Self {
        Self {
            routed: false,
            policy: None,
            ..self.clone()
        }
    }

    /// Another member of the same cluster.
    pub(crate) fn member(&self, address: &str) -> Option<Self> {
        let (host, port) = host_and_port(address)?;
        Some(Self {
            host,
            port,
            ..self.direct()
        })
    }

    pub(crate) fn with_encryption(&self, encryption: Encryption) -> Self {
        Self {
            encryption,
            ..self.clone()
        }
    }
}

/// No message repeats the text, since a malformed URI may hold a password anywhere.
impl FromStr for Uri {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self> {
        if text.contains('@') {
            return Err(Problem::new(
                ProblemKind::Input,
                "a URI must not hold a user or a password",
            )
            .with_hint(
                "give them apart: in NEO4J_USERNAME and NEO4J_PASSWORD, or in the app's own fields",
            ));
        }
        let (scheme, rest) = text.trim().split_once("://").unwrap_or_default();
        let (routed, encryption) = match scheme.to_ascii_lowercase().as_str() {
            "bolt" => (false, Encryption::None),
            "bolt+s" => (false, Encryption::Verified),
            "bolt+ssc" => (false, Encryption::SelfSigned),
            "neo4j" => (true, Encryption::None),
            "neo4j+s" => (true, Encryption::Verified),
            "neo4j+ssc" => (true, Encryption::SelfSigned),
            _ => {
                return Err(malformed(
                    "the URI does not start with bolt:// or neo4j://, or their +s or +ssc forms",
                ));
            }
        };
        let (rest, policy) = match rest.split_once('?') {
            None => (rest, None),
            Some((rest, query)) => match query.strip_prefix("policy=") {
                Some(policy) if routed && is_name(policy) => (rest, Some(policy.to_owned())),
                _ => {
                    return Err(malformed(
                        "the only option that a URI may have is ?policy=NAME, after neo4j://",
                    ));
                }
            },
        };
        let address = rest.strip_suffix('/').unwrap_or(rest);
        if address.contains('/') {
            return Err(
                Problem::new(ProblemKind::Input, "a URI must not have a path")
                    .with_hint("name the database in NEO4J_DATABASE, or in the app's own field"),
            );
        }
        let (host, port) = host_and_port(address)
            .ok_or_else(|| malformed("the URI has no valid host and port"))?;
        Ok(Self {
            routed,
            encryption,
            host,
            port,
            policy,
        })
    }
}

impl fmt::Display for Uri {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scheme = if self.routed { "neo4j" } else { "bolt" };
        let suffix = match self.encryption {
            Encryption::None => "",
            Encryption::Verified => "+s",
            Encryption::SelfSigned => "+ssc",
        };
        write!(f, "{scheme}{suffix}://{}:{}", self.host, self.port)?;
        self.policy
            .iter()
            .try_for_each(|policy| write!(f, "?policy={policy}"))
    }
}

fn malformed(message: &str) -> Problem {
    Problem::new(ProblemKind::Input, message).with_hint("write it like bolt://localhost:7687")
}

fn host_and_port(address: &str) -> Option<(String, u16)> {
    let (host, port) = match address.rsplit_once(':') {
        Some((host, port)) if !address.ends_with(']') => (host, port.parse().ok()?),
        _ => (address, DEFAULT_PORT),
    };
    let valid = match host
        .strip_prefix('[')
        .and_then(|host| host.strip_suffix(']'))
    {
        Some(inner) => inner.parse::<Ipv6Addr>().is_ok(),
        None => is_name(host),
    };
    (valid && port != 0).then(|| (host.to_ascii_lowercase(), port))
}

fn is_name(text: &str) -> bool {
    let allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"-._".contains(&byte);
    !text.is_empty() && text.bytes().all(allowed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_uri_is_printed_in_full() {
        for (text, printed) in [
            ("bolt://localhost", "bolt://localhost:7687"),
            (" NEO4J+S://Db.Example:1/ ", "neo4j+s://db.example:1"),
            ("bolt+ssc://[::1]", "bolt+ssc://[::1]:7687"),
            ("neo4j://[::1]:2?policy=eu", "neo4j://[::1]:2?policy=eu"),
        ] {
            assert_eq!(text.parse::<Uri>().unwrap().to_string(), printed);
        }
    }

    #[test]
    fn a_refused_uri_is_not_repeated() {
        for text in [
            "bolt://neo4j:secret@localhost",
            "bolt://neo4j:secret",
            "neo4j://localhost?password=secret",
            "bolt://localhost/secret",
            "secret://localhost",
            "secret",
            "bolt://",
            "bolt://localhost:70000",
        ] {
            let problem = text.parse::<Uri>().unwrap_err();
            assert!(!format!("{problem:?}").contains("secret"), "{text}");
        }
    }
}
