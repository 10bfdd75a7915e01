//! The trigger, the audit and the in-memory checker, on random models and transactions.

use fastrand::Rng;
use kushi_bolt::{Access, Problem, Result, Statement, Transaction};
use kushi_enforce::read_refusal;
use kushi_schema::Schema;

use super::history::Editor;
use super::world::World;
use super::{audit, install, is_accepted, models, setting};
use crate::server::Server;

const TRANSACTIONS: usize = 60;

/// A transaction, and the rules that the audit found broken after it.
struct Attempt {
    statements: Vec<Statement>,
    broken: Vec<(String, u64)>,
}

#[test]
#[ignore = "needs Neo4j"]
fn the_trigger_refuses_exactly_what_the_audit_and_the_checker_find() {
    let server = Server::take();
    for seed in 0..setting("KUSHI_TEST_MODELS", 2) {
        let mut random = Rng::with_seed(seed);
        let model = models::model(&mut random);
        println!("seed {seed}:\n{model}");
        let schema = models::with_dependencies(&model);
        let (attempts, last) = unguarded(&server, &schema, random);

        server.wipe();
        install(&server, &schema);
        for Attempt { statements, broken } in attempts {
            let outcome =
                server.transaction(Access::Write, |transaction| run(transaction, &statements));
            assert_eq!(
                is_accepted(&outcome),
                broken.is_empty(),
                "{statements:#?}\n{broken:?}\n{outcome:?}"
            );
            if let Some(refusal) = outcome
                .err()
                .and_then(|it| read_refusal(&it.message, &schema))
            {
                assert!(
                    broken.iter().any(|(rule, _)| *rule == refusal.rule),
                    "{refusal:?} {broken:?}"
                );
            }
        }
        let labels: usize = last.nodes.values().map(|node| node.labels.len()).sum();
        assert_eq!(
            server.count("MATCH (n) RETURN sum(size(labels(n)))"),
            labels as i64
        );
        server.wipe();
    }
}

/// Runs transactions with nothing installed, and commits those after which the audit is clean.
fn unguarded(server: &Server, schema: &Schema, random: Rng) -> (Vec<Attempt>, World) {
    let mut editor = Editor::new(schema, random);
    let mut world = World::default();
    let mut attempts = Vec::new();
    for index in 0..TRANSACTIONS {
        let next = if index % 2 == 0 {
            editor.allowed(&world)
        } else {
            editor.forbidden(&world)
        };
        let statements = world.changes_to(&next);
        let broken = next.broken(schema);
        let committed = server.transaction(Access::Write, |transaction| {
            run(transaction, &statements).unwrap();
            assert_eq!(
                audit(schema, |query| transaction.run(query)),
                broken,
                "{next:#?}"
            );
            if !broken.is_empty() {
                return Err(Problem::cancelled());
            }
            world = next.with_implied_labels(schema);
            run(transaction, &next.changes_to(&world))
        });
        assert_eq!(committed.is_ok(), index % 2 == 0);
        attempts.push(Attempt { statements, broken });
    }
    (attempts, world)
}

pub fn run(transaction: &Transaction<'_>, statements: &[Statement]) -> Result<()> {
    statements
        .iter()
        .try_for_each(|statement| transaction.run(statement.clone()).map(drop))
}
