//! The menus that shape a query's patterns: `facts`, `match` and `link`.

use kushi_pattern::{Edge, Node, Pattern};
use kushi_query::{Link, Query};

use super::{Catalogue, Clause, choice};
use crate::aggregate::edit::{Edit, edge, fresh_name, without};

impl Catalogue {
    pub(super) fn facts(&self, query: &Query) -> Clause {
        let current = fact_node(query).map(|node| alone(&query.pattern.nodes[node]));
        let labels = self
            .labels()
            .map(|label| choice("", label, Edit::Facts(Some(label.clone()))));
        Clause {
            name: "facts",
            items: current.map(|text| (text, None)).into_iter().collect(),
            choices: labels
                .chain([choice("", "All nodes, by label", Edit::Facts(None))])
                .collect(),
        }
    }

    pub(super) fn subgraph(&self, query: &Query) -> Clause {
        let pattern = &query.pattern;
        let others = (0..pattern.nodes.len()).filter(|&node| Some(node) != fact_node(query));
        // Only a leaf can go without cutting the pattern in two.
        let item = |node: usize| {
            let is_leaf = pattern
                .edges
                .iter()
                .filter(|it| it.from == node || it.to == node)
                .count()
                < 2;
            (
                alone(&pattern.nodes[node]),
                is_leaf.then(|| Edit::Match(without(pattern, node))),
            )
        };
        let mut choices = Vec::new();
        for (index, node) in pattern.nodes.iter().enumerate() {
            for (from, edge_type, to) in &self.hops {
                for (near, far, leaves) in [(from, to, true), (to, from, false)] {
                    if !node.labels.contains(near) {
                        continue;
                    }
                    let name = fresh_name(far, |name| is_taken(query, name));
                    let (mut grown, added) = (pattern.clone(), pattern.nodes.len());
                    grown.nodes.push(Node {
                        name: Some(name),
                        labels: vec![far.clone()],
                    });
                    let (from, to) = if leaves {
                        (index, added)
                    } else {
                        (added, index)
                    };
                    grown.edges.push(edge(from, edge_type, to));
                    let label = if leaves {
                        format!("{edge_type} → {far}")
                    } else {
                        format!("{edge_type} ← {far}")
                    };
                    choices.push(choice(&alone(node), &label, Edit::Match(grown)));
                }
            }
        }
        Clause {
            name: "match",
            items: others.map(item).collect(),
            choices,
        }
    }

    pub(super) fn link(&self, query: &Query) -> Clause {
        let labels = fact_node(query).map_or(&[][..], |node| &query.pattern.nodes[node].labels);
        let is_free = |name: &str| query.pattern.variable(name).is_none();
        let (own, other) = (query.facts.clone(), fresh_name("b", |name| !is_free(name)));
        let named = |name: &String| Node {
            name: Some(name.clone()),
            labels: Vec::new(),
        };
        let linked = |directed, nodes, edges| {
            let (from, to) = (own.clone(), other.clone());
            Edit::Link(Some(Link {
                from,
                to,
                directed,
                pattern: Pattern { nodes, edges },
            }))
        };
        let (mut direct, mut shared) = (Vec::new(), Vec::new());
        for (from, edge_type, to) in &self.hops {
            if labels.is_empty() || (labels.contains(from) && labels.contains(to)) {
                let name = Some(fresh_name("r", |name| !is_free(name)));
                let step = Edge {
                    name,
                    ..edge(0, edge_type, 1)
                };
                for (directed, way) in [(true, ""), (false, ", either way")] {
                    let edit = linked(
                        directed,
                        vec![named(&own), named(&other)],
                        vec![step.clone()],
                    );
                    let choice = choice("By an edge", &format!("{edge_type}{way}"), edit);
                    if !direct.contains(&choice) {
                        direct.push(choice);
                    }
                }
            }
            let sides = [
                (from, to, [(0, 1), (2, 1)], "→"),
                (to, from, [(1, 0), (1, 2)], "←"),
            ];
            for (_, far, ends, arrow) in sides.into_iter().filter(|side| labels.contains(side.0)) {
                let nodes = vec![
                    named(&own),
                    Node {
                        name: None,
                        labels: vec![far.clone()],
                    },
                    named(&other),
                ];
                let edit = linked(
                    false,
                    nodes,
                    ends.map(|(from, to)| edge(from, edge_type, to)).to_vec(),
                );
                shared.push(choice(
                    "By a shared neighbour",
                    &format!("{edge_type} {arrow} the same {far}"),
                    edit,
                ));
            }
        }
        let items = query
            .link
            .iter()
            .map(|link| (link.to_string(), Some(Edit::Link(None))));
        Clause {
            name: "link",
            items: items.collect(),
            choices: [direct, shared].concat(),
        }
    }
}

fn fact_node(query: &Query) -> Option<usize> {
    query
        .pattern
        .nodes
        .iter()
        .position(|node| node.name.as_ref() == Some(&query.facts))
}

fn is_taken(query: &Query, name: &str) -> bool {
    let mut patterns = query
        .link
        .iter()
        .map(|link| &link.pattern)
        .chain([&query.pattern]);
    patterns.any(|pattern| pattern.variable(name).is_some())
}

/// `(a:Author)`.
fn alone(node: &Node) -> String {
    Pattern {
        nodes: vec![node.clone()],
        edges: Vec::new(),
    }
    .to_string()
}
