//! The drift of labels and of their properties.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Comparison, DifferenceKind, properties};
use crate::cover::cover;
use crate::wording::{counted, mention};

impl Comparison<'_> {
    pub(super) fn nodes(&mut self) {
        let known: FxHashSet<&str> = self
            .mapping
            .labels
            .iter()
            .map(|label| &*label.name)
            .collect();
        self.unknown_labels(&known);
        self.declared_labels();
        self.undeclared_node_properties(&known);
    }

    fn unknown_labels(&mut self, known: &FxHashSet<&str>) {
        let summary = self.inference.summary;
        let mut sizes = vec![0; summary.labels.len()];
        for group in &summary.groups {
            group
                .labels
                .iter()
                .for_each(|&label| sizes[label] += group.tally.count);
            if group.labels.is_empty() {
                let message = format!("no label, on {}", counted(group.tally.count, "node"));
                self.in_data(DifferenceKind::Label, "", message);
            }
        }
        for (name, size) in summary
            .labels
            .iter()
            .zip(sizes)
            .filter(|(name, _)| !known.contains(name.as_str()))
        {
            let message = format!("label {}, on {}", mention(name), counted(size, "node"));
            self.in_data(DifferenceKind::Label, name, message);
        }
    }

    fn declared_labels(&mut self) {
        let mut groups = FxHashMap::<&str, Vec<usize>>::default();
        for (group, labels) in self.labels.iter().enumerate() {
            labels
                .iter()
                .for_each(|label| groups.entry(label).or_default().push(group));
        }
        for label in &self.mapping.labels {
            let name = &*label.name;
            let Some(groups) = groups.get(name) else {
                self.in_model(
                    DifferenceKind::Label,
                    name,
                    format!("label {}", mention(name)),
                );
                continue;
            };
            let tally = self.inference.summary.tally_of_groups(groups);
            for attribute in properties(label.attributes) {
                self.declared_property(
                    name,
                    attribute,
                    tally.properties.get(&attribute.name.text),
                    "node",
                );
            }
        }
    }

    /// A node with no known label is news as a whole, so its properties are not listed.
    fn undeclared_node_properties(&mut self, known: &FxHashSet<&str>) {
        let (summary, hierarchy) = (self.inference.summary, &self.inference.hierarchy);
        let declared = self.mapping.labels.iter().flat_map(|label| {
            properties(label.attributes).map(|attribute| (&*label.name, &*attribute.name.text))
        });
        let declared: FxHashSet<_> = declared.collect();
        let mut undeclared = BTreeMap::<&str, Vec<usize>>::new();
        for (group, labels) in self.labels.iter().enumerate() {
            if labels.iter().any(|label| known.contains(&**label)) {
                let is_new =
                    |key: &&String| !labels.iter().any(|it| declared.contains(&(&**it, &***key)));
                for property in summary.groups[group].tally.properties.keys().filter(is_new) {
                    undeclared.entry(property).or_default().push(group);
                }
            }
        }
        for (property, groups) in undeclared {
            for label in cover(summary, hierarchy, &groups) {
                let mut shapes = crate::shape::Shapes::default();
                for &group in groups
                    .iter()
                    .filter(|&&it| hierarchy.labels[it].contains(&label))
                {
                    shapes.merge(&summary.groups[group].tally.properties[property]);
                }
                self.undeclared_property(self.known_name(label, known), property, &shapes, "node");
            }
        }
    }
}

impl<'a> Comparison<'a> {
    /// Of the labels that are on exactly the nodes of `label`, the one that the model's author would use.
    fn known_name(&self, label: usize, known: &FxHashSet<&str>) -> &'a str {
        let hierarchy = &self.inference.hierarchy;
        let twins = hierarchy.children[label]
            .iter()
            .copied()
            .filter(|&child| !hierarchy.leads(child));
        let mut names = [label]
            .into_iter()
            .chain(twins)
            .filter_map(|it| self.inference.label(it));
        names
            .find(|name| known.contains(name))
            .or(self.inference.label(label))
            .unwrap_or_default()
    }
}
