//! What a user should know about a plan: all that it gives up, and why a table stays nodes.

use serde::{Deserialize, Serialize};

use crate::{KeyPlan, Layout, Role, Shape, TableLayout};

/// A remark on one table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    /// The table.
    pub table: String,
    /// The remark.
    pub text: String,
    /// Whether it tells of a fault in the data, or of data that the plan loses.
    pub is_warning: bool,
}

impl Layout<'_> {
    /// The remarks on every table, in the order of the tables.
    pub fn notes(&self) -> Vec<Note> {
        let mut notes = Vec::new();
        for table in &self.tables {
            let mut note = |is_warning, text| {
                notes.push(Note {
                    table: table.table.name.clone(),
                    text,
                    is_warning,
                });
            };
            match table.shape {
                Shape::Omitted => continue,
                Shape::Lookup => self.fold_notes(table, &mut note),
                Shape::Nodes => why_nodes(table)
                    .into_iter()
                    .for_each(|text| note(false, text)),
                Shape::Edges | Shape::Specialization => {}
            }
            for key in table
                .plan
                .iter()
                .flat_map(|plan| &plan.keys)
                .filter(|key| !key.omitted)
            {
                key_notes(table, key, &mut note);
            }
        }
        notes
    }

    fn fold_notes(&self, table: &TableLayout<'_>, note: &mut impl FnMut(bool, String)) {
        let mut hosts: Vec<_> = (table.referrers.iter())
            .map(|&host| format!("`{}`", self.tables[host].table.name))
            .collect();
        hosts.dedup();
        let (hosts, key) = (hosts.join(" and "), table.table.primary_key.concat());
        note(
            false,
            match table.table.columns.len() {
                1 => format!("folds into {hosts}"),
                _ => format!("folds into {hosts}, and its key `{key}` is given up"),
            },
        );
        let Some(facts) = table.table.facts.as_ref().and_then(|facts| facts.lookup) else {
            return;
        };
        if facts.unused > 0 {
            note(
                true,
                format!(
                    "loses {} that nothing refers to",
                    counted(facts.unused, "row")
                ),
            );
        }
        if !facts.distinct {
            note(
                true,
                "has NULL or repeated values, whose rows can no longer be told apart".into(),
            );
        }
    }
}

/// `1 row`, or `8,715 rows`.
pub fn counted(count: u64, noun: &str) -> String {
    let mut digits = count.to_string();
    for comma in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(comma, ',');
    }
    format!("{digits} {noun}{}", if count == 1 { "" } else { "s" })
}

fn why_nodes(table: &TableLayout<'_>) -> Option<String> {
    let lookup = table.table.facts.as_ref().and_then(|facts| facts.lookup);
    let is_linked = |column: &String| {
        table
            .links_as(Role::Edge)
            .any(|link| link.key.reference.columns.contains(column))
    };
    let key = &table.table.primary_key;
    let looks_like_a_join = table.links.len() == 2
        && table.referrers.is_empty()
        && (table
            .table
            .columns
            .iter()
            .all(|column| is_linked(&column.name))
            || key.len() > 1 && key.iter().all(is_linked));
    let reason = match lookup.filter(|_| table.links.is_empty()) {
        Some(facts) if facts.unused > 0 => {
            format!(
                "folding it would lose {} that nothing refers to",
                counted(facts.unused, "row")
            )
        }
        Some(facts) if !facts.distinct => "some of its values are NULL or repeated".into(),
        _ if looks_like_a_join && !table.links.iter().all(|link| link.is_total()) => {
            "a row with a NULL or dangling key could not be an edge".into()
        }
        _ => return None,
    };
    Some(format!("stays nodes, because {reason}"))
}

fn key_notes(table: &TableLayout<'_>, key: &KeyPlan, note: &mut impl FnMut(bool, String)) {
    let reference = &key.reference;
    let Some(facts) = table
        .table
        .foreign_key(reference)
        .and_then(|key| key.facts.as_ref())
    else {
        return;
    };
    let mut note =
        |is_warning, text: &str| note(is_warning, format!("the key `{reference}` {text}"));
    if facts.ambiguous {
        return note(
            true,
            "refers to columns that are not unique, so it stays a property",
        );
    }
    let mut columns = table.plan.iter().flat_map(|plan| &plan.columns);
    let fate = match columns.any(|it| it.omitted && reference.columns.contains(&it.column)) {
        true => "the plan leaves the value out",
        false => "the value is kept as a property",
    };
    if facts.dangling > 0 {
        let (rows, examples) = (counted(facts.dangling, "row"), facts.examples.join(", "));
        note(
            true,
            &format!("points at nothing in {rows} ({examples}); {fate}"),
        );
    }
    if facts.partial > 0 {
        note(
            false,
            &format!(
                "is partly NULL in {}; {fate}",
                counted(facts.partial, "row")
            ),
        );
    }
    if facts.respelled {
        note(
            false,
            "matches some rows whose key has another spelling or type",
        );
    }
}
