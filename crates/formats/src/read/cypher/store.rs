//! The graph that scripts work on. Unlike a finished graph, it can be searched and changed.

use std::rc::Rc;

use kushi_graph::{GraphBuilder, NodeId};
use kushi_value::{Value, ValueKey};
use rustc_hash::{FxHashMap, FxHashSet};

pub type Properties<'t> = [(super::syntax::Name<'t>, Option<Value>)];

/// A node, or an edge with its type as its one label.
#[derive(Default)]
struct Stored {
    id: Box<str>,
    labels: Vec<Rc<str>>,
    properties: Vec<(Rc<str>, Value)>,
    ends: Option<(usize, usize)>,
}

#[derive(Default)]
pub struct Store {
    elements: Vec<Stored>,
    names: FxHashSet<Rc<str>>,
    ids: FxHashSet<Box<str>>,
    /// For each key that has been searched by, the nodes that have, or once had, each value.
    by_value: FxHashMap<Rc<str>, FxHashMap<ValueKey, Vec<usize>>>,
    /// The edges between two nodes, among the first `indexed` elements.
    by_ends: FxHashMap<(usize, usize), Vec<usize>>,
    indexed: usize,
}

impl Store {
    /// Adds a node or an edge. The first to have a variable's name takes it as its id.
    pub fn add(&mut self, variable: &str, ends: Option<(usize, usize)>) -> usize {
        let is_new = !variable.is_empty() && self.ids.insert(variable.into());
        let id = if is_new {
            variable.into()
        } else {
            Box::default()
        };
        self.elements.push(Stored {
            id,
            ends,
            ..Stored::default()
        });
        self.elements.len() - 1
    }

    pub fn is_node(&self, element: usize) -> bool {
        self.elements[element].ends.is_none()
    }

    pub fn set_label(&mut self, element: usize, label: &str, present: bool) {
        let label = self.name(label);
        let labels = &mut self.elements[element].labels;
        labels.retain(|it| *it != label);
        labels.extend(present.then_some(label));
    }

    pub fn get(&self, element: usize, key: &str) -> Option<&Value> {
        let mut properties = self.elements[element].properties.iter();
        properties
            .find(|(it, _)| **it == *key)
            .map(|(_, value)| value)
    }

    pub fn set(&mut self, element: usize, key: &str, value: Option<Value>) {
        let (key, is_node) = (self.name(key), self.is_node(element));
        if let (Some(index), Some(value), true) = (self.by_value.get_mut(&key), &value, is_node) {
            index.entry(value.view().key()).or_default().push(element);
        }
        let properties = &mut self.elements[element].properties;
        properties.retain(|(it, _)| !Rc::ptr_eq(it, &key));
        properties.extend(value.map(|value| (key, value)));
    }

    pub fn clear(&mut self, element: usize) {
        self.elements[element].properties.clear();
    }

    pub fn fits(
        &self,
        element: usize,
        labels: &[impl AsRef<str>],
        properties: &Properties,
    ) -> bool {
        let own = &self.elements[element].labels;
        labels
            .iter()
            .all(|label| own.iter().any(|it| **it == *label.as_ref()))
            && properties.iter().all(|(key, wanted)| {
                let both = self.get(element, key).zip(wanted.as_ref());
                both.is_some_and(|(own, wanted)| own.view().equals(wanted.view()))
            })
    }

    pub fn find_nodes(
        &mut self,
        labels: &[impl AsRef<str>],
        properties: &Properties,
    ) -> Vec<usize> {
        properties.iter().for_each(|(key, _)| self.index(key));
        let holders = properties.iter().map(|(key, value)| {
            let holders = value
                .as_ref()
                .and_then(|it| self.by_value[&**key].get(&it.view().key()));
            holders.map_or(&[][..], Vec::as_slice)
        });
        let fits = |&it: &usize| self.is_node(it) && self.fits(it, labels, properties);
        let mut found: Vec<usize> = match holders.min_by_key(|it| it.len()) {
            Some(holders) => holders.iter().copied().filter(fits).collect(),
            None => (0..self.elements.len()).filter(fits).collect(),
        };
        found.sort_unstable();
        found.dedup();
        found
    }

    pub fn edges_between(&mut self, ends: (usize, usize)) -> Vec<usize> {
        for (edge, stored) in self.elements.iter().enumerate().skip(self.indexed) {
            if let Some(ends) = stored.ends {
                self.by_ends.entry(ends).or_default().push(edge);
            }
        }
        self.indexed = self.elements.len();
        self.by_ends.get(&ends).cloned().unwrap_or_default()
    }

    pub fn move_into(self, builder: &mut GraphBuilder) {
        let mut nodes = vec![NodeId(0); self.elements.len()];
        for (number, stored) in self.elements.into_iter().enumerate() {
            let properties = stored
                .properties
                .iter()
                .map(|(key, it)| (&**key, it.view()));
            let labels = stored.labels.iter().map(|it| &**it);
            match stored.ends {
                None => nodes[number] = builder.add_node(&stored.id, labels, properties),
                Some((from, to)) => {
                    builder.add_edge(
                        &stored.id,
                        &stored.labels[0],
                        nodes[from],
                        nodes[to],
                        properties,
                    );
                }
            }
        }
    }

    fn index(&mut self, key: &str) {
        if self.by_value.contains_key(key) {
            return;
        }
        let mut index = FxHashMap::<_, Vec<_>>::default();
        for node in (0..self.elements.len()).filter(|&it| self.is_node(it)) {
            if let Some(value) = self.get(node, key) {
                index.entry(value.view().key()).or_default().push(node);
            }
        }
        self.by_value.insert(key.into(), index);
    }

    fn name(&mut self, text: &str) -> Rc<str> {
        self.names.get(text).cloned().unwrap_or_else(|| {
            let name = Rc::<str>::from(text);
            self.names.insert(name.clone());
            name
        })
    }
}
