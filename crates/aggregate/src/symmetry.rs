//! Whether a link's pattern reads the same from both ends, so that matches have mirror images.

use std::collections::BTreeSet;

use kushi_pattern::{Pattern, Variable};
use kushi_query::Link;

/// The indexes of the two nodes of a valid link's pattern that take the facts.
pub(crate) fn ends(link: &Link) -> (usize, usize) {
    (
        node_index(&link.pattern, &link.from),
        node_index(&link.pattern, &link.to),
    )
}

/// The index of a node that the query's validation has vouched for.
pub(crate) fn node_index(pattern: &Pattern, name: &str) -> usize {
    match pattern.variable(name) {
        Some(Variable::Node(index)) => index,
        _ => unreachable!("a valid query names nodes here"),
    }
}

/// Whether swapping the ends maps the pattern onto itself. The labels of the ends and the names of
/// edges do not matter: `(a:Author)-[w:WROTE]->(:Paper)<-[:WROTE]-(b)` is symmetric.
pub(crate) fn is_symmetric(link: &Link) -> bool {
    let (from, to) = ends(link);
    let pattern = &link.pattern;
    let count = pattern.nodes.len();
    let mut between = vec![vec![BTreeSet::new(); count]; count];
    for edge in &pattern.edges {
        let kind = (edge.edge_type.as_deref(), edge.directed);
        between[edge.from][edge.to].insert(kind);
        if !edge.directed {
            between[edge.to][edge.from].insert(kind);
        }
    }
    let likeness = |node: usize| {
        let is_end = node == from || node == to;
        let labels = pattern.nodes[node].labels.iter().filter(|_| !is_end);
        let mut edges =
            Vec::from_iter((0..count).map(|it| (&between[node][it], &between[it][node])));
        edges.sort();
        (BTreeSet::from_iter(labels), edges)
    };
    let likenesses = Vec::from_iter((0..count).map(likeness));
    let fits = |mapped: &[(usize, usize)], node: usize, image: usize| {
        likenesses[node] == likenesses[image]
            && between[node][node] == between[image][image]
            && mapped.iter().all(|&(other, its_image)| {
                its_image != image
                    && between[node][other] == between[image][its_image]
                    && between[other][node] == between[its_image][image]
            })
    };
    fits(&[], from, to)
        && fits(&[(from, to)], to, from)
        && extends(pattern, &mut vec![(from, to), (to, from)], &fits)
}

/// Whether the nodes that are not `mapped` yet can be. Neighbours of mapped nodes go first, as they
/// have the fewest choices.
fn extends(
    pattern: &Pattern,
    mapped: &mut Vec<(usize, usize)>,
    fits: &impl Fn(&[(usize, usize)], usize, usize) -> bool,
) -> bool {
    let is_mapped = |node| mapped.iter().any(|it| it.0 == node);
    let ties = |&node: &usize| {
        let edges = pattern.edges.iter().filter(|edge| edge.touches(node));
        let tied = edges.clone().filter(|edge| is_mapped(edge.other_end(node)));
        (tied.count(), edges.count())
    };
    let nodes = 0..pattern.nodes.len();
    let Some(node) = nodes.clone().filter(|&it| !is_mapped(it)).max_by_key(ties) else {
        return true;
    };
    for image in nodes {
        if fits(mapped, node, image) {
            mapped.push((node, image));
            if extends(pattern, mapped, fits) {
                return true;
            }
            mapped.pop();
        }
    }
    false
}
