//! Cycles among names, found without recursion.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::shown;
use crate::wording::list;

/// The names of `links`, in groups that all reach each other.
pub(super) struct Components<'a> {
    /// Each group comes after all the groups that it links to.
    pub groups: Vec<Vec<&'a str>>,
    group_of: FxHashMap<&'a str, usize>,
}

impl<'a> Components<'a> {
    pub fn of(links: impl Iterator<Item = (&'a str, &'a str)>) -> Self {
        let mut graph = DiGraph::<&str, ()>::new();
        let mut nodes = FxHashMap::<&str, NodeIndex>::default();
        for (from, to) in links {
            let [from, to] =
                [from, to].map(|name| *nodes.entry(name).or_insert_with(|| graph.add_node(name)));
            graph.add_edge(from, to, ());
        }
        let named = |mut group: Vec<NodeIndex>| {
            group.sort_unstable();
            group
                .into_iter()
                .map(|node| graph[node])
                .collect::<Vec<_>>()
        };
        let groups: Vec<_> = kosaraju_scc(&graph).into_iter().map(named).collect();
        let numbered = groups.iter().enumerate();
        let group_of = numbered
            .flat_map(|(index, group)| group.iter().map(move |&name| (name, index)))
            .collect();
        Self { groups, group_of }
    }

    /// The index of the group whose cycle the link between the two lies on.
    pub fn cycle(&self, from: &str, to: &str) -> Option<usize> {
        self.group_of
            .get(from)
            .copied()
            .filter(|group| Some(group) == self.group_of.get(to))
    }

    /// The first few names of a group, for a message.
    pub fn listed(&self, group: usize) -> String {
        const SHOWN: usize = 5;
        let group = &self.groups[group];
        let mut names: Vec<_> = group.iter().take(SHOWN).map(|name| shown(name)).collect();
        names.extend((group.len() > SHOWN).then(|| format!("{} more", group.len() - SHOWN)));
        list(&names, "and")
    }
}
