//! An answer as JSON, with keys and measures under their names.

use kushi_query::{Answer, Group, GroupLink};
use kushi_value::{PlainJson, Value};
use serde_json::{Value as Json, json};

/// The version of the form that [`json`] writes.
const VERSION: u32 = 1;

/// The answer as one JSON object, with a group or a link a line.
pub fn json(answer: &Answer) -> String {
    let groups = answer
        .groups
        .iter()
        .enumerate()
        .map(|(id, it)| group(answer, id, it));
    let links = answer.links.iter().map(|it| link(answer, it));
    format!(
        "{{\n  \"version\": {VERSION},\n  \"facts\": {},\n  \"directed\": {},\n  \"groups\": {},\n  \"links\": {}\n}}\n",
        answer.facts,
        answer.directed,
        array(groups),
        array(links),
    )
}

fn array(items: impl Iterator<Item = Json>) -> String {
    let lines = Vec::from_iter(items.map(|item| format!("\n    {item}")));
    match lines.is_empty() {
        true => "[]".to_owned(),
        false => format!("[{}\n  ]", lines.join(",")),
    }
}

fn group(answer: &Answer, id: usize, group: &Group) -> Json {
    let key = group.key.iter().map(|part| {
        let values = Json::from_iter(part.values.iter().map(plain));
        (&answer.dimensions[part.dimension].name, values)
    });
    let subgraph = (group.subgraph.iter()).map(|it| {
        (
            &it.label,
            json!({ "count": it.count, "distinct": it.distinct }),
        )
    });
    json!({
        "id": id,
        "key": Json::from_iter(key),
        "count": group.count,
        "measures": measures(&answer.group_measures, &group.measures),
        "subgraph": Json::from_iter(subgraph),
    })
}

fn link(answer: &Answer, link: &GroupLink) -> Json {
    json!({
        "from": link.from,
        "to": link.to,
        "pairs": link.pairs,
        "matches": link.matches,
        "measures": measures(&answer.link_measures, &link.measures),
    })
}

fn measures(names: &[String], values: &[Option<Value>]) -> Json {
    names.iter().zip(values.iter().map(plain)).collect()
}

pub(super) fn plain(value: &Option<Value>) -> Json {
    json!(value.as_ref().map(|value| PlainJson(value.view())))
}
