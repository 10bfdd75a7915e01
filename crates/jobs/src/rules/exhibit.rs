//! A violation with all that its drawing needs.

use kushi_check::Element;
use kushi_check::dependency::Violation;
use kushi_ged::Dependency;
use kushi_graph::{EdgeId, Graph, NodeId};
use kushi_pattern::{Literal, Property, Variable, print_constant};
use kushi_text::lexical::excerpt;
use serde::{Deserialize, Serialize};

use crate::Subgraph;

/// The nodes and edges of a violation, and what is wrong with them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Exhibit {
    /// Each node once, however many variables take it.
    pub nodes: Vec<ExhibitNode>,
    /// Each edge once.
    pub edges: Vec<ExhibitEdge>,
    /// The first conclusion that does not hold.
    pub failing: Literal,
    /// The properties that it reads, then those that the premises read.
    pub readings: Vec<Reading>,
    /// How many violations it stands for: 2 for (a, b) and (b, a).
    pub orders: u64,
}

/// A node of a violation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExhibitNode {
    /// The named variables that take it.
    pub variables: Vec<String>,
    /// Its labels.
    pub labels: Vec<String>,
    /// Its name or title, or else its id.
    pub caption: String,
    /// Its id in the source.
    pub id: String,
    /// Whether the failing conclusion is about it.
    pub is_blamed: bool,
}

/// An edge of a violation, in the direction that it has in the graph.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExhibitEdge {
    /// The index among the exhibit's nodes of the one that it leaves.
    pub from: usize,
    /// The index of the one that it enters.
    pub to: usize,
    /// Its type.
    pub edge_type: String,
    /// Whether the failing conclusion is about it.
    pub is_blamed: bool,
}

/// A property in a violation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// The property.
    pub property: Property,
    /// The start of its value as a rule would write it, unless it is missing.
    pub value: Option<String>,
    /// Whether the failing conclusion reads it.
    pub is_blamed: bool,
}

/// An exhibit for each set of elements that breaks one conclusion.
pub(super) fn all(graph: &Graph, rule: &Dependency, violations: &[Violation]) -> Vec<Exhibit> {
    let (mut kinds, mut exhibits) = (Vec::new(), Vec::<Exhibit>::new());
    for violation in violations {
        let mut kind = (
            violation.failing,
            violation.nodes.clone(),
            violation.edges.clone(),
        );
        kind.1.sort_unstable();
        kind.2.sort_unstable();
        match kinds.iter().position(|known| *known == kind) {
            Some(index) => exhibits[index].orders += 1,
            None => {
                kinds.push(kind);
                exhibits.push(exhibit(graph, rule, violation));
            }
        }
    }
    exhibits
}

fn exhibit(graph: &Graph, rule: &Dependency, violation: &Violation) -> Exhibit {
    let (pattern, failing) = (&rule.pattern, &rule.conclusions[violation.failing]);
    let element = |part| match part {
        Variable::Node(index) => Element::Node(violation.nodes[index]),
        Variable::Edge(index) => Element::Edge(violation.edges[index]),
    };
    let named = |name: &str| pattern.variable(name).map(element);
    let is_blamed = |it| failing.variables().any(|name| named(name) == Some(it));
    let taken = distinct(violation.nodes.iter().copied());
    let node = |&index: &u32| {
        let variables = pattern.variables();
        let variables = variables.filter(|&(_, part)| element(part) == Element::Node(index));
        let id = excerpt(graph.node_source_id(NodeId(index)));
        let copy = Subgraph::of(graph, [Element::Node(index)]).nodes.remove(0);
        let caption = Some(excerpt(&copy.caption())).filter(|it| !it.is_empty());
        ExhibitNode {
            variables: variables.map(|(name, _)| name.to_owned()).collect(),
            labels: copy.labels,
            caption: caption.unwrap_or_else(|| id.clone()),
            id,
            is_blamed: is_blamed(Element::Node(index)),
        }
    };
    let edge = |&index: &u32| {
        let (from, to) = graph.ends(EdgeId(index));
        let place = |node: NodeId| taken.iter().position(|&it| it == node.0);
        Some(ExhibitEdge {
            from: place(from)?,
            to: place(to)?,
            edge_type: graph.type_name(graph.edge_type(EdgeId(index))).to_owned(),
            is_blamed: is_blamed(Element::Edge(index)),
        })
    };
    let read = |property: &Property| {
        let key = graph.find_key(&property.key)?;
        let value = match named(&property.variable)? {
            Element::Node(index) => graph.node_value(NodeId(index), key),
            Element::Edge(index) => graph.edge_value(EdgeId(index), key),
        };
        Some(excerpt(&print_constant(value?)))
    };
    let literals = std::iter::once(failing).chain(&rule.premises);
    let properties = distinct(literals.flat_map(Literal::properties));
    let readings = properties.into_iter().map(|property| Reading {
        property: property.clone(),
        value: read(property),
        is_blamed: failing.properties().any(|it| it == property),
    });
    let edges = distinct(violation.edges.iter().copied());
    Exhibit {
        nodes: taken.iter().map(node).collect(),
        edges: edges.iter().filter_map(edge).collect(),
        failing: failing.clone(),
        readings: readings.collect(),
        orders: 1,
    }
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}
