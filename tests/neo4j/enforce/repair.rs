//! The repair script.

use fastrand::Rng;
use kushi_bolt::Access;
use kushi_enforce::repair_script;

use super::history::Editor;
use super::world::World;
use super::{audit, differential, install, models, run_script, schema, setting};
use crate::companion::{case, kushi};
use crate::server::Server;

fn deleted(server: &Server, script: &str) -> Vec<i64> {
    run_script(server, script).rows[0]
        .iter()
        .map(|it| it.as_integer().unwrap())
        .collect()
}

#[test]
#[ignore = "needs Neo4j"]
fn the_oldest_edges_remain_even_with_the_trigger_installed() {
    let server = Server::take();
    let library = schema(&case("library.eer"));
    let script = kushi(&["cypher", "tests/cases/library.eer", "--repair"]).succeeded();
    server.load(&case("library.cypher"));
    assert_eq!(deleted(&server, &script), [0, 0]);

    server.write("MATCH (i:Intern), (l:Loan) UNWIND [3000, 500, 2000] AS time CREATE (i)-[:records {timestamp: time}]->(l)").unwrap();
    server.write("MATCH (l:Loan) CREATE (:Staff:Intern {badge: 7})-[:records {timestamp: 1}]->(l), (:Robot)").unwrap();
    install(&server, &library);
    assert_eq!(deleted(&server, &script), [2, 4]);
    assert_eq!(audit(&library, |query| server.read(query)), []);
    assert_eq!(
        server.texts("MATCH ()-[e:records]->() RETURN toString(e.timestamp)"),
        ["500"]
    );
}

#[test]
#[ignore = "needs Neo4j"]
fn a_deletion_is_followed_down_a_long_chain() {
    let server = Server::take();
    let chain = schema("ent Link { at }\nrel next { Link (0,n); -> Link (1,1) }");
    server
        .write("UNWIND range(1, 60) AS at CREATE (:Link {at: at})")
        .unwrap();
    server
        .write("MATCH (a), (b) WHERE b.at = a.at + 1 CREATE (a)-[:next]->(b)")
        .unwrap();
    server
        .write("CREATE (ring:Link {at: 0})-[:next]->(ring)")
        .unwrap();
    assert_eq!(deleted(&server, &repair_script(&chain)), [60, 59]);
    assert_eq!(server.count("MATCH (n) RETURN count(n)"), 1);
}

#[test]
#[ignore = "needs Neo4j"]
fn random_damage_is_repaired() {
    let server = Server::take();
    for seed in 0..setting("KUSHI_TEST_MODELS", 2) {
        let mut random = Rng::with_seed(seed);
        let schema = schema(&models::model(&mut random));
        let mut editor = Editor::new(&schema, random);
        let mut world = (0..40).fold(World::default(), |world, _| editor.allowed(&world));
        (0..25).for_each(|_| editor.edit(&mut world));
        server.write("MATCH (n) DETACH DELETE n").unwrap();
        server
            .transaction(Access::Write, |it| {
                differential::run(it, &World::default().changes_to(&world))
            })
            .unwrap();

        let broken = world.broken(&schema);
        assert!(!broken.is_empty());
        assert_eq!(
            audit(&schema, |query| server.read(query)),
            broken,
            "seed {seed}"
        );
        run_script(&server, &repair_script(&schema));
        assert_eq!(
            audit(&schema, |query| server.read(query)),
            [],
            "seed {seed}"
        );
    }
}
