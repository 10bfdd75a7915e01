//! The page reaches a SQL server through the companion.

use kushi_plan::{MigrateFile, MigrateServer, Plan, ServerLogin, SurveyServer};
use kushi_protocol::{Connect, Password, ProblemKind};

use super::servers::{Migration, PASSWORD, SqlDatabase};
use super::targets::exported;
use crate::companion::command;
use crate::served::Served;
use crate::server::{Server, login};

#[test]
#[ignore = "needs Neo4j and the SQL servers"]
fn a_server_is_migrated_to_the_page_and_into_neo4j() {
    let (neo4j, database) = (Server::take(), SqlDatabase::mariadb("proxied"));
    database.load("tests/sql/mariadb.sql");
    let (served, expected) = (
        Served::start(command(&["serve"])),
        Migration::of(&database.address, &[]).graph,
    );
    let with = |password| ServerLogin {
        address: database.address.replace(&format!(":{PASSWORD}"), ""),
        password: Some(Password::new(password)),
    };

    let refusal = served
        .run(&SurveyServer {
            server: with("wrong-secret"),
            plan: None,
        })
        .1
        .unwrap_err();
    assert!(
        refusal.kind == ProblemKind::Login && !refusal.message.contains("wrong-secret"),
        "{refusal}"
    );

    let catalogue = served
        .run(&SurveyServer {
            server: with(PASSWORD),
            plan: None,
        })
        .1
        .unwrap();
    let mut job = MigrateServer {
        server: with(PASSWORD),
        plan: Plan::propose(&catalogue),
        session: None,
    };
    let (pieces, migrated) = served.run(&job);
    assert!(migrated.unwrap().reconciliation.is_balanced());
    assert_eq!(
        kushi_formats::load([("graph.jsonl", pieces.concat())])
            .unwrap()
            .graph
            .difference(&expected),
        None
    );

    job.session = Some(
        served
            .run(&Connect::Login(login(&neo4j.uri)))
            .1
            .unwrap()
            .session,
    );
    assert!(served.run(&job).1.unwrap().reconciliation.is_balanced());
    assert_eq!(exported(&neo4j).difference(&expected), None);

    neo4j.wipe();
    let script = include_bytes!("../../sql/mariadb.sql");
    let file = MigrateFile::new("mariadb.sql", script, job.plan, job.session.unwrap());
    assert!(served.run(&file).1.unwrap().reconciliation.is_balanced());
    assert_eq!(exported(&neo4j).difference(&expected), None);

    let log = served.stop();
    assert!(
        !log.contains(PASSWORD) && !log.contains("wrong-secret"),
        "{log}"
    );
}
