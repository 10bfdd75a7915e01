//! The definition of a match, tried on every assignment.

use std::cmp::Ordering::{Equal, Greater, Less};

use kushi_ged::Dependency;
use kushi_graph::{EdgeId, Graph, NodeId, ValueRef};
use kushi_pattern::{Comparison, Edge, Literal, Operand, Property};

/// The pattern's nodes, then its named edges.
pub type Assignment = Vec<u32>;

/// Every match in which the premises hold, in ascending order, with whether it is a violation.
pub fn matches(graph: &Graph, rule: &Dependency) -> Vec<(Assignment, bool)> {
    let mut all: Vec<Assignment> = vec![Vec::new()];
    for node in &rule.pattern.nodes {
        let fits = |candidate: &NodeId| {
            let labels = graph.node_labels(*candidate);
            let has = |wanted: &String| labels.iter().any(|&it| graph.label_name(it) == wanted);
            node.labels.iter().all(has)
        };
        all = extended(all, |_| graph.nodes().filter(fits).map(|it| it.0).collect());
    }
    for edge in &rule.pattern.edges {
        if edge.name.is_some() {
            all = extended(all, |assignment| edges(graph, edge, assignment));
        } else {
            all.retain(|assignment| !edges(graph, edge, assignment).is_empty());
        }
    }
    let all_hold = |literals: &[Literal], assignment: &Assignment| {
        literals.iter().all(|it| holds(graph, rule, it, assignment))
    };
    all.retain(|assignment| all_hold(&rule.premises, assignment));
    let judged = |it: Assignment| (it.clone(), !all_hold(&rule.conclusions, &it));
    all.into_iter().map(judged).collect()
}

/// The matches that are violations.
pub fn violations(graph: &Graph, rule: &Dependency) -> Vec<Assignment> {
    let violations = matches(graph, rule).into_iter().filter(|it| it.1);
    violations.map(|it| it.0).collect()
}

/// The edges that `edge` can take between the assigned nodes.
pub fn edges(graph: &Graph, edge: &Edge, assignment: &[u32]) -> Vec<u32> {
    let (from, to) = (NodeId(assignment[edge.from]), NodeId(assignment[edge.to]));
    let fits = |&candidate: &EdgeId| {
        let ends = graph.ends(candidate);
        (ends == (from, to) || (!edge.directed && ends == (to, from)))
            && (edge.edge_type.iter()).all(|it| it == graph.type_name(graph.edge_type(candidate)))
    };
    graph.edges().filter(fits).map(|it| it.0).collect()
}

fn extended(all: Vec<Assignment>, choices: impl Fn(&Assignment) -> Vec<u32>) -> Vec<Assignment> {
    let longer = |assignment: Assignment| {
        let choices = choices(&assignment).into_iter();
        choices.map(move |choice| [assignment.as_slice(), &[choice]].concat())
    };
    all.into_iter().flat_map(longer).collect()
}

fn holds(graph: &Graph, rule: &Dependency, literal: &Literal, assignment: &[u32]) -> bool {
    let pattern = &rule.pattern;
    let slot = |name: &str| {
        let nodes = pattern.nodes.iter().map(|node| node.name.as_deref());
        let edges = pattern.edges.iter().map(|edge| edge.name.as_deref());
        let mut names = nodes.chain(edges.filter(Option::is_some));
        names.position(|it| it == Some(name)).unwrap()
    };
    let read = |property: &Property| {
        let (slot, key) = (slot(&property.variable), graph.find_key(&property.key)?);
        match slot < pattern.nodes.len() {
            true => graph.node_value(NodeId(assignment[slot]), key),
            false => graph.edge_value(EdgeId(assignment[slot]), key),
        }
    };
    match literal {
        Literal::False => false,
        Literal::Exists(property) => read(property).is_some(),
        Literal::In { property, values } => {
            read(property).is_some_and(|own| values.iter().any(|it| own.equals(it.view())))
        }
        Literal::Identity { left, right, same } => {
            (assignment[slot(left)] == assignment[slot(right)]) == *same
        }
        Literal::Compare {
            left,
            comparison,
            right,
        } => {
            let right = match right {
                Operand::Property(right) if right == left && *comparison == Comparison::Equal => {
                    return read(left).is_some();
                }
                Operand::Property(right) => read(right),
                Operand::Constant(value) => Some(value.view()),
            };
            (read(left).zip(right)).is_some_and(|(left, right)| compares(left, *comparison, right))
        }
    }
}

fn compares(left: ValueRef<'_>, comparison: Comparison, right: ValueRef<'_>) -> bool {
    match comparison {
        Comparison::Equal => left.equals(right),
        Comparison::NotEqual => !left.equals(right),
        Comparison::Less => matches!(left.compare(right), Some(Less)),
        Comparison::AtMost => matches!(left.compare(right), Some(Less | Equal)),
        Comparison::Greater => matches!(left.compare(right), Some(Greater)),
        Comparison::AtLeast => matches!(left.compare(right), Some(Greater | Equal)),
    }
}
