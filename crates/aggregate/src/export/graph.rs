//! An answer as a property graph, to be written in any format.

use kushi_graph::{Graph, GraphBuilder, NodeId};
use kushi_query::{Answer, Group};
use kushi_value::Value;

use super::json::plain;

/// A `Group` node for each group and a `LINK` edge for each link. Their properties are named as the
/// query names its keys and measures, and a missing value is left out.
pub fn graph(answer: &Answer) -> Graph {
    let mut builder = GraphBuilder::new();
    for (id, group) in answer.groups.iter().enumerate() {
        let properties = group_properties(answer, group);
        let properties = properties
            .iter()
            .map(|(key, value)| (key.as_str(), value.view()));
        builder.add_node(&id.to_string(), ["Group"], properties);
    }
    for link in &answer.links {
        let mut properties = vec![count("pairs", link.pairs), count("matches", link.matches)];
        properties.extend(measures(&answer.link_measures, &link.measures));
        let properties = properties
            .iter()
            .map(|(key, value)| (key.as_str(), value.view()));
        builder.add_edge("", "LINK", NodeId(link.from), NodeId(link.to), properties);
    }
    builder.finish()
}

fn group_properties(answer: &Answer, group: &Group) -> Vec<(String, Value)> {
    let mut properties = vec![("name".to_owned(), group.title().into())];
    for part in &group.key {
        let name = answer.dimensions[part.dimension].name.clone();
        properties.push((name, storable(&part.values)));
    }
    properties.push(count("count", group.count));
    properties.extend(measures(&answer.group_measures, &group.measures));
    for it in &group.subgraph {
        properties.push(count(&format!("subgraph {} count", it.label), it.count));
        properties.push(count(
            &format!("subgraph {} distinct", it.label),
            it.distinct,
        ));
    }
    properties
}

fn count(name: &str, count: u64) -> (String, Value) {
    (name.to_owned(), Value::Int(count as i64))
}

fn measures(names: &[String], values: &[Option<Value>]) -> impl Iterator<Item = (String, Value)> {
    names.iter().zip(values).filter_map(|(name, value)| {
        let value = match value.as_ref()? {
            Value::List(items) => storable(&Vec::from_iter(items.iter().cloned().map(Some))),
            other => other.clone(),
        };
        Some((name.clone(), value))
    })
}

/// A property's list holds values of one type. Any other list becomes its items' JSON texts.
fn storable(items: &[Option<Value>]) -> Value {
    let type_of = |item: &Option<Value>| item.as_ref()?.view().value_type();
    let is_plain =
        (items.iter()).all(|it| type_of(it).is_some() && type_of(it) == type_of(&items[0]));
    Value::List(match is_plain {
        true => items.iter().flatten().cloned().collect(),
        false => items
            .iter()
            .map(|it| plain(it).to_string().into())
            .collect(),
    })
}
