//! A graph entity dependency, checked by the matcher.

use std::ops::ControlFlow;

use kushi_ged::Dependency;
use kushi_graph::{EdgeId, Graph, NodeId};
use kushi_matcher::{Cancelled, Match, Matcher, Progress, Search};
use kushi_pattern::{Literal, PatternError, Property, Vocabulary, print_variable};
use serde::{Deserialize, Serialize};

use crate::findings::Findings;
use crate::{Binding, Element, Example, Verdict, sketch};

/// How a graph stands to one dependency. A count too large for 64 bits stays at `u64::MAX`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outcome {
    /// The number of matches in which the premises hold.
    pub matches: u64,
    /// The number of those in which a conclusion does not.
    pub violations: u64,
    /// The first of the violations.
    pub examples: Vec<Violation>,
}

/// One match that breaks a dependency.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Violation {
    /// For each node of the pattern, the index of the graph's node.
    pub nodes: Vec<u32>,
    /// For each edge of the pattern, the index of the graph's edge, or of one of those that fit.
    pub edges: Vec<u32>,
    /// The index of the first conclusion that does not hold.
    pub failing: usize,
    /// The properties that it reads, each with the start of its value unless it is missing.
    pub values: Vec<(Property, Option<String>)>,
    /// What is wrong, and with what.
    pub message: String,
}

/// Why a dependency has no outcome.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unchecked {
    /// It has no meaning.
    #[error(transparent)]
    Invalid(#[from] PatternError),
    /// The check was broken off.
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

/// Counts the matches and violations of `rule`, and describes the first `examples` violations.
/// `progress` is told often what share is done, and may break the check off.
pub fn check(
    graph: &Graph,
    rule: &Dependency,
    examples: usize,
    progress: Progress<'_>,
) -> Result<Outcome, Unchecked> {
    let search = Search {
        premises: &rule.premises,
        conclusions: &rule.conclusions,
        ..Search::new(&rule.pattern)
    };
    let mut found = Vec::new();
    let tally = Matcher::new(graph, &search)?.check(&[], examples, progress, |it| {
        found.push(violation(graph, rule, it));
    })?;
    Ok(Outcome {
        matches: tally.matches(),
        violations: tally.violations,
        examples: found,
    })
}

/// The outcome of `rule` as a report gives it.
pub fn verdict(graph: &Graph, rule: &Dependency, outcome: Outcome) -> Verdict {
    let examples = outcome.examples.into_iter();
    Verdict {
        name: rule.name.clone(),
        meaning: rule.meaning(),
        subject: None,
        violations: outcome.violations,
        examples: examples.map(|it| example(graph, rule, it)).collect(),
    }
}

/// Puts the violations of a schema's dependency among the findings.
pub(crate) fn find(text: &str, examples: usize, findings: &mut Findings<'_>) {
    let graph = findings.graph;
    let document = kushi_ged::analyze(text, &Vocabulary::default());
    let rule = document.rules().next();
    let rule = rule.expect("a compiled dependency's text reads back");
    let outcome = check(graph, rule, examples, &mut |_| ControlFlow::Continue(()));
    let outcome = outcome.expect("a schema's dependencies are valid");
    findings.violations = outcome.violations;
    let examples = outcome.examples.into_iter();
    findings.examples = examples.map(|it| example(graph, rule, it)).collect();
}

fn example(graph: &Graph, rule: &Dependency, violation: Violation) -> Example {
    let pattern = &rule.pattern;
    let nodes = violation.nodes.into_iter().map(Element::Node);
    let edges = pattern.edges.iter().zip(violation.edges);
    let edges = edges.filter_map(|(edge, index)| Some((edge.name.clone()?, Element::Edge(index))));
    let named = pattern.node_names().into_iter().zip(nodes).chain(edges);
    let bindings = named.map(|(variable, element)| Binding {
        variable,
        id: element.source_id(graph).to_owned(),
        element: Some(element),
    });
    Example {
        message: violation.message,
        bindings: bindings.collect(),
    }
}

fn violation(graph: &Graph, rule: &Dependency, found: Match<'_>) -> Violation {
    let pattern = &rule.pattern;
    let failing = found.failing_conclusion();
    let failing = failing.expect("a violation has a failing conclusion");
    let literal = &rule.conclusions[failing];
    let read = |property: &Property| {
        let variable = pattern.variable(&property.variable)?;
        let value = found.value(variable, graph.find_key(&property.key)?)?;
        Some(sketch::value(value))
    };
    let values = literal.properties().map(|it| (it.clone(), read(it)));
    let values: Vec<_> = values.collect();
    let nodes: Vec<NodeId> = (0..pattern.nodes.len()).map(|it| found.node(it)).collect();
    let edges = (0..pattern.edges.len()).map(|it| found.edge(it));

    let facts = values.iter().map(|(property, value)| {
        format!("{property} is {}", value.as_deref().unwrap_or("missing"))
    });
    let names = pattern.node_names().into_iter().zip(&nodes);
    let elements = names.map(|(name, &node)| {
        let node = sketch::element(graph, node.into());
        format!("{} is {node}", print_variable(&name))
    });
    let facts = Vec::from_iter(facts.chain(elements)).join(", ");
    Violation {
        message: match literal {
            Literal::False => format!("the pattern is forbidden: {facts}"),
            _ => format!("{literal} does not hold: {facts}"),
        },
        nodes: nodes.iter().map(|node| node.0).collect(),
        edges: edges.map(|EdgeId(index)| index).collect(),
        failing,
        values,
    }
}
