//! A user's text stays text in every export.

use kushi_aggregate::export;
use kushi_query::Answer;
use kushi_value::Value;

use crate::{answer, graph};

fn awkward() -> Answer {
    let graph = graph(r#"CREATE ({k: '=1,"2"', n: -5})-[:R {w: 2}]->({n: 0.5, t: '\u001B[2J'})"#);
    let clauses = "facts x match (x) by x.k link a -> b via (a)-[r]->(b) measure sum(x.n), min(x.k), max(x.t), sum(r.w)";
    answer(&graph, clauses)
}

#[test]
fn csv_guards_formulas_and_keeps_numbers() {
    let expected = [
        "kind,id,x.k,count,sum(x.n),min(x.k),max(x.t),from,to,pairs,matches,sum(r.w)",
        r#"group,0,"[""=1,\""2\""""]",1,-5,"'=1,""2""",,,,,,"#,
        "group,1,[null],1,0.5,,\u{1b}[2J,,,,,",
        "link,,,,,,,0,1,1,1,2",
    ];
    assert_eq!(Vec::from_iter(export::csv(&awkward()).lines()), expected);
}

#[test]
fn text_is_aligned_and_holds_no_control_characters() {
    let expected = "\
2 facts in 2 groups, with 1 link

group  x.k     count  sum(x.n)  min(x.k)  max(x.t)
    0  =1,\"2\"      1        -5  =1,\"2\"    null
    1  null        1       0.5  null      \u{fffd}[2J

from       to       pairs  matches  sum(r.w)
0: =1,\"2\"  1: null      1        1         2
";
    assert_eq!(export::text(&awkward()), expected);
}

#[test]
fn the_graph_has_only_lists_that_a_database_can_store() {
    let graph = export::graph(&awkward());
    let key = graph.find_key("x.k").unwrap();
    let keys = Vec::from_iter(
        graph
            .nodes()
            .map(|node| graph.node_value(node, key).unwrap().to_value()),
    );
    assert_eq!(
        keys,
        ["=1,\"2\"", "null"].map(|text| Value::List(vec![text.into()]))
    );
    assert_eq!(graph.edge_count(), 1);
}

#[test]
fn an_answer_survives_the_trip_from_a_worker() {
    let text = serde_json::to_string(&awkward()).unwrap();
    assert_eq!(serde_json::from_str::<Answer>(&text).unwrap(), awkward());
}

#[test]
fn no_facts_export_as_nothing() {
    let answer = answer(&graph("CREATE ()"), "facts x match (x:Absent) by x.k");
    assert_eq!(export::text(&answer), "0 facts in 0 groups, with 0 links\n");
    let json: serde_json::Value = serde_json::from_str(&export::json(&answer)).unwrap();
    assert_eq!(json["groups"], serde_json::json!([]));
}
