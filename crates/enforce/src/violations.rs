//! What breaks each rule, in Cypher.

use kushi_cypher::quote;
use kushi_schema::{Demand, Direction, Holder, Hop, Nodes};

use crate::dialect::{Dialect, joined, outside};

/// A rule that one node or edge breaks, whatever the others are like.
pub struct Test<'a> {
    /// What is tested.
    pub scope: Scope<'a>,
    /// True of a violation, and false or null otherwise.
    pub broken: String,
}

#[derive(Clone, Copy)]
pub enum Scope<'a> {
    Nodes(&'a Nodes),
    /// Every node, though only those in several of the sets can fail.
    Overlap(&'a [Nodes]),
    EveryNode,
    Edges(&'a str),
    EveryEdge,
}

/// Clauses without a `RETURN` that leave one row for each violation.
pub struct Violations<'a> {
    pub clauses: String,
    /// The variable of the offender.
    pub offender: &'a str,
    pub is_edge: bool,
}

impl Scope<'_> {
    pub fn is_edge(self) -> bool {
        matches!(self, Self::Edges(_) | Self::EveryEdge)
    }

    /// The pattern that binds `n`, or `e` and its ends.
    pub fn pattern(self, dialect: Dialect) -> String {
        match self {
            Self::Nodes(nodes) => dialect.node("n", nodes),
            Self::Overlap(sets) => {
                let labels = sets.iter().skip(1).flat_map(|set| set.labels.clone());
                dialect.node(
                    "n",
                    &Nodes {
                        labels: labels.collect(),
                    },
                )
            }
            Self::EveryNode => "(n)".to_owned(),
            Self::Edges(edge_type) => format!(
                "(source){}(target)",
                dialect.edge("e", edge_type, Direction::Outgoing)
            ),
            Self::EveryEdge => "()-[e]->()".to_owned(),
        }
    }
}

/// The test of a demand, unless it compares nodes or edges with each other, or nothing can break it.
pub fn test(demand: &Demand, dialect: Dialect) -> Option<Test<'_>> {
    let value = |holder, key| dialect.property(variable(holder), key);
    let (scope, broken) = match demand {
        Demand::Required { holder, property } => {
            held(holder, value(holder, property) + " IS NULL", dialect)
        }
        Demand::Type {
            holder,
            property,
            types,
        } => {
            let typed = dialect.has_type(&value(holder, property), types);
            held(holder, ["NOT ", &typed].concat(), dialect)
        }
        Demand::List {
            holder,
            property,
            size,
            optional,
            types,
        } => {
            let value = value(holder, property);
            let is_list = dialect.is_list(&value, types);
            let length = match *optional || size.min == 0 {
                true => format!("size({value})"),
                false => format!("size(coalesce({value}, []))"),
            };
            let broken = match (size.min, size.max) {
                (0, None) => format!("NOT {is_list}"),
                _ => format!(
                    "CASE WHEN {is_list} THEN {} ELSE true END",
                    outside(&length, *size)
                ),
            };
            held(holder, broken, dialect)
        }
        Demand::Endpoints { edge_type, links } => (
            Scope::Edges(edge_type),
            ["NOT ", &dialect.fits(links)].concat(),
        ),
        Demand::Degree { nodes, hop, bounds } => {
            (Scope::Nodes(nodes), dialect.degree_outside(hop, *bounds))
        }
        Demand::AnyLabel { nodes, labels } => (
            Scope::Nodes(nodes),
            ["NOT ", &dialect.carries("n", labels)].concat(),
        ),
        Demand::Disjoint { sets } => {
            let memberships = sets.iter().map(|set| dialect.carries("n", &set.labels));
            let broken = match sets.len() {
                2 => joined(memberships, " AND "),
                _ => format!(
                    "size([holds IN [{}] WHERE holds]) > 1",
                    joined(memberships, ", ")
                ),
            };
            (Scope::Overlap(sets), broken)
        }
        Demand::KnownLabels { labels } => (
            Scope::EveryNode,
            format!(
                "size([label IN labels(n) WHERE label IN {}]) = 0",
                texts(labels)
            ),
        ),
        Demand::KnownEdgeTypes { edge_types } => (
            Scope::EveryEdge,
            format!("NOT type(e) IN {}", texts(edge_types)),
        ),
        Demand::Unique { .. }
        | Demand::PartialKey { .. }
        | Demand::ImpliedLabel { .. }
        | Demand::Dependency(_) => return None,
    };
    Some(Test { scope, broken })
}

/// Every violation of a demand in the database, unless nothing can break it.
pub fn everywhere(demand: &Demand, dialect: Dialect) -> Option<Violations<'_>> {
    if let Demand::Dependency(dependency) = demand {
        let offender = &dependency.bindings.first()?.variable;
        return Some(Violations {
            clauses: dependency.violations.clone(),
            offender,
            is_edge: false,
        });
    }
    let (clauses, is_edge) = match clashes(demand, dialect) {
        Some(Violations {
            clauses,
            offender,
            is_edge,
        }) => (
            format!("{clauses}\nUNWIND same AS {offender}\nWITH DISTINCT {offender}"),
            is_edge,
        ),
        None => {
            let Test { scope, broken } = test(demand, dialect)?;
            (
                format!("MATCH {} WHERE {broken}", scope.pattern(dialect)),
                scope.is_edge(),
            )
        }
    };
    Some(Violations {
        clauses,
        offender: if is_edge { "e" } else { "n" },
        is_edge,
    })
}

/// For a key, a row for each list `same` of the nodes or edges that share a value.
pub fn clashes(demand: &Demand, dialect: Dialect) -> Option<Violations<'static>> {
    let (clauses, offender) = match demand {
        Demand::Unique { holder, properties } => {
            let offender = variable(holder);
            let same = grouped(offender, properties, 0, dialect);
            (format!("{}\n{same}", holders(holder, dialect)), offender)
        }
        Demand::PartialKey {
            nodes,
            properties,
            owners,
        } => {
            let paths = (0..owners.len()).map(|index| to_owner(&owners[index], index, dialect));
            let same = grouped("n", properties, owners.len(), dialect);
            (
                format!(
                    "MATCH {}\n{}\n{same}",
                    dialect.node("n", nodes),
                    joined(paths, "\n")
                ),
                "n",
            )
        }
        _ => return None,
    };
    Some(Violations {
        clauses,
        offender,
        is_edge: offender == "e",
    })
}

/// The clauses that lead from `n` along a path to its owner.
/// A hop has a clause of its own, as one `MATCH` would not come back over the edge that it took.
pub fn to_owner(path: &[Hop], index: usize, dialect: Dialect) -> String {
    let stop = |at: usize| match at {
        0 => "n".to_owned(),
        _ if at == path.len() => owner(index),
        _ => format!("via{}_{at}", index + 1),
    };
    let clauses = path.iter().enumerate().map(|(at, hop)| {
        let step = dialect.step("", hop, &stop(at + 1));
        format!("MATCH ({}){step}", stop(at))
    });
    joined(clauses, " ")
}

/// The variable of the owner at the end of a weak node's path of that index.
pub fn owner(index: usize) -> String {
    match index {
        0 => "owner".to_owned(),
        _ => format!("owner{}", index + 1),
    }
}

/// Groups by the owners and a key. A key with null or NaN in it does not equal itself, or any other.
pub fn grouped(variable: &str, properties: &[String], owners: usize, dialect: Dialect) -> String {
    let owners: String = (0..owners).map(|index| owner(index) + ", ").collect();
    let key = dialect.properties(variable, properties);
    format!(
        "WITH {owners}[{key}] AS shared, collect(DISTINCT {variable}) AS same\nWHERE size(same) > 1 AND shared = shared"
    )
}

/// The clause that binds each holder.
pub fn holders(holder: &Holder, dialect: Dialect) -> String {
    let pattern = scope(holder).pattern(dialect);
    match fitting(holder, dialect) {
        Some(fits) => format!("MATCH {pattern} WHERE {fits}"),
        None => format!("MATCH {pattern}"),
    }
}

pub fn variable(holder: &Holder) -> &'static str {
    match holder {
        Holder::Nodes(_) => "n",
        Holder::Edges(_) => "e",
    }
}

/// A list of string literals.
pub fn texts(items: &[String]) -> String {
    format!(
        "[{}]",
        joined(items.iter().map(|item| quote::string(item)), ", ")
    )
}

fn held(holder: &Holder, broken: String, dialect: Dialect) -> (Scope<'_>, String) {
    let broken = match fitting(holder, dialect) {
        Some(fits) => [&fits, " AND ", &broken].concat(),
        None => broken,
    };
    (scope(holder), broken)
}

fn scope(holder: &Holder) -> Scope<'_> {
    match holder {
        Holder::Nodes(nodes) => Scope::Nodes(nodes),
        Holder::Edges(edges) => Scope::Edges(&edges.edge_type),
    }
}

fn fitting(holder: &Holder, dialect: Dialect) -> Option<String> {
    match holder {
        Holder::Nodes(_) => None,
        Holder::Edges(edges) => Some(dialect.fits(std::slice::from_ref(edges.fitting.as_ref()?))),
    }
}
