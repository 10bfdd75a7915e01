//! The shop whose every table holds something that is easily lost.

use kushi_formats::{GraphSink, Written};
use kushi_plan::{Layout, Plan};
use kushi_value::ValueRef;

use crate::{SHOP, edges, go_on, migrated, nodes, survey};

#[test]
fn the_shop_is_eleven_nodes_and_ten_edges() {
    let graph = migrated(SHOP);
    assert_eq!(
        nodes(&graph),
        [
            "customer {full name: 'O\\'Hara; Zoë', id: 708663653625634816, note: '', photo: [0, -1]}",
            "customer {full name: '=1+1', id: 708663653625634817}",
            "order {number: 1, placed: date('2026-01-31'), shop: 'A', status: 'open', total: 10.5}",
            "order {number: 1, placed: date('2026-02-01'), shop: 'B', status: 'paid', total: 0.1}",
            "product {name: 'Pen', price: 1.5, sku: '007'}",
            "product {name: 'Ink', price: 143524185.0, sku: '7'}",
            "region {id: 1, name: 'North'}",
            "region {id: 2, name: 'Unused'}",
            "visit {page: 'home', seconds: 3}",
            "visit {page: 'home', seconds: 3}",
            "visit {customer_id: 404, page: 'gone', seconds: 1}",
        ]
    );
    assert_eq!(graph.edge_count(), 10);
    assert_eq!(
        [
            edges(&graph, "wishes").len(),
            edges(&graph, "visit_customer").len()
        ],
        [1, 2]
    );
    let key = |name| graph.find_key(name).unwrap();
    let line = |&edge| {
        let (order, product) = graph.ends(edge);
        let parts = [
            graph.node_value(order, key("shop")),
            graph.node_value(product, key("sku")),
            graph.edge_value(edge, key("quantity")),
        ];
        parts.map(|it| it.unwrap().to_string()).join(" ")
    };
    let lines: Vec<_> = graph
        .edges_of_type(graph.find_type("order line").unwrap())
        .iter()
        .map(line)
        .collect();
    assert_eq!(lines, ["A 007 2", "A 7 1", "B 007 5"]);
    assert!(graph.find_code(ValueRef::Bytes(&[0, 255])).is_some());
}

#[test]
fn the_plan_says_what_it_gives_up_and_what_dangles() {
    let survey = survey(SHOP);
    let plan = Plan::propose(survey.catalogue());
    let notes = Layout::new(survey.catalogue(), &plan).unwrap().notes();
    assert_eq!(
        notes
            .iter()
            .map(|it| format!("{}: {}", it.table, it.text))
            .collect::<Vec<_>>(),
        [
            "region: stays nodes, because folding it would lose 1 row that nothing refers to",
            "status: folds into `order`, and its key `id` is given up",
            "visit: the key `customer_id -> customer` points at nothing in 1 row (404); the value is kept as a property",
        ]
    );
}

#[test]
fn a_target_that_lacks_anything_does_not_reconcile() {
    type Loss = fn(&mut Written);
    let losses: [(Loss, &str); 4] = [
        (
            |it| it.labels.get_mut("visit").unwrap().elements -= 1,
            "2 visit nodes (EXPECTED 3)",
        ),
        (
            |it| drop(it.edge_types.remove("wishes")),
            "0 wishes edges (EXPECTED 1)",
        ),
        (
            |it| it.labels.get_mut("order").unwrap().values.clear(),
            "0 nodes with status (EXPECTED 2)",
        ),
        (
            |it| it.edge_types.get_mut("order line").unwrap().values.clear(),
            "0 values of quantity (EXPECTED 3)",
        ),
    ];
    let mut survey = survey(SHOP);
    let plan = Plan::propose(survey.catalogue());
    for (lose, line) in losses {
        let mut sink = GraphSink::default();
        let sent = survey.write(&plan, &mut sink, &mut go_on).unwrap();
        let mut written = sink.written().clone();
        lose(&mut written);
        let reconciliation = sent.reconcile(&written);
        assert!(
            !reconciliation.is_balanced() && reconciliation.to_string().contains(line),
            "{reconciliation}"
        );
    }
}

#[test]
fn a_dump_with_no_rows_gives_a_model() {
    let schema: Vec<_> = SHOP
        .split_inclusive(";\n")
        .filter(|it| !it.trim_start().starts_with("INSERT"))
        .collect();
    let survey = survey(schema.concat());
    let plan = Plan::propose(survey.catalogue());
    let model = Layout::new(survey.catalogue(), &plan).unwrap().model();
    assert!(
        model.contains("order line") && model.contains("placed"),
        "{model}"
    );
    assert_eq!(migrated(schema.concat()).node_count(), 0);
}
