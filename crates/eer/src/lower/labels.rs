//! The rules of which labels go together: specializations, unions and strict mode.

use kushi_schema::{Demand, Nodes};
use rustc_hash::FxHashSet;

use super::Lowering;
use crate::wording::list;
use crate::{Mapping, Name, Specialization, Union};

impl Lowering<'_> {
    pub(super) fn specialization(&mut self, specialization: &Specialization) {
        let (parent, children) = (
            &*specialization.parent.text,
            texts(&specialization.children),
        );
        for child in &children {
            self.carries(child, parent);
        }
        let joined = children.join("|");
        if specialization.total {
            let (nodes, labels) = (
                self.nodes(parent),
                self.with_members(children.iter().copied()),
            );
            let meaning = [
                "every ",
                parent,
                " is also labelled ",
                &list(&children, "or"),
            ];
            self.add(
                &[parent, " total ", &joined],
                &meaning,
                Demand::AnyLabel { nodes, labels },
            );
        }
        if specialization.disjoint && children.len() > 1 {
            let sets = children.iter().map(|child| self.nodes(child)).collect();
            let which = if children.len() == 2 {
                "no node is both "
            } else {
                "no node is more than one of "
            };
            let meaning = [which, &list(&children, "and")];
            self.add(
                &[parent, " disjoint ", &joined],
                &meaning,
                Demand::Disjoint { sets },
            );
        }
    }

    pub(super) fn union(&mut self, union: &Union) {
        let (name, members) = (&*union.block.name.text, texts(&union.members));
        let (labels, listed) = (
            self.with_members(members.iter().copied()),
            list(&members, "or"),
        );
        let demand = Demand::AnyLabel {
            nodes: Nodes::labelled(name),
            labels: labels.clone(),
        };
        self.add(
            &[name, " members"],
            &["every ", name, " is also labelled ", &listed],
            demand,
        );
        if self.implied.contains_key(name) {
            let demand = Demand::ImpliedLabel {
                label: name.to_owned(),
                members: Nodes { labels },
            };
            self.add(
                &[name, " implied"],
                &["every ", &listed, " counts as ", name],
                demand,
            );
        } else {
            for member in members {
                self.carries(member, name);
            }
        }
    }

    pub(super) fn strict_mode(&mut self, mapping: &Mapping<'_>) {
        let labels = mapping
            .labels
            .iter()
            .map(|label| label.name.as_ref().to_owned())
            .collect();
        let meaning = ["every node has a label that the model knows"];
        self.add(&["known labels"], &meaning, Demand::KnownLabels { labels });
        let mut seen = FxHashSet::default();
        seen.reserve(mapping.connections.len());
        let all = mapping
            .connections
            .iter()
            .map(|connection| &*connection.edge_type);
        let edge_types = all
            .filter(|&edge_type| seen.insert(edge_type))
            .map(str::to_owned)
            .collect();
        let meaning = ["every edge has a type that the model knows"];
        self.add(
            &["known edge types"],
            &meaning,
            Demand::KnownEdgeTypes { edge_types },
        );
    }

    fn carries(&mut self, child: &str, parent: &str) {
        let demand = Demand::AnyLabel {
            nodes: self.nodes(child),
            labels: self.nodes(parent).labels,
        };
        self.add(
            &[child, " is ", parent],
            &["every ", child, " is also labelled ", parent],
            demand,
        );
    }
}

fn texts(names: &[Name]) -> Vec<&str> {
    names.iter().map(|name| name.text.as_str()).collect()
}
