use std::collections::BTreeSet;

use kushi_cypher::statements;
use kushi_enforce::{Options, Target, audit_script, drop_script, read_refusal, script};
use kushi_schema::Schema;

use crate::{AWKWARD, EXTENDED, LIBRARY, schema};

/// The names of the constraints and indexes that a script creates or drops.
fn names(script: &str) -> BTreeSet<String> {
    let words = script.split_whitespace();
    words
        .filter(|word| word.starts_with("kushi_"))
        .map(str::to_owned)
        .collect()
}

#[test]
fn every_script_gives_the_meaning_of_every_rule() {
    for schema in [LIBRARY, EXTENDED, AWKWARD].map(schema) {
        for options in Target::ALL.map(Options::from) {
            for script in [script(&schema, &options), audit_script(&schema, &options)] {
                let unescaped = script.replace('\\', "");
                for rule in &schema.rules {
                    assert!(
                        unescaped.contains(&rule.meaning),
                        "{options:?}: {}",
                        rule.name
                    );
                }
            }
        }
    }
}

#[test]
fn the_drop_script_names_all_that_the_script_creates() {
    let model = format!("{LIBRARY}{EXTENDED}rel contains {{ Book (0,n); Copy (0,n); place * }}");
    for options in [Target::Community, Target::Enterprise, Target::GraphType].map(Options::from) {
        let created = names(&script(&schema(&model), &options));
        assert!(created.len() > 8);
        assert_eq!(names(&drop_script(&schema(&model), &options)), created);
    }
}

/// Databases keep the names, so a change to them would make `kushi apply` rebuild every index.
#[test]
fn a_name_follows_from_the_definition_alone() {
    let of = |model: &str| Vec::from_iter(names(&script(&schema(model), &Options::default())));
    assert_eq!(
        of("ent Book { isbn * }"),
        ["kushi_Book_isbn_unique_154b7f412f"]
    );
    assert_eq!(
        of("ent a_b { c * }\nent a { b_c * }\nent é { x * }\nent è { x * }").len(),
        4
    );
}

#[test]
fn enterprise_has_a_key_only_where_its_properties_are_required() {
    let script = script(&schema(EXTENDED), &Target::Enterprise.into());
    for demand in [
        "REQUIRE n.code IS NODE KEY",
        "REQUIRE n.icao IS UNIQUE",
        "REQUIRE (n.carrier, n.number) IS NODE KEY",
        "REQUIRE e.distance IS :: INTEGER",
    ] {
        assert!(script.contains(demand), "{demand}");
    }
    assert!(!script.contains("n.code IS NULL"));
}

#[test]
fn a_graph_type_is_added_to_and_no_parent_identifies_an_element() {
    let script = script(&schema(LIBRARY), &Target::GraphType.into());
    for piece in [
        "GRAPH TYPE ADD {",
        "(:Employee => :Staff {`hired on` :: ANY NOT NULL})",
        "(:Member)-[:referred =>]->(:Member)",
        "FOR (n:Staff) REQUIRE n.name IS NOT NULL",
        "NOT ENFORCED",
    ] {
        assert!(script.contains(piece), "{piece}");
    }
    assert!(!script.contains("(:Staff =>") && !script.contains("apoc"));
}

#[test]
fn no_rules_need_no_statements() {
    for options in Target::ALL.map(Options::from) {
        assert_eq!(statements(&script(&Schema::default(), &options)), [""; 0]);
    }
}

#[test]
fn a_refusal_is_read_with_or_without_its_schema() {
    let message = |rule, meaning| {
        format!(
            "Error executing triggers {{kushi=Kushi refused this write. It breaks the rule [{rule}]: {meaning}. Offender: node 4:a:1 (:A {{}}). Nothing was written.}}"
        )
    };
    let plain = read_refusal(
        &message("A.b required", "every A has b"),
        &Schema::default(),
    )
    .unwrap();
    assert_eq!(
        [plain.rule, plain.meaning, plain.offender],
        ["A.b required", "every A has b", "node 4:a:1 (:A {})"]
    );
    let odd = message("A.b]: c required", "every A has a value for b]: c");
    assert_eq!(
        read_refusal(&odd, &schema("ent A { `b]: c` }"))
            .unwrap()
            .rule,
        "A.b]: c required"
    );
    assert_eq!(read_refusal("Invalid input", &Schema::default()), None);
}
