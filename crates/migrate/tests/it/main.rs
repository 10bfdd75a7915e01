//! From SQL to a graph, with no server.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

mod dumps;
mod plans;
mod rebuild;
mod refusals;
mod shop;

use std::ops::ControlFlow;

use kushi_graph::{Graph, NodeId};
use kushi_migrate::{Progress, Survey};
use kushi_plan::{Layout, Plan};
use kushi_sql::Database;
use kushi_text::Analysis;

const SHOP: &str = include_str!("../../../../tests/cases/shop.sql");

fn go_on(_: Progress<'_>) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

#[track_caller]
fn survey(dump: impl AsRef<[u8]>) -> Survey {
    Survey::new(
        Database::from_bytes(dump.as_ref(), None).unwrap(),
        None,
        &mut go_on,
    )
    .unwrap()
}

/// The graph of a plan, which must reconcile and satisfy the plan's model.
#[track_caller]
fn follow(survey: &mut Survey, plan: &Plan) -> Graph {
    let (graph, reconciliation) = survey.to_graph(plan, &mut go_on).unwrap();
    assert!(reconciliation.is_balanced(), "{reconciliation}");
    let text = Layout::new(survey.catalogue(), plan).unwrap().model();
    let document = kushi_eer::analyze(&text);
    assert_eq!(
        document.diagnostics().iter().find(|it| it.is_error()),
        None,
        "{text}"
    );
    let schema = kushi_eer::lower(document.model(), kushi_eer::Strictness::Strict);
    let report = kushi_check::check(&graph, &schema, 1, |_, _| ());
    assert_eq!(
        report.violations(),
        0,
        "{text}\n{:?}",
        report.broken().next()
    );
    graph
}

#[track_caller]
fn migrated(dump: impl AsRef<[u8]>) -> Graph {
    let mut survey = survey(dump);
    let plan = Plan::propose(survey.catalogue());
    follow(&mut survey, &plan)
}

/// `label {key: value}`, with the labels and the keys sorted.
fn node(graph: &Graph, node: NodeId) -> String {
    let mut labels: Vec<_> = graph
        .node_labels(node)
        .iter()
        .map(|&it| graph.label_name(it))
        .collect();
    let property = |(key, value): (_, kushi_value::ValueRef<'_>)| {
        format!("{}: {}", graph.key_name(key), value.cypher_literal())
    };
    let mut properties: Vec<_> = graph.node_properties(node).map(property).collect();
    labels.sort_unstable();
    properties.sort();
    format!("{} {{{}}}", labels.join(":"), properties.join(", "))
}

fn nodes(graph: &Graph) -> Vec<String> {
    graph.nodes().map(|it| node(graph, it)).collect()
}

fn edges(graph: &Graph, edge_type: &str) -> Vec<String> {
    let edges = graph
        .find_type(edge_type)
        .map_or(&[][..], |it| graph.edges_of_type(it));
    edges
        .iter()
        .map(|&it| {
            format!(
                "{} -> {}",
                node(graph, graph.ends(it).0),
                node(graph, graph.ends(it).1)
            )
        })
        .collect()
}
