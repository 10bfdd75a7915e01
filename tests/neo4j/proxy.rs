//! The API of `kushi serve`, between a test and the real server.

use kushi_protocol::{
    Access, Connect, Datum, Disconnect, Event, Problem, ProblemKind, Run, RunItem, SessionId,
    Statement, Triggers,
};

use crate::served::Served;
use crate::server::{Server, command, login, password, wait_until};

/// Works for hours, and yields no row until then.
pub const ENDLESS: &str =
    "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN count(*) AS endless";

/// A session through a companion.
pub struct Proxy {
    pub served: Served,
    pub session: SessionId,
}

impl Proxy {
    pub fn to(uri: &str) -> Self {
        let served = Served::start(command(&["serve"]));
        let session = served.run(&Connect::Login(login(uri))).1.unwrap().session;
        Self { served, session }
    }

    pub fn request<S: Into<Statement>>(
        &self,
        access: Access,
        statements: impl IntoIterator<Item = S>,
    ) -> Run {
        let statements = statements.into_iter().map(Into::into).collect();
        Run {
            session: self.session.clone(),
            access,
            statements,
            row_limit: None,
        }
    }

    pub fn rows(&self, request: &Run) -> Result<Vec<Vec<Datum>>, Problem> {
        let (items, outcome) = self.served.run(request);
        let rows = items.into_iter().filter_map(|item| match item {
            RunItem::Row(row) => Some(row),
            _ => None,
        });
        outcome.map(|()| rows.collect())
    }

    #[track_caller]
    fn row(&self, statement: impl Into<Statement>) -> Vec<Datum> {
        self.rows(&self.request(Access::Write, [statement]))
            .unwrap()
            .remove(0)
    }
}

/// Whether the server is working on [`ENDLESS`].
pub fn is_busy(server: &Server) -> bool {
    let running = "SHOW TRANSACTIONS YIELD currentQuery WHERE currentQuery STARTS WITH 'UNWIND range(1, 1000000)' RETURN count(*)";
    server.count(running) > 0
}

#[test]
#[ignore = "needs Neo4j"]
fn a_session_reports_the_server_and_ends_without_a_trace_of_the_password() {
    let server = Server::take();
    let served = Served::start(command(&["serve", "--uri", &server.uri]));
    let connected = served.run(&Connect::StartUp {}).1.unwrap();
    let facts = &connected.facts;
    assert!(facts.version.starts_with("5.") && facts.apoc.as_ref().unwrap().starts_with("5."));
    assert_eq!(
        (&*facts.edition, &*facts.database, facts.triggers),
        ("community", "neo4j", Triggers::Enabled)
    );

    let answers = served.get("/", &[]).text() + &served.post("hello", "{}").text();
    let proxy = Proxy {
        served,
        session: connected.session.clone(),
    };
    proxy
        .served
        .run(&Disconnect {
            session: connected.session,
        })
        .1
        .unwrap();
    let ended = proxy
        .rows(&proxy.request(Access::Read, ["RETURN 1"]))
        .unwrap_err();
    assert_eq!(ended.kind, ProblemKind::SessionEnded);
    assert!(!(answers + &proxy.served.stop()).contains(&password()));
}

#[test]
#[ignore = "needs Neo4j"]
fn every_type_survives_both_ways() {
    let server = Server::take();
    let proxy = Proxy::to(&server.uri);
    for (cypher, json) in [
        ("true", "true"),
        ("-7", "-7"),
        ("9007199254740993", r#"{"int":"9007199254740993"}"#),
        ("-9223372036854775808", r#"{"int":"-9223372036854775808"}"#),
        ("0.1", "0.1"),
        ("1.0", r#"{"float":"1.0"}"#),
        ("-1 / 0.0", r#"{"float":"-Infinity"}"#),
        (r"'é\n😀'", r#""é\n😀""#),
        ("[1, [], ['a']]", r#"[1,[],["a"]]"#),
        ("{node: {int: 1}}", r#"{"map":{"node":{"map":{"int":1}}}}"#),
        ("date('1582-10-10')", r#"{"date":"1582-10-10"}"#),
        (
            "localtime('23:59:59.999999999')",
            r#"{"localtime":"23:59:59.999999999"}"#,
        ),
        ("time('01:02:03-09:30')", r#"{"time":"01:02:03-09:30"}"#),
        (
            "localdatetime('1969-12-31T23:59:59.001')",
            r#"{"localdatetime":"1969-12-31T23:59:59.001"}"#,
        ),
        (
            "datetime('2024-03-31T01:02:03+05:45')",
            r#"{"datetime":"2024-03-31T01:02:03+05:45"}"#,
        ),
        // The clocks went back that night, so this time of day came twice.
        (
            "datetime('2024-10-27T02:30:01+01:00[Europe/Paris]')",
            r#"{"datetime":"2024-10-27T02:30:01+01:00[Europe/Paris]"}"#,
        ),
        (
            "duration('P1Y2M-3DT-0.5S')",
            r#"{"duration":"P1Y2M-3DT-0.5S"}"#,
        ),
        ("point({x: 1.5, y: 2})", r#"{"point":"{x: 1.5, y: 2}"}"#),
        (
            "point({x: 1, y: 2, z: 3})",
            r#"{"point":"{x: 1, y: 2, z: 3}"}"#,
        ),
        (
            "point({latitude: 1, longitude: 2})",
            r#"{"point":"{latitude: 1, longitude: 2}"}"#,
        ),
        (
            "point({latitude: 1, longitude: 2, height: 3})",
            r#"{"point":"{latitude: 1, longitude: 2, height: 3}"}"#,
        ),
    ] {
        let given: Datum = serde_json::from_str(json).unwrap();
        let statement = Statement::new(format!("RETURN {cypher}, $given, $given = {cypher}"));
        let row = proxy.row(statement.with("given", given.clone()));
        assert_eq!(row, [given.clone(), given, true.into()], "{cypher}");
    }
    // These equal nothing in Cypher, or have no literal.
    for json in [
        "null",
        r#"{"float":"NaN"}"#,
        r#"{"float":"-0.0"}"#,
        r#"{"bytes":"AP8="}"#,
    ] {
        let given: Datum = serde_json::from_str(json).unwrap();
        let stored =
            Statement::new("CREATE (n {p: $given}) RETURN n.p").with("given", given.clone());
        assert_eq!(proxy.row(stored), [given]);
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn nodes_relationships_and_paths_keep_their_ends() {
    let server = Server::take();
    let row = Proxy::to(&server.uri)
        .row("CREATE p = (a:A {k: 1})-[r:R {w: [2]}]->(:B)<-[:S]-(a) RETURN p, a, r, elementId(a)");
    assert_eq!(
        row[0].to_string(),
        "(:A {k: 1})-[:R {w: [2]}]->(:B)<-[:S]-(:A {k: 1})"
    );
    let [
        Datum::Path(path),
        Datum::Node(node),
        Datum::Relationship(relationship),
        id,
    ] = &row[..]
    else {
        panic!("{row:?}");
    };
    assert_eq!(
        (&path.nodes[0], &path.relationships[0]),
        (&**node, &**relationship)
    );
    assert_eq!([&*node.id, &*relationship.start], [id.as_str().unwrap(); 2]);
}

#[test]
#[ignore = "needs Neo4j"]
fn a_value_beyond_the_limits_is_an_error() {
    let server = Server::take();
    for (query, words) in [
        ("RETURN date('+999999-01-01')", "toString()"),
        (
            "RETURN reduce(list = [], i IN range(1, 40) | [list])",
            "32 levels",
        ),
    ] {
        assert!(
            server.read(query).unwrap_err().to_string().contains(words),
            "{query}"
        );
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn statements_commit_together_and_a_read_cannot_write() {
    let server = Server::take();
    let proxy = Proxy::to(&server.uri);
    let failing = proxy.request(Access::Write, ["CREATE (:A)", "RETURN 1 / 0"]);
    assert_eq!(
        proxy.rows(&failing).unwrap_err().code.unwrap(),
        "Neo.ClientError.Statement.ArithmeticError"
    );
    assert!(
        proxy
            .rows(&proxy.request(Access::Read, ["CREATE (:A)"]))
            .is_err()
    );
    assert!(
        proxy
            .rows(&proxy.request(Access::Read, ["RETURN 1", "CREATE (:A)"]))
            .is_err()
    );
    assert_eq!(server.count("MATCH (n) RETURN count(n)"), 0);

    let both = proxy.request(
        Access::Write,
        ["CREATE (:A)", "MATCH (a:A) RETURN count(a)"],
    );
    assert_eq!(proxy.rows(&both).unwrap(), [[1.into()]]);
    assert_eq!(server.count("MATCH (n) RETURN count(n)"), 1);
}

#[test]
#[ignore = "needs Neo4j"]
fn a_row_limit_cuts_the_rows_but_not_the_writes() {
    let server = Server::take();
    let proxy = Proxy::to(&server.uri);
    let limited = |text| Run {
        row_limit: Some(2),
        ..proxy.request(Access::Write, [text])
    };
    let (items, outcome) = proxy
        .served
        .run(&limited("UNWIND range(1, 6000) AS i CREATE (:A) RETURN i"));
    assert_eq!(
        (outcome, items.len(), &items[3]),
        (Ok(()), 5, &RunItem::Truncated)
    );
    assert_eq!(server.count("MATCH (n) RETURN count(n)"), 6000);
    let endless = limited("UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN b");
    assert_eq!(proxy.rows(&endless).unwrap(), [[1.into()], [2.into()]]);
}

#[test]
#[ignore = "needs Neo4j"]
fn rows_arrive_before_the_end_and_a_closed_page_stops_the_server() {
    let server = Server::take();
    let proxy = Proxy::to(&server.uri);
    let (_, mut events) = proxy
        .served
        .begin(&proxy.request(Access::Read, ["RETURN 7", ENDLESS]));
    assert_eq!(
        events.nth(1),
        Some(Event::Item(RunItem::Row(vec![7.into()])))
    );
    wait_until("the query runs", || is_busy(&server));
    drop(events);
    wait_until("the query has stopped", || !is_busy(&server));
}

#[test]
#[ignore = "needs Neo4j"]
fn cancelling_stops_the_server_and_rolls_back() {
    check_cancelling(&Server::take());
}

#[test]
#[ignore = "needs Neo4j"]
fn cancelling_stops_the_latest_server_too() {
    check_cancelling(&Server::take_latest());
}

fn check_cancelling(server: &Server) {
    for uri in [server.uri.clone(), server.uri.replace("bolt:", "neo4j:")] {
        let proxy = Proxy::to(&uri);
        let (cancel, events) = proxy
            .served
            .begin(&proxy.request(Access::Write, ["CREATE ()", ENDLESS]));
        wait_until("the query runs", || is_busy(server));
        proxy.served.run(&cancel).1.unwrap();
        assert_eq!(events.last(), Some(Event::Failed(Problem::cancelled())));
        wait_until("the query has stopped", || !is_busy(server));
        assert_eq!(proxy.row("MATCH (n) RETURN count(n)"), [0.into()]);
    }
}
