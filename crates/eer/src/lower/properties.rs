//! The rules of attributes and keys.

use kushi_schema::{Demand, Holder, Hop};

use super::Lowering;
use crate::wording::{list, list_of, one_of};
use crate::{Attribute, ConnectionKind, Label, Name};

/// What has attributes, and how rules speak of it.
pub struct Bearer<'a> {
    pub holder: Holder,
    /// What a rule's name starts with: `Member`.
    pub name: &'a str,
    /// One of them: `Member`, `wrote edge`.
    pub one: &'a str,
    /// Several: `Member nodes`, `wrote edges`.
    pub several: [&'a str; 2],
    /// The ways to the owners of a weak node.
    pub owners: Vec<Vec<Hop>>,
}

impl Lowering<'_> {
    pub(super) fn node_properties(&mut self, label: &Label<'_>) {
        let name = &*label.name;
        let holder = Holder::Nodes(self.nodes(name));
        let bearer = Bearer {
            holder,
            name,
            one: name,
            several: [name, " nodes"],
            owners: self.owners(name),
        };
        self.properties(&bearer, label.attributes, label.keys());
    }

    pub(super) fn properties(
        &mut self,
        bearer: &Bearer<'_>,
        attributes: &[Attribute],
        keys: &[Vec<Name>],
    ) {
        for attribute in attributes
            .iter()
            .filter(|attribute| attribute.parts.is_none())
        {
            self.attribute(bearer, attribute);
            if attribute.key {
                self.key(bearer, std::slice::from_ref(&attribute.name));
            }
        }
        for key in keys {
            self.key(bearer, key);
        }
    }

    fn attribute(&mut self, bearer: &Bearer<'_>, attribute: &Attribute) {
        let (key, optional) = (&*attribute.name.text, attribute.optional);
        let name = |rule| [bearer.name, ".", key, rule];
        let place = || (bearer.holder.clone(), key.to_owned());
        let if_present = if optional { ", if present," } else { "" };
        let is = |what| ["on every ", bearer.one, ", ", key, if_present, " is ", what];
        if let Some(size) = attribute.multivalued {
            let ((holder, property), types) = (place(), attribute.types.clone());
            let demand = Demand::List {
                holder,
                property,
                size,
                optional,
                types,
            };
            let what = list_of(size, &attribute.types);
            return self.add(&name(" list"), &is(&what), demand);
        }
        if !optional {
            let (holder, property) = place();
            let meaning = ["every ", bearer.one, " has a value for ", key];
            self.add(
                &name(" required"),
                &meaning,
                Demand::Required { holder, property },
            );
        }
        if !attribute.types.is_empty() {
            let ((holder, property), types) = (place(), attribute.types.clone());
            let what = one_of(&attribute.types);
            self.add(
                &name(" type"),
                &is(&what),
                Demand::Type {
                    holder,
                    property,
                    types,
                },
            );
        }
    }

    fn key(&mut self, bearer: &Bearer<'_>, key: &[Name]) {
        let properties: Vec<String> = key.iter().map(|name| name.text.clone()).collect();
        let (joined, listed) = (properties.join("+"), list(&properties, "and"));
        let (rule, of_one, demand) = match &bearer.holder {
            Holder::Nodes(nodes) if !bearer.owners.is_empty() => {
                let ends = bearer.owners.iter().filter_map(|path| path.last());
                let names: Vec<_> = ends.map(|hop| format!("one {}", hop.to.name())).collect();
                let (nodes, owners) = (nodes.clone(), bearer.owners.clone());
                let demand = Demand::PartialKey {
                    nodes,
                    properties,
                    owners,
                };
                (
                    " partial key",
                    format!(" of {}", list(&names, "and")),
                    demand,
                )
            }
            holder => (
                " key",
                String::new(),
                Demand::Unique {
                    holder: holder.clone(),
                    properties,
                },
            ),
        };
        let [several, noun] = bearer.several;
        let meaning = [
            "no two ",
            several,
            noun,
            &of_one,
            " have the same ",
            &listed,
        ];
        self.add(&[bearer.name, ".", &joined, rule], &meaning, demand);
    }

    /// Every way from a node with that label to an owner.
    fn owners(&self, label: &str) -> Vec<Vec<Hop>> {
        let mut paths = Vec::new();
        for connection in self.weak.get(label).into_iter().flatten() {
            let first = self.hop(connection, connection.from.weak);
            if connection.kind != ConnectionKind::Participant {
                paths.push(vec![first]);
                continue;
            }
            let others = self
                .participants
                .get(&*connection.from.label)
                .into_iter()
                .flatten();
            let owners = others.filter(|other| !other.to.weak);
            paths.extend(owners.map(|owner| vec![first.clone(), self.hop(owner, true)]));
        }
        paths
    }
}
