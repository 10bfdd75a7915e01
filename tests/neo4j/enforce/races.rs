//! Writers that are each within the rules, and together are not.

use std::sync::Barrier;
use std::thread;

use kushi_bolt::{Access, ProblemKind, Statement};

use super::{audit, install, is_accepted, schema, setting};
use crate::server::Server;

const WRITERS: i64 = 8;
const MODEL: &str = "
    ent Hub { round * }
    ent Spoke { round; writer; key (round, writer) }
    ent Part { number * }
    rel takes { Hub (0,n); Spoke (0,1) }
    rel needs { Hub (0,n); Spoke (1,n) }
    rel owns { Hub (1,1); w Part (0,n) }";
const START: &str = "
    CREATE (hub:Hub {round: $round}) WITH hub UNWIND range(1, $writers) AS writer
    CREATE (hub)-[:needs]->(:Spoke {round: $round, writer: writer}), (hub)-[:owns]->(:Part {number: writer})";
const OWN: &str = "MATCH (hub:Hub {round: $round}), (spoke:Spoke {round: $round, writer: $writer})";
/// What every writer does, and how many of them may succeed.
const RACES: [(&str, usize); 4] = [
    ("CREATE (hub)-[:takes]->(spoke)", 1),
    (
        "MATCH (hub)-[e:needs]->(spoke) DELETE e",
        WRITERS as usize - 1,
    ),
    ("CREATE (hub)-[:owns]->(:Part {number: 0})", 1),
    (
        "MATCH (hub)-[:owns]->(part:Part {number: $writer}) SET part.number = -1",
        1,
    ),
];

#[test]
#[ignore = "needs Neo4j"]
fn eight_writers_cannot_break_a_maximum_a_minimum_or_a_partial_key() {
    let server = Server::take();
    let schema = schema(MODEL);
    install(&server, &schema);
    for round in 0..setting("KUSHI_TEST_ROUNDS", 5) as i64 {
        server
            .write(
                Statement::new(START)
                    .with("round", round)
                    .with("writers", WRITERS),
            )
            .unwrap();
        for (change, winners) in RACES {
            let statement = Statement::new(format!("{OWN} {change}")).with("round", round);
            let start = Barrier::new(WRITERS as usize);
            let committed = thread::scope(|scope| {
                let (connection, start) = (&*server, &start);
                let writers = Vec::from_iter((1..=WRITERS).map(|writer| {
                    let statement = statement.clone().with("writer", writer);
                    scope.spawn(move || write(connection, &statement, start))
                }));
                writers
                    .into_iter()
                    .filter_map(|writer| writer.join().unwrap().then_some(()))
                    .count()
            });
            assert_eq!(committed, winners, "round {round}: {change}");
        }
    }
    assert_eq!(audit(&schema, |query| server.read(query)), []);
}

/// Whether the write was accepted. One that lost a deadlock is tried again, as drivers do.
fn write(connection: &kushi_bolt::Connection, statement: &Statement, start: &Barrier) -> bool {
    start.wait();
    loop {
        match connection.transaction(Access::Write, |transaction| {
            transaction.run(statement.clone())
        }) {
            Err(problem)
                if problem.kind == ProblemKind::Transient
                    || problem.message.contains("can't acquire") => {}
            outcome => return is_accepted(&outcome),
        }
    }
}
