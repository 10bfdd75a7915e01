//! The foreign keys that names suggest.

use kushi_plan::{Catalogue, KeyFacts, Reference, Table, words};
use rustc_hash::FxHashMap;

/// A name that suggests more tables than this suggests none.
const MOST_TARGETS: usize = 3;

/// The columns that are named after another table's key, each with the position of its table.
pub(crate) fn candidates(catalogue: &Catalogue) -> Vec<(usize, Reference)> {
    let mut targets = FxHashMap::<String, Vec<&Table>>::default();
    for table in &catalogue.tables {
        if let [key] = &table.primary_key[..] {
            let (own, key) = (stems(&table.name).concat(), stems(key).concat());
            let mut names = vec![format!("{own}{key}"), format!("{own}id"), own];
            names.extend((key != "id").then_some(key));
            names.sort();
            names.dedup();
            names
                .into_iter()
                .for_each(|name| targets.entry(name).or_default().push(table));
        }
    }
    let mut candidates = Vec::new();
    for (position, table) in catalogue.tables.iter().enumerate() {
        let is_free = |name: &String| {
            !table
                .foreign_keys
                .iter()
                .any(|key| key.reference.columns.contains(name))
        };
        for column in table
            .columns
            .iter()
            .map(|column| &column.name)
            .filter(|name| is_free(name))
        {
            // `billing_address_id` refers to `address`, but `first_name` to no table `name`.
            let stems = stems(column);
            let mut endings =
                (0..stems.len().saturating_sub(1).max(1)).map(|from| stems[from..].concat());
            let found = endings
                .find_map(|name| targets.get(&name))
                .filter(|it| it.len() <= MOST_TARGETS);
            for target in found.into_iter().flatten() {
                let is_own_key = table.primary_key == [column.as_str()];
                let is_named_after = stems
                    .concat()
                    .starts_with(&self::stems(&target.name).concat());
                if !is_own_key || target.name != table.name && is_named_after {
                    let (columns, to) = (vec![column.clone()], target.primary_key.clone());
                    candidates.push((
                        position,
                        Reference {
                            columns,
                            table: target.name.clone(),
                            to,
                        },
                    ));
                }
            }
        }
    }
    candidates
}

/// Whether nine in ten of a candidate's values lead to a row.
pub(crate) fn is_borne_out(facts: &KeyFacts) -> bool {
    facts.matched > 0 && facts.matched >= facts.dangling * 9 && !facts.ambiguous
}

/// The words of a name, in lower case and roughly in the singular.
fn stems(name: &str) -> Vec<String> {
    let stem = |word: &str| {
        let word = word.to_lowercase();
        let word = word
            .strip_suffix("ies")
            .map_or(word.clone(), |stem| format!("{stem}y"));
        word.trim_end_matches(['s', 'e']).to_owned()
    };
    words(name).into_iter().map(stem).collect()
}
