//! Random transactions that stay close to the line between allowed and forbidden.

use std::collections::BTreeMap;

use fastrand::Rng;
use kushi_schema::{Demand, Direction, Nodes, Schema};
use kushi_value::Value;

use super::world::World;

/// Past this many nodes, an edit is a removal.
const CROWDED: usize = 30;

pub struct Editor<'a> {
    schema: &'a Schema,
    random: Rng,
    /// How often each rule was the one that a transaction broke.
    broken: BTreeMap<String, usize>,
}

impl<'a> Editor<'a> {
    pub fn new(schema: &'a Schema, random: Rng) -> Self {
        Self {
            schema,
            random,
            broken: BTreeMap::new(),
        }
    }

    /// An edit, with whatever else it takes to break no rule.
    pub fn allowed(&mut self, world: &World) -> World {
        let attempts = std::iter::repeat_with(|| {
            let mut next = world.clone();
            self.edit(&mut next);
            (0..25).any(|_| self.mend(&mut next)).then_some(next)
        });
        attempts
            .flatten()
            .find(|next| !world.changes_to(next).is_empty())
            .unwrap()
    }

    /// An edit that breaks few rules, and those that were broken least. A trigger that overlooks one
    /// rule would get by if others were broken with it.
    pub fn forbidden(&mut self, world: &World) -> World {
        let attempts = std::iter::repeat_with(|| {
            let mut next = world.clone();
            self.edit(&mut next);
            for _ in 0..self.random.usize(..3).pow(2) {
                self.mend(&mut next);
            }
            let rules: Vec<_> = next
                .check(self.schema)
                .broken()
                .map(|it| it.name.clone())
                .collect();
            (!rules.is_empty()).then_some((rules, next))
        });
        let attempts: Vec<_> = attempts.flatten().take(25).collect();
        let rank =
            |(rules, _): &(Vec<String>, World)| (rules.len(), self.broken.get(&rules[0]).copied());
        let (rules, next) = attempts.into_iter().min_by_key(rank).unwrap();
        *self.broken.entry(rules[0].clone()).or_default() += 1;
        next
    }

    /// One change, aimed at a random rule.
    pub fn edit(&mut self, world: &mut World) {
        let all = Vec::from_iter(world.nodes.keys().chain(world.edges.keys()).copied());
        let Some(any) = self.random.choice(all) else {
            world.add_node("A");
            return;
        };
        if world.nodes.len() > CROWDED || self.random.u8(..12) == 0 {
            return world.remove(any);
        }
        match &self.random.choice(&self.schema.rules).unwrap().demand {
            Demand::Required { property, .. }
            | Demand::Type { property, .. }
            | Demand::List { property, .. } => {
                let holders = world
                    .nodes
                    .iter()
                    .filter(|(_, node)| node.properties.contains_key(property));
                let holder = self
                    .random
                    .choice(Vec::from_iter(holders.map(|(&uid, _)| uid)));
                let uid = holder.filter(|_| self.random.bool()).unwrap_or(any);
                self.set(world, uid, property);
            }
            Demand::Unique { properties, .. } => {
                let (one, other) = (self.value(), self.value());
                let alike = |uid: &i64| {
                    world.edges.get(uid).map(|it| &it.edge_type)
                        == world.edges.get(&any).map(|it| &it.edge_type)
                };
                let kin = Vec::from_iter(
                    world
                        .nodes
                        .keys()
                        .chain(world.edges.keys())
                        .copied()
                        .filter(alike),
                );
                for uid in [any, self.random.choice(kin).unwrap()] {
                    world
                        .properties(uid)
                        .extend(properties.iter().cloned().zip([one.clone(), other.clone()]));
                }
            }
            Demand::PartialKey {
                nodes,
                properties,
                owners,
            } => {
                let mut node = self.node(world, nodes);
                for property in properties {
                    let value = [Value::Int(1), Value::Float(1.0), Value::Int(2)];
                    world
                        .properties(node)
                        .entry(property.clone())
                        .or_insert(self.random.choice(value).unwrap());
                }
                for hop in self.random.choice(owners).unwrap() {
                    node = self.join(world, node, &hop.edge_type, hop.direction, &hop.to);
                }
            }
            Demand::Endpoints { edge_type, links } => {
                let link = self.random.choice(links).unwrap();
                let from = self.node(world, &link.from);
                self.join(world, from, edge_type, Direction::Either, &link.to);
            }
            Demand::Degree { nodes, hop, .. } => {
                let node = self.node(world, nodes);
                self.join(world, node, &hop.edge_type, hop.direction, &hop.to);
            }
            Demand::KnownEdgeTypes { .. } => {
                let node = self.node(world, &Nodes::labelled("B"));
                self.join(
                    world,
                    node,
                    "stray",
                    Direction::Either,
                    &Nodes::labelled("C"),
                );
            }
            Demand::Dependency(_) => self.set(world, any, "k"),
            _ => {
                let node = self.random.choice(world.nodes.values_mut()).unwrap();
                let carried = self
                    .random
                    .choice(&node.labels)
                    .cloned()
                    .filter(|_| self.random.bool());
                let label = carried.unwrap_or_else(|| {
                    self.random
                        .choice(["A", "B", "C", "W", "X", "Y", "Z", "U", "Stray"])
                        .unwrap()
                        .to_owned()
                });
                if !node.labels.remove(&label) {
                    node.labels.insert(label);
                }
            }
        }
    }

    /// Tries to mend one violation, and says whether there was none.
    fn mend(&mut self, world: &mut World) -> bool {
        let report = world.check(self.schema);
        let broken = Vec::from_iter(
            self.schema
                .rules
                .iter()
                .zip(&report.rules)
                .filter(|(_, it)| it.violations > 0),
        );
        let Some((rule, verdict)) = self.random.choice(broken) else {
            return true;
        };
        let uid = verdict.examples[0].bindings[0].id.parse().unwrap();
        match &rule.demand {
            Demand::Required { property, .. } | Demand::Type { property, .. } => {
                world
                    .properties(uid)
                    .insert(property.clone(), Value::Int(self.random.i64(..)));
            }
            Demand::List { property, .. } => {
                world
                    .properties(uid)
                    .insert(property.clone(), Value::List(vec![1.into(), 2.into()]));
            }
            Demand::Degree { hop, bounds, .. } if bounds.min > 0 => {
                self.join(world, uid, &hop.edge_type, hop.direction, &hop.to);
            }
            Demand::AnyLabel { labels, .. } => {
                world
                    .nodes
                    .get_mut(&uid)
                    .unwrap()
                    .labels
                    .insert(self.random.choice(labels).unwrap().clone());
            }
            _ => world.remove(uid),
        }
        false
    }

    /// A node of the set, which may be new.
    fn node(&mut self, world: &mut World, nodes: &Nodes) -> i64 {
        let members = world
            .nodes
            .iter()
            .filter(|(_, node)| nodes.labels.iter().any(|it| node.labels.contains(it)));
        let found = self
            .random
            .choice(Vec::from_iter(members.map(|(&uid, _)| uid)));
        let found = found.filter(|_| self.random.u8(..4) > 0);
        found.unwrap_or_else(|| world.add_node(self.random.choice(&nodes.labels).unwrap()))
    }

    /// Adds an edge from `near` to a node of the set, and gives that node.
    fn join(
        &mut self,
        world: &mut World,
        near: i64,
        edge_type: &str,
        direction: Direction,
        to: &Nodes,
    ) -> i64 {
        let far = self.node(world, to);
        let outwards = direction == Direction::Outgoing
            || direction == Direction::Either && self.random.bool();
        world.add_edge(edge_type, if outwards { [near, far] } else { [far, near] });
        far
    }

    fn set(&mut self, world: &mut World, uid: i64, property: &str) {
        match self.random.u8(..4) {
            0 => world.properties(uid).remove(property),
            _ => world
                .properties(uid)
                .insert(property.to_owned(), self.value()),
        };
    }

    /// Few enough that they clash, with the pairs that are easy to confuse.
    fn value(&mut self) -> Value {
        let values = [
            1.into(),
            1.into(),
            2.into(),
            1.0.into(),
            2.5.into(),
            "1".into(),
            true.into(),
            Value::List(vec![]),
            Value::List(vec![1.into()]),
            Value::List(vec!["1".into()]),
            Value::List(vec![1.into(), 2.into(), 3.into()]),
        ];
        self.random.choice(values).unwrap()
    }
}
