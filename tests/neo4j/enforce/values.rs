//! Every type of value, and the values that are easy to take for equal.

use kushi_bolt::Statement;
use kushi_schema::ValueType;
use kushi_value::Value;

use super::world::World;
use super::{audit, install, is_accepted, schema};
use crate::server::Server;

/// In the order of [`ValueType::ALL`].
const SAMPLES: &str = "['a', 1, 1.0, true, date(), time(), datetime(), localtime(), localdatetime(), \
    duration('P1D'), point({x: 1, y: 2}), $bytes]";

#[test]
#[ignore = "needs Neo4j"]
fn each_type_admits_its_own_values_and_no_others() {
    let server = Server::take();
    let keywords = ValueType::ALL.map(ValueType::keyword);
    let attributes = keywords.map(|it| format!("one_{it}?: {it}; many_{it}: {it} <0,n>"));
    install(
        &server,
        &schema(&format!("ent A {{ {} }}", attributes.join("\n"))),
    );
    for (own, keyword) in keywords.iter().enumerate() {
        // Neo4j stores no list of byte arrays.
        let forms = [
            ("one", "it", keywords.len()),
            ("many", "[it]", keywords.len() - 1),
        ];
        for (form, value, samples) in forms {
            let create =
                format!("WITH {SAMPLES}[$at] AS it CREATE (:A {{{form}_{keyword}: {value}}})");
            let create = Statement::new(create).with("bytes", Value::Bytes(vec![0, 255]));
            for (at, given) in keywords[..samples].iter().enumerate() {
                let outcome = server.write(create.clone().with("at", at as i64));
                assert_eq!(
                    is_accepted(&outcome),
                    at == own,
                    "{form} {keyword}, given {given}"
                );
            }
        }
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn keys_compare_as_in_the_checker() {
    let server = Server::take();
    let schema = schema("ent A { k? * }\nent W { k * }\nrel owns { A (1,1); w W (0,n) }");
    let list = |item: Value| Value::List(vec![item]);
    let pairs: [([Value; 2], bool); 7] = [
        ([1.into(), 1.0.into()], true),
        ([0.0.into(), (-0.0).into()], true),
        ([list(1.into()), list(1.0.into())], true),
        ([1.into(), "1".into()], false),
        ([((1_i64 << 53) + 1).into(), 2_f64.powi(53).into()], false),
        ([f64::NAN.into(), f64::NAN.into()], false),
        ([list(f64::NAN.into()), list(f64::NAN.into())], false),
    ];
    for (pair, clashes) in pairs {
        let mut world = World::default();
        let owner = world.add_node("A");
        for value in &pair {
            let (strong, weak) = (world.add_node("A"), world.add_node("W"));
            world.add_edge("owns", [owner, weak]);
            for node in [strong, weak] {
                world.properties(node).insert("k".to_owned(), value.clone());
            }
        }
        server.write("MATCH (n) DETACH DELETE n").unwrap();
        for statement in World::default().changes_to(&world) {
            server.write(statement).unwrap();
        }
        let found = audit(&schema, |query| server.read(query));
        assert_eq!(found, world.broken(&schema), "{pair:?}");
        assert_eq!(found.len(), if clashes { 2 } else { 0 }, "{pair:?}");
    }
}

#[test]
#[ignore = "needs Neo4j"]
fn a_list_of_several_types_admits_each_of_them() {
    let server = Server::take();
    install(&server, &schema("ent A { tags: string | int <1,n> }"));
    for (list, accepted) in [
        ("['a']", true),
        ("[1]", true),
        ("[1.5]", false),
        ("[]", false),
    ] {
        let outcome = server.write(format!("CREATE (:A {{tags: {list}}})"));
        assert_eq!(is_accepted(&outcome), accepted, "{list}");
    }
}
