//! The drift of edge types, of the pairs that they join and of their properties.

use std::collections::{BTreeMap, BTreeSet};

use kushi_eer::Connection;
use rustc_hash::FxHashMap;

use super::{Comparison, DifferenceKind, properties};
use crate::shape::Shapes;
use crate::summary::{Join, Tally};
use crate::wording::{counted, mention};

impl Comparison<'_> {
    pub(super) fn edges(&mut self) {
        let summary = self.inference.summary;
        let mut declared = BTreeMap::<&str, Vec<_>>::new();
        for connection in &self.mapping.connections {
            declared
                .entry(&connection.edge_type)
                .or_default()
                .push(connection);
        }
        for (edge_type, name) in summary.edge_types.iter().enumerate() {
            if let Some(connections) = declared.remove(name.as_str()) {
                self.known_edge_type(edge_type, &connections);
            } else {
                let edges = counted(summary.tally_of_type(edge_type).count, "edge");
                self.in_data(
                    DifferenceKind::EdgeType,
                    name,
                    format!("edge type {}, on {edges}", mention(name)),
                );
            }
        }
        for name in declared.into_keys() {
            self.in_model(
                DifferenceKind::EdgeType,
                name,
                format!("edge type {}", mention(name)),
            );
        }
    }

    fn known_edge_type(&mut self, edge_type: usize, connections: &[&Connection<'_>]) {
        let summary = self.inference.summary;
        let (name, by_ends) = (&summary.edge_types[edge_type], by_ends(connections));
        let mut fitting = vec![Vec::new(); connections.len()];
        let mut undeclared = BTreeMap::<&str, Shapes>::new();
        for (join, tally) in summary.joins(edge_type) {
            let pairs = self.labels[join.from].iter().flat_map(|from| {
                self.labels[join.to]
                    .iter()
                    .map(move |to| (from.as_str(), to.as_str()))
            });
            let fitted: BTreeSet<usize> = pairs
                .filter_map(|pair| by_ends.get(&pair))
                .flatten()
                .copied()
                .collect();
            if fitted.is_empty() {
                self.unknown_pair(name, join, tally);
                continue;
            }
            fitted.iter().for_each(|&index| fitting[index].push(tally));
            let attributes = fitted
                .iter()
                .flat_map(|&index| properties(connections[index].attributes));
            let declared: BTreeSet<_> = attributes.map(|attribute| &attribute.name.text).collect();
            for (property, shapes) in tally
                .properties
                .iter()
                .filter(|(it, _)| !declared.contains(it))
            {
                undeclared.entry(property).or_default().merge(shapes);
            }
        }
        for (property, shapes) in undeclared {
            self.undeclared_property(name, property, &shapes, "edge");
        }
        for (connection, tallies) in connections.iter().zip(fitting) {
            self.declared_pair(connection, &tallies.into_iter().sum());
        }
    }

    fn unknown_pair(&mut self, name: &str, join: Join, tally: &Tally) {
        let summary = self.inference.summary;
        let end = |group: usize| match &summary.groups[group].labels[..] {
            [] => "(no label)".to_owned(),
            labels => labels
                .iter()
                .map(|&it| mention(&summary.labels[it]))
                .collect::<Vec<_>>()
                .join(":"),
        };
        let (from, to, edges) = (end(join.from), end(join.to), counted(tally.count, "edge"));
        let message = format!("{} from {from} to {to}, on {edges}", mention(name));
        self.in_data(DifferenceKind::Pair, name, message);
    }

    fn declared_pair(&mut self, connection: &Connection<'_>, tally: &Tally) {
        let name = &*connection.edge_type;
        if tally.count == 0 {
            let (first, second) = if connection.directed {
                ("from", "to")
            } else {
                ("between", "and")
            };
            let (from, to) = (
                mention(&connection.from.label),
                mention(&connection.to.label),
            );
            return self.in_model(
                DifferenceKind::Pair,
                name,
                format!("{} {first} {from} {second} {to}", mention(name)),
            );
        }
        for attribute in properties(connection.attributes) {
            self.declared_property(
                name,
                attribute,
                tally.properties.get(&attribute.name.text),
                "edge",
            );
        }
    }
}

/// The indexes of the connections that an edge from one label to another fits.
fn by_ends<'c>(connections: &[&'c Connection<'_>]) -> FxHashMap<(&'c str, &'c str), Vec<usize>> {
    let mut by_ends = FxHashMap::<_, Vec<_>>::default();
    for (index, &connection) in connections.iter().enumerate() {
        let (from, to) = (&*connection.from.label, &*connection.to.label);
        by_ends.entry((from, to)).or_default().push(index);
        if !connection.directed {
            by_ends.entry((to, from)).or_default().push(index);
        }
    }
    by_ends
}
