//! The proof that a migration lost nothing: what went in, against what the target holds.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::counted;

/// The rows of each table, and what was read back from the target for them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reconciliation {
    /// The tables that were migrated.
    pub tables: Vec<TableAccount>,
    /// The nodes in the target.
    pub nodes: u64,
    /// The edges in the target.
    pub edges: u64,
}

/// What became of one table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TableAccount {
    /// The table.
    pub table: String,
    /// Its rows.
    pub rows: u64,
    /// What the rows became, and then what each of their foreign keys became.
    pub tallies: Vec<Tally>,
}

/// One count. That of an edge type which several tables share is the sum for them all.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    /// What is counted.
    pub measure: Measure,
    /// The label, edge type or property.
    pub name: String,
    /// The count that the source demands.
    pub expected: u64,
    /// The count in the target.
    pub found: u64,
}

/// What a tally counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Measure {
    /// The nodes with a label.
    Nodes,
    /// The edges of a type.
    Edges,
    /// The rows of a lookup whose values were folded.
    FoldedValues,
    /// The nodes that hold a folded value.
    Holders,
    /// The values of a column. It is listed only if its counts differ.
    Values,
}

impl Reconciliation {
    /// Whether the target holds just what the source demands.
    pub fn is_balanced(&self) -> bool {
        let mut tallies = self.tables.iter().flat_map(|table| &table.tallies);
        tallies.all(|tally| tally.expected == tally.found)
    }
}

/// A line for each table, and one for the totals.
impl fmt::Display for Reconciliation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self
            .tables
            .iter()
            .map(|it| it.table.chars().count())
            .max()
            .unwrap_or(0);
        let rows = |table: &TableAccount| {
            counted(table.rows, "row") + if table.rows == 1 { " " } else { "" }
        };
        let rows_width = self
            .tables
            .iter()
            .map(|table| rows(table).len())
            .max()
            .unwrap_or(0);
        for table in &self.tables {
            let tallies: Vec<_> = table.tallies.iter().map(Tally::to_string).collect();
            writeln!(
                f,
                "{:width$}  {:>rows_width$} -> {}",
                table.table,
                rows(table),
                tallies.join(", ")
            )?;
        }
        let verdict = if self.is_balanced() {
            "every row is accounted for"
        } else {
            "THE COUNTS DIFFER"
        };
        writeln!(
            f,
            "{} and {}: {verdict}",
            counted(self.nodes, "node"),
            counted(self.edges, "edge")
        )
    }
}

/// `3 customer nodes`, and the expected count if that is another.
impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        f.write_str(&match self.measure {
            Measure::Nodes => counted(self.found, &format!("{name} node")),
            Measure::Edges => counted(self.found, &format!("{name} edge")),
            Measure::FoldedValues => counted(self.found, "folded value"),
            Measure::Holders => format!("{} with {name}", counted(self.found, "node")),
            Measure::Values => format!("{} of {name}", counted(self.found, "value")),
        })?;
        match self.expected == self.found {
            true => Ok(()),
            false => write!(f, " (EXPECTED {})", self.expected),
        }
    }
}
