//! A statement's rows, collected.

use std::collections::{HashMap, HashSet};

use kushi_value::Value;

use crate::{Datum, Node, Relationship, RunItem, Summary};

/// The rows of a statement.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// The names of the columns.
    pub columns: Vec<String>,
    /// A datum for each column, for each row.
    pub rows: Vec<Vec<Datum>>,
    /// Whether there were more rows than these.
    pub truncated: bool,
    /// What else the statement did.
    pub summary: Summary,
}

/// The nodes and relationships that occur in a table, each once.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Subgraph {
    /// The nodes. An end of a relationship that the table lacks has only its id.
    pub nodes: Vec<Node>,
    /// Each relationship, with the indexes of its start and its end.
    pub relationships: Vec<(Relationship, [usize; 2])>,
}

impl Table {
    /// The first datum of the first row, or null.
    pub fn scalar(&self) -> &Datum {
        self.rows
            .first()
            .and_then(|row| row.first())
            .unwrap_or(&Datum::Null)
    }

    /// Each row as a map from the columns' names, for [`Datum::get`].
    pub fn into_maps(self) -> impl Iterator<Item = Datum> {
        let Self { columns, rows, .. } = self;
        rows.into_iter()
            .map(move |row| Datum::Map(columns.iter().cloned().zip(row).collect()))
    }

    /// The rows as values of properties, with `None` for null and whatever else is not one.
    pub fn into_values(self) -> Vec<Vec<Option<Value>>> {
        let values = |row: Vec<Datum>| row.into_iter().map(Datum::into_value).collect();
        self.rows.into_iter().map(values).collect()
    }

    /// The part of the graph that the rows hold, at any depth.
    pub fn subgraph(&self) -> Subgraph {
        let (mut nodes, mut relationships) = (Vec::new(), Vec::new());
        for datum in self.rows.iter().flatten() {
            gather(datum, &mut nodes, &mut relationships);
        }
        let mut subgraph = Subgraph::default();
        let mut places = HashMap::new();
        let mut place = |node: &Node| {
            *places.entry(node.id.clone()).or_insert_with(|| {
                subgraph.nodes.push(node.clone());
                subgraph.nodes.len() - 1
            })
        };
        for node in nodes {
            place(node);
        }
        let mut seen = HashSet::new();
        for relationship in relationships
            .into_iter()
            .filter(|found| seen.insert(&found.id))
        {
            let ends = [&relationship.start, &relationship.end].map(|id| {
                place(&Node {
                    id: id.clone(),
                    ..Node::default()
                })
            });
            subgraph.relationships.push((relationship.clone(), ends));
        }
        subgraph
    }
}

impl RunItem {
    /// Adds the item to the tables of the statements so far.
    pub fn add_to(self, tables: &mut Vec<Table>) {
        match (self, tables.last_mut()) {
            (Self::Columns(columns), _) => tables.push(Table {
                columns,
                ..Table::default()
            }),
            (Self::Row(row), Some(table)) => table.rows.push(row),
            (Self::Truncated, Some(table)) => table.truncated = true,
            (Self::Summary(summary), Some(table)) => table.summary = summary,
            (_, None) => {}
        }
    }
}

impl Node {
    /// What a picture calls the node: a property that names it, or else any.
    pub fn caption(&self) -> String {
        let named = |word: &str| {
            let mut properties = self.properties.iter();
            properties
                .find(|(key, _)| key.to_lowercase().ends_with(word))
                .map(|(_, datum)| datum)
        };
        let exact = ["name", "title"]
            .into_iter()
            .find_map(|key| self.properties.get(key));
        let chosen = exact.or_else(|| ["name", "title", "code", "id"].into_iter().find_map(named));
        let text = |datum: &Datum| {
            datum
                .as_str()
                .map_or_else(|| datum.to_string(), str::to_owned)
        };
        chosen
            .or(self.properties.values().next())
            .map(text)
            .unwrap_or_default()
    }
}

fn gather<'a>(
    datum: &'a Datum,
    nodes: &mut Vec<&'a Node>,
    relationships: &mut Vec<&'a Relationship>,
) {
    match datum {
        Datum::Node(node) => nodes.push(node),
        Datum::Relationship(relationship) => relationships.push(relationship),
        Datum::Path(path) => {
            nodes.extend(&path.nodes);
            relationships.extend(&path.relationships);
        }
        Datum::List(items) => items
            .iter()
            .for_each(|item| gather(item, nodes, relationships)),
        Datum::Map(entries) => entries
            .values()
            .for_each(|entry| gather(entry, nodes, relationships)),
        Datum::Null | Datum::Value(_) => {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_subgraph_has_each_element_once_and_both_ends_of_a_relationship() {
        let node = r#"{"node":{"id":"a","labels":["A"],"properties":{"age":3,"lastName":"Ng"}}}"#;
        let edge =
            r#"{"relationship":{"id":"r","type":"R","start":"b","end":"a","properties":{}}}"#;
        let rows = format!(r#"[[{edge},[{node}]],[{edge},{{"map":{{"k":{node}}}}}]]"#);
        let table = Table {
            rows: serde_json::from_str(&rows).unwrap(),
            ..Table::default()
        };
        let Subgraph {
            nodes,
            relationships,
        } = table.subgraph();
        assert_eq!(
            nodes.iter().map(Node::caption).collect::<Vec<_>>(),
            ["Ng", ""]
        );
        assert_eq!(
            relationships
                .iter()
                .map(|(_, ends)| *ends)
                .collect::<Vec<_>>(),
            [[1, 0]]
        );
    }
}
