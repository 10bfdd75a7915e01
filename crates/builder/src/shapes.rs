//! The menus and gestures that change a pattern.

use std::collections::BTreeMap;

use kushi_pattern::{Pattern, Variable};

use crate::choice::{marked, menu};
use crate::{Choice, Edit, End, Entry, Group, Lexicon, names};

/// The nodes that can be added.
pub fn new_nodes(lexicon: &Lexicon) -> Vec<Group> {
    let any = Choice::new("Any node", Edit::AddNode(None));
    let mut groups = by_source(&lexicon.labels, |label| Edit::AddNode(Some(label.clone())));
    groups.splice(0..0, menu([("", vec![any])]));
    groups
}

/// The edit that makes `label` the node's label at `position`, or with none takes that one away.
pub fn relabel(pattern: &Pattern, node: usize, position: usize, label: Option<String>) -> Edit {
    let mut labels = labels_of(pattern, node).to_vec();
    let length = labels.len();
    labels.splice(position.min(length)..(position + 1).min(length), label);
    Edit::Label(node, labels)
}

/// What a node's label at `position` can be. One past its last label adds another.
pub fn labels(pattern: &Pattern, node: usize, position: usize, lexicon: &Lexicon) -> Vec<Group> {
    let set = |label: Option<&String>| relabel(pattern, node, position, label.cloned());
    let own = labels_of(pattern, node);
    let none = match position {
        0 if own.len() < 2 => "any label",
        _ if position < own.len() => "(remove)",
        _ => "+ label",
    };
    let mut groups = by_source(&lexicon.labels, |label| set(Some(label)));
    groups.splice(0..0, menu([("", vec![Choice::new(none, set(None))])]));
    let current = own.get(position);
    marked(
        groups,
        Choice::new(current.map_or(none, String::as_str), set(current)),
    )
}

/// What an edge's type can be, first those that occur between its ends.
pub fn edge_types(pattern: &Pattern, index: usize, lexicon: &Lexicon) -> Vec<Group> {
    let Some(edge) = pattern.edges.get(index) else {
        return Vec::new();
    };
    let (from, to) = (labels_of(pattern, edge.from), labels_of(pattern, edge.to));
    let backward = lexicon.between(to, from).filter(|_| !edge.directed);
    let fitting: Vec<_> = lexicon.between(from, to).chain(backward).collect();
    let choice = |name: Option<&String>| {
        let text = name.map_or("any type", String::as_str);
        Choice::new(text, Edit::Type(index, name.cloned()))
    };
    let (near, far): (Vec<_>, Vec<_>) = (lexicon.edge_types.keys())
        .partition(|name| fitting.iter().any(|it| it.edge_type == **name));
    let choices = |names: Vec<&String>| names.into_iter().map(Some).map(choice).collect();
    let groups = menu([
        ("", vec![choice(None)]),
        ("Between these nodes", choices(near)),
        ("Elsewhere", choices(far)),
    ]);
    marked(groups, choice(edge.edge_type.as_ref()))
}

/// The edges that can be added at a node: to a new node, or to one that is drawn.
pub fn new_edges(pattern: &Pattern, node: usize, lexicon: &Lexicon) -> Vec<Group> {
    let (own, here) = (labels_of(pattern, node), || End::Node(node));
    let new = |label: &String| End::New(Some(label.clone()));
    let outgoing = lexicon.between(own, &[]).map(|it| {
        let edit = Edit::Connect(here(), Some(it.edge_type.clone()), new(&it.to));
        Choice::new(format!("{} → {}", it.edge_type, it.to), edit)
    });
    let incoming = lexicon.between(&[], own).map(|it| {
        let edit = Edit::Connect(new(&it.from), Some(it.edge_type.clone()), here());
        Choice::new(format!("{} ← {}", it.edge_type, it.from), edit)
    });
    let mut to_new: Vec<Choice> = outgoing.chain(incoming).collect();
    to_new.sort_by(|a, b| a.text.cmp(&b.text));
    to_new.dedup();
    let anything = Edit::Connect(here(), None, End::New(None));
    to_new.push(Choice::new("Any edge → any node", anything));

    let named = names::all_named(pattern);
    let drawn = (0..pattern.nodes.len()).map(|other| {
        let edit = dragged(pattern, node, Some(other), lexicon);
        let (edge_type, arrow) = match &edit {
            Edit::Connect(from, Some(name), _) if *from != here() => (name.as_str(), '←'),
            Edit::Connect(_, Some(name), _) => (name.as_str(), '→'),
            _ => ("Any edge", '→'),
        };
        let target = match other == node {
            true => "itself".to_owned(),
            false => title(&named, Variable::Node(other)),
        };
        Choice::new(format!("{edge_type} {arrow} {target}"), edit)
    });
    menu([
        ("To a new node", to_new),
        ("To a node in the pattern", drawn.collect()),
    ])
}

/// The likeliest edge for a drag from a node to another, or to an empty place. It points backwards
/// if such edges only occur that way.
pub fn dragged(pattern: &Pattern, from: usize, to: Option<usize>, lexicon: &Lexicon) -> Edit {
    let near = labels_of(pattern, from);
    let far = to.map_or(&[][..], |to| labels_of(pattern, to));
    let forward = lexicon.between(near, far).map(|it| (it, true));
    let backward = lexicon.between(far, near).map(|it| (it, false));
    let is_drawn = |name: &String| {
        let mut edges = pattern
            .edges
            .iter()
            .filter(|edge| edge.touches(from) && to.is_none_or(|to| edge.other_end(from) == to));
        edges.any(|edge| edge.edge_type.as_ref() == Some(name))
    };
    let guess = (forward.chain(backward))
        .filter(|_| !(near.is_empty() && far.is_empty()))
        .min_by_key(|(it, _)| is_drawn(&it.edge_type));
    let end = |label: Option<&String>| to.map_or_else(|| End::New(label.cloned()), End::Node);
    let start = End::Node(from);
    match guess {
        Some((it, true)) => Edit::Connect(start, Some(it.edge_type.clone()), end(Some(&it.to))),
        Some((it, false)) => Edit::Connect(end(Some(&it.from)), Some(it.edge_type.clone()), start),
        None => Edit::Connect(start, None, end(None)),
    }
}

/// A node or an edge as the menus call it: `f (Film)`.
pub(crate) fn title(pattern: &Pattern, part: Variable) -> String {
    let (name, kind) = match part {
        Variable::Node(index) => {
            let node = &pattern.nodes[index];
            let labels = Some(node.labels.join(", ")).filter(|it| !it.is_empty());
            (&node.name, labels.unwrap_or_else(|| "any node".into()))
        }
        Variable::Edge(index) => {
            let edge = &pattern.edges[index];
            let edge_type = edge.edge_type.clone();
            (&edge.name, edge_type.unwrap_or_else(|| "any edge".into()))
        }
    };
    match name {
        Some(name) => format!("{name} ({kind})"),
        None => kind,
    }
}

fn labels_of(pattern: &Pattern, node: usize) -> &[String] {
    pattern.nodes.get(node).map_or(&[], |node| &node.labels)
}

fn by_source(entries: &BTreeMap<String, Entry>, edit: impl Fn(&String) -> Edit) -> Vec<Group> {
    let choices = |in_graph: bool| {
        let entries = entries.iter().filter(|(_, it)| (it.count > 0) == in_graph);
        let choices = entries.map(|(name, _)| Choice::new(name, edit(name)));
        choices.collect()
    };
    menu([
        ("In the graph", choices(true)),
        ("In the model", choices(false)),
    ])
}
