//! `kushi apply`, and the same through the proxy.

mod failures;
mod relay;

use std::process::Stdio;

use kushi_protocol::{Applied, Apply, Goal, ProblemKind};

use self::relay::Relay;
use crate::companion::{Run, Scratch};
use crate::proxy::Proxy;
use crate::server::{Server, command, wait_until};

const MODEL: &str =
    "ent Person {\n  id *\n  name\n}\nent Room {\n  code *\n}\nent Desk {\n  tag *\n}\n";
const NAMELESS: &str = "CREATE (:Person {id: 2})";
const CONSTRAINTS: &str =
    "SHOW CONSTRAINTS YIELD id, name RETURN name + '#' + id AS name ORDER BY name";
const TRIGGERS: &str = "CALL apoc.trigger.list() YIELD name RETURN name ORDER BY name";

fn apply(server: &Server, model: &str, options: &[&str]) -> Run {
    let scratch = Scratch::new();
    let file = scratch.file("model.eer", model);
    server.kushi(&[&["apply", &file, "--uri", &server.uri], options].concat())
}

fn installed(server: &Server) -> Vec<String> {
    [server.texts(CONSTRAINTS), server.texts(TRIGGERS)].concat()
}

#[test]
#[ignore = "needs Neo4j"]
fn a_model_is_enforced_at_once_and_a_second_apply_changes_nothing() {
    let server = Server::take();
    let plan = apply(&server, MODEL, &["--dry-run"]).succeeded();
    assert!(
        plan.contains("+ Person.name required") && plan.contains("changed nothing"),
        "{plan}"
    );
    assert_eq!(installed(&server), [""; 0]);

    assert!(apply(&server, MODEL, &[]).succeeded().contains("Applied."));
    assert!(
        server
            .write(NAMELESS)
            .unwrap_err()
            .message
            .contains("Person.name required")
    );
    assert!(server.write("CREATE (:Stranger)").is_err());
    server
        .write("CREATE (:Person {id: 1, name: 'Ada'})")
        .unwrap();

    let before = installed(&server);
    let again = apply(&server, MODEL, &[]).succeeded();
    assert!(
        again.contains("0 to add, 0 to remove") && again.contains("Nothing to change"),
        "{again}"
    );
    assert_eq!(installed(&server), before);

    apply(&server, MODEL, &["--no-strict"]).succeeded();
    server.write("CREATE (:Stranger)").unwrap();
}

#[test]
#[ignore = "needs Neo4j"]
fn an_edited_model_changes_only_what_differs() {
    let server = Server::take();
    apply(&server, MODEL, &[]).succeeded();
    let before = server.texts(CONSTRAINTS);
    let edited = MODEL
        .replace("  name", "  nickname")
        .replace("Room", "Hall");
    let plan = apply(&server, &edited, &[]).succeeded();
    assert!(
        plan.contains("- Person.name required") && plan.contains("+ Person.nickname required"),
        "{plan}"
    );
    assert!(!plan.contains("Person.id"), "{plan}");

    let after = server.texts(CONSTRAINTS);
    let kept = after
        .iter()
        .filter(|constraint| before.contains(constraint));
    assert_eq!((before.len(), after.len(), kept.count()), (3, 3, 2));
    server
        .write("CREATE (:Person {id: 1, nickname: 'Ada'})")
        .unwrap();
    assert!(
        server
            .write("CREATE (:Person {id: 2, name: 'Bo'})")
            .is_err()
    );
}

#[test]
#[ignore = "needs Neo4j"]
fn data_that_breaks_the_model_stops_it() {
    let server = Server::take();
    server
        .write("UNWIND range(1, 7) AS id CREATE (:Person {id: id})")
        .unwrap();
    for options in [&[][..], &["--dry-run"]] {
        let run = apply(&server, MODEL, options);
        for words in ["Person.name required (7)", "(:Person", "and 2 more"] {
            assert!(run.stdout.contains(words), "{}", run.stdout);
        }
        assert!(run.failed(1).contains("nothing was changed"));
    }
    assert_eq!(installed(&server), [""; 0]);
}

#[test]
#[ignore = "needs Neo4j"]
fn the_constraints_and_triggers_of_others_outlast_apply_and_drop() {
    let server = Server::take();
    server
        .write("CREATE CONSTRAINT theirs FOR (n:Other) REQUIRE n.k IS UNIQUE")
        .unwrap();
    server
        .write("CREATE CONSTRAINT same_as_ours FOR (n:Person) REQUIRE n.id IS UNIQUE")
        .unwrap();
    let install = "CALL apoc.trigger.install('neo4j', 'theirs', 'RETURN 1', {phase: 'before'})";
    server.on_database("system").write(install).unwrap();
    wait_until("their trigger is active", || {
        server.texts(TRIGGERS) == ["theirs"]
    });
    let theirs = installed(&server);

    apply(&server, MODEL, &[]).succeeded();
    assert_eq!(installed(&server).len(), theirs.len() + 3);
    let removal = server
        .kushi(&["apply", "--drop", "--uri", &server.uri])
        .succeeded();
    assert!(removal.contains("- Person.name required"), "{removal}");
    server.write(NAMELESS).unwrap();
    assert_eq!(installed(&server), theirs);
}

#[test]
#[ignore = "needs Neo4j"]
fn an_apply_that_is_killed_midway_is_finished_by_the_next() {
    let server = Server::take();
    let scratch = Scratch::new();
    let file = scratch.file("model.eer", MODEL);
    for (words, passes) in [("CREATE CONSTRAINT", 1), ("apoc.trigger.install", 0)] {
        server.wipe();
        let relay = Relay::stalling(&server, words, passes);
        let mut doomed = command(&["apply", &file, "--uri", &relay.uri]);
        let mut doomed = doomed
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        wait_until("the apply is midway", || relay.has_stalled());
        doomed.kill().unwrap();
        doomed.wait().unwrap();
        assert!((1..4).contains(&installed(&server).len()), "{words}");

        assert!(apply(&server, MODEL, &[]).succeeded().contains("Applied."));
        assert_eq!(installed(&server).len(), 4);
        assert!(server.write(NAMELESS).is_err());
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn the_proxy_plans_applies_and_removes() {
    let server = Server::take();
    let proxy = Proxy::to(&server.uri);
    let model = |text: &str| Goal::Model {
        text: text.to_owned(),
        rules: None,
        strict: true,
    };
    let run = |goal, dry_run| {
        proxy.served.run(&Apply {
            session: proxy.session.clone(),
            goal,
            dry_run,
        })
    };

    let (plans, applied) = run(model(MODEL), true);
    assert_eq!((plans[0].steps.len(), applied), (4, Ok(Applied::Ready)));
    assert_eq!(run(model(MODEL), false).1, Ok(Applied::Changed));
    let problem = run(model(&MODEL.replacen('}', "", 1)), false)
        .1
        .unwrap_err();
    assert_eq!(problem.kind, ProblemKind::Input);
    assert_eq!(installed(&server).len(), 4);
    assert_eq!(run(Goal::Nothing, false).1, Ok(Applied::Changed));
    assert_eq!(installed(&server), [""; 0]);
}
