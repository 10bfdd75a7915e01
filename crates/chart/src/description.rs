//! Groups, links and data nodes in words.

use kushi_query::{Answer, DataNode};
use kushi_value::Value;

use crate::number::{counted, grouped, measure};

/// A title over names and values.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    /// What it is about.
    pub title: String,
    /// Names and values.
    pub rows: Vec<(String, String)>,
}

/// `3,504 facts in 6 groups, with 32 links`.
pub fn summary(answer: &Answer) -> String {
    let groups = counted(answer.groups.len() as u64, "group");
    let summary = format!("{} in {groups}", counted(answer.facts, "fact"));
    match answer.links.len() {
        0 => summary,
        links => format!("{summary}, with {}", counted(links as u64, "link")),
    }
}

impl Description {
    /// A group's key, count, measures and subgraphs.
    pub fn of_group(answer: &Answer, index: usize) -> Option<Self> {
        let group = answer.groups.get(index)?;
        let mut rows = vec![("count".to_owned(), grouped(group.count))];
        rows.extend(measures(&answer.group_measures, &group.measures));
        let ends = (index as u32, index as u32);
        if let Ok(within) = answer
            .links
            .binary_search_by_key(&ends, |it| (it.from, it.to))
        {
            rows.push((
                "pairs within".to_owned(),
                grouped(answer.links[within].pairs),
            ));
        }
        rows.extend(group.subgraph.iter().map(|it| {
            let counts = format!("{} ({} distinct)", grouped(it.count), grouped(it.distinct));
            (label_name(&it.label).to_owned(), counts)
        }));
        Some(Self {
            title: group.title(),
            rows,
        })
    }

    pub(crate) fn of_link(answer: &Answer, index: usize) -> Option<Self> {
        let link = answer.links.get(index)?;
        let [from, to] = [link.from, link.to].map(|end| answer.groups[end as usize].title());
        let counts = [("pairs", link.pairs), ("matches", link.matches)];
        let counts = counts.map(|(name, count)| (name.to_owned(), grouped(count)));
        Some(Self {
            title: format!("{from} {} {to}", if answer.directed { "→" } else { "—" }),
            rows: counts
                .into_iter()
                .chain(measures(&answer.link_measures, &link.measures))
                .collect(),
        })
    }

    pub(crate) fn of_node(node: &DataNode) -> Self {
        let properties = node
            .properties
            .iter()
            .map(|(key, value)| (key.clone(), value.to_string()));
        let scores = (node.centralities.iter())
            .map(|(name, score)| (name.clone(), measure(&Some(Value::Float(*score)))));
        Self {
            title: label_name(&node.labels.join(":")).to_owned(),
            rows: scores.chain(properties).collect(),
        }
    }
}

pub fn label_name(label: &str) -> &str {
    if label.is_empty() { "no label" } else { label }
}

/// A bare `count` is left out, as every description has it already.
fn measures(names: &[String], values: &[Option<Value>]) -> impl Iterator<Item = (String, String)> {
    let all = names.iter().cloned().zip(values.iter().map(measure));
    all.filter(|(name, _)| name != "count")
}
