//! Every rule of a schema in turn.

use kushi_graph::Graph;
use kushi_schema::{Demand, Rule, Schema};

use crate::findings::Findings;
use crate::{Report, Verdict, dependency, edges, keys, labels, properties};

/// The verdict of every rule on `graph`, each with its first `examples` violations in the graph's
/// order. After each rule, `progress` is told how many are done, and of how many.
pub fn check(
    graph: &Graph,
    schema: &Schema,
    examples: usize,
    mut progress: impl FnMut(usize, usize),
) -> Report {
    let verdicts = schema.rules.iter().zip(1..).map(|(rule, done)| {
        let verdict = verdict(graph, rule, examples);
        progress(done, schema.rules.len());
        verdict
    });
    Report {
        nodes: graph.node_count() as u64,
        edges: graph.edge_count() as u64,
        rules: verdicts.collect(),
    }
}

fn verdict(graph: &Graph, rule: &Rule, examples: usize) -> Verdict {
    let mut findings = Findings::new(graph, examples);
    find(&rule.demand, examples, &mut findings);
    Verdict {
        name: rule.name.clone(),
        meaning: rule.meaning.clone(),
        subject: rule.subject.clone(),
        violations: findings.violations,
        examples: findings.examples,
    }
}

fn find(demand: &Demand, examples: usize, findings: &mut Findings<'_>) {
    match demand {
        Demand::Required { holder, property } => properties::required(holder, property, findings),
        Demand::Type {
            holder,
            property,
            types,
        } => properties::typed(holder, property, types, findings),
        Demand::List {
            holder,
            property,
            size,
            optional,
            types,
        } => {
            properties::list(holder, property, *size, *optional, types, findings);
        }
        Demand::Unique { holder, properties } => keys::unique(holder, properties, findings),
        Demand::PartialKey {
            nodes,
            properties,
            owners,
        } => keys::partial(nodes, properties, owners, findings),
        Demand::Endpoints { edge_type, links } => edges::endpoints(edge_type, links, findings),
        Demand::Degree { nodes, hop, bounds } => edges::degree(nodes, hop, *bounds, findings),
        Demand::KnownEdgeTypes { edge_types } => edges::known(edge_types, findings),
        Demand::AnyLabel { nodes, labels } => labels::any(nodes, labels, findings),
        Demand::Disjoint { sets } => labels::disjoint(sets, findings),
        Demand::KnownLabels { labels } => labels::known(labels, findings),
        Demand::Dependency(compiled) => dependency::find(&compiled.text, examples, findings),
        Demand::ImpliedLabel { .. } => {}
    }
}
