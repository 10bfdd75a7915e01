//! What the survey demands of the target, set against what the target holds.

use kushi_formats::Written;
use kushi_plan::{Layout, Measure, Reconciliation, Role, Shape, TableAccount, TableLayout, Tally};
use rustc_hash::FxHashMap;

use crate::marks::Marks;

/// A graph that has gone to a sink.
#[must_use = "a migration is not done until it is reconciled"]
pub struct Sent(Vec<(TableAccount, Vec<Claim>)>);

/// A count that the source demands.
struct Claim {
    measure: Measure,
    place: Place,
    expected: u64,
}

/// Where a count is found.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Place {
    /// Among the elements of a label or an edge type, or those of them that have a property.
    Target {
        is_edge: bool,
        name: String,
        property: Option<String>,
    },
    /// A sink does not know which rows of a lookup its values are from, so they were counted.
    Lookup { name: String, folded: u64 },
}

/// What the folds came to.
pub(crate) struct Folded {
    /// For each lookup, the rows that were folded.
    rows: Vec<Marks>,
    /// By table and link, the rows that refer to a row whose value is NULL.
    nulls: FxHashMap<(usize, usize), u64>,
}

impl Folded {
    pub fn new(layout: &Layout<'_>) -> Self {
        Self {
            rows: vec![Marks::default(); layout.tables.len()],
            nulls: FxHashMap::default(),
        }
    }

    pub fn add(&mut self, table: usize, link: usize, lookup: usize, row: u64, has_value: bool) {
        self.rows[lookup].add(row);
        if !has_value {
            *self.nulls.entry((table, link)).or_default() += 1;
        }
    }
}

impl Sent {
    /// Sets what the sink says that it holds against the rows of the source.
    pub fn reconcile(self, written: &Written) -> Reconciliation {
        // Several tables may share an edge type.
        let mut sums = FxHashMap::<&Place, u64>::default();
        for claim in self.0.iter().flat_map(|(_, claims)| claims) {
            *sums.entry(&claim.place).or_default() += claim.expected;
        }
        let tally = |Claim {
                         measure,
                         place,
                         expected,
                     }: &Claim| {
            let (name, expected, found) = match place {
                Place::Lookup { name, folded } => (name, *expected, *folded),
                Place::Target {
                    is_edge,
                    name,
                    property,
                } => {
                    let count = if *is_edge {
                        &written.edge_types
                    } else {
                        &written.labels
                    }
                    .get(name);
                    let found = count.and_then(|count| {
                        property
                            .as_ref()
                            .map_or(Some(&count.elements), |it| count.values.get(it))
                    });
                    (
                        property.as_ref().unwrap_or(name),
                        sums[place],
                        found.copied().unwrap_or(0),
                    )
                }
            };
            (*measure != Measure::Values || expected != found).then(|| Tally {
                measure: *measure,
                name: name.clone(),
                expected,
                found,
            })
        };
        let account = |(account, claims): &(TableAccount, Vec<Claim>)| TableAccount {
            tallies: claims.iter().filter_map(tally).collect(),
            ..account.clone()
        };
        Reconciliation {
            tables: self.0.iter().map(account).collect(),
            nodes: written.nodes,
            edges: written.edges,
        }
    }

    pub(crate) fn new(layout: &Layout<'_>, folded: &Folded) -> Self {
        let included = layout
            .tables
            .iter()
            .enumerate()
            .filter(|(_, table)| table.shape != Shape::Omitted);
        let account = |(position, table): (usize, &TableLayout<'_>)| {
            let account = TableAccount {
                table: table.table.name.clone(),
                rows: table.rows(),
                tallies: Vec::new(),
            };
            (account, claims(position, table, folded))
        };
        Self(included.map(account).collect())
    }
}

fn claims(position: usize, table: &TableLayout<'_>, folded: &Folded) -> Vec<Claim> {
    let Some(facts) = &table.table.facts else {
        return Vec::new();
    };
    if table.shape == Shape::Lookup {
        let place = Place::Lookup {
            name: table.name.into(),
            folded: folded.rows[position].count(),
        };
        let expected = facts.rows - facts.lookup.map_or(0, |lookup| lookup.unused);
        return vec![Claim {
            measure: Measure::FoldedValues,
            place,
            expected,
        }];
    }
    let is_edge = table.shape == Shape::Edges;
    let own = |property: Option<&str>| Place::Target {
        is_edge,
        name: table.name.into(),
        property: property.map(Into::into),
    };
    let measure = if is_edge {
        Measure::Edges
    } else {
        Measure::Nodes
    };
    let mut claims = vec![Claim {
        measure,
        place: own(None),
        expected: facts.rows,
    }];
    for (turn, link) in table.links.iter().enumerate() {
        let matched = link.facts.map_or(0, |facts| facts.matched);
        claims.push(match link.role {
            Role::Edge => {
                let place = Place::Target {
                    is_edge: true,
                    name: link.name().into(),
                    property: None,
                };
                Claim {
                    measure: Measure::Edges,
                    place,
                    expected: matched,
                }
            }
            Role::Fold => {
                let expected = matched
                    .saturating_sub(folded.nulls.get(&(position, turn)).copied().unwrap_or(0));
                Claim {
                    measure: Measure::Holders,
                    place: own(Some(link.name())),
                    expected,
                }
            }
            Role::End | Role::Parent => continue,
        });
    }
    for property in &table.properties {
        // A key's column is kept in just the rows where that key leads to no row.
        let followed = match property.strays_of[..] {
            [] => 0,
            [turn] => table.links[turn].facts.map_or(0, |facts| facts.matched),
            _ => continue,
        };
        let expected = facts.values[property.column].saturating_sub(followed);
        claims.push(Claim {
            measure: Measure::Values,
            place: own(Some(property.name)),
            expected,
        });
    }
    claims
}
