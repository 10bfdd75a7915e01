//! Keys and partial keys.

use kushi_graph::{Graph, NodeId};
use kushi_schema::{Holder, Hop, Nodes};
use rustc_hash::FxHashMap;

use crate::findings::Findings;
use crate::scope::{self, Labelled, Step, ascending};
use crate::{Element, sketch};

pub fn unique(holder: &Holder, properties: &[String], findings: &mut Findings<'_>) {
    let holders = scope::holders(findings.graph, holder);
    let clashes = agreeing(findings.graph, holders, properties);
    report(&clashes, properties, "", findings);
}

pub fn partial(
    nodes: &Nodes,
    properties: &[String],
    owners: &[Vec<Hop>],
    findings: &mut Findings<'_>,
) {
    let graph = findings.graph;
    let weak = Labelled::new(graph, &nodes.labels).nodes(graph);
    let mut clashes = agreeing(graph, weak.into_owned(), properties);
    for path in owners {
        let steps: Vec<_> = path.iter().map(|hop| Step::new(graph, hop)).collect();
        let refined = split(clashes, |node| reached(graph, node, &steps));
        // Nodes with several owners in common would otherwise be carried on once for each.
        clashes = ascending(refined);
    }
    report(&clashes, properties, ", under the same owner", findings);
}

/// The sets of two or more holders that agree on all the properties.
fn agreeing<Id: Copy + Into<Element>>(
    graph: &Graph,
    holders: Vec<Id>,
    properties: &[String],
) -> Vec<Vec<Id>> {
    properties.iter().fold(vec![holders], |sets, property| {
        let key = graph.find_key(property);
        split(sets, |holder| {
            scope::code(graph, holder.into(), key).filter(|code| code.equals(*code))
        })
    })
}

/// The parts of the sets, of two or more members, that have a mark in common. Members keep their order.
fn split<Id: Copy, Marks: IntoIterator<Item: Ord + Copy>>(
    sets: Vec<Vec<Id>>,
    marks: impl Fn(Id) -> Marks,
) -> Vec<Vec<Id>> {
    let (mut parts, mut marked) = (Vec::new(), Vec::new());
    for set in sets {
        marked.clear();
        marked.extend(
            set.into_iter()
                .flat_map(|id| marks(id).into_iter().map(move |mark| (mark, id))),
        );
        marked.sort_by_key(|&(mark, _)| mark);
        let shared = marked
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|run| run.len() > 1);
        parts.extend(shared.map(|run| run.iter().map(|&(_, id)| id).collect()));
    }
    parts
}

fn reached(graph: &Graph, start: NodeId, steps: &[Step]) -> Vec<NodeId> {
    steps.iter().fold(vec![start], |nodes, step| {
        let taken = nodes.into_iter().flat_map(|node| step.from(graph, node));
        ascending(taken.map(|(far, _)| far))
    })
}

fn report<Id: Copy + Ord + std::hash::Hash + Into<Element>>(
    clashes: &[Vec<Id>],
    properties: &[String],
    ending: &str,
    findings: &mut Findings<'_>,
) {
    let graph = findings.graph;
    let mut rivals = FxHashMap::default();
    for clash in clashes {
        for (place, &offender) in clash.iter().enumerate() {
            rivals
                .entry(offender)
                .or_insert(clash[usize::from(place == 0)]);
        }
    }
    for (offender, rival) in ascending(rivals) {
        let (offender, rival): (Element, Element) = (offender.into(), rival.into());
        findings.add(offender, || {
            let entries = properties.iter().filter_map(|property| {
                let value = scope::value(graph, offender, graph.find_key(property))?;
                Some(format!(
                    "{} {}",
                    sketch::name(property),
                    sketch::value(value)
                ))
            });
            let noun = if matches!(rival, Element::Node(_)) {
                "node"
            } else {
                "edge"
            };
            let entries = entries.collect::<Vec<_>>().join(" and ");
            format!(
                "shares {entries} with {noun} {}{ending}",
                rival.source_id(graph)
            )
        });
    }
}
