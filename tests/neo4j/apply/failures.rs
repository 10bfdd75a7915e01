//! Each way of failing gives a message that says what to do.

use std::io::{Read, Write};
use std::net::TcpListener;
use std::process::Command;
use std::thread;

use kushi_protocol::{Access, Event, ProblemKind};

use super::relay::Relay;
use crate::companion::{Run, Scratch, root};
use crate::proxy::{ENDLESS, Proxy, is_busy};
use crate::server::{Server, command, password, wait_until};

const LIBRARY: &str = "tests/cases/library.eer";

fn apply(uri: &str) -> Command {
    command(&["apply", LIBRARY, "--uri", uri])
}

#[track_caller]
fn check(command: &mut Command, phrases: &[&str]) {
    let message = Run::of(command).failed(2);
    assert!(
        phrases.iter().all(|phrase| message.contains(phrase)),
        "{message}"
    );
    assert!(
        !message.contains(&password()) && !message.contains("secret"),
        "{message}"
    );
}

fn free_port() -> u16 {
    TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap()
        .port()
}

#[test]
fn a_closed_port() {
    // The near end of a connection holds a port on which nothing listens, and which nobody can take.
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let holder = std::net::TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    for scheme in ["bolt", "neo4j", "neo4j+ssc"] {
        let uri = format!("{scheme}://{}", holder.local_addr().unwrap());
        check(&mut apply(&uri), &["nothing listens", "start Neo4j"]);
    }
}

#[test]
fn a_port_that_does_not_speak_bolt() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let uri = format!("bolt://{}", listener.local_addr().unwrap());
    thread::spawn(move || {
        for mut socket in listener.incoming().flatten() {
            let _ = socket.read(&mut [0; 4096]);
            let _ = socket.write_all(b"HTTP/1.1 400 Bad Request\r\n\r\n");
        }
    });
    check(&mut apply(&uri), &["does not speak Bolt", "7687"]);
}

#[test]
#[ignore = "needs Neo4j"]
fn a_wrong_login_or_database() {
    let server = Server::take();
    for uri in [server.uri.clone(), server.uri.replace("bolt:", "neo4j:")] {
        check(
            apply(&uri).env("NEO4J_PASSWORD", "secret"),
            &["does not accept", "NEO4J_PASSWORD"],
        );
        check(
            apply(&uri).env_remove("NEO4J_PASSWORD"),
            &["needs a password", "NEO4J_PASSWORD"],
        );
        check(
            apply(&uri).env("NEO4J_DATABASE", "absent"),
            &["absent", "NEO4J_DATABASE"],
        );
        check(
            apply(&uri).env("NEO4J_DATABASE", "system"),
            &["system database", "NEO4J_DATABASE"],
        );
        check(
            &mut apply(&uri.replace("//", "//neo4j:secret@")),
            &["must not hold", "NEO4J_PASSWORD"],
        );
        check(
            &mut apply(&uri.replace("://", "+ssc://")),
            &["does not use TLS", &uri],
        );
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn no_apoc_on_the_latest_server() {
    let server = Server::take_latest();
    check(&mut apply(&server.uri), &["no APOC", "plugins folder"]);
    assert_eq!(
        server.count("SHOW CONSTRAINTS YIELD name RETURN count(*)"),
        0
    );
    assert!(
        Run::of(apply(&server.uri).arg("--drop"))
            .succeeded()
            .contains("Nothing to change")
    );
}

#[test]
#[ignore = "needs Neo4j"]
fn a_server_lost_during_a_query() {
    let server = Server::take();
    for (statements, fate) in [
        (&[ENDLESS][..], "may or may not"),
        (&["CREATE ()", ENDLESS], "was not committed"),
    ] {
        let relay = Relay::to(&server);
        let proxy = Proxy::to(&relay.uri);
        let (_, events) = proxy
            .served
            .begin(&proxy.request(Access::Write, statements.iter().copied()));
        wait_until("the query runs", || is_busy(&server));
        relay.cut();
        let Some(Event::Failed(problem)) = events.last() else {
            panic!("the job did not fail")
        };
        assert_eq!(problem.kind, ProblemKind::Lost, "{problem}");
        assert!(problem.hint.unwrap().contains(fate));
        wait_until("the query has stopped", || !is_busy(&server));
        // The session outlives the socket.
        let count = proxy.request(Access::Read, ["MATCH (n) RETURN count(n)"]);
        assert_eq!(proxy.rows(&count).unwrap(), [[0.into()]]);
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn a_server_lost_during_an_apply() {
    let server = Server::take();
    let relay = Relay::stalling(&server, "CREATE CONSTRAINT", 0);
    thread::scope(|scope| {
        scope.spawn(|| {
            check(
                &mut apply(&relay.uri),
                &["was lost", "applying again finishes the job"],
            )
        });
        wait_until("the apply is midway", || relay.has_stalled());
        relay.cut();
    });
}

/// Starting a server takes long, so one has both oddities.
#[test]
#[ignore = "needs Neo4j"]
fn a_server_with_a_self_signed_certificate_and_disabled_triggers() {
    let server = OwnServer::start();
    let uri = |scheme: &str| format!("{scheme}://127.0.0.1:{}", server.port);
    let certificate = server.home.path("certificates/bolt/public.crt");
    for plain in ["bolt", "neo4j"] {
        let (verified, self_signed) = (uri(&format!("{plain}+s")), uri(&format!("{plain}+ssc")));
        check(&mut apply(&uri(plain)), &["requires TLS", &self_signed]);
        check(
            &mut apply(&verified),
            &["not trusted", "SSL_CERT_FILE", &self_signed],
        );
        let disabled = ["triggers are disabled", "apoc.trigger.enabled=true"];
        check(&mut apply(&self_signed), &disabled);
        check(
            apply(&verified).env("SSL_CERT_FILE", &certificate),
            &disabled,
        );
        let proxy = Proxy::to(&self_signed);
        assert_eq!(
            proxy
                .rows(&proxy.request(Access::Read, ["RETURN 1"]))
                .unwrap(),
            [[1.into()]]
        );
    }
}

struct OwnServer {
    home: Scratch,
    port: u16,
}

impl OwnServer {
    fn start() -> Self {
        let server = Self {
            home: Scratch::new(),
            port: free_port(),
        };
        let mut start = server.script("start");
        start
            .env("BOLT_PORT", server.port.to_string())
            .env("HTTP_PORT", free_port().to_string());
        Run::of(start.env("NEO4J_TLS", "1").env("NEO4J_TRIGGERS", "false")).succeeded();
        server
    }

    fn script(&self, verb: &str) -> Command {
        let mut command = Command::new(root().join("scripts/neo4j"));
        command
            .args([verb, &self.home.path("")])
            .env_remove("NEO4J_VERSION");
        command
    }
}

impl Drop for OwnServer {
    fn drop(&mut self) {
        let _ = self.script("stop").status();
    }
}
