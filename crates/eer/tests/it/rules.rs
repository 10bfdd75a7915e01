//! What each construct demands of a graph.

use kushi_eer::{Strictness, lower};
use kushi_schema::{Demand, Direction, Edges, Holder, Hop, Link, Nodes, Rule};

use crate::{read, valid};

fn rules(text: &str) -> Vec<Rule> {
    let text = format!("ent A {{}} ent B {{}} ent C {{}} {text}");
    lower(valid(&text).model(), Strictness::Open).rules
}

/// With the entities A, B and C, `text` gives rules with exactly these meanings.
#[track_caller]
fn check(text: &str, meanings: &[&str]) {
    assert_eq!(
        rules(text)
            .iter()
            .map(|rule| &rule.meaning)
            .collect::<Vec<_>>(),
        meanings
    );
}

#[track_caller]
fn demand(text: &str, name: &str) -> Demand {
    rules(text)
        .into_iter()
        .find(|rule| rule.name == name)
        .unwrap()
        .demand
}

fn nodes(labels: &[&str]) -> Nodes {
    Nodes {
        labels: labels.iter().map(|&label| label.into()).collect(),
    }
}

fn hop(edge_type: &str, direction: Direction, to: &str) -> Hop {
    Hop {
        edge_type: edge_type.into(),
        direction,
        to: nodes(&[to]),
    }
}

#[test]
fn attributes() {
    check(
        "ent E { a *; b?: int | float; c?: date <1,2>; d?; key (b, d) }",
        &[
            "every E has a value for a",
            "no two E nodes have the same a",
            "on every E, b, if present, is an integer or a float",
            "on every E, c, if present, is a list of 1 to 2 values, each a date",
            "no two E nodes have the same b and d",
        ],
    );
}

#[test]
fn composites_nest() {
    check(
        "ent E { a? [ B [ x? * ] ] }",
        &[
            "no two E_a_B nodes have the same x",
            "every has_e_a edge runs between E and E_a",
            "every E has at most one has_e_a edge with E_a",
            "every E_a has exactly one has_e_a edge with E",
            "every has_e_a_b edge runs between E_a and E_a_B",
            "every E_a has exactly one has_e_a_b edge with E_a_B",
            "every E_a_B has exactly one has_e_a_b edge with E_a",
        ],
    );
}

#[test]
fn cardinalities_look_across_and_follow_the_arrow() {
    check(
        "rel r { -> A (1,1); B (2,3); x? * }",
        &[
            "every r edge runs from B to A",
            "every B has exactly one r edge to A",
            "every A has 2 to 3 r edges from B",
            "no two r edges have the same x",
        ],
    );
    check(
        "rel r { A (0,1); -> A (0,5) }",
        &[
            "every r edge runs from A to A",
            "every A has at most 5 r edges to A",
            "every A has at most one r edge from A",
        ],
    );
}

#[test]
fn each_role_is_an_edge_type_with_the_attributes() {
    check(
        "rel r { A (0,1) up; A (0,n) down; x }",
        &[
            "every up edge runs from A to A",
            "every A has at most one up edge to A",
            "every up edge has a value for x",
            "every down edge runs from A to A",
            "every down edge has a value for x",
        ],
    );
    check(
        "rel r { A (0,n) up; B (0,n) down }",
        &["every r edge runs between A and B"],
    );
}

#[test]
fn a_repeated_name_is_one_edge_type_whose_declarations_keep_to_their_own_edges() {
    let text =
        "rel r { A (0,n); -> B (0,n); x } rel s { A (0,n); B (0,n) } rel r { C (0,1); B (0,n) }";
    check(
        text,
        &[
            "every r edge runs from A to B or between C and B",
            "every r edge from A to B has a value for x",
            "every B has at most one r edge with C",
            "every s edge runs between A and B",
        ],
    );
    let fitting = Some(Link {
        from: nodes(&["A"]),
        to: nodes(&["B"]),
        directed: true,
    });
    let holder = Holder::Edges(Edges {
        edge_type: "r".into(),
        fitting,
    });
    assert_eq!(
        demand(text, "r (from A to B).x required"),
        Demand::Required {
            holder,
            property: "x".into()
        }
    );
}

#[test]
fn an_entity_that_takes_part_twice_joins_by_its_roles() {
    check(
        "rel R { A (1,1) to; A (0,n) cc; -> B (0,1) ignored }",
        &[
            "every to edge runs between R and A",
            "every R has exactly one to edge with A",
            "every cc edge runs between R and A",
            "every connected_to_R edge runs from R to B",
            "every R has at most one connected_to_R edge to B",
        ],
    );
}

#[test]
fn a_weak_entity_has_every_owner_whatever_the_minimum_says() {
    let text = "ent W { n? * } rel r { -> A (0,1); w W (0,n) } aent L { B (0,1); w W (0,n) }";
    check(
        text,
        &[
            "no two W nodes of one A and one B have the same n",
            "every associated_to_l edge runs between L and B or between L and W",
            "every L has exactly one associated_to_l edge with B",
            "every W has at least one associated_to_l edge with L",
            "every r edge runs from W to A",
            "every W has exactly one r edge to A",
        ],
    );
    let through = |to| hop("associated_to_l", Direction::Either, to);
    let owners = vec![
        vec![hop("r", Direction::Outgoing, "A")],
        vec![through("L"), through("B")],
    ];
    let expected = Demand::PartialKey {
        nodes: nodes(&["W"]),
        properties: vec!["n".into()],
        owners,
    };
    assert_eq!(demand(text, "W.n partial key"), expected);
}

#[test]
fn a_key_may_name_inherited_attributes() {
    check(
        "ent P { a? } ent K { b?; key (a, b) } spe { P (t,d); K; A }",
        &[
            "every K is also labelled P",
            "every A is also labelled P",
            "every P is also labelled K or A",
            "no node is both K and A",
            "no two K nodes have the same a and b",
        ],
    );
}

#[test]
fn a_union_with_attributes_must_be_carried() {
    check(
        "union U { A; B; x }",
        &[
            "every U has a value for x",
            "every U is also labelled A or B",
            "every A is also labelled U",
            "every B is also labelled U",
        ],
    );
}

#[test]
fn members_count_as_carrying_an_implied_union_at_any_depth() {
    let text = "union U { A; V } union V { B } rel r { U (0,n); C (0,1) }";
    let Demand::Degree { nodes: counted, .. } = demand(text, "U r with C count") else {
        panic!("expected a degree")
    };
    assert_eq!(counted, nodes(&["U", "A", "V", "B"]));
    let members = nodes(&["A", "V", "B"]);
    assert_eq!(
        demand(text, "U members"),
        Demand::AnyLabel {
            nodes: nodes(&["U"]),
            labels: members.labels.clone()
        }
    );
    assert_eq!(
        demand(text, "U implied"),
        Demand::ImpliedLabel {
            label: "U".into(),
            members
        }
    );
}

#[test]
fn names_that_come_out_alike_are_numbered() {
    let names: Vec<_> = rules("ent a.b { c } ent a { b.c }")
        .into_iter()
        .map(|rule| rule.name)
        .collect();
    assert_eq!(names, ["a.b.c required", "a.b.c required #2"]);
}

#[test]
fn strict_mode_knows_the_derived_names() {
    let schema = lower(
        valid(&read("tests/cases/library.eer")).model(),
        Strictness::Strict,
    );
    let [
        ..,
        Rule {
            demand: Demand::KnownLabels { labels },
            ..
        },
        Rule {
            demand: Demand::KnownEdgeTypes { edge_types },
            ..
        },
    ] = &schema.rules[..]
    else {
        panic!("expected the rules of strict mode")
    };
    assert_eq!(
        labels.join(" "),
        "Staff Intern Employee School Course Member Member_address Book Copy Author Loan internship Searchable"
    );
    assert_eq!(
        edge_types.join(" "),
        "has_member_address teaches stocks wrote referred_by referred associated_to_loan records connected_to_internship"
    );
}
