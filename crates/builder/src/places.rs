//! Where the user has put the nodes of each rule.

use std::collections::BTreeMap;

use kushi_diagram::Point;
use kushi_ged::Dependency;
use serde::{Deserialize, Serialize};

use crate::arrange::{arranged, beside};
use crate::scene::tied_nodes;

const VERSION: u32 = 1;
/// The canvas's grid.
const GRID: f64 = 10.0;
/// No node lies farther from the origin.
const REACH: f64 = 5000.0;

/// The places of nodes, by the names of their rule and their variable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Places {
    version: u32,
    rules: BTreeMap<String, Vec<(String, [f64; 2])>>,
}

impl Places {
    /// Reads what [`Places::to_note`] wrote. Anything else has no places.
    pub fn from_note(note: &str) -> Self {
        let read = serde_json::from_str::<Self>(note).ok();
        read.filter(|it| it.version == VERSION).unwrap_or(Self {
            version: VERSION,
            rules: BTreeMap::new(),
        })
    }

    /// JSON, to keep with the document.
    pub fn to_note(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// A place for each node of `rule`. Those that were put somewhere stay there.
    pub fn of(&self, rule: &Dependency) -> Vec<Point> {
        let (names, links) = (rule.pattern.node_names(), links(rule));
        let kept = self.rules.get(&rule.name).map_or(&[][..], Vec::as_slice);
        let place = |(index, name): (usize, &String)| {
            let renamed = || kept.get(index).filter(|(old, _)| !names.contains(old));
            let (_, [x, y]) = kept.iter().find(|it| it.0 == *name).or_else(renamed)?;
            Some(snapped(Point::new(*x, *y)))
        };
        let mut places: Vec<Option<Point>> = names.iter().enumerate().map(place).collect();
        if places.iter().all(Option::is_none) {
            return arranged(names.len(), &links)
                .into_iter()
                .map(snapped)
                .collect();
        }
        for node in 0..places.len() {
            if places[node].is_none() {
                let taken: Vec<Point> = places.iter().flatten().copied().collect();
                let neighbour = links.iter().find_map(|&(a, b)| match node {
                    _ if node == a => places[b],
                    _ if node == b => places[a],
                    _ => None,
                });
                let anchor = neighbour.unwrap_or(taken[taken.len() - 1]);
                places[node] = Some(snapped(beside(anchor, &taken)));
            }
        }
        places.into_iter().flatten().collect()
    }

    /// Remembers where the first nodes of `rule` are. With no places, they are arranged anew.
    pub fn keep(&mut self, rule: &Dependency, places: &[Point]) {
        let places = places.iter().map(|&it| snapped(it)).map(|it| [it.x, it.y]);
        let named = rule.pattern.node_names().into_iter().zip(places).collect();
        self.rules.insert(rule.name.clone(), named);
        self.rules.retain(|_, places| !places.is_empty());
    }

    /// Whether any node of `rule` was put somewhere.
    pub fn has(&self, rule: &Dependency) -> bool {
        self.rules.contains_key(&rule.name)
    }

    /// Carries the places over an edit that turned `old` into `new`. Nodes that the user has never
    /// placed are left to be arranged.
    pub fn follow(&mut self, old: &Dependency, new: &Dependency) {
        if !self.has(old) {
            return;
        }
        let mut places = self.of(old);
        let (before, after) = (&old.pattern.nodes, &new.pattern.nodes);
        if after.len() < before.len() {
            let removed = before.iter().zip(after).take_while(|(a, b)| a == b);
            places.remove(removed.count());
        }
        self.keep(old, &[]);
        self.keep(new, &places);
    }
}

/// The nearest point of the grid.
fn snapped(point: Point) -> Point {
    let snap = |value: f64| (value.clamp(-REACH, REACH) / GRID).round() * GRID + 0.0;
    Point::new(snap(point.x), snap(point.y))
}

/// The edges, and the conditions between two nodes.
fn links(rule: &Dependency) -> Vec<(usize, usize)> {
    let edges = rule.pattern.edges.iter().map(|edge| (edge.from, edge.to));
    let ties = rule
        .literals()
        .filter_map(|it| tied_nodes(&rule.pattern, it));
    edges.chain(ties).collect()
}
