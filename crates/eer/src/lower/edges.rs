//! The rules of edges: their ends, their number and their attributes.

use kushi_schema::{Bounds, Demand, Direction, Edges, Holder, Hop, Link};

use super::Lowering;
use super::properties::Bearer;
use crate::Connection;
use crate::wording::{list, quantity};

impl Lowering<'_> {
    pub(super) fn connection(&mut self, connection: &Connection<'_>) {
        let siblings = &self.by_edge_type[&*connection.edge_type];
        let shared = siblings.len() > 1;
        if std::ptr::eq(siblings[0], connection) {
            self.endpoints(&connection.edge_type);
        }
        self.degree(connection, true);
        self.degree(connection, false);
        if !connection.attributes.is_empty() {
            self.edge_properties(connection, shared);
        }
    }

    /// The step along a connection, from its `from` end if `forwards`.
    pub(super) fn hop(&self, connection: &Connection<'_>, forwards: bool) -> Hop {
        let direction = match (connection.directed, forwards) {
            (false, _) => Direction::Either,
            (true, true) => Direction::Outgoing,
            (true, false) => Direction::Incoming,
        };
        let far = if forwards {
            &connection.to
        } else {
            &connection.from
        };
        Hop {
            edge_type: connection.edge_type.as_ref().into(),
            direction,
            to: self.nodes(&far.label),
        }
    }

    fn endpoints(&mut self, edge_type: &str) {
        let connections = &self.by_edge_type[edge_type];
        let links = connections
            .iter()
            .map(|connection| self.link(connection))
            .collect();
        let demand = Demand::Endpoints {
            edge_type: edge_type.to_owned(),
            links,
        };
        let ends = match &connections[..] {
            [only] => ends(only).concat(),
            _ => list(
                &connections
                    .iter()
                    .map(|it| ends(it).concat())
                    .collect::<Vec<_>>(),
                "or",
            ),
        };
        self.add(
            &[edge_type, " endpoints"],
            &["every ", edge_type, " edge runs ", &ends],
            demand,
        );
    }

    fn degree(&mut self, connection: &Connection<'_>, forwards: bool) {
        let (from, to) = (&connection.from, &connection.to);
        let (near, far) = if forwards { (from, to) } else { (to, from) };
        if near.degree == Bounds::ANY {
            return;
        }
        let (edge_type, hop) = (&*connection.edge_type, self.hop(connection, forwards));
        let way = match hop.direction {
            Direction::Outgoing => " to ",
            Direction::Incoming => " from ",
            Direction::Either => " with ",
        };
        let (count, plural) = quantity(near.degree);
        let (near_label, far_label) = (&*near.label, &*far.label);
        self.add(
            &[near_label, " ", edge_type, way, far_label, " count"],
            &[
                "every ", near_label, " has ", &count, " ", edge_type, " edge", plural, way,
                far_label,
            ],
            Demand::Degree {
                nodes: self.nodes(near_label),
                hop,
                bounds: near.degree,
            },
        );
    }

    fn edge_properties(&mut self, connection: &Connection<'_>, shared: bool) {
        let edge_type = &*connection.edge_type;
        let fitting = shared.then(|| self.link(connection));
        let holder = Holder::Edges(Edges {
            edge_type: edge_type.to_owned(),
            fitting,
        });
        let (name, one, noun);
        let bearer = if shared {
            let ends = ends(connection).concat();
            name = format!("{edge_type} ({ends})");
            (one, noun) = (format!("{edge_type} edge {ends}"), format!(" edges {ends}"));
            Bearer {
                holder,
                name: &name,
                one: &one,
                several: [edge_type, &noun],
                owners: Vec::new(),
            }
        } else {
            one = [edge_type, " edge"].concat();
            let several = [edge_type, " edges"];
            Bearer {
                holder,
                name: edge_type,
                one: &one,
                several,
                owners: Vec::new(),
            }
        };
        self.properties(&bearer, connection.attributes, connection.keys());
    }

    fn link(&self, connection: &Connection<'_>) -> Link {
        let (from, to) = (
            self.nodes(&connection.from.label),
            self.nodes(&connection.to.label),
        );
        Link {
            from,
            to,
            directed: connection.directed,
        }
    }
}

/// `from A to B` or `between A and B`, in pieces.
fn ends<'a>(connection: &'a Connection<'_>) -> [&'a str; 4] {
    let (first, second) = if connection.directed {
        ("from ", " to ")
    } else {
        ("between ", " and ")
    };
    [first, &connection.from.label, second, &connection.to.label]
}
