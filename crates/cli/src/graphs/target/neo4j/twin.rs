//! Whether a database held the marked graph before, as it does after a run that was killed at its
//! very end.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use kushi_bolt::{Access, Datum, Result};
use kushi_cypher::quote;
use kushi_formats::{Import, Written};

use super::marked::{Marked, texts};

/// Whether each marked element has an unmarked one of its own with the same labels or type, the
/// same properties and, for an edge, ends that are alike. `counts` are those of the marked ones.
pub fn exists(marked: &Marked, counts: &Written) -> Result<bool> {
    let nodes = counts
        .labels
        .iter()
        .map(|(it, count)| (format!("(x:{})", quote::name(it)), count.elements));
    let edges = counts
        .edge_types
        .iter()
        .map(|(it, count)| (format!("()-[x:{}]->()", quote::name(it)), count.elements));
    for (pattern, elements) in nodes.chain(edges).chain([("(x)".to_owned(), counts.nodes)]) {
        if elements == 0
            || marked.number(format!("MATCH {pattern} RETURN count(x)"))? < 2 * elements
        {
            return Ok(false);
        }
    }
    let label = marked.import.label();
    let node = |it: &str| format!("labels({it}), properties({it})");
    let edge = format!("{}, {}, [type(r)], properties(r)", node("a"), node("b"));
    Ok(
        is_doubled(marked, &format!("(a:{label})"), "(a)", &node("a"))?
            && is_doubled(
                marked,
                &format!("(a:{label})-[r]->(b)"),
                "(a)-[r]->(b)",
                &edge,
            )?,
    )
}

fn is_doubled(marked: &Marked, own: &str, any: &str, columns: &str) -> Result<bool> {
    let mut unmatched = HashMap::<u64, u32>::new();
    let each = |query: String, take: &mut dyn FnMut(u64)| {
        marked.connection.stream(Access::Read, query, |mut rows| {
            rows.try_for_each(|row| row.map(|row| take(hash(row, &marked.name))))
        })
    };
    each(format!("MATCH {own} RETURN {columns}"), &mut |hash| {
        *unmatched.entry(hash).or_default() += 1
    })?;
    let others = format!(
        "MATCH {any} WHERE NOT a:{} RETURN {columns}",
        marked.import.label()
    );
    each(others, &mut |hash| {
        unmatched
            .entry(hash)
            .and_modify(|count| *count = count.saturating_sub(1));
    })?;
    Ok(unmatched.values().all(|&count| count == 0))
}

/// The hash of lists of names and maps of properties, without the marks.
fn hash(row: Vec<Datum>, mark: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    for datum in row {
        if let Datum::Map(mut properties) = datum {
            properties.remove(Import::KEY);
            properties
                .into_iter()
                .for_each(|(key, it)| (key, it.into_value()).hash(&mut hasher));
        } else {
            let mut names: Vec<_> = texts(&datum).filter(|&it| it != mark).collect();
            names.sort_unstable();
            names.hash(&mut hasher);
        }
    }
    hasher.finish()
}
