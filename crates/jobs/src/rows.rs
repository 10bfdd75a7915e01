//! A graph as tables, a page at a time.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt::Write;

use kushi_check::Element;
use kushi_graph::{EdgeId, Graph, KeyId, NodeId, ValueRef};
use kushi_protocol::Progress;
use serde::{Deserialize, Serialize};

use crate::{Host, Job, Outcome, cancelled};

/// How many rows a page has.
pub const PAGE_ROWS: usize = 100;
/// A page shows this many properties at most. The rest appear with a single element.
const MOST_COLUMNS: usize = 60;
const MOST_CELL_CHARACTERS: usize = 200;

/// Asks for one page of a table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rows {
    /// The table.
    pub scope: Scope,
    /// Keeps the rows whose id or any value holds this text, in any case.
    pub search: String,
    /// The property to sort by, and whether downwards. Rows that lack it come last.
    pub order: Option<(String, bool)>,
    /// How many rows to pass over.
    pub offset: usize,
}

/// The elements that a table lists.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Scope {
    /// Every node.
    #[default]
    Nodes,
    /// The nodes with this label.
    Label(String),
    /// The nodes with no label.
    Unlabelled,
    /// The edges of this type.
    EdgeType(String),
}

/// One page of a table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Page {
    /// How many rows all pages have.
    pub total: usize,
    /// The properties that the page's rows have.
    pub columns: Vec<String>,
    /// The rows.
    pub rows: Vec<Row>,
}

/// One node or edge.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// Where it is in the graph.
    pub element: Element,
    /// Its id in the source.
    pub id: String,
    /// A node's labels, or the ids of an edge's ends.
    pub outline: String,
    /// A cell for each column, where the property is present.
    pub cells: Vec<Option<Cell>>,
}

/// A value as a table shows it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    /// The value, clipped.
    pub text: String,
    /// Whether it is an integer or a float.
    pub is_number: bool,
}

impl Job for Rows {
    const NAME: &'static str = "rows";
    type State = Graph;
    type Answer = Page;

    fn run(self, graph: &mut Graph, host: &mut dyn Host) -> Outcome<Page> {
        let graph = &*graph;
        let mut elements = search(graph, self.scope.elements(graph), &self.search, host)?;
        if let Some((name, downwards)) = &self.order
            && let Some(key) = graph.find_key(name)
        {
            elements = sorted(graph, elements, key, *downwards);
        }
        let shown = elements.iter().copied().skip(self.offset).take(PAGE_ROWS);
        let present = shown.clone().flat_map(|element| properties(graph, element));
        let keys: BTreeSet<KeyId> = present.map(|(key, _)| key).collect();
        let keys: Vec<KeyId> = keys.into_iter().take(MOST_COLUMNS).collect();
        Ok(Page {
            total: elements.len(),
            columns: keys
                .iter()
                .map(|key| graph.key_name(*key).to_owned())
                .collect(),
            rows: shown.map(|element| row(graph, element, &keys)).collect(),
        })
    }
}

impl Scope {
    fn elements(&self, graph: &Graph) -> Vec<Element> {
        let node = |node: NodeId| Element::Node(node.0);
        match self {
            Self::Nodes => graph.nodes().map(node).collect(),
            Self::Unlabelled => graph
                .nodes()
                .filter(|node| graph.node_labels(*node).is_empty())
                .map(node)
                .collect(),
            Self::Label(name) => {
                let nodes = graph
                    .find_label(name)
                    .map(|label| graph.nodes_with_label(label));
                nodes
                    .unwrap_or_default()
                    .iter()
                    .copied()
                    .map(node)
                    .collect()
            }
            Self::EdgeType(name) => {
                let edges = graph
                    .find_type(name)
                    .map(|edge_type| graph.edges_of_type(edge_type));
                edges
                    .unwrap_or_default()
                    .iter()
                    .map(|edge| Element::Edge(edge.0))
                    .collect()
            }
        }
    }
}

fn search(
    graph: &Graph,
    elements: Vec<Element>,
    text: &str,
    host: &mut dyn Host,
) -> Outcome<Vec<Element>> {
    let wanted = text.trim().to_lowercase();
    if wanted.is_empty() {
        return Ok(elements);
    }
    let (mut found, mut searched) = (Vec::new(), String::new());
    for (done, &element) in elements.iter().enumerate() {
        if done % 4096 == 0
            && host
                .progress(&|| Progress::counted("Searching", done, elements.len()))
                .is_break()
        {
            return Err(cancelled());
        }
        searched.clear();
        searched.push_str(source_id(graph, element));
        for (_, value) in properties(graph, element) {
            let _ = write!(searched, "\n{value}");
        }
        if searched.to_lowercase().contains(&wanted) {
            found.push(element);
        }
    }
    Ok(found)
}

fn sorted(graph: &Graph, elements: Vec<Element>, key: KeyId, downwards: bool) -> Vec<Element> {
    let keyed = elements
        .into_iter()
        .map(|element| (value(graph, element, key), element));
    let mut keyed: Vec<_> = keyed.collect();
    keyed.sort_by(|(a, _), (b, _)| match (a, b) {
        (Some(a), Some(b)) if downwards => b.sort_order(*a),
        (Some(a), Some(b)) => a.sort_order(*b),
        (Some(_), None) => Ordering::Less,
        (None, Some(_)) => Ordering::Greater,
        (None, None) => Ordering::Equal,
    });
    keyed.into_iter().map(|(_, element)| element).collect()
}

fn row(graph: &Graph, element: Element, keys: &[KeyId]) -> Row {
    let outline = match element {
        Element::Node(node) => {
            let labels = graph.node_labels(NodeId(node)).iter();
            labels
                .map(|label| graph.label_name(*label))
                .collect::<Vec<_>>()
                .join(", ")
        }
        Element::Edge(edge) => {
            let (from, to) = graph.ends(EdgeId(edge));
            format!(
                "{} → {}",
                graph.node_source_id(from),
                graph.node_source_id(to)
            )
        }
    };
    Row {
        element,
        id: source_id(graph, element).to_owned(),
        outline,
        cells: keys
            .iter()
            .map(|key| value(graph, element, *key).map(cell))
            .collect(),
    }
}

fn cell(value: ValueRef<'_>) -> Cell {
    let mut text = value.to_string();
    if let Some((end, _)) = text.char_indices().nth(MOST_CELL_CHARACTERS) {
        text.replace_range(end.., "…");
    }
    Cell {
        text,
        is_number: matches!(value, ValueRef::Int(_) | ValueRef::Float(_)),
    }
}

pub(crate) fn source_id(graph: &Graph, element: Element) -> &str {
    match element {
        Element::Node(node) => graph.node_source_id(NodeId(node)),
        Element::Edge(edge) => graph.edge_source_id(EdgeId(edge)),
    }
}

fn value(graph: &Graph, element: Element, key: KeyId) -> Option<ValueRef<'_>> {
    match element {
        Element::Node(node) => graph.node_value(NodeId(node), key),
        Element::Edge(edge) => graph.edge_value(EdgeId(edge), key),
    }
}

pub(crate) fn properties(
    graph: &Graph,
    element: Element,
) -> Box<dyn Iterator<Item = (KeyId, ValueRef<'_>)> + '_> {
    match element {
        Element::Node(node) => Box::new(graph.node_properties(NodeId(node))),
        Element::Edge(edge) => Box::new(graph.edge_properties(EdgeId(edge))),
    }
}
