//! `kushi serve`: its files and its guards.

use std::net::TcpListener;

use kushi_protocol::{Connect, Hello, Login, Password, ProblemKind};

use crate::companion::{command, kushi};
use crate::served::Served;

const HELLO: &str = "/api/v1/hello";

fn serve(options: &[&str]) -> Served {
    let mut command = command(&["serve"]);
    command
        .args(options)
        .env("NEO4J_PASSWORD", "start-up-secret");
    Served::start(command)
}

#[test]
fn the_page_has_the_token_and_is_never_cached() {
    let served = serve(&[]);
    assert!(served.address.starts_with("127.0.0.1:"));
    assert_eq!(served.token.len(), 32);
    assert_ne!(served.token, serve(&[]).token);
    let page = served.get("/", &[]);
    assert_eq!(page.header("cache-control"), "no-store");
    let policy = page.header("content-security-policy");
    let nonce = policy
        .rsplit_once("'nonce-")
        .unwrap()
        .1
        .trim_end_matches('\'');
    assert!(
        page.text()
            .contains(&format!("<script nonce=\"{nonce}\" type=\"module\">"))
    );
}

#[test]
fn files_have_their_types_and_are_cached_by_name_or_tag() {
    let served = serve(&[]);
    for (name, media_type, caching) in [
        (
            "app-0123456789abcdef_bg.wasm",
            "application/wasm",
            "max-age=31536000, immutable",
        ),
        ("worker.js", "text/javascript; charset=utf-8", "no-cache"),
        ("an icon.svg", "image/svg+xml", "no-cache"),
    ] {
        served.app.file(name, name);
        let path = format!("/{}", name.replace(' ', "%20"));
        let file = served.get(&path, &[]);
        assert_eq!(
            [file.header("content-type"), file.header("cache-control")],
            [media_type, caching]
        );
        let known = format!("If-None-Match: {}", file.header("etag"));
        assert_eq!(file.text(), name);
        assert_eq!(served.get(&path, &[&known]).status, 304);
    }
}

#[test]
fn nothing_outside_the_app_is_served() {
    let served = serve(&[]);
    let absolute = served.app.file("file.txt", "");
    let folder = absolute.rsplit('/').nth(1).unwrap();
    assert_eq!(served.get("/file.txt", &[]).status, 200);
    for path in [
        format!("/../{folder}/file.txt"),
        format!("/%2e%2e%2f{folder}/file.txt"),
        format!("/{absolute}"),
        "/absent.js".to_owned(),
    ] {
        assert_eq!(served.get(&path, &[]).status, 404, "{path}");
    }
}

#[test]
fn a_missing_app_says_how_to_build_it() {
    let served = serve(&[]);
    std::fs::remove_file(served.app.path("index.html")).unwrap();
    let page = served.get("/", &[]);
    assert_eq!(page.status, 503);
    assert!(page.text().contains("scripts/run"));
}

#[test]
fn a_foreign_host_or_origin_is_refused_on_every_route() {
    let served = serve(&[]);
    served.app.file("app.js", "");
    let token = format!("Authorization: Bearer {}", served.token);
    let own_origin = format!("Origin: http://{}", served.address);
    for (header, status) in [
        (own_origin.as_str(), 200),
        ("Host: localhost:1", 200),
        ("Host: [::1]:1", 200),
        ("Host: other.example", 403),
        ("Host: localhost.other.example", 403),
        ("Host: 192.0.2.1", 403),
        ("Host:", 403),
        ("Origin: http://other.example", 403),
        ("Origin: http://127.0.0.1:1", 403),
        ("Origin: null", 403),
    ] {
        for (method, path) in [("GET", "/"), ("GET", "/app.js"), ("POST", HELLO)] {
            let answer = served.request(method, path, &[header, &token], "{}");
            assert_eq!(answer.status, status, "{header} for {path}");
        }
    }
}

#[test]
fn the_api_needs_the_token() {
    let served = serve(&[]);
    let wrong = format!("Authorization: Bearer {}", "0".repeat(32));
    for header in ["Accept: */*", "Authorization: Bearer ", &wrong] {
        let answer = served.request("POST", HELLO, &[header], "{}");
        assert_eq!(answer.status, 401);
        assert!(answer.text().contains("reload the page"));
    }
}

#[test]
fn a_malformed_request_is_explained() {
    let answer = serve(&[]).post("run", r#"{"session": "s"}"#);
    assert_eq!(answer.status, 400);
    assert!(answer.text().contains("missing field `access`"));
}

#[test]
fn a_shared_server_reaches_only_the_named_databases_and_lends_no_login() {
    let unnamed = TcpListener::bind("127.0.0.1:0").unwrap();
    unnamed.set_nonblocking(true).unwrap();
    let login = Connect::Login(Login {
        uri: format!("bolt://{}", unnamed.local_addr().unwrap()),
        username: "neo4j".to_owned(),
        password: Password::default(),
        database: None,
    });
    let named = TcpListener::bind("127.0.0.1:0").unwrap();
    let named = format!("bolt://{}", named.local_addr().unwrap());
    for (sharing, host) in [
        (["--host", "0.0.0.0"], "Host: 192.0.2.1"),
        (["--allow-host", "class.example"], "Host: class.example"),
    ] {
        let served = serve(&[sharing[0], sharing[1], "--uri", &named]);
        assert_eq!(served.get("/", &[host]).status, 200);
        assert_eq!(served.get("/", &["Host: other.example"]).status, 403);
        let greeting = served.run(&Hello {}).1.unwrap();
        assert!(greeting.restricted && !greeting.has_login);
        for request in [&login, &Connect::StartUp {}] {
            assert_eq!(
                served.run(request).1.unwrap_err().kind,
                ProblemKind::Forbidden
            );
        }
    }
    assert!(unnamed.accept().is_err());
}

#[test]
fn a_busy_port_and_a_password_in_a_uri_are_refused() {
    let busy = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = busy.local_addr().unwrap().port().to_string();
    assert!(
        kushi(&["serve", "--port", &port])
            .failed(2)
            .contains("--port")
    );
    let uri = format!("bolt://neo4j:secret@127.0.0.1:{port}");
    let message = kushi(&["serve", "--uri", &uri]).failed(2);
    assert!(message.contains("NEO4J_PASSWORD") && !message.contains("secret"));
}
